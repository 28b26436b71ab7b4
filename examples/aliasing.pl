% An aliasing bug. Try: tritset analyze examples/aliasing.pl
%
% Both boards are meant to have two rows of unbound cells. The report shows that the rows of
% shared_board/3 may share, so that a move in one would show in the other.

main :-
    board(3, Top, Bottom),
    play(Top, Bottom),
    shared_board(3, Upper, Lower),
    play(Upper, Lower).

board(Width, Top, Bottom) :- length(Top, Width), length(Bottom, Width).

shared_board(Width, Top, Bottom) :- length(Row, Width), maplist(=(Row), [Top, Bottom]).

play([x|_], [o|_]).
