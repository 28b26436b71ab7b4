% Type inference for a small functional language. Try: tritset analyze examples/types.pl --points
%
% Types hold unbound variables that are unified as the inference goes on, so nearly everything may
% share. That is where sharing sets grow large.

main :-
    type_of(lambda(f, lambda(x, apply(name(f), apply(name(f), name(x))))), [], Type),
    print(Type).

type_of(name(Name), Scope, Type) :-
    lookup(Name, Scope, Type).
type_of(lambda(Name, Body), Scope, (From -> To)) :-
    type_of(Body, [Name-From|Scope], To).
type_of(apply(Function, Argument), Scope, To) :-
    type_of(Function, Scope, (From -> To)),
    type_of(Argument, Scope, From).
type_of(pair(Left, Right), Scope, First * Second) :-
    type_of(Left, Scope, First),
    type_of(Right, Scope, Second).
type_of(case(Value, A, IfLeft, B, IfRight), Scope, Type) :-
    type_of(Value, Scope, Sum),
    Sum = Left + Right,
    LeftScope = [A-Left|Scope],
    RightScope = [B-Right|Scope],
    type_of(IfLeft, LeftScope, LeftType),
    type_of(IfRight, RightScope, RightType),
    LeftType = RightType,
    Type = LeftType.

lookup(Name, [Name-Type|_], Type) :- !.
lookup(Name, [_|Scope], Type) :- lookup(Name, Scope, Type).
