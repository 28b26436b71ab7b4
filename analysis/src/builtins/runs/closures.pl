% The goals that probe.pl hands to predicates which call their arguments.

ok. ok(_). ok(_, _). ok(_, _, _). ok(_, _, _, _). ok(_, _, _, _, _). ok(_, _, _, _, _, _).
no :- fail. no(_) :- fail. no(_, _) :- fail. no(_, _, _) :- fail.
one(1). one(_, 1). one(_, _, 1). one(_, _, _, 1). one(_, _, _, _, 1). one(_, _, _, _, _, 1).
less(_, <). less(<, _, _). less(=, X, X).
same(X, X). same(_, X, X). same(_, _, X, X). same(_, _, _, X, X).
wrap(f(_)). wrap(X, f(X)). wrap(X, Y, f(X, Y)). wrap(X, Y, Z, f(X, Y, Z)).
item([_|Rest], Rest). item(X, [X|Rest], Rest). item(X, X, [X|Rest], Rest).
