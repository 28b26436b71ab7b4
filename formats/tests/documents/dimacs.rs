//! DIMACS CNF.

use tritset_formats::{Format, ReadOptions};
use tritset_trie::{Budget, CubeTrie};

use crate::support::{as_text, assert_refused, assert_warned, members, read, written};

#[test]
fn every_spelling_of_a_formula_reads_alike() {
    for text in [
        "p cnf 4 2\n1 -2 0\n3 0\n",
        "c a comment\nc\ncomment\nP  CNF  4  2\n 1\nc inside\n-2\n0 +3 0 c after\n",
        "c SATLIB\np cnf 4 2\n1 -2 0\n3 0\n%\n0\n\n",
        "p cnf 4 5\n-2 1 1 0\n1 -2 0\n3 0\n4 -4 0\n2 1 -2 0",
    ] {
        assert_eq!(as_text(text), ".width 4\n.negative\n01**\n**0*\n", "{text:?}");
    }
}

#[test]
fn unused_variables_count_and_an_empty_clause_leaves_no_model() {
    assert_eq!(members(read("p cnf 2 1\n-1 0").set()), "00 01");
    assert_eq!(members(read("p cnf 2 0").set()), "00 01 10 11");
    assert_eq!(members(read("p cnf 2 2\n1 0\n0").set()), "");
}

#[test]
fn each_fault_has_its_place() {
    assert_refused(&[
        ("c no header\n1 2 0", "2:1", "p cnf"),
        ("1 0\np cnf 1 1", "1:1", "p cnf"),
        ("p wcnf 2 1 9", "1:3", "`wcnf`"),
        ("p cnf 2", "1:8", "number of clauses"),
        ("p cnf 2 1 7", "1:11", "`7`"),
        ("p cnf 2 1\n1 -3 0", "2:3", "2 variables"),
        ("p cnf 2 1\n99999999999999999999999 0", "2:1", "2 variables"),
        ("p cnf 2 1\nx1 2 0", "2:1", "`x1`"),
        ("p cnf 2 1\n1 -0", "2:3", "`-0`"),
        ("p cnf 2 1\n1 - 2 0", "2:3", "`-`"),
        ("p cnf 2 1\n1 0\np cnf 2 1", "3:1", "second header"),
        ("p cnf 2 2\n1 0", "1:9", "cut short"),
        ("p cnf 2 1\n1 0\n0", "3:1", "empty clause"),
        ("p cnf 2 1\n1 0\n%\n2 0", "4:1", "after the `%`"),
        ("c tritset: name 3 a\np cnf 2 0", "1:17", "no such variable"),
        ("c tritset: name 1 a\nc tritset: name 1 b\np cnf 2 0", "2:17", "named before"),
        ("c tritset: name 1 X2\np cnf 2 0", "1:19", "used twice"),
    ]);
}

#[test]
fn what_solvers_forgive_is_forgiven_aloud() {
    assert_warned(&[
        ("p cnf 2 1\n1 0\n2 0", "1:9", "not {0*, *0}"),
        ("p cnf 2 1\n1 -2", "2:1", "not {01}"),
    ]);
}

#[test]
fn names_and_the_sharing_flag_travel_in_comments() {
    let cnf =
        String::from_utf8(written(&read(".names a b\n.sharing\n.negative\n11"), Format::Dimacs))
            .unwrap();
    assert_eq!(
        cnf,
        "c tritset: sharing\nc 1 a\nc 2 b\nc tritset: name 1 a\nc tritset: name 2 b\np cnf 2 2\n1 2 0\n-1 -2 0\n"
    );
    assert_eq!(as_text(&cnf), ".width 2\n.names a b\n.sharing\n.negative\n00\n11\n");
    assert_eq!(read(cnf.replace("cnf 2", "cnf 3")).names().unwrap(), ["a", "b", "X3"]);
}

#[test]
fn wide_clauses_take_room_by_their_literals() {
    let clauses: String = (1..=2000).map(|variable| format!("{variable} 0\n")).collect();
    let text = format!("p cnf 65536 2000\n{clauses}");
    let read = ReadOptions::new().parse("f", text.as_bytes(), &mut Budget::new(1)).unwrap();
    assert_eq!(read.set().string_count(), 2000);
    assert!(CubeTrie::of(read.set().trie()).heap_bytes() < 2 * text.len());
}
