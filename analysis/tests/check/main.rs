//! The checks, on small programs whose lines say what is to be found.

mod cyclic;
mod fails;
mod instantiation;
mod manual;
mod mode;
mod output;
mod parallel;
mod random;
mod real_bugs;
mod sarif;
mod undefined;

use tritset_analysis::check::{Finding, Findings, Options, check};
use tritset_prolog::Program;

fn check_with(source: &str, options: &Options) -> Findings {
    check(&Program::parse("t.pl", source).unwrap(), options).unwrap()
}

/// The only finding in `source`.
#[track_caller]
fn only(source: &str) -> Finding {
    let found = check_with(source, &Options::new());
    assert_eq!(found.findings().len(), 1, "{found}");
    found.findings()[0].clone()
}

/// Asserts that the findings are just those that comments such as `% error fails` mark.
#[track_caller]
fn marked(source: &str) {
    let marks =
        source.lines().zip(1..).filter_map(|(text, line)| Some((line, text.rsplit_once("% ")?.1)));
    let expected: Vec<_> = marks
        .filter(|(_, mark)| mark.starts_with("error ") || mark.starts_with("warning "))
        .map(|(line, mark)| (line, mark.to_owned()))
        .collect();
    let found = check_with(source, &Options::new());
    let actual =
        found.findings().iter().map(|it| (it.line(), format!("{} {}", it.severity(), it.kind())));
    assert_eq!(Vec::from_iter(actual), expected, "\n{source}\n{found}");
}
