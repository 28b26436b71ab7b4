use crate::{marked, only};

#[test]
fn the_help_names_what_was_meant() {
    let help = |source| only(source).help().to_owned();
    assert_eq!(help("a :- colour(_). color(red)."), "did you mean color/1?");
    assert_eq!(help("a(L) :- apend(L, L, _)."), "did you mean append/3?");
    assert_eq!(help("a :- b(1). b(1, 2)."), "there is b/2; check the number of arguments");
    assert_eq!(help("a(L) :- length(L)."), "there is length/2; check the number of arguments");
    assert_eq!(help("a --> blanks."), "add :- use_module(library(dcg/basics)).");
}

#[test]
fn closures_are_calls_too() {
    marked(
        ":- meta_predicate twice(1, ?).
         a(L) :- maplist(nope, L).               % error undefined
         b(L) :- findall(X, nope(X), L).         % error undefined
         c(L) :- phrase((word, nope), L).        % error undefined
         d :- twice(nope, 1).                    % error undefined
         e(L) :- maplist([X]>>nope(X), L).       % error undefined
         twice(G, X) :- call(G, X), call(G, X).
         word --> [_].",
    );
}

#[test]
fn a_program_may_allow_for_an_absent_predicate() {
    marked(
        ":- dynamic d/1.
         :- multifile m/1.
         a :- d(_), m(_).
         b :- ( current_predicate(plugin/0) -> plugin ; true ).
         c :- catch(plugin, error(existence_error(_, _), _), true).
         e :- elsewhere:plugin.",
    );
}

#[test]
fn a_qualified_goal_may_be_a_hook_or_private() {
    marked(
        ":- module(m, [a/1, b/0, c/1, d/1]).
         a(L) :- lists:apend(L, L, _).           % warning undefined
         b :- user:on_start.
         c(L) :- lists:something_private(L).
         d(S) :- lists:sum_list(_, S).           % error instantiation",
    );
}

#[test]
fn unread_code_leaves_only_the_near_misses() {
    marked(
        "load(File) :- consult(File).
         a :- background(_).
         b :- lod(x).                            % warning undefined",
    );
}

#[test]
fn an_asserted_predicate_must_not_be_called_first() {
    marked(
        "main :- fib(10, _).
         fib(N, F) :- memo(N, F), !.             % error undefined
         fib(N, N) :- assertz(memo(N, N)).",
    );
    marked("main :- init, seen(_).\ninit :- retractall(seen(_)).");
    marked(":- assertz(seen(0)).\nmain :- seen(_).");
    marked(
        "init :- assertz(seen(0)).
         use :- seen(_).                         % warning undefined",
    );
}

#[test]
fn arithmetic_has_only_its_own_functions() {
    let finding = only("a(L, M) :- M is max(L).");
    assert_eq!(finding.message(), "max/1 is not an arithmetic function");
    assert_eq!(finding.help(), "there is max/2; check the number of arguments");
    marked(
        r#"a(M) :- M is n + 1.                   % error undefined
           b(S, L) :- S / length(L) > 1.         % error undefined
           c(X) :- X is pi * e + max(1, [a]) + "a" + roundtoward(1 / 3, to_zero).
           d(D, X) :- X is D.size + 1.
           e :- catch(_ is foo, _, true)."#,
    );
    marked(":- arithmetic_function(twice/1).\ntwice(X, Y) :- Y is 2 * X.\na(Y) :- Y is twice(1).");
}
