//! The common library predicates. A program's own predicate of the same name takes their place.

use super::Effect::*;
use super::Operand::*;
use super::{Builtin, Control, Effect, modes};

/// The library predicate `name/arity`.
pub(crate) fn library(name: &str, arity: usize) -> Option<Builtin> {
    let by_modes = || modes(arity, forms(name));
    (effects(name, arity).map(Builtin::Effects))
        .or_else(|| control(name, arity).map(Builtin::Control))
        .or_else(by_modes)
}

#[rustfmt::skip]
fn effects(name: &str, arity: usize) -> Option<&'static [Effect]> {
    Some(match (arity, name) {
        (2, "member") => &[Holds(B, &[A, X])],
        (2, "prefix") => &[Holds(A, &[X]), Holds(B, &[X, Y])],
        (2, "proper_length") => &[IsBound(A), Ground(&[B])],
        (2, "last") => &[Holds(A, &[B, X])],
        (3, "append") => &[Holds(A, &[X]), Holds(C, &[X, B])],
        (2, "append" | "reverse" | "permutation") => &[Holds(A, &[X]), Holds(B, &[X])],
        (3, "select" | "selectchk") => &[Holds(B, &[A, X]), Holds(C, &[X])],
        (3, "nth0" | "nth1" | "nth") => &[Ground(&[A]), Holds(B, &[C, X])],
        (4, "nth0" | "nth1") => &[Ground(&[A]), Holds(B, &[C, X]), Holds(D, &[X])],
        (3, "nextto") => &[Holds(C, &[A, B, X])],
        (2, "same_length") => &[Holds(A, &[X]), Holds(B, &[Y])],
        (2, "list_to_set" | "list_to_ord_set" | "flatten") => &[Reads(A), Holds(B, &[A])],
        (2, "pairs_keys" | "pairs_values") => &[Holds(A, &[X, Y]), Holds(B, &[X])],
        (3, "pairs_keys_values") => &[Holds(A, &[X, Y]), Holds(B, &[X]), Holds(C, &[Y])],

        (1, "instantiation_error" | "uninstantiation_error" | "resource_error" | "representation_error" | "syntax_error")
        | (2, "type_error" | "domain_error" | "existence_error")
        | (3, "existence_error" | "permission_error") => &[Fails],

        // Structures that are updated in place
        (2 | 3, "add_nb_set") | (2, "nb_rb_set_node_value") => &[MutatesForGood(&[A, B])],
        (3, "nb_rb_insert") => &[MutatesForGood(&[A, B, C])],
        (3, "ht_put" | "ht_put_new" | "ht_del") => &[Mutates(&[A, B, C])],
        (4, "ht_update") => &[Mutates(&[A, B, C, D])],
        (5, "ht_put") => &[Mutates(&[A, B, C, D, E])],
        (2, "update_mutable") => &[Mutates(&[A, B])],
        _ => return None,
    })
}

#[rustfmt::skip]
fn control(name: &str, arity: usize) -> Option<Control> {
    Some(match (arity, name) {
        (2..=7, "maplist") => Control::Maplist,
        (4..=7, "foldl") => Control::Foldl,
        (3, "include" | "exclude") | (4, "partition") => Control::Filter,
        (3, "aggregate_all") => Control::Aggregate,
        (2.., ">>") => Control::Lambda,
        (0, "main") => Control::Main,
        (2, "must_be") => Control::MustBe,
        (3, "option") | (4, "select_option") => Control::OptionOrDefault,
        _ => return None,
    })
}

/// The modes of each predicate called `name`.
#[rustfmt::skip]
fn forms(name: &str) -> &'static [&'static str] {
    match name {
        // Lists, ordered sets, pairs, trees and options
        "sum_list" | "sumlist" => &["gg"],
        "numlist" => &["++g"],
        "for" => &["g++"],
        "delete" | "subtract" | "intersection" | "union" | "ord_subtract" | "ord_add_element" | "ord_del_element"
        | "ord_insert" | "merge_options" => &["??o"],
        "max_list" | "min_list" => &["?o"],
        "ord_union" | "ord_intersection" => &["?o", "??o"],
        "ord_memberchk" | "ord_subset" | "subset" => &["??"],
        "max_member" | "min_member" | "sub_term" | "random_member" => &["o?"],
        "select" => &["???o"],
        "group_pairs_by_key" | "transpose_pairs" | "clumped" | "random_permutation" | "list_to_assoc" | "assoc_to_list"
        | "assoc_to_keys" | "assoc_to_values" => &["?o"],
        "is_set" => &["."],
        "ord_disjoint" => &["??"],
        "empty_assoc" | "ord_empty" => &["g"],
        "get_assoc" => &["??o"],
        "gen_assoc" => &["o?o"],
        "max_assoc" | "min_assoc" => &["?oo"],
        "put_assoc" => &["???o"],
        "del_assoc" => &["???o"],
        "option" => &["o?"],
        "select_option" => &["??o"],

        // Goals
        "time" => &["0"],
        "call_with_time_limit" | "limit" | "offset" | "distinct" => &[".0"],
        "call_nth" => &["0g"],
        "assertion" => &["t"],
        "predsort" => &["3?o"],
        "convlist" | "map_list_to_pairs" => &["2??"],
        "partition" => &["2?ooo"],

        // Checks, output and the like
        "is_of_type" => &[".."],
        "debug" => &["n.w"],
        "debugging" => &["n"],
        "portray_clause" => &["w", "+w"],
        "listing" => &["", "w"],
        "writef" => &[".", ".w"],
        "ansi_format" => &[".ww"],
        "read_stream_to_codes" => &["+g"],
        "read_file_to_string" => &[".g."],
        "read_line_to_codes" | "read_line_to_string" | "gensym" => &["+g"],
        "concat_atom" => &["gg", "ggg"],
        "directory_file_path" => &["ggg"],
        "random" => &["g", "++g"],
        "random_between" => &["++g"],

        // Constraints
        "dif" => &[".."],
        "#=" | "#\\=" | "#<" | "#>" | "#=<" | "#>=" | "#<==>" | "#==>" | "#<==" | "#\\/" | "#/\\" | "in"
        | "ins" | "tuples_in" => &["ss"],
        "all_different" | "all_distinct" | "#\\" | "fd_all_different" => &["s"],
        "fd_domain" => &["ss", "sss"],
        "label" | "indomain" | "fd_labeling" => &["g"],
        "labeling" => &["?g"],
        _ => &[],
    }
}
