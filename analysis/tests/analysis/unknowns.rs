//! What cannot be known is taken at its worst, and named once.

use tritset_analysis::{Options, Report, WarningKind};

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
        ["ll", "fg", "never"]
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
fn expansion_may_rewrite_clauses_and_goals() {
    let report = run("term_expansion(p(_), p(_)). p(1). top :- p(_).", &from("top"));
    assert_eq!((success(&report, "p"), kinds(&report)), ("f".into(), vec![]));
    let report = run("goal_expansion(one(_), true). one(1). t(A) :- one(A).", &from("t(free)"));
    assert_eq!(success(&report, "t"), "f");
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

#[test]
fn a_script_and_its_unit_tests_are_reached() {
    let script = run(":- initialization(main, main). main(_).", &Options::new());
    assert_eq!(call(&script, "main"), "g");
    let tests =
        ":- begin_tests(t). test(a) :- p(X, X). :- end_tests(t). p(_, _). top :- run_tests.";
    assert_eq!(call(&run(tests, &from("top")), "p"), "ff 12");
}

#[test]
fn an_unknown_clause_may_join_a_predicate_that_a_goal_has_made_dynamic() {
    for opening in ["dynamic(p/2)", "abolish(p/2)", "forall(member(P, [p/2]), dynamic(P))"] {
        let text =
            format!("p(a, b). add(C) :- assertz(C). top :- {opening}, add(p(Z, Z)), p(_, _).");
        assert_eq!(success(&run(&text, &from("top")), "p"), "ll 12", "{opening}");
    }
}

#[test]
fn a_goal_that_changes_static_clauses_adds_their_answers() {
    for change in [":- compile_aux_clauses([p(X, X)]).", ":- wrap_predicate(p(X, Y), w, _, X = Y)."]
    {
        let report = run(&format!("p(a, b). {change} top :- p(_, _)."), &from("top"));
        assert_eq!(success(&report, "p"), "ll 12");
    }
}

#[test]
fn output_calls_the_goals_of_a_message_and_of_a_directive() {
    for top in [
        r#"top :- print_message(error, format("~@", [shown(_)]))."#,
        r#":- format_predicate(0'X, shown(_)). top :- format("~X", [_])."#,
    ] {
        assert_eq!(call(&run(&format!("{top} shown(_)."), &from("top")), "shown"), "?", "{top}");
    }
}

#[test]
fn library_predicates_keep_ground_terms_ground() {
    check_bodies(
        &[
            ("list_to_assoc([a-1], A), get_assoc(a, A, B), assoc_to_keys(A, C)", "ggg"),
            ("predsort(compare, [b, a], A), group_pairs_by_key([a-1], B)", "ggf"),
            (
                "read(A), must_be(integer, A), current_prolog_flag(argv, B), option(o(C), [], 0)",
                "ggg",
            ),
        ],
        "",
    );
}

#[test]
fn a_renamed_import_is_not_the_library_predicate_of_that_name() {
    let import = ":- use_module(library(lists), [member/2 as sumlist]).";
    check_bodies(&[("sumlist(A, [B])", "??f 12")], import);
}
