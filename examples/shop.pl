% A program with a bug, for `tritset check`: the arguments of with_tax/2 are swapped.

main :- bill([2-150, 1-400], Cents), format("~2d~n", [Cents]).

bill(Items, Gross) :-
    total(Items, Net),
    with_tax(Gross, Net).

total([], 0).
total([Count-Price|Items], Sum) :-
    total(Items, Rest),
    Sum is Count * Price + Rest.

with_tax(Net, Gross) :-
    Gross is Net * 120 // 100.
