//! The text format.

use tritset_formats::{Document, ErrorKind, ReadOptions};
use tritset_set::Set;

use crate::support::{as_text, assert_refused, parse, read};

#[test]
fn every_spelling_of_a_set_reads_alike() {
    for text in [
        "100*\n010*",
        "100-\n010x\n010X\n",
        "10 0*\n\t01_0*  # grouped\n\n",
        "1 0 0 *\n0\u{A0}1 0 *",
        ".WIDTH 4 # four\n.Width 4\n100*\n010*",
        ".width 4#four\n100*\n010*",
        "100*\n010*\n.width 4",
        "{100*, 010*}",
        "{ 100∗,\n  010∗,\n}.",
        "# one\n100*\n\u{FEFF}# joined on\n010−",
    ] {
        assert_eq!(as_text(text), ".width 4\n010*\n100*\n", "{text:?}");
    }
}

#[test]
fn directives_are_written_where_they_apply() {
    let text = ".width 4\n.names X1 X2 X3 X4\n.sharing\n.negative\n11**\n1*1*\n";
    assert_eq!(as_text(text), text);
    assert_eq!(as_text(".negative\n.names a, b # two\n{}"), ".width 2\n.names a b\n.negative\n");
    assert_eq!(as_text(".names a #b #comment\n01"), ".width 2\n.names a #b\n01\n");
    assert_eq!(as_text(".width 0\n.names\n_"), ".width 0\n_\n");
}

#[test]
fn each_fault_has_its_place() {
    assert_refused(&[
        ("", "1:1", ".width"),
        ("# nothing\n{}\n", "2:3", ".width"),
        ("100\n1é0", "2:2", "'é'"),
        ("100\n  1 0", "2:3", "the first string has 3"),
        (".width 4\n100* 010*", "2:1", "`.width` says 4"),
        ("100\n.width 4", "2:8", "the first string has 3"),
        (".width four", "1:8", "`four`"),
        (".width -1", "1:8", "`-1`"),
        (".width", "1:7", "end of the line"),
        (".width 2 3", "1:10", "`3`"),
        (".negative no\n1", "1:11", "`no`"),
        (".negativ\n1", "1:1", "no directive"),
        (".width 1\n.width 2", "2:1", "twice"),
        (".width 1\n1\n.width 1\n.negative\n0", "3:1", "one set"),
        (".names a b\n100", "1:8", "2 names"),
        (".names a b c\n10", "1:12", "3 names"),
        (".names a b a\n100", "1:12", "used twice"),
        (".names a\u{1B}[2J\n1", "1:8", "control"),
        ("1,0,1", "1:2", "one string a line"),
        ("{10, 01", "1:1", "never closed"),
        ("{10, 011}", "1:6", "3 positions"),
        ("{10}\n{01}", "2:1", "one set"),
        ("{{10}}", "1:2", "one set"),
        ("{10}\n01", "2:1", "after the `}`"),
        ("01\n{10}", "2:1", "one set"),
        ("My sets\n10", "1:1", "begin a comment with #"),
        ("1 -2 0", "1:4", "p cnf"),
    ]);
}

#[test]
fn a_message_is_short_and_cannot_drive_a_terminal() {
    let line = format!("{}\u{1B}[31m{}", "0".repeat(5000), "1".repeat(5000));
    let error = parse(line, &ReadOptions::new()).unwrap_err();
    let message = error.to_string();
    assert_eq!((error.file(), error.line(), error.column()), (Some("f"), Some(1), Some(5001)));
    assert!(message.len() < 400 && !message.contains('\u{1B}'), "{message}");
}

#[test]
fn the_widest_string_is_read_and_one_wider_is_a_limit() {
    for symbol in ["1", "1 "] {
        assert_eq!(read(symbol.repeat(65_536)).set().width(), 65_536);
        assert_eq!(
            parse(symbol.repeat(65_537), &ReadOptions::new()).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}

#[test]
fn names_that_no_file_could_hold_are_refused() {
    for names in [
        &["a"][..],
        &["a", "a"],
        &["a", ""],
        &["a", "b c"],
        &["a", "b\n.negative"],
        &["a", "#"],
        &["a,", "b"],
    ] {
        let error =
            Document::with_names(Set::empty(2).unwrap(), names.iter().copied()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Names, "{names:?}");
    }
}

#[test]
fn an_archive_is_named_as_one() {
    let error = parse(b"\x1F\x8B\x08\0\0\0", &ReadOptions::new()).unwrap_err();
    assert_eq!(error.to_string(), "f: this is a gzip archive; unpack it first");
}
