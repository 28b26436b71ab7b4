use tritset_analysis::check::{Kind, Options};

use crate::{check_with, marked};

#[test]
fn in_a_body_and_in_a_head() {
    marked(
        "a :- X = f(X), print(X).                % error cyclic
         b :- empty(Q-Q).
         empty([_|T]-T).                         % error cyclic
         c(X) :- X = [a|X].                      % warning cyclic
         d(X) :- unify_with_occurs_check(X, f(X)).
         e(X) :- X \\= f(X).
         f :- X = f(X), cyclic_term(X).",
    );
    marked(":- set_prolog_flag(occurs_check, true).\na(X) :- X = f(X).");
}

#[test]
fn sharing_and_linearity_clear_unifications() {
    let source = "app([], L, L).
                  app([H|T], L, [H|R]) :- app(T, L, R).
                  same(X, Y) :- X = Y.";
    let counts = |entries: [&str; 2]| {
        let entries = entries.into_iter().map(|entry| entry.parse().unwrap());
        let found =
            check_with(source, &entries.fold(Options::new().with_doubtful(), Options::with_entry));
        let lines = Vec::from_iter(found.findings().iter().map(|finding| finding.line()));
        (found.unifications(), found.unifications_without_occurs_check(), lines)
    };
    assert_eq!(
        counts(["app(ground, ground, free)", "same(free, any)"]),
        (Some(4), Some(4), vec![])
    );
    assert_eq!(counts(["app/3", "same/2"]), (Some(4), Some(1), vec![1, 2, 3]));
    assert_eq!(check_with(source, &Options::new().with_allowed(Kind::Cyclic)).unifications(), None);
}
