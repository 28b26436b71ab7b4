use tritset_analysis::check::{Options, Severity};

use crate::{check_with, marked, only};

#[test]
fn a_variable_that_nothing_binds() {
    marked(
        "a(X) :- X is Y + 1, print(Y).           % error instantiation
         b(N) :- atom_length(_, N).              % error instantiation
         c(T) :- functor(U, _, 2), T = U.        % error instantiation
         d(T) :- U =.. [f|_], T = U.             % error instantiation
         e :- call(_, 1).                        % error instantiation
         f(A) :- L = [0'a, _], atom_codes(B, L), A = B.  % error instantiation
         g(A) :- L = [0'a, _], atom_codes(A, L).
         h :- must_be(integer, _).               % error instantiation
         i :- must_be(var, _).",
    );
}

#[test]
fn the_trace_leads_from_the_entry_through_the_call_that_is_wrong() {
    let finding = only(
        "main :- run(1).
         run(N) :- double(N, A), double(B, A), print(B).
         double(X, Y) :- add(X, X, Y).
         add(A, B, C) :- C is A + B.",
    );
    assert_eq!((finding.line(), finding.column(), finding.entry()), (4, 26, "main/0"));
    assert_eq!(finding.message(), "A is unbound where is/2 needs its value");
    let goals = Vec::from_iter(finding.trace().iter().map(|step| step.goal()));
    assert_eq!(goals, ["run(1)", "double(B, A)", "add(X, X, Y)"]);
}

#[test]
fn a_cut_after_a_sure_guard_rules_out_later_clauses() {
    marked(
        "main :- value(_, A), other(_, B), print(A-B).
         value(X, 0) :- var(X), !.
         value(X, Y) :- Y is X.
         other(X, Y) :- ( unknown(X) -> Y = 0 ; Y is X ).
         unknown(X) :- \\+ nonvar(X).",
    );
    marked(
        "main :- value(_, A), print(A).
         value(X, 0) :- var(X).
         value(X, Y) :- Y is X.                  % error instantiation",
    );
}

#[test]
fn a_slip_on_one_path_is_a_warning_that_points_at_it() {
    let finding = only(
        "size([], 0).
         size([_|T], Size) :- size(T, N), Sise is N + 1.
         main(L) :- size(L, S), print(S).",
    );
    assert_eq!(finding.severity(), Severity::Warning);
    assert_eq!(finding.message(), "N can be unbound where is/2 needs its value");
    assert_eq!(finding.notes()[0].message(), "Size occurs only once in this clause");
}

#[test]
fn a_branch_that_forgets_its_result() {
    marked(
        "scaled(X, Y) :- sign(X, S), Y is 2 * S.     % warning instantiation
         sign(X, S) :- ( X > 0 -> S = 1 ; X < 0 -> S = -1 ; true ).",
    );
}

#[test]
fn a_predicate_that_chooses_by_mode_is_taken_at_its_word() {
    marked(
        "a(Text) :- convert(Text, Codes), print(Codes).
         convert(Text, Codes) :- ground(Text), !, atom_codes(Text, Codes).
         convert(_, Codes) :- must_be(list, Codes).
         b(Date) :- days(Date, Days), print(Days).
         days(date(D), Days) :- var(Days), !, Days is D.
         days(date(D), Days) :- D is Days.
         c(Word) :- spelt(Word, Letters), print(Letters).
         spelt(Word, Letters) :- var(Letters), atom_codes(Word, Codes), letters(Codes, Letters).
         spelt(Word, Letters) :- var(Word), letters(Codes, Letters), atom_codes(Word, Codes).
         letters([], []).
         letters([C|Cs], [L|Ls]) :- char_code(L, C), letters(Cs, Ls).",
    );
}

#[test]
fn conditions_that_go_together_are_only_doubtful() {
    let source = "p(C) :- ( C == a -> X = 1 ; true ), ( C == a -> q(X) ; print(X) ).
                  q(X) :- X > 0.";
    marked(source);
    let doubtful = check_with(source, &Options::new().with_doubtful());
    assert_eq!((doubtful.count(Severity::Error), doubtful.count(Severity::Warning)), (0, 1));
    marked(
        "p(C) :- ( C == a -> open_all(Refs) ; true ), ( C == a -> close_all(Refs) ; true ).
         open_all([1]).
         close_all([]).
         close_all([R|Rs]) :- erase(R), close_all(Rs).",
    );
    marked(
        "p(Mode) :- Mode \\== long, q(Mode, _).
         q(Mode, _) :- Mode \\== long, !.
         q(_, Length) :- Length > 0.",
    );
}

#[test]
fn closures_and_grammar_bodies_are_followed() {
    marked(
        "a(L) :- maplist(inc, Out, L), print(Out).
         inc(X, Y) :- Y is X + 1.                % error instantiation
         b :- apply_to(dec, R), print(R).
         apply_to(G, R) :- call(G, R, 1).
         dec(X, Y) :- Y is X - 1.                % error instantiation
         c(L) :- phrase(digit(D), L), print(D).
         digit(D) --> { D < 10 }, [D].           % error instantiation
         d(L) :- forall(member(X, L), Y > X), print(Y).  % error instantiation
         e(L, M) :- maplist([X, Y]>>(Y is X + 1), L, M).",
    );
}

#[test]
fn a_lambda_gets_the_arguments_of_its_first_round() {
    marked(
        "a(L) :- maplist([Y, X]>>(Y is X * 2), L, M), print(M).  % error instantiation
         b(L) :- foldl([X, S, S0]>>(S is S0 + X), L, 0, T), print(T).  % error instantiation
         c(L) :- maplist([X]>>(Last = X), L), Last > 0.  % error instantiation
         d :- maplist(Last/[X]>>(Last = X), [1]), Last > 0.
         e(L) :- maplist([X, Y]>>(Y is X), L, M), maplist([X, Y]>>(Y is X), M, N), sum_list(N, _).
         f(L) :- maplist([X]>>plus(X, 1), L, M), sum_list(M, _).",
    );
}

#[test]
fn a_goal_is_followed_through_the_predicate_that_wraps_it() {
    marked(
        "a(F) :- setup_call_cleanup(open(F, read, In), read(_, _), close(In)).  % error instantiation
         b(F) :- setup_call_cleanup(open(F, read, In), read(In, _), close(_)).  % error instantiation
         c(F) :- setup_call_cleanup(open(F, read, In), read(In, X), close(In)), X > 0.
         d :- call_cleanup(X = 1, X > 0).
         e :- with_output_to(string(S), _ > 0), print(S).  % error instantiation
         f :- call_with_time_limit(5, X = 1), X > 0.
         g :- limit(2, print(X)), X > 0.         % error instantiation
         h :- thread_create(_ > 0, _).           % error instantiation
         i :- call(limit(2), X = 1), X > 0.",
    );
}

#[test]
fn all_solutions_bind_neither_template_nor_quantified_variables() {
    marked(
        "item(a, 1, 2).
         a :- setof(P, N^Q^item(N, P, Q), _), P > 0.  % error instantiation
         b :- setof(P, N^Q^item(N, P, Q), _), Q > 0.  % error instantiation
         c :- setof(P, N^item(N, P, Q), _), Q > 0.
         d(S) :- aggregate_all(sum(Prise), item(_, Price, _), S).  % error instantiation
         e(S) :- aggregate_all(sum(Price), item(_, Price, _), S).",
    );
}

#[test]
fn format_needs_its_stream_and_what_its_directives_convert() {
    marked(
        r#"a :- format("~d items~n", [_]).       % error instantiation
           b :- format("~w ~`-t~20| ~2f", [_, _]).  % error instantiation
           c :- format("~w~*c ~p~~d", [_, 3, 0'x, _]).
           d :- format(_, "text", []).           % error instantiation
           e(A) :- format(atom(A), "~Z ~d", [_, _]).
           g(Sum) :- format("~2f", [Sum / _]).   % error instantiation
           f :- throw(_).                        % error instantiation"#,
    );
}

#[test]
fn a_term_that_has_just_passed_var_is_unbound() {
    marked(
        "a(X, Y) :- ( var(X) -> Y is X / 2 ; Y = 0 ).  % error instantiation
         b(X, Y) :- var(X), atom(Y), !, atom_length(X, _).  % error instantiation
         c(X, Y) :- var(X), !, X is Y * 2.
         d(X, Y) :- var(X), Y = 1, X > 0.
         e(X, Y) :- var(X), findall(1, true, Y), X > 0.",
    );
}

#[test]
fn new_terms_hold_unbound_variables() {
    marked(
        "a :- length(L, 3), sum_list(L, _).      % error instantiation
         b :- length(L, 3), maplist(=(1), L), sum_list(L, _).
         c :- functor(T, v, 2), arg(1, T, A), A > 0.  % error instantiation
         d(I) :- functor(T, v, 2), arg(I, T, 1), arg(1, T, A), A > 0.",
    );
}

#[test]
fn an_open_ended_dictionary_keeps_its_keys() {
    marked(
        "main :- lookup(k, D, V), V = 1, lookup(k, D, W), W > 0.
         lookup(K, [K-V|_], V) :- !.
         lookup(K, [_|T], V) :- lookup(K, T, V).",
    );
}

#[test]
fn an_expected_error_is_no_finding() {
    marked(
        "a :- catch(_ is _, error(instantiation_error, _), true).
         b :- catch(inc(_, _), _, fail).
         inc(X, Y) :- Y is X + 1.
         c :- catch(_ is _, E, print_message(error, E)).  % error instantiation
         :- begin_tests(inc).
         test(unbound, error(instantiation_error)) :- inc(_, _).
         :- end_tests(inc).",
    );
}

#[test]
fn what_may_be_bound_out_of_sight_is_not_unbound() {
    marked(
        ":- dynamic fact/1.
         :- use_module(library(clpfd)).
         a :- fact(X), X > 0.
         b :- freeze(X, Y is X), X = 1, Y > 0.
         c :- X #= 1 + Y, Y = 1, X > 0.
         d(G) :- call(G, X), X > 0.
         e :- S = s(_), nb_setarg(1, S, 1), arg(1, S, X), X > 0.
         f(T) :- T = f(X), one(T), X > 0.
         one(f(1)).
         g :- L = [_, _, _, _, _, _, X], ones(L), X > 0.
         ones([]).
         ones([1|T]) :- ones(T).
         h :- same(X, Y), X = 1, Y > 0.
         same(X, X).",
    );
}

#[test]
fn only_the_directives_that_are_written_are_checked() {
    marked(
        ":- _ > 0.                               % error instantiation
         :- use_module(library(semweb/rdf_db)).
         term_expansion(In, Out) :- rdf_global_term(In, Out).
         show(Dict) :- print(Dict.name).",
    );
}

#[test]
fn an_entry_gives_its_modes() {
    let source = "inc(X, Y) :- Y is X + 1.";
    let with = |entry: &str| check_with(source, &Options::new().with_entry(entry.parse().unwrap()));
    assert_eq!(with("inc(free, ground)").count(Severity::Error), 1);
    assert!(with("inc(ground, free)").findings().is_empty());
}

#[test]
fn deep_and_long_programs_take_no_stack() {
    let mut source = String::from("main :- p0(_).\n");
    (0..3000).for_each(|at| source += &format!("p{at}(X) :- p{}(X).\n", at + 1));
    source += "p3000(X) :- X > 0.\n";
    assert_eq!(only(&source).trace().len(), 3001);

    let doubling: String = (0..60).map(|at| format!("X{} = f(X{at}, X{at}), ", at + 1)).collect();
    only(&format!("main :- {doubling} X60 > 0."));
}

#[test]
fn a_goal_that_an_expansion_leaves_open_is_not_blamed() {
    marked(
        ":- module(m, [a/1]).
         goal_expansion(G, _, P, P) :- flag(k, 1, 1), G = b(_).
         a(X) :- b(X).
         b(_).",
    );
}
