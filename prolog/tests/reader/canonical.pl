% For each file named in the arguments, prints the facts and plain rules that SWI-Prolog reads in
% it, one a line, without operators:  FILE <tab> LINE <tab> (Head :- Body).
:- use_module(library(prolog_source)).
:- initialization(main, main).

main(Files) :-
    set_stream(user_output, encoding(utf8)),
    forall(member(File, Files),
           setup_call_cleanup(prolog_open_source(File, In),
                              print_clauses(File, In),
                              prolog_close_source(In))).

print_clauses(File, In) :-
    Quotes = double_quotes(_),
    nb_setarg(1, Quotes, string),
    repeat,
    catch(prolog_read_source_term(In, Term, _, [term_position(Position), Quotes]), _, fail),
    (   Term == end_of_file
    ->  !
    ;   Term = (:- set_prolog_flag(double_quotes, Form))
    ->  nb_setarg(1, Quotes, Form),
        fail
    ;   plain_clause(Term, Clause),
        stream_position_data(line_count, Position, Line),
        format("~w\t~d\t~k~n", [File, Line, Clause]),
        fail
    ).

plain_clause(Term, (Head :- Body)) :-
    ( Term = (Head :- Body) -> true ; Head = Term, Body = true ),
    functor(Head, Name, _, _),
    \+ memberchk(Name, [:, :-, ?-, -->, =>]),
    \+ ( sub_term(Part, Term), compound(Part), compound_name_arity(Part, '.', 2) ).
