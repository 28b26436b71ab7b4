//! What cannot be known is taken at its worst, and named once.

use tritset_analysis::{Report, WarningKind};

use crate::{bottom_up, call, check_bodies, from, run, success};

fn kinds(report: &Report) -> Vec<WarningKind> {
    report.warnings().iter().map(|warning| warning.kind()).collect()
}

#[test]
fn an_unknown_predicate_aliases_its_arguments_and_calls_what_it_is_shown() {
    let text = "top :- odd(A, B), odd(shown, 1), seen(A, B, _). seen(_, _, _). shown(_). hidden(_) :- other.";
    let report = run(text, &from("top"));
    assert_eq!(
        ["seen", "shown", "hidden"].map(|name| call(&report, name)),
        ["??f 12", "?", "never"]
    );
    assert_eq!(report.warnings().len(), 1);
    assert_eq!(
        report.warnings()[0].to_string(),
        "test.pl:1: odd/2 is unknown: it may alias all its arguments"
    );
}

#[test]
fn an_unknown_goal_calls_anything() {
    let report = run("top :- read(G), G. other(_, _).", &from("top"));
    assert_eq!(call(&report, "other"), "?? 12");
    assert_eq!(kinds(&report), [WarningKind::UnknownGoal]);
}

#[test]
fn asserted_clauses_add_answers_and_calls() {
    let text = ":- dynamic d/2. d(1, 2). top :- assertz((d(X, _) :- body(X, 1))), d(_, _). body(_, _). other.";
    let report = run(text, &from("top"));
    assert_eq!(
        [success(&report, "d"), call(&report, "body"), call(&report, "other")],
        ["?? 12", "?g", "never"]
    );
    let report = run(":- dynamic d/0. top :- read(C), assertz(C), d. other(_).", &from("top"));
    assert_eq!(call(&report, "other"), "?");
}

#[test]
fn a_delayed_goal_may_bind_a_variable_that_was_just_seen_unbound() {
    check_bodies(
        &[
            ("freeze(A, B = C), var(B)", "??? 12 13 23"),
            ("when(ground(A), B = 1), var(B), A = 1", "g?f"),
            ("#=(A, B + 1), var(A), B = 1", "?gf"),
            ("odd(A, B), var(A), B = 1", "?gf"),
        ],
        "",
    );
}

#[test]
fn bottom_up_any_predicate_may_wake_a_goal() {
    let text = "bind(a, _, _). top :- freeze(Z, X = Y), bind(Z, X, Y).";
    assert_eq!(success(&run(text, &bottom_up()), "bind"), "g?? 23");
}

#[test]
fn a_global_variable_links_goals_that_share_no_argument() {
    let more = "put(X) :- b_setval(k, X). bind :- b_getval(k, 1).";
    check_bodies(
        &[
            ("put(A), C = 1, b_getval(k, B)", "??g 12"),
            ("put(A), var(A), B = 1, C = 1, bind", "?gg"),
        ],
        more,
    );
}

#[test]
fn destructive_assignment_reaches_ground_terms() {
    check_bodies(
        &[
            ("A = f(1), B = g(A), change(A, C)", "??? 12 13 23"),
            ("A = f(1), change(A, 2)", "gff"),
            ("A = f(1), ( nb_setarg(1, A, B), fail ; true )", "??? 12 13 23"),
            ("A = f(1), nb_setarg(1, A, 2), kind(A, B)", "glf"),
        ],
        "change(T, X) :- setarg(1, T, X). kind(f(1), one). kind(f(2), _).",
    );
    let report = run("p(T, X) :- T = f(1), setarg(1, T, X).", &bottom_up());
    assert_eq!(success(&report, "p"), "?? 12");
    assert_eq!(kinds(&report), [WarningKind::DestructiveAssignment]);
}

#[test]
fn expansion_may_rewrite_clauses_and_goals() {
    let report = run("term_expansion(p(_), p(_)). p(1). top :- p(_).", &from("top"));
    assert_eq!((success(&report, "p"), kinds(&report)), ("?".into(), vec![WarningKind::Expansion]));
    check_bodies(&[("one(A), B = 1", "?g? 13")], "goal_expansion(one(_), true). one(1).");
}

#[test]
fn declarations_change_what_a_predicate_sees() {
    let report = run(":- meta_predicate m(0, ?). m(_, _). top :- m(_, _).", &from("top"));
    assert_eq!(call(&report, "m"), "lf");
    let report = run(
        ":- table t(_, lattice(best/3)). t(1, 2). best(_, _, _). top :- t(1, _).",
        &from("top"),
    );
    assert_eq!([call(&report, "t"), call(&report, "best")], ["?? 12", "??? 12 13 23"]);
    let report = run("portray(_). top :- print(x).", &from("top"));
    assert_eq!(call(&report, "portray"), "?");
}
