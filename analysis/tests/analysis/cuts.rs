//! What a cut or a condition rules out, where its tests are sure to pass.

use crate::check_bodies;

#[test]
fn a_cut_after_tests_that_surely_pass_rules_out_the_later_clauses() {
    check_bodies(
        &[
            ("fill(A)", "gff"),
            ("read(A), fill(A)", "?ff"),
            ("known(1, A), known(_, B)", "gff"),
            ("first(A)", "gff"),
            ("dif(A, one), first(A)", "?ff"),
            ("freeze(A, fail), first(A)", "?ff"),
            ("twin(A, A)", "fff"),
        ],
        "fill(X) :- var(X), !, X = 1. fill(_).
         known(X, Y) :- nonvar(X), !, Y = 1. known(_, _).
         first(one) :- !. first(_).
         twin(X, Y) :- X = 1, var(Y), !. twin(_, _).",
    );
}

#[test]
fn a_condition_that_surely_holds_rules_out_the_else() {
    check_bodies(
        &[
            ("( ground(f(1)) -> A = 1 ; true )", "gff"),
            ("( var(A), var(B) -> A = 1 ; true )", "gff"),
            ("( A = 1 -> true ; true )", "gff"),
            ("( ground(B) -> A = 1 ; true )", "fff"),
        ],
        "",
    );
}
