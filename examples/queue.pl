% A queue as two lists: the front in order, and the back reversed.
:- module(queue, [empty_queue/1, enqueue/3, dequeue/3, queue_size/2, for_each/2]).
:- meta_predicate for_each(1, ?).

empty_queue(queue([], [])).

enqueue(Item, queue(Front, Back), queue(Front, [Item|Back])).

dequeue(queue([Item|Front], Back), Item, queue(Front, Back)).
dequeue(queue([], Back), Item, queue(Front, [])) :-
    reverse(Back, [Item|Front]).

queue_size(queue(Front, Back), Size) :-
    length(Front, InFront),
    length(Back, AtBack),
    Size is InFront + AtBack.

for_each(Goal, queue(Front, Back)) :-
    reverse(Back, Rest),
    maplist(Goal, Front),
    maplist(Goal, Rest).
