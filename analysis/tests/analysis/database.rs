//! Asserted clauses, records, global variables, and terms that are changed in place.

use tritset_analysis::{Options, WarningKind};

use crate::{bottom_up, call, check_bodies, check_calls, from, run, success};

#[test]
fn a_dynamic_predicate_gives_copies_of_what_was_asserted() {
    check_bodies(
        &[
            ("assertz(d(1, 2)), d(A, B)", "ggf"),
            ("assertz(d(C, C)), d(A, B)", "fff 12"),
            ("assertz(d(a, 1)), assertz(d(b, _)), d(a, A), d(b, B)", "gff"),
            ("add(d(1, _)), retract(d(A, B))", "gff"),
            ("member(F, [d(1, 2)]), assertz(F), d(A, B)", "ggf"),
            ("assertz((d(X, Y) :- Y is X + 1)), d(1, A)", "gff"),
            ("d(A, B)", "never"),
            ("( d(A, _) -> true ; assertz(d(1, 2)), A = 0 )", "gff"),
            ("recordz(k, f(1)), recorded(k, A), recordz(j, _), recorded(j, B)", "gff"),
            ("read(F), assertz(F), retract(d(A, B))", "??f 12"),
        ],
        ":- dynamic d/2. add(Clause) :- assertz(Clause).",
    );
}

#[test]
fn a_later_assert_reaches_an_earlier_call() {
    let text = ":- dynamic d/1. d(1). top :- d(X), seen(X), assertz(d(f(_))), fail. seen(_).";
    check_calls(&[(text, "seen l")]);
}

#[test]
fn a_directive_asserts_but_is_no_entry() {
    let text = ":- dynamic d/1. add(X) :- assertz(d(X)). :- add(_). top :- add(1), d(X), seen(X). seen(_).";
    check_calls(&[(text, "add g, seen l")]);
}

#[test]
fn retracting_is_no_call() {
    check_calls(&[(
        ":- dynamic d/1. d(1). top :- d(1), retract(d(X)), seen(X). seen(_).",
        "d g, seen g",
    )]);
}

#[test]
fn others_may_assert_into_what_they_can_name() {
    let exported =
        run(":- module(m, [d/1, e/1]). :- dynamic d/1, h/1. h(1). e(X) :- h(X).", &Options::new());
    assert_eq!([success(&exported, "d"), success(&exported, "e")], ["?", "g"]);
    check_calls(&[(":- dynamic d/1. top :- persist(d(_)), d(X), seen(X). seen(_).", "seen ?")]);
}

#[test]
fn a_global_variable_of_ground_values_costs_nothing() {
    check_bodies(
        &[("nb_setval(k, 1), nb_getval(k, A), b_setval(j, f(1)), b_getval(j, B)", "ggf")],
        "",
    );
}

#[test]
fn an_assignment_costs_the_terms_that_it_can_reach() {
    check_bodies(
        &[
            ("A = f(1), B = g(A), change(A, _), C = h(1)", "??g 12"),
            ("A = f(1), change(A, 2)", "gff"),
            ("A = f(1), ( nb_setarg(1, A, _), fail ; true )", "?ff"),
            ("A = f(1), nb_setarg(1, A, 2), kind(A, B)", "glf"),
            ("T =.. [f, 1], change(T, 2), T = f(2), A = 1", "gff"),
            // The test passes although the term was written ground.
            ("T = f(1), change(T, _), arg(1, T, X), var(X), B = 1", "fgf"),
            // Backtracking unbinds `A`, and the term no longer holds it.
            ("T = f(A), ( A = 1, nb_setarg(1, T, 2), fail ; true ), T = f(2)", "?ff"),
        ],
        "change(T, X) :- setarg(1, T, X). kind(f(1), one). kind(f(2), _).",
    );
    let report = run("p(T, X) :- T = f(1), setarg(1, T, X).", &bottom_up());
    assert_eq!(success(&report, "p"), "?? 12");
    assert_eq!(report.warnings()[0].kind(), WarningKind::DestructiveAssignment);
}

#[test]
fn a_goal_that_is_changed_in_place_is_not_the_one_that_was_written() {
    let text = "m(G) :- setarg(1, G, q), G. top :- m(call(p)). p. q.";
    assert_eq!(call(&run(text, &from("top")), "q"), "");
}

#[test]
fn a_delayed_goal_that_fetches_leaves_groundness() {
    let text = "top :- b_setval(k, Y), freeze(X, b_getval(k, 1)), X = 1, seen(Y, a). seen(_, _).";
    check_calls(&[(text, "seen ?g")]);
}
