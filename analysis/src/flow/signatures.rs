//! How terms flow through the built-in and library predicates.
//!
//! For a predicate that is not listed, the flow is read off its summary, which does not tell a list
//! from its items. That matters only if such a term is later called, asserted or changed in place.
//! A signature has one letter for each argument:
//!
//! | Letter | The argument |
//! | --- | --- |
//! | `.` | takes no name: a number, a stream, a goal, or a term that is only looked at |
//! | `a`, `b` | is a term of that class |
//! | `A`, `B` | is a list of them |
//! | `L` | is a list of lists of `a` |
//! | `F` | is a list of `a` and of such lists |
//! | `P` | is a list of pairs `a-b` |
//! | `Q` | is a list of pairs `a-B` |
//! | `M` | is a tree or a heap with the keys `a` and the values `b` |
//! | `*` | has arguments of the class `a` |
//! | `k` | is a closure that is called on terms of the class `a` |
//! | `t`, `T` | is any atom, or a list of them |
//! | `c`, `C` | is a character, or a list of them |
//! | `s`, `S` | is a string or a list of codes, or a list of those |
//! | `>` | takes output, as `atom(A)` or `codes(Codes)` do |

use tritset_prolog::Atom;

use super::{Class, Flow, Name, Symbol};

/// The signature of `name/arity`, if it has one.
pub(crate) fn signature(name: &str, arity: usize) -> Option<&'static str> {
    const NOTHING: &str = "................";
    if moves_no_name(name) {
        return NOTHING.get(..arity);
    }
    forms(name).iter().copied().find(|form| form.len() == arity)
}

/// Whether the predicates of `library` only rearrange terms and make numbers.
#[rustfmt::skip]
pub(crate) fn makes_no_names(library: &str) -> bool {
    matches!(library,
        "aggregate" | "apply" | "assoc" | "clpb" | "clpfd" | "clp/clpb" | "clp/clpfd" | "clpq" | "clpr" | "clp/clpq"
        | "clp/clpr" | "dcg/high_order" | "debug" | "dicts" | "dif" | "error" | "hashtable" | "heaps" | "lists"
        | "nb_rbtrees" | "nb_set" | "occurs" | "option" | "ordsets" | "pairs" | "random" | "rbtrees"
        | "solution_sequences" | "sort" | "statistics" | "terms" | "thread" | "time" | "ugraphs" | "varnumbers"
        | "when" | "mapargs")
}

/// Whether the predicate `name` may give any term, as by reading it from text or from the clauses.
pub(crate) fn reads_terms(name: &str) -> bool {
    let words = ["term", "terms", "clause", "rule", "read", "predicate", "functor"];
    let inspects = [
        "copy_",
        "write_",
        "print_",
        "portray_",
        "sub",
        "term_var",
        "term_hash",
        "term_attvars",
        "term_size",
    ];
    !inspects.iter().any(|start| name.starts_with(start))
        && name.split('_').any(|word| words.contains(&word))
}

/// Whether the system may keep the arguments of `name`, and give them to another goal later.
#[rustfmt::skip]
pub(crate) fn keeps_terms(name: &str) -> bool {
    name.starts_with("engine_") || matches!(name,
        "put_attr" | "put_attrs" | "b_setval" | "nb_setval" | "nb_linkval" | "g_assign" | "g_read"
        | "recorded" | "instance" | "thread_send_message" | "thread_get_message" | "thread_peek_message"
        | "thread_exit" | "thread_join" | "shift" | "trie_insert" | "trie_update" | "trie_lookup" | "trie_gen"
        | "set_prolog_flag" | "create_prolog_flag" | "current_prolog_flag" | "set_setting" | "setting")
}

/// Whether `name` makes numbers at most, or only runs goals whose own steps tell what flows.
#[rustfmt::skip]
fn moves_no_name(name: &str) -> bool {
    matches!(name,
        "," | ";" | "|" | "->" | "*->" | "\\+" | "not" | ":" | "^" | "call" | "once" | "ignore" | "forall"
        | "phrase" | "call_dcg" | "maplist" | "foldl" | "include" | "exclude" | "call_cleanup"
        | "setup_call_cleanup" | "freeze" | "when" | "time" | "limit" | "offset" | "call_nth"
        | "call_with_time_limit" | "with_mutex" | "assertion" | "must_be" | "is_of_type" | "dif"
        | "is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=" | "between" | "succ" | "plus" | "divmod"
        | "atom_length" | "string_length" | "string_code" | "sum_list" | "sumlist" | "max_list" | "min_list"
        | "proper_length" | "random" | "random_between" | "get_time" | "flag" | "term_hash"
        | "get_code" | "peek_code" | "get_byte" | "peek_byte" | "to_lower" | "to_upper"
        | "#=" | "#\\=" | "#<" | "#>" | "#=<" | "#>=" | "in" | "ins" | "label" | "labeling" | "indomain"
        | "all_different" | "all_distinct" | "sum" | "debug" | "debugging")
}

#[rustfmt::skip]
fn forms(name: &str) -> &'static [&'static str] {
    match name {
        // Terms and solutions
        "==" | "unify_with_occurs_check" | "copy_term" | "copy_term_nat" | "duplicate_term" => &["aa"],
        "compare" => &["c.."],
        "arg" | "setarg" | "nb_setarg" | "nb_linkarg" => &[".*a"],
        ":<" | ">:<" => &["aa"],
        "is_dict" => &["."],
        "get_dict" | "b_set_dict" | "nb_set_dict" => &["a*a"],
        "strip_module" => &["ata"],
        "findall" => &["a.A", "a.AA"],
        "bagof" | "setof" => &["a.A"],
        "findnsols" => &[".a.A"],

        // Lists
        "length" => &["A."],
        "is_set" => &["."],
        "member" | "memberchk" | "random_member" | "max_member" | "min_member" | "ord_memberchk" => &["aA"],
        "last" => &["Aa"],
        "append" => &["AAA", "LA"],
        "reverse" | "msort" | "keysort" | "permutation" | "random_permutation" | "list_to_set" | "list_to_ord_set"
        | "prefix" | "subset" | "ord_subset" | "ord_disjoint" => &["AA"],
        "sort" => &["AA", "..AA"],
        "select" | "selectchk" => &["aAA", "aAaA"],
        "delete" | "ord_add_element" | "ord_del_element" | "ord_insert" => &["AaA"],
        "subtract" | "union" | "intersection" | "ord_subtract" | "ord_symdiff" | "merge_options" => &["AAA"],
        "ord_union" | "ord_intersection" => &["AAA", "LA"],
        "nth0" | "nth1" => &[".Aa", ".AaA"],
        "nextto" => &["aaA"],
        "numlist" => &["..s"],
        "same_length" => &["AB"],
        "flatten" => &["FA"],
        "transpose" => &["LL"],
        "partition" => &["....", "kAAAA"],
        "predsort" | "convlist" => &["kAA"],
        "scanl" => &["kAaA"],
        "clumped" => &["AP"],

        // Pairs and trees
        "pairs_keys_values" => &["PAB"],
        "pairs_keys" => &["PA"],
        "pairs_values" => &["PB"],
        "group_pairs_by_key" => &["PQ"],
        "empty_assoc" | "rb_new" | "rb_empty" | "empty_heap" => &["M"],
        "get_assoc" | "gen_assoc" => &["aMb", "aMbMb"],
        "put_assoc" | "del_assoc" => &["aMbM"],
        "list_to_assoc" | "ord_list_to_assoc" | "list_to_rbtree" | "ord_list_to_rbtree"
        | "list_to_heap" => &["PM"],
        "assoc_to_list" | "rb_visit" | "heap_to_list" => &["MP"],
        "assoc_to_keys" | "rb_keys" => &["MA"],
        "assoc_to_values" => &["MB"],
        "rb_lookup" | "rb_in" => &["abM"],
        "rb_insert" | "rb_insert_new" | "rb_del_min" | "rb_del_max" | "add_to_heap" | "get_from_heap" => &["MabM"],
        "rb_update" => &["MabM", "MabbM"],
        "rb_delete" => &["MaM", "MabM"],
        "rb_min" | "rb_max" | "min_assoc" | "max_assoc" | "min_of_heap" => &["Mab"],
        "rb_next" | "rb_previous" => &["Maab"],
        "rb_size" | "heap_size" => &["M."],

        // Text
        "atom_codes" | "atom_string" => &["ts"],
        "atom_chars" => &["tC"],
        "atom_number" => &["t."],
        "char_code" => &["c."],
        "char_type" | "code_type" => &["c>"],
        "number_codes" | "number_string" => &[".s"],
        "number_chars" => &[".C"],
        "string_codes" | "string_lower" | "string_upper" => &["ss"],
        "string_chars" => &["sC"],
        "string_concat" => &["sss"],
        "text_to_string" | "read_line_to_string" | "read_line_to_codes" | "read_stream_to_codes" => &[".s"],
        "read_file_to_string" | "read_file_to_codes" => &[".s."],
        "read_string" => &["..s", "....s"],
        "sub_string" => &["....s"],
        "split_string" => &["...S"],
        "sub_atom" => &["....t"],
        "upcase_atom" | "downcase_atom" | "gensym" => &[".t"],
        "get_char" | "peek_char" => &["c", ".c"],
        "format" => &[".", "..", ">.."],
        "with_output_to" => &[">."],

        // dcg/basics
        "eos" | "blanks" | "blank" | "whites" | "white" | "blanks_to_nl" | "eol" => &["AA"],
        "integer" | "number" | "float" | "digit" | "xdigit" | "xinteger" => &[".", ".AA"],
        "digits" | "nonblanks" | "remainder" => &["AAA"],
        "string" => &[".", "AAA"],
        "string_without" => &[".AAA"],
        "nonblank" => &["aAA"],
        "alpha_to_lower" => &[".AA"],
        _ => &[],
    }
}

impl Flow {
    /// Makes `class` what `letter` says, where `a` and `b` are the classes of those letters.
    pub fn describe(&mut self, class: Class, letter: u8, [a, b]: [Class; 2]) {
        let (inner, letter) = match letter {
            b'a' => return self.merge(class, a),
            b'b' => return self.merge(class, b),
            b't' => return self.add(class, Symbol::atom(Name::Any)),
            b'c' => return self.add(class, Symbol::atom(Name::Character)),
            b's' => return self.add(class, Symbol::new(Atom::CONS, 2)),
            b'*' => (self.any_argument(class), b'a'),
            b'F' => {
                self.merge(class, a);
                (self.items(class), b'a')
            }
            b'L' => (self.items(class), b'A'),
            b'P' | b'Q' | b'M' => {
                // No program writes `{}/2`, so it can stand for any tree.
                let (pair, name) = if letter == b'M' {
                    (class, Atom::CURLY)
                } else {
                    (self.items(class), Atom::MINUS)
                };
                self.note_built_open(pair);
                let key = self.argument(pair, name, 2, 0);
                self.merge(key, a);
                (self.argument(pair, name, 2, 1), if letter == b'Q' { b'B' } else { b'b' })
            }
            _ => (self.items(class), letter.to_ascii_lowercase()),
        };
        self.describe(inner, letter, [a, b]);
    }
}
