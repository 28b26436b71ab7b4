use tritset_analysis::Options;
use tritset_analysis::check::parallel;
use tritset_prolog::Program;

/// Each run, with its tests.
fn runs(source: &str, entry: &str) -> Vec<String> {
    let options = Options::new().with_entry(entry.parse().unwrap());
    let found = parallel(&Program::parse("t.pl", source).unwrap(), &options, &[]).unwrap();
    let runs = found.runs().iter().map(|run| {
        let tests = String::from_iter(run.conditions().iter().map(|test| format!(" if {test}")));
        run.goals().join(" & ") + &tests + if run.may_have_effects() { " with effects" } else { "" }
    });
    runs.collect()
}

const SIZE: &str = "size(leaf, 1).
                    size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.";

#[test]
fn goals_are_independent_outright_or_after_a_test() {
    assert_eq!(runs(SIZE, "size(ground, free)"), ["size(L, A) & size(R, B)"]);
    assert_eq!(runs(SIZE, "size(any, free)"), ["size(L, A) & size(R, B) if indep(L, R)"]);
    let both = "both(X) :- p(X, _), p(X, _).\np(X, X).";
    assert_eq!(runs(both, "both(any)"), ["p(X, _) & p(X, _) if ground(X)"]);
}

#[test]
fn a_goal_that_needs_a_result_starts_a_new_run() {
    let source = "go(X) :- p(X, A), p(A, B), p(A, C), show(B-C), show(X).
                  p(X, f(X)).
                  show(X) :- print(X).";
    assert_eq!(
        runs(source, "go(ground)"),
        ["p(A, B) & p(A, C)", "show(B-C) & show(X) with effects"]
    );
}

#[test]
fn non_terminals_share_their_lists() {
    assert_eq!(runs("s --> w, w.\nw --> [_].", "s(ground, free)"), [""; 0]);
}
