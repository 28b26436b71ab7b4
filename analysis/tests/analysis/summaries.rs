//! Summaries: those of SWI-Prolog's library, those that users write, and those that are derived.

use tritset_analysis::{Options, Summaries, summarize};

use crate::{call, check_bodies, from, parse, run, success};

const HELPERS: &str = "
    :- use_module([library(dcg/basics), library(dcg/high_order), library(clpfd)]).
    wrap(X, f(X)).
    add(X, S0, S) :- S is S0 + X.
    order(Order, A, B) :- compare(Order, A, B).";

fn trusting(summaries: &str, entry: &str) -> Options {
    from(entry).with_trust(Summaries::parse("test.trust", summaries).unwrap())
}

fn error_in(summaries: &str) -> String {
    Summaries::parse("f", summaries).unwrap_err().to_string()
}

#[test]
fn library_predicates_pass_groundness_on() {
    check_bodies(
        &[
            ("phrase((integer(A), blanks, string(B)), `1 a`)", "ggf"),
            ("phrase(sequence(integer, `,`, A), `1,2`)", "gff"),
            ("list_to_assoc([a-1], T), put_assoc(b, T, 2, A), get_assoc(a, A, B)", "ggf"),
            ("vertices_edges_to_ugraph([], [a-b], A), top_sort(A, B)", "ggf"),
            ("scanl(add, [1, 2], 0, A), convlist(wrap, A, B), predsort(order, B, C)", "ggg"),
            ("transpose([[1]], A), atomic_concat(a, b, B)", "ggf"),
            ("option(size(A), [size(1)], 2), dict_pairs(B, tag, [a-1]), get_dict(a, B, C)", "ggg"),
            ("D = tag{a: 1}, A = D.a, B = D.get(b, 2), C = D.put(b, 2)", "ggg"),
            ("A #= 1 + 2, B #= A * C", "g?? 23"),
            ("must_be(integer, A)", "never"),
            ("limit(2, member(A, [1])), aggregate(count, member(_, [1]), B)", "ggf"),
        ],
        HELPERS,
    );
}

#[test]
fn a_tree_gives_ground_items_if_it_was_given_no_others() {
    let filled = "rb_new(T0), rb_insert(T0, k, 1, T)";
    check_bodies(
        &[
            (&format!("{filled}, rb_lookup(k, A, T), rb_visit(T, B)"), "ggf"),
            (&format!("{filled}, rb_update(T, k, f(_), U), rb_lookup(k, A, U)"), "?ff"),
            (&format!("{filled}, elsewhere(U), rb_delete(U, k, V), rb_lookup(k, A, V)"), "?ff"),
            (&format!("{filled}, rb_lookup(k, A, t(N, black(N, k, _, N)))"), "?ff"),
        ],
        "",
    );
}

#[test]
fn built_ins_bind_all_that_they_do_in_a_run() {
    check_bodies(
        &[
            ("aggregate_all(max(A * 2), fail, B)", "flf 12"),
            ("format_time(atom(A), '%F', date(2020, 1, 1, 0, 0, 0, B, -, -))", "g?f"),
            ("print_message(informational, note(A))", "?ff"),
            ("style_check(?(A))", "?ff"),
        ],
        "",
    );
}

#[test]
fn libraries_call_back_by_fixed_names_and_through_options() {
    for top in [
        "top :- argv_options(['-v'], _, _). opt_type(_, Name, _) :- seen(Name).",
        "top :- thread_create(true, _, [at_exit(seen(_))]).",
        "top :- print_message(error, e(_)). thread_message_hook(e(X), _, _) :- seen(X).",
        "top :- phrase_from_stream(g, in). g(S0, []) :- ( nonvar(S0) -> true ; S0 = [H|_], seen(H) ).",
        ":- listen(event(X), seen(X)). top :- broadcast(event(_)).",
    ] {
        assert_eq!(call(&run(&format!("{top} seen(_)."), &from("top")), "seen"), "?", "{top}");
    }
}

#[test]
fn a_library_predicate_calls_no_name_that_is_only_data() {
    let report = run("top :- link(a, T), uri_components(_, T). link(T, link(T)).", &from("top"));
    assert_eq!(call(&report, "link"), "gf");
}

#[test]
fn a_library_that_does_not_autoload_counts_only_where_it_is_imported() {
    let top = "top(X) :- integer(X, `1`, []).";
    assert_eq!(success(&run(top, &from("top(free)")), "top"), "?");
    let importing = format!(":- use_module(library(dcg/basics)). {top}");
    assert_eq!(success(&run(&importing, &from("top(free)")), "top"), "g");
}

#[test]
fn each_form_of_a_trusted_summary_has_its_effect() {
    let cases = [
        ("p(out, new, kept).", "g?f"),
        ("p(any, part, _).", "??f 12"),
        ("p(in, _, _).", "never"),
        ("p(X, X, {}).", "ffg 12"),
        ("p({X, Y}, X, [Y, Y]).", "lf? 12 13"),
        ("p(out, _, _). p(_, out, _).", "llf"),
        ("p(A, B, _) :- needs((ground(A) ; ground(B))), \\+ A = B.", "fff"),
        ("q(X, [X]). p(A, B, C) :- q(A, B), length(C, _).", "fll 12"),
        ("p(A, _, C) :- findall({A, A}, true, C).", "ff?"),
        ("p/3.", "??? 12 13 23"),
    ];
    for (summary, expected) in cases {
        let report = run("t(A, B, C) :- p(A, B, C).", &trusting(summary, "t(free,free,free)"));
        assert_eq!(success(&report, "t"), expected, "{summary}");
    }
}

#[test]
fn a_trusted_summary_calls_goals_hooks_and_itself() {
    let summaries = "
        each(_, [], []).
        each(Goal, [A, As], [B, Bs]) :- call(Goal, A, B), each(Goal, As, Bs).
        emit(count(N)) => N = {}.
        emit(Event) :- hook(on_event(Event)).";
    let program = "top(L, N) :- each(wrap, [1], L), emit(count(N)), emit(done).
                   wrap(X, f(X)). on_event(_).";
    let report = run(program, &trusting(summaries, "top(free,free)"));
    assert_eq!([call(&report, "wrap"), call(&report, "on_event")], ["gf", "g"]);
    assert_eq!(success(&report, "top"), "gg");
}

#[test]
fn the_last_trusted_summary_takes_the_place_of_a_library_but_not_of_the_program() {
    let later = Summaries::parse("later", "last(_, out). own(out).").unwrap();
    let options = trusting("last(_, _).", "t(free,free)").with_trust(later);
    assert_eq!(success(&run("t(A, B) :- last(_, A), own(B). own(_).", &options), "t"), "gf");
}

#[test]
fn a_bad_file_is_refused_with_the_place_and_the_cause() {
    let doubling = (1..20).map(|n| format!("p{n} :- p{0}, p{0}.\n", n - 1)).collect::<String>();
    let cases = [
        ("p(in).\np(ground).", "f:2:3: `ground` is no mode; an argument is in, bound"),
        ("p(+, -).", "f:1:3: `+` is no mode"),
        ("p(+Name).", "f:1:4: expected `,` or `)`, found `Name`"),
        ("p(in)\nq(in).", "f:2:1: expected a full stop, found `q`"),
        ("p(in", "f:1:5: expected `,` or `)`, found the end of the file"),
        ("m:p(in).", "f:1:2: a summary names no module"),
        ("p(X) :- grund(X).", "f:1:9: grund/1 is no effect, and has no summary"),
        ("p(X) :- X = a.", "f:1:13: expected a variable"),
        ("p(G) :- G.", "f:1:9: expected a goal; to call an argument, write call(Goal)"),
        ("p({X}) :- needs(ground(X)).", "f:1:24: a need tests a variable that is a whole argument"),
        ("p(in). q(in). p(out).", "f:1:15: p/1 has a summary above"),
        ("p(a) => true.", "f:1:1: clauses with => come first, and one without must follow"),
        ("p(G, H) :- call(G), p(H, G).", "f:1:21: a summary that calls itself must pass its goals"),
        (":- module(m, []).", "f:1:4: this is no directive of a summary file"),
        ("p/256.", "f:1:1: a predicate has at most 255 arguments"),
        ("'p(in).", "f:1:1: this quote is not closed"),
        (&format!("p({}).", "{".repeat(9999)), "f:1:51: terms are nested more than 48 deep"),
        (&format!("p0.\n{doubling}"), "f:10:1: this summary has over 2000 goals"),
    ];
    for (text, expected) in cases {
        let found = error_in(text);
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn no_damaged_file_makes_the_reader_or_the_analysis_panic() {
    let sound = "q(a(X), G) => call(G, X).\nq([X], //).\np(G, [A, B], 'o''k'(in)) => true.\n\
        p(G, {A, B}, C) :- needs(nonvar(G)), ( call(G, A), p(G, B, C) ; \\+ hook(user:h(any)) ).\nr/1, s//0.";
    let program = parse("t :- p(h, _, _), q(a(_), h), r(_). h(_).");
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let mut text: Vec<char> = sound.chars().collect();
        let (at, other) = (random.usize(..text.len()), random.usize(..text.len()));
        match random.u8(..3) {
            0 => text[at] = text[other],
            1 => text.insert(at, random.choice("é'_(){}.0\\".chars().collect::<Vec<_>>()).unwrap()),
            _ => _ = text.drain(at..text.len().min(at + random.usize(1..6))),
        }
        if let Ok(summaries) = Summaries::parse("f", &String::from_iter(text)) {
            tritset_analysis::analyze(&program, &from("t").with_trust(summaries)).unwrap();
            accepted += 1;
        }
    }
    assert!(accepted > 100, "only {accepted} files were read");
}

#[test]
fn derived_summaries_read_back_and_prove_what_the_source_does() {
    let library = "
        :- module(m, [app/3, size/2, twice/2, 'it''s'/1, mix/4]).
        app([], L, L).
        app([X|Xs], L, [X|Ys]) :- app(Xs, L, Ys).
        size(List, Size) :- length(List, Size).
        twice(X, f(X, X)).
        'it''s'(X) :- print(X), fail.
        mix(A, B, C, D) :- ( A = B ; B = C ; A = C ; A = B, B = C ; true ), D = f(A, B, C).";
    let text = summarize(&parse(library), &Options::new()).unwrap();
    let expected = [
        ":- library(test).",
        "",
        "app({A}, B, {A, B}).",
        "size({_}, out).",
        "twice(A, {A, A}).",
        r"'it\'s'(_) :- prints, fail.",
        "mix(any, any, any, part).",
    ];
    assert_eq!(text.lines().collect::<Vec<_>>(), expected);
    let user = "t(A, B, C) :- app([1], B, A), mix(1, 2, 3, C).";
    assert_eq!(success(&run(user, &trusting(&text, "t(free,free,free)")), "t"), "lfg 12");
}

#[test]
fn no_summary_is_derived_that_would_hide_an_effect() {
    let cases = [
        (":- meta_predicate p(0). p(Goal) :- call(Goal).", "p(0) :- unknown."),
        ("p(Goal) :- call(Goal).", "% p/1 is left out: it calls code that is not known."),
        ("p(X) :- elsewhere(X).", "% p/1 is left out: it calls code that is not known."),
        ("p(Box) :- setarg(1, Box, _).", "% p/1 is left out: it may change a term in place."),
        ("p(Box) :- nb_setarg(1, Box, f(_)).", "% p/1 is left out: it may change a term in place."),
        ("p(X) :- dif(X, a).", "% p/1 is left out: it may delay a goal."),
        ("p(X) :- b_getval(v, X).", "% p/1 is left out: it may fetch a term from a store."),
    ];
    for (clauses, expected) in cases {
        let text = summarize(&parse(&format!(":- module(m, [p/1]). {clauses}")), &Options::new());
        assert_eq!(text.unwrap().lines().last(), Some(expected), "{clauses}");
    }
}

#[test]
fn a_term_from_a_trusted_predicate_may_be_any_goal() {
    let report = run("top :- row(Goal), call(Goal). stored(_).", &trusting("row(out).", "top"));
    assert_ne!(call(&report, "stored"), "never");
}
