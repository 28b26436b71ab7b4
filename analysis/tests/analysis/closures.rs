//! Goals that are passed as arguments, kept in data, or built at run time.

use tritset_analysis::{Options, WarningKind};

use crate::{bottom_up, call, check_bodies, check_calls, from, run, success};

const EACH: &str = "each(_, [], []). each(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), each(G, Xs, Ys).
    inc(X, Y) :- Y is X + 1. add(N, X, Y) :- Y is X + N. same(X, X). wrap(T, X, f(T, X)).";

#[test]
fn each_caller_has_its_own_closure() {
    check_bodies(
        &[
            ("each(inc, [1], A), each(same, [B], C)", "gfl 23"),
            ("each(add(2), [1], A), each(wrap(B), [1], C)", "gf? 23"),
            ("G = add(2), each(G, [1], A)", "gff"),
            ("G =.. [add, 2], each(G, [1], A), apply(inc, [1, B])", "ggf"),
            ("each(each(inc), [[1]], A)", "gff"),
            ("each(maplist(inc), [[1]], A), maplist(each(inc), [[1]], B)", "ggf"),
        ],
        EACH,
    );
}

#[test]
fn the_variables_of_a_goal_keep_their_modes() {
    check_calls(&[
        (":- meta_predicate m(0). m(G) :- G. top :- m(p([a], _)). p(_, _). q(_).", "p gf, q never"),
        ("m(G) :- \\+ \\+ G. top :- m((p(1, X), q(X))). p(_, a). q(_).", "p gf, q g"),
        ("all([]). all([G|Gs]) :- G, all(Gs). top :- all([p(X), q(X)]). p(a). q(_).", "p f, q g"),
        (":- meta_predicate m(0). m(G) :- strip_module(G, _, P), P. top :- m(p(_)). p(_).", "p f"),
    ]);
}

#[test]
fn a_lambda_is_followed_wherever_it_is_passed() {
    check_bodies(
        &[
            ("each([X, Y]>>inc(X, Y), [1], A)", "gff"),
            ("N = 1, each({N}/[X, Y]>>add(N, X, Y), [1], A)", "gff"),
            // `B` is copied or new, so it is not bound and shares with nothing.
            ("each([X, f(X, B)]>>true, [1], A)", "lff"),
            ("each({B}/[_, B]>>true, [1], A), B = 1", "ggf"),
            ("G = inc, each({G}/[X, Y]>>call(G, X, Y), [1], A)", "gff"),
        ],
        EACH,
    );
    // Compiled for a meta-predicate, it holds none of its variables.
    let report =
        run(":- meta_predicate m(1, ?). m(_, _). top :- m([A]>>p(A, B), f(B)).", &from("top"));
    let sharing = report.predicate("m", 2).unwrap().call().unwrap().sharing();
    assert!(sharing.contains(&"01".parse().unwrap(), &mut Default::default()).unwrap());
    // A compiled lambda gets a new variable in the place of `N`.
    check_calls(&[("top :- N = 1, maplist([_]>>p(N), [a]). p(_).", "p l")]);
}

#[test]
fn a_grammar_body_is_followed() {
    let rules = "around(Open, Body) --> Open, Body, Open. word(X) --> [X]. other --> [].";
    check_calls(&[
        (&format!("top :- phrase(around(`|`, word(_)), `|a|`). {rules}"), "word fgf, other never"),
        (
            &format!("top :- atom_codes(a, L), phrase(around(L, word(_)), L). {rules}"),
            "word fgf, other never",
        ),
    ]);
}

#[test]
fn a_goal_in_data_calls_what_can_get_there() {
    let rest = "p(_, _). q(_, _). r(_, _).";
    let cases = [
        (
            "h(a, p(1)). h(b, q(2)). n(r(3)). top :- n(_), h(_, G), call(G, _).",
            "p gf, q gf, r never",
        ),
        ("top :- member(k-G, [k-p, k-q]), call(G, 1, _), X = r, atom(X).", "p gf, q gf, r never"),
        ("top :- list_to_assoc([r-p], T), get_assoc(r, T, G), call(G, 1, 2).", "p gg, r never"),
        ("top :- assertz(h(p)), h(N), G =.. [N, 1, 2], G.", "p gg, q never"),
        ("top :- nb_setval(k, q(1)), nb_getval(k, G), call(G, _).", "p never, q gf"),
        ("id(X, X). top :- id(G, H), H = p(1), call(G, _).", "p gf, q never"),
        ("top :- last([r, p], N), functor(G, N, 2), G.", "q never"),
    ];
    for (text, expected) in cases {
        check_calls(&[(&format!("{text} {rest}"), expected)]);
    }
}

#[test]
fn a_name_that_is_built_from_text_calls_what_it_can_spell() {
    let rest = "on_start(_). on_stop(_, _). start(_).";
    let cases = [
        ("atom_concat(on_, start, P), call(P, 1)", "on_start g, on_stop never"),
        ("atom_concat(on_, start, P), apply(P, [_])", "on_start f, on_stop never"),
        ("atom_codes(P, `start`), call(P, 1)", "on_start g, start g, on_stop never"),
        ("term_to_atom(G, 'start(_)'), G", "on_start ?, start ?, on_stop ?? 12"),
    ];
    for (body, expected) in cases {
        check_calls(&[(&format!("top :- {body}. {rest}"), expected)]);
    }
}

#[test]
fn a_built_in_makes_no_name_where_it_is_given_one() {
    let rest = "named(p, `p`). p(_). q(_).";
    check_calls(&[
        (
            &format!("top :- named(P, Codes), atom_codes(P, Codes), call(P, 1). {rest}"),
            "p g, q never",
        ),
        (&format!("top :- named(_, Codes), atom_codes(P, Codes), call(P, 1). {rest}"), "p g, q g"),
        (&format!("top :- ( named(r, _) -> read(G) ; G = p(1) ), G. {rest}"), "p g, q never"),
    ]);
}

#[test]
fn the_keys_of_a_dict_are_kept_apart() {
    let text = "top :- D = _{goal: p, name: q}, get_dict(goal, D, G), call(G, 1). p(_). q(_).";
    check_calls(&[(text, "p g, q never"), (&text.replace("(goal,", "(_,"), "p g, q g")]);
}

#[test]
fn an_exception_is_a_goal_only_where_it_is_called() {
    let text = "top :- catch(throw(p(1)), E, true), odd(1). p(_). q(_).";
    check_calls(&[(text, "p never"), (&text.replace("odd(1)", "E"), "p ?, q never")]);
}

#[test]
fn a_goal_from_outside_calls_what_is_exported_or_given_out() {
    let text = ":- module(m, [run/1, open/1, task/1]).
        run(G) :- G. open(_). task(given(1)). given(_). hidden(_).";
    let report = run(text, &Options::new());
    assert_eq!(["open", "given", "hidden"].map(|name| call(&report, name)), ["?", "?", "never"]);
    assert_eq!(report.warnings()[0].kind(), WarningKind::UnknownGoal);
}

#[test]
fn a_closure_that_grows_without_end_is_still_followed() {
    check_calls(&[
        (
            "l(0, K) :- K. l(N, K) :- M is N - 1, l(M, (p(N), K)). top :- l(9, true). p(_). q.",
            "p g, q never",
        ),
        ("l(K) :- call(K). l(K) :- l(call(K)). top :- l(p(1)). p(_). q.", "p g, q never"),
        ("top :- G = (p(1), G), G. p(_). q.", "q never"),
    ]);
}

#[test]
fn bottom_up_a_written_closure_is_followed_and_a_given_one_is_not() {
    let report = run(&format!("both(Xs, Ys) :- each(inc, Xs, Ys). {EACH}"), &bottom_up());
    assert_eq!([success(&report, "both"), success(&report, "each")], ["gg", "??? 12 13 23"]);
}

#[test]
fn a_transparent_predicate_calls_its_callers_predicates() {
    let text = ":- module_transparent m:run/1. m:(run(X) :- once(step(X))). m:step(a).
        step(_). top :- m:run(X), seen(X). seen(_).";
    assert_eq!(call(&run(text, &from("top")), "seen"), "l");
}
