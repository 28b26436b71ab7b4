% Sorting and joining lists. Try: tritset analyze examples/lists.pl

main :-
    qsort([3, 1, 4, 1, 5], Sorted),
    pairs(Sorted, Open, Values),
    app(Open, Values, _).

qsort([], []).
qsort([Pivot|Rest], Sorted) :-
    split(Rest, Pivot, Small, Large),
    qsort(Small, Front),
    qsort(Large, Back),
    append(Front, [Pivot|Back], Sorted).

split([], _, [], []).
split([X|Xs], Pivot, [X|Small], Large) :- X =< Pivot, split(Xs, Pivot, Small, Large).
split([X|Xs], Pivot, Small, [X|Large]) :- X > Pivot, split(Xs, Pivot, Small, Large).

% Gives each key a value that is still unbound.
pairs([], [], []).
pairs([Key|Keys], [Key-Value|Pairs], [Value|Values]) :- pairs(Keys, Pairs, Values).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
