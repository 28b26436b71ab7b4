use crate::{marked, only};

#[test]
fn a_call_must_fit_one_declared_mode() {
    marked(
        "%! wrap(++Term, --Box) is det.
         wrap(T, box(T)).
         a :- wrap(f(_), B), print(B).           % error mode
         b :- wrap(1, box(1)).                   % error mode
         c :- wrap(1, B), print(B).

%! link(+From, -To) is det.
%! link(-From, +To) is det.
         link(a, b).
         d :- link(_, b), link(a, b).
         e :- link(_, _).                        % warning mode

         :- mode step(+, -).
         step(a, b).
         f :- step(_, _).                        % error mode
         g(X) :- step(X, _).",
    );
}

#[test]
fn a_result_that_a_slip_leaves_unbound() {
    let finding = only(
        "%! area(+Side, -Area) is det.
         area(S, Area) :- Are is S * S.",
    );
    assert_eq!(
        finding.message(),
        "argument 2 (Area) of area/2 is declared a result, but can be unbound on success"
    );
    marked("%! fresh(-Var) is det.\nfresh(_).");
}

#[test]
fn an_assertion_promises_a_success() {
    marked(
        ":- module(m, [make/2], [assertions]).
         :- pred make(N, T) : (ground(N), var(T)) => ground(T).
         make(N, node(N, _)).                    % error mode",
    );
}
