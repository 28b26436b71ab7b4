//! No run of a random program refutes an error.

mod program;
mod run;

use tritset_analysis::check::{Kind, Options, Severity};

use crate::check_with;

#[test]
fn a_goal_with_an_error_never_succeeds_by_its_trace() {
    let options = Options::new().with_entry("p0".parse().unwrap()).with_allowed(Kind::Cyclic);
    let mut reached = 0;
    for seed in 0..1500 {
        let program = program::Program::random(seed);
        let runs = run::all(&program);
        let found = check_with(&program.text, &options);
        for error in found
            .findings()
            .iter()
            .filter(|it| it.severity() == Severity::Error && it.entry() == "p0/0")
        {
            let lines: Vec<usize> =
                error.trace().iter().map(|step| step.line()).chain([error.line()]).collect();
            let succeeded = runs.get(&lines);
            assert_ne!(succeeded, Some(&true), "seed {seed}\n{}\n{error}", program.text);
            reached += usize::from(succeeded.is_some());
        }
    }
    assert!(reached > 500, "only {reached} errors were put to the test");
}
