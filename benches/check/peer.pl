% Loads the file that is named on the command line and runs top/0. If that raises an instantiation or
% an existence error, or if the second argument is `always`, runs check/0 too. Writes to the file
% `peer.txt`, one to a line: `load NAME` and `check NAME` for each message, and `outcome WORD`.

:- module(peer, []).
:- use_module(library(time)).
:- initialization(main, main).
:- dynamic said/2, phase/1.
:- multifile user:message_hook/3.

user:message_hook(Message, Level, _) :-
    phase(Phase),
    (   counts(Level, Message)
    ->  functor(Message, Name, _),
        assertz(said(Phase, Name))
    ;   true
    ).

counts(error, _).
counts(warning, _).

main :-
    current_prolog_flag(argv, [File, When]),
    during(load, catch(load_files(user:File, []), _, true)),
    catch(call_with_time_limit(10, run(Outcome)), Error, outcome(Error, Outcome)),
    (   ( When == always ; memberchk(Outcome, [instantiation, existence]) )
    ->  during(check, catch(check, _, true))
    ;   true
    ),
    setup_call_cleanup(open('peer.txt', write, Out),
                       ( forall(said(Phase, Name), format(Out, "~w ~w~n", [Phase, Name])),
                         format(Out, "outcome ~w~n", [Outcome]) ),
                       close(Out)).

run(Outcome) :-
    (   call_with_inference_limit(user:top, 5_000_000, Result)
    ->  (   Result == inference_limit_exceeded -> Outcome = other ; Outcome = succeeds )
    ;   Outcome = fails
    ).

during(Phase, Goal) :-
    setup_call_cleanup(assertz(phase(Phase)), ignore(Goal), retractall(phase(_))).

outcome(error(instantiation_error, _), instantiation) :- !.
outcome(error(existence_error(procedure, _), _), existence) :- !.
outcome(_, other).
