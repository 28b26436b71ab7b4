//! Control constructs, built-ins and meta-calls, one goal at a time.

use crate::{bottom_up, call, check_bodies, from, run, success};

const HELPERS: &str = "
    same(X, X).
    wrap(X, f(X)).
    one(1).
    add(X, S0, S) :- S is S0 + X.
    edge(1, W, g(W)).
    number_edge(1, 2).
    word --> [a].
    slot(X) --> [X].";

#[test]
fn unification_tracks_freeness_and_linearity() {
    check_bodies(
        &[
            ("true", "fff"),
            ("A = B", "fff 12"),
            ("A = f(B, C)", "lff 12 13"),
            ("A = f(B, B)", "?ff 12"),
            ("A = f(B, C), A = f(X, X)", "??? 12 13 23"),
            ("A = f(B, C), A = 1", "ggg"),
            ("f(A, 1) = f(B, C)", "ffg 12"),
            ("\"ab\" = [A|B]", "ggf"),
            ("f(A) = g(A)", "never"),
            ("A = f(A, B)", "?ff 12"),
            ("A = [_, _, _]", "lff"),
        ],
        "",
    );
}

#[test]
fn control_is_analysed_in_place() {
    check_bodies(
        &[
            ("( A = B ; A = C )", "fff 12 13"),
            ("( A = 1 -> B = 2 ; B = 3 )", "ggf"),
            ("( A = 1 *-> B = 2 ; fail )", "ggf"),
            ("\\+ ( A = B, fail )", "fff"),
            ("( var(A) -> B = 1 ; true )", "fgf"),
            ("once(A = 1), ignore(B = 1)", "glf"),
            ("forall(A = B, C = 1)", "fff"),
            ("catch(A = 1, ball(B, C), true)", "l?? 23"),
            ("throw(A)", "never"),
            ("setup_call_cleanup(A = 1, B = 2, write(A))", "ggf"),
        ],
        "",
    );
}

#[test]
fn tests_bind_nothing() {
    check_bodies(
        &[
            ("nonvar(A)", "never"),
            ("atom(A)", "never"),
            ("A = 1, var(A)", "never"),
            ("A is B + 1", "never"),
            ("B = 1, A is B + 1", "ggf"),
            ("( A = f(_) ; true ), var(A)", "fff"),
            ("( A = B ; true ), A == B", "fff 12"),
            ("( A = 1 ; true ), A == 1", "gff"),
            ("compare(A, B, C)", "gff"),
        ],
        "",
    );
}

#[test]
fn term_inspection_passes_variables_on() {
    check_bodies(
        &[
            ("functor(A, f, 2)", "lff"),
            ("A = f(B), functor(A, C, _)", "lfg 12"),
            ("A = f(B), arg(1, A, C)", "lfl 12 13 23"),
            ("A = f(B), A =.. C", "lfl 12 13 23"),
            ("A =.. [f, B, C]", "lff 12 13"),
            ("copy_term(A, B)", "fff"),
            ("copy_term(f(A, A), f(B, C))", "f?? 23"),
            ("term_variables(f(A), B)", "flf 12"),
        ],
        "",
    );
}

#[test]
fn list_predicates_keep_what_they_do_not_touch() {
    check_bodies(
        &[
            ("length(A, B)", "lgf"),
            ("member(A, [1, 2])", "gff"),
            ("append([1], B, C)", "ffl 23"),
            ("append(A, B, [1, 2])", "ggf"),
            ("sort([A, B], C)", "ffl 13 23"),
            ("subtract([1, 2], [1], A)", "gff"),
            ("atom_codes(abc, A), atom_length(abc, B)", "ggf"),
            ("term_string(A, \"f(X)\")", "?ff"),
            ("assertz(sumlist(X, X)), sumlist(A, B)", "fff 12"),
            ("format(atom(A), '~w', [B])", "gff"),
        ],
        "",
    );
}

#[test]
fn all_solutions_are_copies() {
    check_bodies(
        &[
            ("findall(A, one(A), B)", "fgf"),
            ("findall(A-B, true, C)", "ffl"),
            ("findall(A-B, same(A, B), C)", "ff?"),
            ("findall(A, fail, B)", "fgf"),
            ("findall(A, one(A), B, C)", "flf 23"),
            ("bagof(X, edge(X, A, B), C)", "??g 12"),
            ("setof(X, number_edge(X, A), B)", "ggf"),
            ("setof(X, A^number_edge(X, A), B)", "fgf"),
            ("same(A, X), bagof(X, number_edge(X, A), B)", "?gf"),
            ("bagof(A, fail, B)", "never"),
            ("aggregate_all(max(1, A), true, B)", "f?f 12"),
            ("aggregate_all(count, one(_), A)", "gff"),
        ],
        HELPERS,
    );
}

#[test]
fn known_goals_are_followed() {
    check_bodies(
        &[
            ("call(wrap, A, B)", "flf 12"),
            ("call(user:wrap(A), B)", "flf 12"),
            ("G = wrap(A), call(G, B)", "flf 12"),
            ("maplist(one, A)", "gff"),
            ("maplist(wrap, [1, 2], A)", "gff"),
            ("foldl(add, [1, 2], 0, A)", "gff"),
            ("include(one, [1, 2], A), exclude(one, [1], B)", "ggf"),
            ("partition(one, [1, 2], A, B)", "ggf"),
            ("maplist([X, Y]>>(Y is X + 1), [1, 2], A)", "gff"),
            ("B = 1, maplist({B}/[X, Y]>>(Y = X - B), [1, 2], A)", "ggf"),
            ("B = 1, maplist([X, Y]>>(Y = X - B), [1, 2], A)", "lgf"),
            ("call([X]>>(X = f(B)), A)", "lff"),
            ("phrase((word, word), A)", "gff"),
            ("phrase((slot(A) ; [x]), B, C)", "flf 12 23"),
        ],
        HELPERS,
    );
}

#[test]
fn a_loop_calls_its_closure_with_the_items() {
    let report = run("top :- maplist(step(_), [1, 2], _). step(_, _, _). unused.", &from("top"));
    assert_eq!((call(&report, "step"), call(&report, "unused")), ("fgf".into(), "never".into()));
}

#[test]
fn a_program_may_define_a_library_predicate_but_not_replace_a_standard_one() {
    check_bodies(
        &[("ord_union(A, B, C)", "ggg"), ("copy_term(A, B)", "llf")],
        "ord_union(1, 2, 3). copy_term(1, 2).",
    );
}

#[test]
fn bottom_up_no_test_fails_and_no_copy_is_linear() {
    let text =
        "a(X) :- nonvar(X). b(X) :- atom(X). c(X, Y) :- copy_term(X, Y). d(X, Y) :- arg(1, X, Y).";
    let report = run(text, &bottom_up());
    assert_eq!(["a", "b", "c", "d"].map(|name| success(&report, name)), ["f", "g", "f?", "lf 12"]);
}
