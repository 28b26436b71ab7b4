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

#[test]
fn every_name_that_a_report_prints_is_an_entry() {
    let text = ":- module(main, []). '~'(_). '/'(_, _). dynamic(_, _, _). 'a:b/1'(_). '\\x1b\\'(_).
        m:'=:'(_). 'M n':'-/'(_). '[]'(_).";
    let table = run(text, &Options::new()).to_string();
    let rows = table.lines().skip(1).take_while(|row| !row.is_empty());
    let names: Vec<&str> = rows.filter_map(|row| row.split("  ").next()).collect();
    assert_eq!(names.len(), 8, "{table}");
    for (index, name) in names.into_iter().enumerate() {
        let report = run(text, &from(name));
        assert!(report.predicates()[index].call().is_some(), "{name}");
    }
}

#[test]
fn an_export_is_called_as_it_is_declared() {
    let module = ":- module(m, [p/2]).\n";
    for (declaration, expected) in [
        ("%!  p(++A, --B) is det.", "gf"),
        ("%!  p(+A, -B) is det.", "?? 12"),
        ("%!  p(++A, --B) is det.\n%!  p(++A, ++B) is semidet.", "gl"),
        (":- entry p(ground, any).", "g?"),
    ] {
        let report = run(&format!("{module}{declaration}\np(_, _)."), &Options::new());
        assert_eq!(call(&report, "p"), expected, "{declaration}");
    }
}
