//! The predicates that the compiler follows by rules of its own, and not by their summaries.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Control {
    /// `,`, and `->` or `*->` without an else.
    And,
    Or,
    Not,
    /// `call/N`.
    Call,
    /// `Module:Goal`.
    Qualified,
    Ignore,
    Forall,
    Catch,
    /// `setup_call_cleanup/3` and its kin: the goal is at this place, and the clean-up is last.
    Cleanup(usize),
    Findall,
    Bagof,
    Phrase,
    Maplist,
    Foldl,
    /// `include/3`, `exclude/3` and `partition/4`.
    Filter,
    /// `Parameters>>Goal`.
    Lambda,
    Assert,
    /// `=..`.
    Univ,
    /// `format/1,2,3`.
    Format,
    /// `put_attr/3`.
    PutAttribute,
    /// Makes static predicates dynamic.
    Open,
    /// Changes or adds to the clauses of static predicates.
    Rewrite,
}

/// The construct that the built-in predicate `name/arity` is.
#[rustfmt::skip]
pub(crate) fn system_control(name: &str, arity: usize) -> Option<Control> {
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

/// The construct that the library predicate `name/arity` is.
#[rustfmt::skip]
pub(crate) fn library_control(name: &str, arity: usize) -> Option<Control> {
    Some(match (arity, name) {
        (2..=7, "maplist") => Control::Maplist,
        (4..=7, "foldl") => Control::Foldl,
        (3, "include" | "exclude") | (4, "partition") => Control::Filter,
        (2.., ">>") => Control::Lambda,
        _ => return None,
    })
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
