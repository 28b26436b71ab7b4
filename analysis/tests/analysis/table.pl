% Calls built-in predicates on random arguments over the variables A, B and C, and prints a line for
% each answer: the goal, its arguments, its groups, and the variables that are bound and not linear.
%
%     swipl table.pl -- NAME...

:- initialization(main, main).

main(Names) :-
    set_random(seed(1)),
    set_prolog_flag(debug_on_error, false),
    stream_property(Out, alias(user_output)),
    open_null_stream(Null),
    set_stream(Null, alias(user_output)),
    set_stream(Null, alias(user_error)),
    set_output(Null),
    forall(( member(Name, Names), between(1, 5, Arity), functor(Goal, Name, Arity),
             \+ \+ predicate_property(Goal, defined) ),
           forall(distinct(Line, limit(40, answer(Goal, Line))), writeln(Out, Line))),
    halt(0).

answer(Goal, Line) :-
    functor(Goal, Name, Arity),
    Tries is min(1500, 40 * 4 ** (Arity - 1)),
    between(1, Tries, _),
    Variables = [A, B, C],
    Goal =.. [Name|Arguments],
    maplist(argument(A, B, C), Arguments),
    Options = [quoted(true), ignore_ops(true), variable_names(['A'=A, 'B'=B, 'C'=C])],
    format(atom(Call), '~q\t~d\t~W', [Name, Arity, Arguments, Options]),
    limit(2, catch(call_with_inference_limit(Goal, 2000, Outcome), _, fail)),
    Outcome \== inference_limit_exceeded,
    term_variables(Variables, Open),
    findall(Group, ( member(V, Open), bits(holds(V), Variables, Group) ), Groups),
    atomic_list_concat(Groups, ' ', Sharing),
    bits(nonvar, Variables, Bound),
    bits(repeats, Variables, Repeating),
    atomic_list_concat([Call, Sharing, Bound, Repeating], '\t', Line).

argument(A, B, C, Term) :-
    random_permutation([A, B, C], [X, Y, Z]),
    random_member(Term,
        [ X, X, X, X, Y, Z, a, abc, 0, 1, 2, "g(V, V)", =, @<, [], [a], [1, 2], [97, 98], [X], [X, Y],
          [X, X], [X|Y], [f, X, Y], [[X], [Y]], [a-X, b-Y], [X-Y, X-Z], f(X), f(X, Y), f(X, X), a-X,
          t, t(a, X, <, t, t), [f(Y)], X = Y, member(X, [Y, Z]), atom(X), '~w' ]).

bits(Test, Terms, Bits) :-
    findall(Bit, ( member(Term, Terms), ( call(Test, Term) -> Bit = 1 ; Bit = 0 ) ), List),
    atomic_list_concat(List, Bits).

holds(V, Term) :- term_variables(Term, Vs), member(W, Vs), W == V.

repeats(Term) :-
    acyclic_term(Term), term_variables(Term, Vs), member(V, Vs), occurrences_of_var(V, Term, N), N > 1.
