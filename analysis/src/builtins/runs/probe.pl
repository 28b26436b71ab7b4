% Calls predicates on random arguments over the variables A, B and C.
%
%     swipl probe.pl -- CLOSURES REQUESTS
%
% A request is probe(Library, Head, Called, Needs, Leaves, Kept), in which the last four speak of
% the variables of Head. The lines that are printed have their fields parted by tabs:
%
%     answer  NUMBER  ARGUMENTS  PORT...   A call of the predicate of that request succeeded.
%     fault   TEXT                         A run broke what the request says.
%     done
%
% A port is NAME ARITY GROUPS BOUND REPEATING, parted by slashes: first that of A, B and C at the
% end, and then one for each call of a closure.

:- use_module([library(apply), library(lists), library(occurs), library(random), library(terms)]).
:- use_module([library(readutil), library(solution_sequences)]).
:- initialization(main, main).
:- dynamic seen/1, succeeded/1.

% How many calls are tried for each predicate, or eight times as many until one succeeds, and how
% many answers are kept.
tries(110).
answers(9).

main([Closures, Requests]) :-
    set_prolog_flag(debug_on_error, false),
    set_prolog_flag(verbose, silent),
    load_closures(Closures),
    read_file_to_terms(Requests, All, []),
    stream_property(Report, alias(user_output)),
    open_null_stream(Null),
    forall(member(Alias, [user_output, user_error]), set_stream(Null, alias(Alias))),
    set_output(Null),
    catch(forall(nth0(Number, All, Request), probe(Report, Number, Request)), Error,
          ( writeq(Report, Error), halt(1) )),
    writeln(Report, done),
    halt(0).

load_closures(File) :-
    read_file_to_terms(File, Clauses, []),
    forall(( member(Clause, Clauses), ( Clause = (Head :- Body) -> true ; Clause-true = Head-Body ),
             functor(Head, Name, Arity), functor(Call, Name, Arity) ),
           assertz((Call :- note_call(Call), Call = Head, Body))).

note_call(Goal) :-
    Goal =.. [Name|Arguments],
    port(Name, Arguments, Port),
    ( seen(Port) -> true ; assertz(seen(Port)) ).

probe(Report, Number, Request) :-
    arg(1, Request, Library),
    format(atom(Module), 'with ~w', [Library]),
    ( Library == system -> true ; load(Module, Library) ),
    retractall(succeeded(_)),
    % Each predicate has its own seed, so that a new one changes no other's calls.
    arg(2, Request, Head),
    functor(Head, Name, Arity),
    term_hash(Name/Arity, Seed),
    set_random(seed(Seed)),
    answers(Most),
    forall(limit(Most, distinct(Key, ( line(Module, Number, Request, Line), key(Line, Key) ))),
           ( atomic_list_concat(Line, '\t', Text), writeln(Report, Text) )).

% A library that is loaded in the middle of a call would be cut short by the limit on inferences.
load(Module, Library) :-
    set_prolog_flag(autoload, false),
    Module:use_module(library(Library)),
    set_prolog_flag(autoload, true).

key([answer, _, _|Ports], Ports).
key([fault, _], fault).

line(Module, Number, Request, Line) :-
    tries(Tries),
    Most is 8 * Tries,
    between(1, Most, Try),
    ( Try > Tries, succeeded(_) -> !, fail ; true ),
    Request = probe(_, Head, Called, Needs, Leaves, Kept),
    Variables = [A, B, C],
    arguments(Head, Called, Variables),
    \+ ( takes_dict(Head, Dict), is_list(Dict) ),
    Head =.. [_|Arguments],
    Options = [quoted(true), ignore_ops(true), variable_names(['A'=A, 'B'=B, 'C'=C])],
    format(atom(Written), '~W', [Arguments, Options]),
    copy_term(Head-Kept, Before-KeptBefore),
    ( call(Needs) -> Met = true ; Met = false ),
    (   independent(Arguments) -> Unchanged = (Kept =@= KeptBefore) ; Unchanged = true ),
    limit(2, succeeds(Module:Head)),
    acyclic_term(Head),
    catch(term_string(_, Written), _, fail),
    copy_term_nat(Head, Answer),
    ( term_size(Answer, Size), Size < 200 -> assertz(succeeded(Answer)) ; true ),
    (   Met == false -> fault('~q succeeds without what it needs', [Before], Line)
    ;   \+ Leaves -> fault('~q leaves too little bound in ~q', [Before, Head], Line)
    ;   \+ Unchanged -> fault('~q binds what it should keep, in ~q', [Before, Head], Line)
    ;   port(t, Variables, Port),
        findall(Call, seen(Call), Calls),
        Line = [answer, Number, Written, Port|Calls]
    ).
% A call that succeeded must raise an error once it lacks what it needs.
line(Module, _, probe(_, Head, _, Needs, _, _), Line) :-
    limit(5, succeeded(Answer)),
    Answer =.. [Name|Arguments],
    select(_, Arguments, _, Blanked),
    Head =.. [Name|Blanked],
    \+ Needs,
    fresh_input,
    \+ catch(( call_with_inference_limit(Module:Head, 5000, _), fail ), error(_, _), true),
    fault('~q raises no error', [Head], Line).

% The analysis assumes that no list of pairs stands in for these dicts.
takes_dict(put_dict(_, Dict, _), Dict).
takes_dict(put_dict(_, Dict, _, _), Dict).
takes_dict(dict_pairs(Dict, _, _), Dict).

fault(Format, Values, [fault, Text]) :- format(atom(Text), Format, Values).

succeeds(Goal) :-
    retractall(seen(_)),
    fresh_input,
    catch(call_with_inference_limit(Goal, 5000, Outcome), _, fail),
    Outcome \== inference_limit_exceeded.

fresh_input :-
    ( nb_current(input, Old) -> true ; Old = none ),
    open_string("f(X, X, Y). 12 ab\n", Stream),
    forall(member(Alias, [input, user_input]), set_stream(Stream, alias(Alias))),
    set_input(Stream),
    nb_setval(input, Stream),
    ( is_stream(Old) -> close(Old) ; true ).

independent(Terms) :-
    maplist(term_variables, Terms, Lists),
    append(Lists, All),
    is_set(All).

% Most predicates refuse most arguments, so half of the calls vary one that has succeeded.
arguments(Head, Called, Variables) :-
    Head =.. [_|Arguments],
    maplist(role(Called), Arguments, Roles),
    (   maybe, findall(Answer, limit(30, succeeded(Answer)), Answers), random_member(Old, Answers),
        Old =.. [_|Values]
    ->  maplist(varied(Variables), Roles, Values, Arguments)
    ;   maplist(argument(Variables), Roles, Drawn),
        maplist(related(Drawn), Roles, Drawn, Arguments)
    ).

% A key is more likely to be found if it is taken from the tree.
related(All, Role, Old, New) :-
    (   Role == data, \+ compound(Old), maybe(0.3)
    ->  findall(All-Part, ( member(Term, All), sub_term(Part, Term) ), Parts),
        random_member(All-New, Parts)
    ;   New = Old
    ).

role(Called, Argument, Role) :-
    ( member(Other, Called), Other == Argument -> Role = goal ; Role = data ).

varied(Variables, Role, Old, New) :-
    (   maybe(0.2) -> argument(Variables, Role, New)
    ;   Role == goal -> New = Old
    ;   maybe(0.3) -> random_member(New, Variables)
    ;   with_holes(Variables, Old, New)
    ).

with_holes(Variables, Old, New) :-
    (   maybe(0.08) -> random_member(New, Variables)
    ;   compound(Old), \+ is_dict(Old) -> mapargs(with_holes(Variables), Old, New)
    ;   New = Old
    ).

argument(Variables, goal, Goal) :-
    random_permutation(Variables, [X, Y, _]),
    random_member(Goal, [ ok, ok, no, one, less, same, wrap, item, ok(X), one(X), same(X), wrap(X),
                          item(X), same(X, Y), wrap(X, Y), no(X) ]).
argument(Variables, data, Term) :-
    random_permutation(Variables, [X, Y, Z]),
    random_member(Kind, [ variable, variable, variable, usual, text, number, list, list, term,
                          special, tree ]),
    terms(Kind, X, Y, Z, Terms),
    random_member(Term, Terms).

% No name here has a slash or a leading tilde, so none names a file outside the working folder.
terms(variable, X, _, _, [X]).
terms(usual, _, _, _, [a, a, [], input]).
terms(text, _, _, _, [ a, a, abc, '', '12', "g(V, V)", "ab", 'x~w', input, user_output, 'data.txt',
                       '2020-01-01' ]).
terms(number, _, _, _, [0, 1, 1, 2, 97, 1.5]).
terms(list, X, Y, Z,
      [ [], [], [a], [1, 2], [97, 98], [49, 32|X], [32, X], `1.5`, [X], [X, Y], [X, X], [X|Y],
        [f, X, Y], [[X], [Y]], [f(Y)], [f(1), g(X)],
        [a-X, b-Y], [a-1], [X-Y, X-Z], [a-[b], b-[]], [X-[Y], Y-[]] ]).
terms(term, X, Y, _, [f(X), f(X, Y), f(X, X), f(1), a-X, X = Y, X + 1, atom(X), codes(X, Y)]).
terms(special, X, Y, Z,
      [ =, @<, '#=', _{a: X}, Z{a: 1, b: Y}, count, sum(X),
        max(X), max(X + Y), max(1, X), bag(X), set(X-Y), [asc(X)], list, integer, oneof([f(X)]),
        alpha, to_lower(X), '..'(1, 3), date(2020, 1, 1, 0, 0, 0, X, Y, Z), date(2020, 1, 1) ]).
terms(tree, X, Y, Z,
      [ t, t(a, X, -, t, t), t(a, 1, -, t, t), t(X, Y, <, t(a, Z, -, t, t), t), t(Nil, Nil),
        t(Nil, black(Nil, a, X, Nil)), t(Nil, black(Nil, X, 1, red(Nil, a, Y, Nil))),
        heap(t(X, Y, []), 1), heap(t(a, 1, [t(X, 2, [])]), 2), Table, Set ]) :-
    Nil = black('', _, _, ''),
    Table = ht(1, 4, array(a, X, _, _, _, _, _, _)),
    Set = nb_set(array([a], [], [], []), 1).

port(Name, Terms, Port) :-
    length(Terms, Arity),
    term_variables(Terms, Open),
    findall(Group, ( member(Variable, Open), bits(contains_var(Variable), Terms, Group) ), Groups),
    sort(Groups, Distinct),
    atomic_list_concat(Distinct, ' ', Sharing),
    bits(is_bound_or_constrained, Terms, Bound),
    bits(repeats, Terms, Repeating),
    atomic_list_concat([Name, Arity, Sharing, Bound, Repeating], /, Port).

bits(Test, Terms, Bits) :-
    findall(Bit, ( member(Term, Terms), ( call(Test, Term) -> Bit = 1 ; Bit = 0 ) ), List),
    atomic_list_concat(List, Bits).

is_bound_or_constrained(Term) :- ( nonvar(Term) ; attvar(Term) ), !.

repeats(Term) :-
    term_variables(Term, Variables),
    member(Variable, Variables),
    occurrences_of_var(Variable, Term, Count),
    Count > 1.
