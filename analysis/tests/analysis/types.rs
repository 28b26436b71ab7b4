//! What it takes the structure of terms to prove.

use crate::{call, check_calls, from, run};

#[test]
fn the_value_of_a_key_is_told_from_the_tag_and_the_other_values() {
    check_calls(&[
        ("top :- D = _{a: 1, b: _}, p(D.a), q(D.b). p(_). q(_).", "p g, q l"),
        ("top :- m(_{a: 1, b: _}). m(D) :- get_dict(a, D, A), p(A). p(_).", "p g"),
        ("top :- m(_{a: 1}). m(D) :- E = D.put(a, _), p(E.a). p(_).", "p l"),
        ("top :- m(_{a: 1, b: 2}). m(D) :- get_dict(_, D, V), p(V). p(_).", "p g"),
    ]);
}

#[test]
fn a_field_of_a_record_is_told_from_those_that_are_unset() {
    let text = ":- use_module(library(record)). :- record point(x = 0, y).
        top :- default_point(P), m(P). m(P) :- point_x(P, X), p(X), point_y(P, Y), q(Y). p(_). q(_).";
    check_calls(&[(text, "p g, q l")]);
}

#[test]
fn a_goal_is_told_from_the_data_that_it_travels_with() {
    let support = "p(_). q(_).";
    let cases = [
        ("top :- m([f(p), g(q)]). m(L) :- member(f(G), L), call(G, 1).", "p g, q never"),
        ("top :- m([on(p), off(q)]). m(L) :- option(on(G), L), call(G, 1).", "p g, q never"),
        (
            "top :- merge_options([on = p], [off(q)], L), option(on(G), L), call(G, 1).",
            "p g, q never",
        ),
        ("top :- m(_{on: p, off: q}). m(D) :- append([1], [], L), apply(D.on, L).", "p g, q never"),
    ];
    for (text, expected) in cases {
        check_calls(&[(&format!("{text} {support}"), expected)]);
    }
}

#[test]
fn a_goal_that_is_read_costs_nothing_where_no_option_asks_for_it() {
    let program = |options| {
        format!(
            "top :- m({options}). p(_).
            m(Options) :- ( memberchk(ask(yes), Options) -> read(G), G ; true ), p(1)."
        )
    };
    check_calls(&[(&program("[ask(no)]"), "p g"), (&program("[ask(yes)]"), "p ?")]);
}

#[test]
fn a_string_that_is_parsed_names_no_goal() {
    let text = r#"top :- read(X), q(X), q(Y), member(Y, ["a"]), m(f(Y)).
        m(f(Body)) :- member(B, [Body]), phrase(B, [97], _), p(1). p(_). q(_)."#;
    check_calls(&[(text, "p g")]);
}

#[test]
fn an_assignment_that_only_counts_exposes_nothing() {
    let program =
        |new| format!("top :- S = s(0, a), m(S), p(S). m(S) :- setarg(1, S, {new}). p(_).");
    check_calls(&[(&program("1"), "p g"), (&program("f(_)"), "p ?")]);
}

#[test]
fn a_term_around_one_that_is_changed_does_not_keep_its_structure() {
    let text = "top :- S = s(c(0)), arg(1, S, C), setarg(1, C, 1), S = s(c(1)), p(1). p(_).";
    check_calls(&[(text, "p g")]);
}

#[test]
fn a_cyclic_or_huge_term_is_followed_only_so_far() {
    let doubled: String = (0..60).map(|n| format!("X{} = f(X{n}, X{n}), ", n + 1)).collect();
    let text =
        format!("top :- get_dict(a, _{{a: 1}}, X0), {doubled} C = f(C), p(X60), q(C). p(_). q(_).");
    let report = run(&text, &from("top"));
    assert_eq!([call(&report, "p"), call(&report, "q")], ["g", "?"]);
}
