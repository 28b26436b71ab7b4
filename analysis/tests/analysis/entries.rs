//! Where a top-down analysis starts.

use tritset_analysis::{Entry, Error, Mode, Options, analyze};

use crate::{call, from, parse, run};

fn calls(text: &str) -> [String; 3] {
    let report = run(&format!("{text}\np(X, _) :- q(X). q(_). r(X) :- r(X)."), &Options::new());
    ["p", "q", "r"].map(|name| call(&report, name))
}

#[test]
fn each_form_of_entry_parses() {
    let parsed = |text: &str| text.parse::<Entry>().unwrap();
    assert_eq!(parsed("top"), Entry::new("top", []));
    assert_eq!(parsed("'a b'/1"), Entry::new("a b", [Mode::Any]));
    assert_eq!(parsed("m:s//0"), Entry::new("s", [Mode::Any; 2]).in_module("m"));
    assert_eq!(
        parsed("q(ground, free,any)"),
        Entry::new("q", [Mode::Ground, Mode::Free, Mode::Any])
    );
}

#[test]
fn a_bad_entry_says_what_is_wrong() {
    for (text, cause) in
        [("q(grnd)", "grnd is not"), ("q/x", "x is no arity"), ("3", "names no"), ("q(", "q(")]
    {
        let error = text.parse::<Entry>().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    let error = analyze(&parse("q(_, _)."), &from("q")).unwrap_err();
    assert!(matches!(error, Error::UnknownEntry { .. }) && !error.is_limit());
    assert_eq!(error.to_string(), "the entry q/0 is not defined in the program, which has q/2");
}

#[test]
fn the_program_gives_its_own_entries() {
    assert_eq!(calls(""), ["?? 12", "?", "?"]);
    assert_eq!(calls(":- module(m, [q/1])."), ["never", "?", "never"]);
    assert_eq!(calls(":- initialization(p(1, _))."), ["gf", "g", "never"]);
    assert_eq!(calls(":- entry p(free, any)."), ["f?", "f", "never"]);
    assert_eq!(calls(":- entry p(X, Y) : (ground(X), var(Y))."), ["gf", "g", "never"]);
    assert_eq!(calls(":- entry p/2 : var * var."), ["ff 12", "f", "never"]);
}

#[test]
fn given_entries_replace_those_of_the_program() {
    let report = run(":- initialization(p(_)). p(_).", &from("p(ground)"));
    assert_eq!(call(&report, "p"), "g");
}
