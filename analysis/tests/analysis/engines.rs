//! What the two fixpoints compute.

use crate::{bottom_up, brief, call, check_bodies, from, named, run, success};

const APPEND: &str = "app([], Ys, Ys). app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).";

#[test]
fn a_success_depends_on_the_call() {
    let of = |entry| success(&run(APPEND, &from(entry)), "app");
    assert_eq!(of("app(ground,ground,free)"), "ggg");
    assert_eq!(of("app(free,free,ground)"), "ggg");
    assert_eq!(of("app(ground,free,free)"), "gfl 23");
    assert_eq!(of("app(free,free,free)"), "lfl 13 23");
    assert_eq!(of("app/3"), "??? 12 13 23");
}

#[test]
fn call_patterns_are_kept_apart_and_counted_by_their_arguments() {
    let text = format!(
        "top :- app([1], [2], A), app([], [3], B), app(_, _, C), seen(A, B, C). seen(_, _, _). {APPEND}"
    );
    let report = run(&text, &from("top"));
    assert_eq!(call(&report, "seen"), "ggl");
    assert_eq!(named(&report, "app").variants(), 2);
}

#[test]
fn the_structure_of_a_goal_selects_clauses_and_pairs_subterms() {
    check_bodies(
        &[
            ("p(f(A, B), C)", "gff 23"),
            ("p(g(A), B)", "fgf"),
            ("p(h, A)", "never"),
            ("q(1, A), q(2, B)", "gff"),
        ],
        "p(f(1, X), X). p(g(_), 2). q(1, a). q(2, _).",
    );
}

#[test]
fn a_call_changes_the_variables_that_share_with_it() {
    check_bodies(
        &[
            ("A = f(B, C), keep(A)", "lll 12 13 23"),
            ("A = f(B, C), bind(B)", "lgf 13"),
            ("A = f(B, C), same(B, C)", "?ff 12 13 23"),
            ("A = f(B, C), twice(B)", "??f 12 13"),
            ("A = f(B, C), keep(B)", "lff 12 13"),
        ],
        "keep(_). bind(1). same(X, X). twice(g(X, X)).",
    );
}

#[test]
fn recursion_without_an_end_never_succeeds() {
    let text = "loop(X) :- loop(f(X)). even(0). even(s(N)) :- odd(N). odd(s(N)) :- even(N).";
    assert_eq!(success(&run(text, &from("loop/1")), "loop"), "never");
    let report = run(text, &bottom_up());
    assert_eq!(["loop", "even", "odd"].map(|name| success(&report, name)), ["never", "g", "g"]);
}

#[test]
fn bottom_up_describes_the_most_general_goal() {
    let report = run(APPEND, &bottom_up());
    assert_eq!(
        (call(&report, "app"), success(&report, "app")),
        ("never".into(), "lfl 13 23".into())
    );
}

#[test]
fn a_domain_without_refinements_claims_neither_freeness_nor_linearity() {
    let options = from("app(ground,free,free)").with_domain("set".parse().unwrap());
    assert_eq!(success(&run(APPEND, &options), "app"), "g?? 23");
}

#[test]
fn each_point_of_a_clause_has_its_state() {
    let report = run(
        "p(A, B) :- A = f(C), ( B = C ; fail, q(B) ), C = 1. q(_).",
        &from("p(free,free)").with_points(),
    );
    let points = named(&report, "p").points();
    assert_eq!(points[0].variables(), ["A", "B", "C"]);
    let states: Vec<String> = points.iter().map(|point| brief(point.facts())).collect();
    assert_eq!(states, ["fff", "lff 13", "lff 13", "never", "lff 12 13 23", "ggg"]);
    assert_eq!((points[3].goal(), points[5].goal()), (Some("q(B)"), None));
    assert_eq!(points[3].goal_variables().iter().collect::<Vec<_>>(), [1]);
}
