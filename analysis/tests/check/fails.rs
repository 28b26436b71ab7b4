use crate::{marked, only};

#[test]
fn only_the_first_cause_is_reported() {
    let finding = only(
        "main :- paint(blue), nl.
         paint(C) :- mix(C, X), print(X).
         mix(C, X) :- code(C, X).
         code(red, 1).
         code(green, 2).",
    );
    assert_eq!((finding.line(), finding.trace().len()), (3, 2));
    assert_eq!(
        finding.message(),
        "code(C, X) can never succeed: no clause of code/2 accepts its arguments"
    );
    marked(
        "main :- a, nl.
         a :- b, nl.
         b :- code(blue, _).                     % error fails
         code(red, 1).",
    );
}

#[test]
fn a_recursion_needs_a_base_case() {
    marked(
        "main(L) :- size(L, N), print(N).
         sise([], 0).
         size([_|T], N) :- size(T, M), N is M + 1.  % error fails",
    );
}

#[test]
fn a_test_that_earlier_goals_rule_out() {
    marked(
        "a(X) :- X = 1, print(X), X = 2.         % error fails
         b(X) :- var(X), !.
         b(X) :- var(X), nl.                     % error fails
         c(Kind) :- ( Kin == big -> nl ; print(Kind) ).  % warning fails
         d(X) :- pair(P), P = [X|_].             % error fails
         pair(1-2).",
    );
}

#[test]
fn strings_atoms_numbers_and_lists_are_told_apart() {
    let finding = only("a :- colour(\"red\").\ncolour(red).");
    assert_eq!(finding.help(), "a string is not the atom of the same text; write both alike");
    marked(
        r#"a(A) :- atom_string(A, S), S = yes.   % error fails
           b(A) :- atom_string(A, S), S = "yes".
           c(A) :- S = yes, atom_string(A, S).
           d(A) :- atom_length(A, N), atom(N).   % error fails
           e(L) :- append(a, [b], L).            % error fails
           f :- starts("ab").
           starts([_|_])."#,
    );
}

#[test]
fn known_lists_and_counters_are_looked_into() {
    marked(
        "a :- memberchk(bleu, [red, blue]).      % error fails
         b(T) :- memberchk(bleu, [red|T]).
         c :- L = [a, b], length(L, 3).          % error fails
         g(L, X) :- nth1(L, 1, X).               % error fails
         h(L) :- msort(L, S), S = sorted(_).     % error fails
         i(L, T) :- select(a, [a|b], T), reverse(L, [_|_]).
         d(N) :- N is N + 1.                     % error fails
         e(N) :- N is N + 0, N is 1 - N.
         f(L) :- phrase(as, L).
         as --> [a], as.                         % error fails",
    );
}

#[test]
fn failure_as_control_is_no_finding() {
    marked(
        "item(1). item(2).
         show :- item(X), print(X), fail.
         show.
         loop :- item(X), print(X), fail.
         main :- ( loop ; true ), \\+ item(3), forall(item(X), X > 0), sign(1, _), serve.
         complain :- print(no), fail.
         check(X) :- X < 0, complain.
         old :- item(_), 1 = 0.
         sign(X, minus) :- X < 0.
         sign(X, plus) :- X > 0.
         verbose(off).
         log(X) :- ( verbose(on) -> print(X) ; true ).
         serve :- read(X), X \\== end_of_file, serve.
         :- begin_tests(item).
         test(absent, fail) :- item(3).
         :- end_tests(item).",
    );
}

#[test]
fn a_counter_that_is_changed_in_place_has_no_fixed_value() {
    marked(
        "count(G, N) :- S = c(0), ( call(G), bump(S), fail ; arg(1, S, N), N > 0 ).
         bump(S) :- arg(1, S, A), B is A + 1, nb_setarg(1, S, B).
         third(L, X) :- S = c(0), member(X, L), arg(1, S, A), B is A + 1, nb_setarg(1, S, B), A == 2.",
    );
}

#[test]
fn a_tabled_predicate_may_recur_first() {
    marked(
        ":- table path/2.
         path(X, Y) :- path(X, Z), edge(Z, Y).
         path(X, Y) :- edge(X, Y).
         edge(a, b).
         edge(b, c).
         main :- path(a, Y), atom_length(Y, _).",
    );
}

#[test]
fn format_takes_as_many_arguments_as_its_text_says() {
    let finding = only(r#"a(X) :- format("~w and ~w~n", [X])."#);
    assert_eq!(
        finding.message(),
        "format/2 raises an error: its text takes 2 arguments, and it is given 1"
    );
    marked(
        r#"a(X) :- format("done~n", [X]).        % error fails
           b :- format("~w~n").                  % error fails
           c(S) :- format(S, "~a ~a", x).        % error fails
           g(X, Y) :- format("~w ~w", X, Y).     % error fails
           d(X) :- format("~w ~w", X), format("~w ~w", [a|X]), format("~w", x), format("~s", "ab").
           e(X) :- format("~*c~`-t~20|~~~W~i", [3, X, X, [], X]), format("~Z", [X, X]).
           f :- catch(format("~w", []), _, true), maplist(format("~w"), [[a]])."#,
    );
}

#[test]
fn the_pieces_of_a_text_have_their_kind() {
    marked(
        r#"a(L) :- split_string(L, " ", "", [W|_]), W == quit.  % error fails
           b(L) :- split_string(L, " ", "", [W|_]), W == "quit".
           c(A) :- atom_codes(A, [C|_]), C = a.  % error fails
           d(A) :- atom_chars(A, [C|_]), C = a.
           e(A) :- atomic_list_concat([N, _], -, A), integer(N).  % error fails
           f(A) :- N = 1, atomic_list_concat([N, _], -, A), integer(N)."#,
    );
}
