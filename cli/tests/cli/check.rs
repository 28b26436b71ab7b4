//! `tritset check`.

use crate::support::Scratch;

fn programs() -> Scratch {
    Scratch::with(&[
        ("error.pl", "main :- nope.\n"),
        ("warning.pl", "wrap(X) :- X = f(X).\n"),
        ("sound.pl", "same(X, X).\n"),
        ("broken.pl", "main :- (.\n"),
    ])
}

#[test]
fn only_an_error_ends_with_status_1() {
    let scratch = programs();
    for (line, status) in [
        ("check error.pl", 1),
        ("check error.pl --format sarif -o log.sarif", 1),
        ("check error.pl --allow fails,undefined", 0),
        ("check error.pl --only other", 0),
        ("check warning.pl", 0),
        ("check sound.pl", 0),
        ("check broken.pl", 2),
        ("check sound.pl --entry absent", 2),
        ("check sound.pl --allow everything", 2),
    ] {
        assert_eq!(scratch.run(line).status, Some(status), "{line}");
    }
    assert!(scratch.read("log.sarif").contains("\"ruleId\": \"undefined\""));
}

#[test]
fn an_editor_gets_one_line_for_each_finding() {
    let scratch = programs();
    let run = scratch.run("check error.pl --format lines");
    assert_eq!(run.out, "error.pl:1:9: error[undefined]: nope/0 is not defined\n");
    assert_eq!(scratch.run("check sound.pl --format lines").ok(), "");
    let doubtful = scratch.run("check sound.pl --format lines --doubtful").ok();
    assert!(doubtful.starts_with("sound.pl:1:1: warning[cyclic]"), "{doubtful}");
}
