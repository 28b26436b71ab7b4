use crate::support::{errors, listing, load, parse};
use tritset_prolog::{NESTING_LIMIT, Program, Terms, database, read_term};

#[test]
fn an_error_quotes_its_line_and_points_at_the_column() {
    let error = Program::parse("a.pl", "p.\nq(é, Y Z) :- r.\n").unwrap_err();
    let expected = "\
a.pl:2:8: expected an operator or `,` or `)`, found `Z`
  |
2 | q(é, Y Z) :- r.
  |        ^";
    assert_eq!(error.to_string(), expected);
    assert!(!error.is_limit());
}

#[test]
fn each_fault_is_named_at_its_place() {
    for (text, column, cause) in [
        ("p(a.", 4, "`,` or `)`, found the full stop"),
        ("p :- q", 7, "a full stop, found the end of the text"),
        ("p :- q,, r.", 8, "expected a term"),
        ("p([a|b,c]).", 7, "tail of the list"),
        ("p([1 2]).", 6, "found `2`"),
        ("p :- a = b = c.", 12, "priority of `=`"),
        ("p (a).", 3, "no blank"),
        ("p(X) :- X(a).", 10, "call/N"),
        ("p(a).q(b).", 5, "full stop needs a blank"),
        (r"p('C:\program').", 6, r"unknown escape `\p`"),
        (r"p('\xD800\').", 4, "code of a character"),
        ("p(1.0e999, 1).", 3, "too large"),
        ("p(1r0).", 3, "divides by zero"),
        ("p('a).", 3, "never closed"),
        ("p. /* q.", 4, "comment is never closed"),
        ("p({|html||<b>.</b>}).", 3, "quasi quotation is never closed"),
        ("p({|html, b|}).", 9, "the `||` of a quasi quotation"),
        (":- set_prolog_flag(allow_dot_in_atom, true).", 1, "what is an atom"),
        (":- record(point(1)).", 1, "expected a record"),
        ("p(t{a}).", 6, "dict"),
        ("p\u{1}.", 2, "U+0001"),
        ("p :- a. b, c.", 9, "control construct"),
        ("X :- a.", 1, "cannot be the head"),
        ("p --> 1.", 1, "grammar rule"),
        ("p, q --> r.", 1, "pushback"),
        (":- op(1201, xfx, a).", 1, "priority from 0 to 1200"),
        (":- dynamic p.", 1, "such as `name/2`"),
        (":- module(m, [p]).", 1, "among the exports"),
        (":- if(true).", 1, "no `:- endif`"),
        (":- else.", 1, "no `:- if`"),
    ] {
        let found = errors(Program::parse("test.pl", text));
        assert_eq!(found.len(), 1, "{text}");
        assert_eq!((found[0].line(), found[0].column()), (1, column), "{}", found[0]);
        assert!(found[0].message().contains(cause), "{}", found[0]);
    }
}

#[test]
fn all_errors_come_in_one_run_even_after_a_stray_quote() {
    let text = "p(.\nok.\nq :- write('oops), nl.\nr(]).\ns('fine').\n:- include(other).\nt t.";
    let found = errors(load(&[("main.pl", text), ("other.pl", "\nu(")]));
    let places: Vec<_> =
        found.iter().map(|error| (error.file().ends_with("main.pl"), error.line())).collect();
    assert_eq!(places, [(true, 1), (true, 3), (true, 4), (false, 2), (true, 7)]);
}

#[test]
fn a_long_line_is_quoted_in_part() {
    let items = "1,".repeat(100_000);
    let error = Program::parse("a.pl", &format!("p([{items},{items}1]).")).unwrap_err().to_string();
    assert!(error.starts_with("a.pl:1:200004:") && error.len() < 600, "{error}");
}

#[test]
fn nesting_past_the_limit_is_a_limit() {
    let text = format!("p({}{}).", "[".repeat(NESTING_LIMIT + 1), "]".repeat(NESTING_LIMIT + 1));
    let error = Program::parse("test.pl", &text).unwrap_err();
    assert!(error.is_limit() && error.to_string().contains("limit of 100000"), "{error}");
}

#[test]
fn include_cycles_and_missing_files_are_named() {
    let cycle = errors(load(&[("a.pl", ":- include(b)."), ("b.pl", ":- include('a.pl').")]));
    assert_eq!(cycle[0].message(), "include cycle: a.pl includes b.pl includes a.pl");
    let missing = errors(load(&[("a.pl", ":- include(b).")]));
    assert_eq!(missing[0].message(), "cannot find the file `b` to include");
    let absent = Program::load("no/such.pl").unwrap_err().to_string();
    assert!(absent.starts_with("cannot read no/such.pl"), "{absent}");
}

#[test]
fn includes_that_multiply_meet_a_limit() {
    let files: Vec<_> = (0..40)
        .map(|n| (format!("f{n}.pl"), format!(":- include(f{0}). :- include(f{0}).", n + 1)))
        .collect();
    let mut files: Vec<_> =
        files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    files.push(("f40.pl", ""));
    assert!(load(&files).unwrap_err().is_limit());
}

#[test]
fn files_are_read_as_people_save_them() {
    let text = "% é\np('é').\nq.";
    let saved = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.replace('\n', "\r").chars().map(|c| c as u8).collect();
    for bytes in [saved.as_bytes(), &utf16, &latin1] {
        let program = Program::from_bytes("test.pl", bytes).unwrap();
        assert_eq!(listing(database(&program)), listing(&parse(text)));
        assert_eq!(database(&program).predicates[1].location.line, 3);
    }
    let mixed = errors(Program::from_bytes("test.pl", b"p('\xC3\xA9').\nq('\xE9')."));
    assert_eq!((mixed[0].line(), mixed[0].column()), (2, 4));
}

#[test]
fn one_term_means_exactly_one() {
    for text in ["", ".", "a. b", "f(", "a b"] {
        assert!(read_term(&mut Terms::default(), text).is_err(), "{text}");
    }
}
