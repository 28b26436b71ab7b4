//! The predicates that a Prolog system has without loading a library.

use super::Effect::*;
use super::Operand::*;
use super::{Builtin, Control, Effect, modes};

/// The built-in predicate `name/arity`.
pub(crate) fn system(name: &str, arity: usize) -> Option<Builtin> {
    let by_modes = || modes(arity, forms(name));
    (effects(name, arity).map(Builtin::Effects))
        .or_else(|| control(name, arity).map(Builtin::Control))
        .or_else(by_modes)
}

/// Whether the standard defines `name`, so that a system may refuse a program's clauses for it.
#[rustfmt::skip]
pub(crate) fn is_protected(name: &str) -> bool {
    matches!(name,
        "!" | "," | ";" | "->" | "*->" | "\\+" | ":" | "true" | "fail" | "false" | "call" | "catch" | "throw"
        | "once" | "repeat" | "halt" | "phrase" | "=" | "\\=" | "==" | "\\==" | "@<" | "@>" | "@=<" | "@>="
        | "is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=" | "=.." | "compare" | "unify_with_occurs_check"
        | "subsumes_term" | "var" | "nonvar" | "atom" | "number" | "atomic" | "integer" | "float" | "compound"
        | "callable" | "ground" | "acyclic_term" | "functor" | "arg" | "copy_term" | "term_variables"
        | "numbervars" | "sort" | "keysort" | "length" | "findall" | "bagof" | "setof" | "clause" | "asserta"
        | "assertz" | "retract" | "retractall" | "abolish" | "current_predicate" | "predicate_property"
        | "atom_length" | "atom_concat" | "sub_atom" | "atom_chars" | "atom_codes" | "char_code"
        | "number_chars" | "number_codes" | "open" | "close" | "current_input" | "current_output"
        | "set_input" | "set_output" | "flush_output" | "stream_property" | "set_stream_position"
        | "at_end_of_stream" | "get_char" | "get_code" | "get_byte" | "peek_char" | "peek_code" | "peek_byte"
        | "put_char" | "put_code" | "put_byte" | "nl" | "read" | "read_term" | "write" | "writeq"
        | "write_canonical" | "write_term" | "op" | "current_op" | "char_conversion"
        | "current_char_conversion" | "set_prolog_flag" | "current_prolog_flag" | "dynamic" | "discontiguous"
        | "multifile" | "initialization" | "thread_create" | "thread_self" | "thread_property" | "thread_signal"
        | "thread_send_message" | "thread_get_message" | "with_mutex")
}

/// The hook that the built-in or library predicate `name` hands its arguments to, if there is one.
#[rustfmt::skip]
pub(crate) fn hook_of(name: &str) -> Option<(&'static str, usize)> {
    Some(match name {
        "must_be" | "is_of_type" => ("has_type", 2),
        "absolute_file_name" | "exists_source" | "read_file_to_string" => ("file_search_path", 2),
        "b_getval" | "nb_getval" | "nb_current" => ("exception", 3),
        _ => return None,
    })
}

#[rustfmt::skip]
fn effects(name: &str, arity: usize) -> Option<&'static [Effect]> {
    Some(match (arity, name) {
        (0, "!" | "true" | "otherwise" | "repeat" | "$") => &[],
        (0, "fail" | "false" | "halt" | "abort") | (1, "throw" | "halt") => &[Fails],
        (2, "=" | "unify_with_occurs_check") => &[Equal(A, B)],
        (2, "is") => &[IsGround(&[B]), Ground(&[A])],
        (2, "<" | ">" | "=<" | ">=" | "=:=" | "=\\=") => &[IsGround(&[A, B])],
        (2, "==" | "same_term") => &[Identical(A, B)],
        (1, "var" | "attvar") => &[IsFree(A)],
        (1, "nonvar" | "compound" | "callable" | "is_list" | "is_dict") => &[IsBound(A)],

        // Terms
        (3, "functor") => &[Either(&[IsBound(A), Ground(&[B, C])], &[IsGround(&[B, C]), Holds(A, &[X])])],
        (3, "compound_name_arity") => &[Holds(A, &[X]), Ground(&[B, C])],
        (3, "compound_name_arguments") => &[
            Ground(&[B]),
            Either(&[Splits(A, &[X]), Holds(C, &[X])], &[Splits(C, &[X]), Holds(A, &[X])]),
        ],
        (3, "arg") => &[Splits(B, &[X, Y]), Ground(&[A]), Equal(C, X)],
        (2, "copy_term" | "copy_term_nat" | "duplicate_term") => &[Copies(A, B)],
        (2, "term_variables") => &[Reads(A), Holds(B, &[A])],
        (3, "term_variables") => &[Reads(A), Holds(B, &[A, C])],
        (3, "strip_module") => &[Either(&[Equal(A, C)], &[Holds(A, &[C])]), Ground(&[B])],

        // Lists
        (2, "length") => &[Holds(A, &[X]), Ground(&[B])],
        (2, "memberchk") => &[Holds(B, &[A, X])],
        (2, "sort" | "msort" | "keysort") => &[IsBound(A), Reads(A), Holds(B, &[A])],
        (4, "sort") => &[IsGround(&[A, B]), Reads(C), Splits(C, &[X, Y]), Holds(D, &[X])],

        // Global variables and destructive assignment
        (2, "b_getval" | "nb_getval" | "nb_current") => &[Fetches(B), Ground(&[A])],
        (3, "get_attr") => &[Fetches(C)],
        (2, "get_attrs" | "frozen" | "term_attvars") => &[Fetches(B)],
        (1, "shift" | "shift_for_copy" | "call_continuation") => &[Fetches(A)],
        (3, "setarg" | "b_set_dict") => &[Mutates(&[B, C]), Ground(&[A])],
        (3, "nb_setarg" | "nb_linkarg" | "nb_set_dict" | "nb_link_dict") => &[MutatesForGood(&[B, C]), Ground(&[A])],
        (4, "setarg") => &[MutatesForGood(&[B, C])],
        _ => return None,
    })
}

#[rustfmt::skip]
fn control(name: &str, arity: usize) -> Option<Control> {
    Some(match (arity, name) {
        (2, "," | "->" | "*->") => Control::And,
        (2, ";" | "|") => Control::Or,
        (1, "\\+" | "not") => Control::Not,
        (1.., "call") => Control::Call,
        (2, ":") => Control::Qualified,
        (1, "ignore") => Control::Ignore,
        (2, "forall") => Control::Forall,
        (3, "catch" | "catch_with_backtrace") => Control::Catch,
        (2, "call_cleanup") => Control::Cleanup(0),
        (3, "setup_call_cleanup") | (4, "setup_call_catcher_cleanup") => Control::Cleanup(1),
        (3 | 4, "findall") => Control::Findall,
        (3, "bagof" | "setof") => Control::Bagof,
        (2 | 3, "phrase") | (3, "call_dcg") => Control::Phrase,
        (1 | 2, "assert" | "asserta" | "assertz") => Control::Assert,
        (2, "=..") => Control::Univ,
        (1..=3, "format") => Control::Format,
        (3, "put_attr") | (2, "put_attrs") => Control::PutAttribute,
        (1 | 2, "dynamic" | "abolish") => Control::Open,
        (1, "compile_aux_clauses") | (4, "wrap_predicate") => Control::Rewrite,
        _ => return None,
    })
}

/// The modes of each predicate called `name`.
#[rustfmt::skip]
fn forms(name: &str) -> &'static [&'static str] {
    match name {
        // Types, comparison and arithmetic
        "atom" | "atomic" | "number" | "integer" | "float" | "rational" | "string" | "ground" | "is_stream" => &["+"],
        "\\=" | "\\==" | "@<" | "@>" | "@=<" | "@>=" | "=@=" | "\\=@=" | "?=" | "subsumes_term" => &[".."],
        "acyclic_term" | "cyclic_term" => &["."],
        "compare" => &["g.."],
        "blob" => &["+g"],
        "between" => &["++g"],
        "succ" => &["gg"],
        "plus" => &["ggg"],
        "divmod" => &["++gg"],

        // Terms
        "numbervars" => &["g", "g+g", "?+g."],
        "term_hash" => &[".n"],
        "variant_sha1" | "variant_hash" => &[".g"],
        "unifiable" => &["??o"],
        "copy_term" => &["???"],
        "dict_pairs" | "dict_create" => &["???"],
        "get_dict" => &["g?o"],
        "put_dict" => &["???", "????"],
        ":<" | ">:<" => &["??"],

        // Text
        "atom_length" | "string_length" | "upcase_atom" | "downcase_atom" | "string_upper" | "string_lower"
        | "text_to_string" | "atomics_to_string" => &["+g"],
        "atom_codes" | "atom_chars" | "char_code" | "number_codes" | "number_chars" | "name" | "atom_number"
        | "atom_string" | "number_string" | "string_chars" | "string_codes" | "string_to_atom" | "number_atom"
        | "char_type" | "code_type" => &["gg"],
        "atom_concat" | "string_concat" | "text_concat" | "string_code" | "sub_atom_icasechk" => &["ggg"],
        "atomic_list_concat" => &["gg", "ggg"],
        "sub_atom" | "sub_string" => &["+gggg"],
        "split_string" => &["+++g"],
        "normalize_space" => &[">+"],
        "term_to_atom" => &["ng"],
        "term_string" => &["ng", "?g?"],
        "atom_to_term" | "read_term_from_atom" => &["+??"],
        "format_time" => &[">++", ">+++"],

        // Goals
        "once" | "$" | "sig_atomic" | "transaction" => &["0"],
        "notrace" => &["", "0"],
        "^" | "with_mutex" => &[".0"],
        "tnot" | "at_halt" | "thread_at_exit" | "thread_initialization" => &["t"],
        "with_output_to" => &[">0"],
        "initialization" => &["t", "t."],
        "thread_create" => &["tg", "tgn"],
        "thread_signal" => &["+t"],
        "freeze" | "when" => &["sd"],
        "del_attr" => &[".."],
        "del_attrs" => &["."],

        // The database, flags and global variables
        "retract" => &["n"],
        "retractall" | "erase" | "abolish_table_subgoals" | "nb_delete" => &["."],
        "discontiguous" | "multifile" | "mode" | "style_check" | "volatile" => &[".", ".."],
        "clause" => &["??", "??g"],
        "current_predicate" => &["n", "gn"],
        "predicate_property" => &["??"],
        "recorda" | "recordz" => &["..", "..g"],
        "recorded" => &["nn", "nng"],
        "instance" => &["+n"],
        "flag" => &[".gg"],
        "b_setval" | "nb_linkval" => &["+n"],
        "nb_setval" | "set_prolog_flag" => &["+."],
        "create_prolog_flag" | "op" => &["..."],
        "current_prolog_flag" => &["gg"],
        "get_flag" => &[".g"],
        "set_flag" => &[".."],
        "g_assign" => &["+."],
        "g_read" => &["+n"],
        "set_random" => &["."],
        "prolog_load_context" | "thread_property" | "module_property" => &["gn"],
        "current_op" => &["ggg"],
        "char_conversion" | "current_char_conversion" => &["gg"],
        "current_module" | "context_module" | "thread_self" => &["g"],
        "abolish_all_tables" | "version" | "garbage_collect" | "ttyflush" | "seen" | "told" | "trace" | "nodebug" => &[""],
        "thread_send_message" => &["+."],
        "thread_get_message" => &["n", "+n"],
        "thread_join" => &["+", "+n"],

        // Input and output
        "write" | "writeln" | "writeq" | "write_canonical" | "display" => &[".", "+."],
        "print" => &["w", "+w"],
        "write_term" => &["ww", "+ww"],
        "print_message" => &[".w"],
        "print_message_lines" => &["..w"],
        "nl" | "flush_output" | "at_end_of_stream" => &["", "+"],
        "put_char" | "put_code" | "put_byte" | "put" | "tab" | "skip" => &["+", "++"],
        "get_char" | "get_code" | "get_byte" | "peek_char" | "peek_code" | "peek_byte" | "get" | "get0" => &["g", "+g"],
        "read" => &["n", "+n"],
        "read_term" => &["??", "+??"],
        "read_string" => &["+gg", "+++gg"],
        "open" => &["++g", "++gn"],
        "open_string" => &["+g"],
        "close" => &["+", "+."],
        "prompt1" | "see" | "tell" | "set_input" | "set_output" | "sleep" => &["+"],
        "seeing" | "telling" | "current_input" | "current_output" | "open_null_stream" | "get_single_char" => &["g"],
        "stream_property" | "prompt" => &["gg"],
        "set_stream" | "set_stream_position" => &["+."],

        // Files and the system
        "exists_file" | "exists_directory" | "delete_file" | "make_directory" | "exists_source" => &["."],
        "access_file" | "same_file" | "rename_file" | "setenv" => &["++"],
        "file_base_name" | "file_directory_name" | "expand_file_name" | "time_file" | "size_file" | "getenv"
        | "directory_files" => &["+g"],
        "file_name_extension" => &["ggg"],
        "working_directory" => &["gg"],
        "absolute_file_name" => &[".g", "???"],
        "tmp_file" => &["+g"],
        "shell" => &["+", "+g"],
        "statistics" => &["", "gg"],
        "get_time" | "cpu_time" | "real_time" | "user_time" | "system_time" | "argument_counter" => &["g"],
        "argument_value" => &["+g"],
        _ => &[],
    }
}
