//! What sorts of term the arguments of a built-in are once it succeeds, which no summary says.

use crate::check::flow::Kinds;

const STRING: Kinds = Kinds::BLOB;

/// The kinds of the argument at `place`, counted from 0, after a call that left it to be made.
pub(super) fn given(name: &str, arity: usize, place: usize) -> Option<Kinds> {
    Some(match (name, arity, place) {
        ("atom_length" | "string_length" | "char_code", 2, 1)
        | ("succ", 2, _)
        | ("between", 3, 2)
        | ("nth0" | "nth1", 3 | 4, 0)
        | ("sub_atom" | "sub_string", 5, 1..=3) => Kinds::INTEGER,
        ("number_codes" | "number_chars" | "number_string", 2, 0)
        | ("atom_number" | "sum_list" | "sumlist", 2, 1) => Kinds::NUMBER,
        ("atom_codes" | "atom_chars" | "atom_string" | "char_code", 2, 0)
        | ("upcase_atom" | "downcase_atom" | "atomic_list_concat", 2, 1)
        | ("atomic_list_concat", 3, 2)
        | ("atom_concat", 3, _)
        | ("sub_atom", 5, 4)
        | ("compare", 3, 0) => Kinds::ATOM,
        ("string_codes" | "string_chars", 2, 0)
        | ("atom_string" | "number_string" | "term_string" | "text_to_string", 2, 1)
        | ("string_lower" | "string_upper", 2, 1)
        | ("read_file_to_string", 3, 1)
        | ("string_concat", 3, _)
        | ("sub_string", 5, 4) => STRING,
        ("atom_codes" | "atom_chars" | "number_codes" | "number_chars", 2, 1)
        | ("string_codes" | "string_chars", 2, 1)
        | ("numlist", 3, 2)
        | ("split_string", 4, 3) => Kinds::GROUND_LIST,
        _ => return None,
    })
}

/// The same for the items of that argument, if it is a list.
pub(super) fn given_items(name: &str, arity: usize, place: usize) -> Option<Kinds> {
    Some(match (name, arity, place) {
        ("atom_codes" | "number_codes" | "string_codes", 2, 1) => Kinds::INTEGER,
        ("atom_chars" | "number_chars" | "string_chars", 2, 1) | ("atomic_list_concat", 3, 0) => {
            Kinds::ATOM
        }
        ("split_string", 4, 3) => STRING,
        _ => return None,
    })
}

/// Whether that argument is a list at every success, given or not.
pub(super) fn is_list(name: &str, arity: usize, place: usize) -> bool {
    matches!(
        (name, arity, place),
        ("sort" | "msort" | "keysort" | "reverse" | "list_to_set" | "permutation", 2, _)
            | ("sort", 4, 2 | 3)
            | ("last" | "sum_list" | "sumlist" | "max_list" | "min_list", 2, 0)
            | ("nth0" | "nth1" | "select" | "selectchk", 3, 1)
            | ("pairs_keys" | "pairs_values", 2, _)
            | ("pairs_keys_values", 3, _)
    )
}
