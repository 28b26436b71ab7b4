% A predicate that is defined elsewhere. Try: tritset analyze examples/prices.pl --why total/2

main :-
    price_list(shop, Prices),
    each(with_tax(20), Prices, Gross),
    total(Gross, Sum),
    print(Sum).

each(_, [], []).
each(Goal, [X|Xs], [Y|Ys]) :- call(Goal, X, Y), each(Goal, Xs, Ys).

with_tax(Percent, Item-Net, Item-Gross) :- Gross is Net * (100 + Percent) / 100.

total(Prices, Sum) :- pairs_values(Prices, Amounts), sum_list(Amounts, Sum).
