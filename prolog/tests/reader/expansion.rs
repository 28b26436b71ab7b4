use crate::support::{clauses, compact, gaps, load, parse};
use tritset_prolog::GapKind;

#[test]
fn a_hook_that_the_text_decides_gives_exactly_its_output() {
    for (hook, expected) in [
        ("term_expansion(made(N), p(N)).", &["p(2)"][..]),
        ("term_expansion(made(N), [p(N), (p(X) :- q(X))]).", &["p(2)", "p(_):-q(_)"]),
        (
            "term_expansion(made(N), p(M)) :- N > 5, !, M = big. term_expansion(made(_), p(small)).",
            &["p(small)"],
        ),
        (
            "term_expansion(made(N), Ps) :- findall(p(S), (between(1, N, I), S is I * I), Ps).",
            &["p(1)", "p(4)"],
        ),
        (
            "term_expansion(made(N), Ps) :- maplist(one, [N, a], Ps). one(X, P) :- P =.. [p, X].",
            &["p(2)", "p(a)"],
        ),
        ("term_expansion(made(N), p(Name)) :- format(atom(Name), 'n~w', [N]).", &["p(n2)"]),
        ("term_expansion(made(N), _, p(N), _).", &["p(2)"]),
        ("term_expansion(made(N), half(N)). system:term_expansion(half(N), p(N)).", &["p(2)"]),
        (":- dynamic on/0. term_expansion(_, []) :- on. term_expansion(made(N), p(N)).", &["p(2)"]),
    ] {
        let database = parse(&format!("{hook}\nmade(2)."));
        assert_eq!(clauses(&database, "p"), expected, "{hook}");
        assert!(clauses(&database, "made").is_empty() && database.gaps.is_empty(), "{hook}");
    }
}

#[test]
fn an_undecided_hook_keeps_the_sentence_beside_what_it_may_give() {
    for (hook, expected) in [
        ("term_expansion(made(N), p(N)) :- maybe.", "?p(2)"),
        ("term_expansion(made(N), p(M)) :- succ(N, M).", "?p(_):-call(user:succ(2,_)),_=_,true"),
        ("term_expansion(made(_), Ps) :- findall(p(a), maybe, Ps).", "?p(a)"),
        ("setup :- assertz(term_expansion(made(N), p(N))). :- setup.", "?p(2)"),
        (":- dynamic on/0. term_expansion(made(N), p(N)) :- on. :- assertz(on).", "?p(2)"),
        // The cut in `stop` may be reached, so the second clause of `stop` may not be.
        ("term_expansion(made(N), p(N)) :- stop. stop :- maybe, !, fail. stop.", "?p(2)"),
    ] {
        let database = parse(&format!("{hook}\nmade(2). other(1)."));
        assert_eq!(clauses(&database, "p"), [expected], "{hook}");
        assert_eq!(clauses(&database, "made"), ["?made(2)"], "{hook}");
        assert_eq!(clauses(&database, "other"), ["other(1)"], "{hook}");
    }
}

#[test]
fn an_unknown_clause_costs_only_the_predicates_that_the_hook_can_name() {
    let program = "on_start(1). p(1). other(1). made(start).";
    for (hook, named) in [
        ("term_expansion(made(X), C) :- last([p(X)], C).", "p"),
        (
            "term_expansion(made(X), C) :- upcase_atom(X, Y), atom_concat(on_, Y, N), C =.. [N, 2].",
            "on_start",
        ),
    ] {
        let database = parse(&format!("{hook}\n{program}"));
        for name in ["on_start", "p", "other"] {
            assert_eq!(
                clauses(&database, name).len(),
                1 + usize::from(name == named),
                "{name} after {hook}"
            );
            assert_eq!(
                database.may_generate(database.terms.atoms.find(name).unwrap()),
                name == named
            );
        }
        assert_eq!(gaps(&database), [GapKind::GeneratedClauses]);
    }
}

#[test]
fn a_hook_that_does_not_end_is_left_undecided() {
    for body in ["loop(N)", "N = 2, X = f(X), Y = X", "between(1, 1000000000, M), M < 0"] {
        let database = parse(&format!(
            "loop(N) :- loop(f(N)). term_expansion(made(N), p(Y)) :- {body}. made(2)."
        ));
        assert_eq!(clauses(&database, "made")[0], "?made(2)", "{body}");
    }
}

#[test]
fn a_modules_hook_stays_in_that_module() {
    let database = load(&[
        ("main.pl", ":- use_module(m). made(outside)."),
        ("m.pl", ":- module(m, []). term_expansion(made(X), p(X)). made(inside)."),
    ])
    .unwrap();
    assert_eq!(clauses(&database, "p"), ["p(inside)"]);
    assert_eq!(clauses(&database, "made"), ["made(outside)"]);
}

#[test]
fn goals_are_replaced_where_they_stand() {
    for (hook, expected) in [
        ("goal_expansion(a(X), b(X, _)).", "p(Y):-c,once((true,b(Y,_)))"),
        (
            "goal_expansion(a(X), b(X)). goal_expansion(b(X), d(X)).",
            "p(Y):-c,once((true,true,d(Y)))",
        ),
        ("goal_expansion(a(X), b(X)) :- maybe.", "p(Y):-c,once((true,b(Y);true,a(Y)))"),
        ("goal_expansion(a(X), b) :- nonvar(X).", "p(Y):-c,once(a(Y))"),
    ] {
        assert_eq!(clauses(&parse(&format!("{hook} p(Y) :- c, once(a(Y)).")), "p"), [expected]);
    }
    let qualified = parse(":- module(m, []). goal_expansion(a, b). p(M) :- M:a, other:a, m:a.");
    assert_eq!(clauses(&qualified, "p"), ["p(M):-M:a,other:a,m:(true,b)"]);
    assert!(!clauses(&parse("goal_expansion(a, b). p :- ( a | c )."), "p")[0].contains('b'));
    let directive = parse("goal_expansion(a, b). :- a.");
    assert_eq!(compact(&directive, directive.directives[0].goal, &[]), "true,b");
    let binding = parse("goal_expansion(a(1), b). p(Y) :- c(Y), a(Y).");
    assert_eq!(clauses(&binding, "p"), ["p(Y):-(true;{Y}={1}),c(Y),true,b"]);
}

#[test]
fn goals_that_multiply_become_unknown() {
    let database = parse("goal_expansion(G, (f(G), g(G))) :- maybe. p(X) :- a(X).");
    let clause = &clauses(&database, "p")[0];
    assert!(clause.contains("'$unknown'") && clause.len() < 100_000, "{}", clause.len());
}

#[test]
fn a_hook_gets_a_dict_access_as_data() {
    let database = parse("term_expansion(C, C) :- maybe. p(D) :- q(D.key).");
    let mut calls =
        database.directives.iter().map(|each| compact(&database, each.goal, &each.variables));
    assert!(
        calls.any(|call| call.starts_with("term_expansion(") && call.contains("'$dot'(D,key)"))
    );
}
