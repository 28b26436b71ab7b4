% Runs programs, and prints how the arguments of their predicates shared.
%
% Standard input holds terms  run(File, Goals, Calls).  Each goal is run for all its answers, until
% it has made Calls calls. Each run prints one line: a JSON list of the distinct events.

:- module(observer, []).
:- use_module(library(prolog_wrap)).
:- use_module(library(time)).
% Loaded now, as loading them on first use would pass a goal's limit of inferences.
:- forall(member(Library, [aggregate, assoc, debug, dicts, dif, error, occurs, option, ordsets,
                           prolog_stack, solution_sequences, terms, when, yall]),
          use_module(library(Library), [])).
:- initialization(main, main).

:- dynamic event/3.

% With it, SWI-Prolog 9.0 loses the second binding of  p(A, B) :- A = f(B), B = "b".
:- set_prolog_flag(optimise_unify, false).

% What a program does wrong is not the observer's business.
user:message_hook(_, Kind, _) :- memberchk(Kind, [error, warning]).

main(_) :-
    stream_property(Out, alias(user_output)),
    open_null_stream(Null),
    set_stream(Null, alias(user_output)),
    set_output(Null),
    % A program that reads must not take the next request.
    stream_property(Requests, alias(user_input)),
    open_string("", Nothing),
    set_stream(Nothing, alias(user_input)),
    set_input(Nothing),
    prompt(_, ''),
    repeat,
    read(Requests, Request),
    (   Request = run(File, Goals, Calls)
    ->  run(File, Goals, Calls),
        print_events(Out),
        fail
    ;   !
    ).

run(File, Goals, Calls) :-
    gensym(program, Loader),
    (   load(Loader:File)
    ->  ( module_property(Module, file(File)) -> true ; Module = Loader ),
        file_directory_name(File, Folder),
        findall(Head, defined_under(Folder, Loader, Head), Heads),
        maplist(watch(Loader), Heads),
        forall(member(Goal, Goals), exhaust(Module:Goal, Calls))
    ;   true
    ),
    abolish_all_tables,
    forall(recorded(key, _, Record), erase(Record)),
    nb_delete(key).

% A hook or a directive may not end. The loader catches the exception that stops it, hence the count.
load(File) :-
    Limit = 10_000_000,
    statistics(inferences, Before),
    catch(call_with_time_limit(20, call_with_inference_limit(load_files(File, []), Limit, _)), _, fail),
    statistics(inferences, After),
    After - Before < Limit.

defined_under(Folder, Loader, Module:Head) :-
    atom_concat(Folder, /, Prefix),
    ( Module = Loader ; module_property(Module, file(File)), atom_concat(Prefix, _, File) ),
    current_predicate(Name, Module:Head),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ predicate_property(Module:Head, tabled),
    % A wrapper would change the module in which such a predicate calls its goals.
    \+ ( predicate_property(Module:Head, transparent),
         \+ predicate_property(Module:Head, meta_predicate(_)) ),
    \+ memberchk(Name, [term_expansion, goal_expansion]),
    \+ sub_atom(Name, 0, _, _, $),
    \+ sub_atom(Name, 0, _, _, '__aux'),
    \+ sub_atom(Name, _, _, _, ' ').

watch(Loader, Module:Head) :-
    ( Module == Loader -> Seen = user:Head ; Seen = Module:Head ),
    wrap_predicate(Module:Head, observer, Body,
                   ( observer:called(Seen, Call), Body, observer:succeeded(Seen, Call) )).

% A program may catch the exception that is to stop it, so there is a limit of each kind.
exhaust(Goal, Calls) :-
    % With it, SWI-Prolog 9.0 passes two variables to q/2 in  p(_) :- A = _, q(A, A).
    set_prolog_flag(last_call_optimisation, false),
    flag(calls_left, _, Calls),
    Inferences is 500 * Calls,
    Seconds is 1 + Calls / 2000,
    catch(call_with_time_limit(Seconds, call_with_inference_limit(\+ (Goal, fail), Inferences, _)),
          _, true),
    !.

called(Head, Call) :-
    flag(calls_left, Left, Left - 1),
    ( Left > 0 -> true ; throw(out_of_calls) ),
    describe(Head, Call),
    remember(Head, Call, null).

succeeded(Head, Call) :-
    describe(Head, Success),
    remember(Head, Call, Success).

remember(Module:Head, Call, Success) :-
    functor(Head, Name, Arity),
    Event = event(key(Module, Name, Arity), Call, Success),
    ( Event -> true ; assertz(Event) ).

% On a copy without attributes, so that looking wakes nothing.
describe(_:Head, port(Groups, Bound, Repeating)) :-
    copy_term_nat(Head, Copy),
    Copy =.. [_|Arguments],
    findall(Place, ( nth1(Place, Arguments, Argument), nonvar(Argument) ), Bound),
    findall(Place, ( nth1(Place, Arguments, Argument), repeats_a_variable(Argument) ), Repeating),
    maplist(term_variables, Arguments, Variables),
    term_variables(Copy, All),
    foldl(number_variable, All, 0, _),
    findall(Variable-Place, ( nth1(Place, Variables, Own), member(Variable, Own) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    pairs_values(Grouped, Found),
    sort(Found, Groups).

number_variable(Number, Number, Next) :- Next is Number + 1.

% Unfolds a bounded part of the term, breadth first, as it may be cyclic.
repeats_a_variable(Term) :-
    \+ ground(Term),
    unfold([Term|Tail], Tail, 60, Occurrences),
    sort(Occurrences, Distinct),
    \+ same_length(Occurrences, Distinct).

unfold(Queue, _, Steps, []) :- ( var(Queue) ; Steps =:= 0 ), !.
unfold([Term|Queue], Tail, Steps, Occurrences) :-
    (   var(Term)
    ->  Occurrences = [Term|Others], Parts = []
    ;   Occurrences = Others,
        ( ground(Term) -> Parts = [] ; Term =.. [_|Parts] )
    ),
    append(Parts, NewTail, Tail),
    Left is Steps - 1,
    unfold(Queue, NewTail, Left, Others).

print_events(Out) :-
    findall(Json, ( retract(event(Predicate, Call, Success)), json(Predicate, Call, Success, Json) ),
            Events),
    format(Out, "~w~n", [Events]),
    flush_output(Out).

json(key(Module, Name, Arity), Call, Success, Json) :-
    format(string(Predicate), "~w:~w/~d", [Module, Name, Arity]),
    maplist(port_json, [Call, Success], Ports),
    format(string(Json), '{"predicate":~q,"call":~w,"success":~w}', [Predicate|Ports]).

port_json(null, null).
port_json(port(Groups, Bound, Repeating), Json) :-
    format(string(Json), '{"sharing":~w,"not_free":~w,"not_linear":~w}',
           [Groups, Bound, Repeating]).
