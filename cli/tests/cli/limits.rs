//! Status 3, in a gigabyte of address space, and pipes that close.

use crate::support::{Scratch, disjoint_pairs};

const GIGABYTE: &str = "ulimit -v 1000000 2>/dev/null";

#[test]
fn a_header_cannot_ask_for_memory() {
    for (text, part) in [
        (".i 3\n.o 1\n.p 1099511627776\n101 1\n", "rows"),
        (".i 1099511627776\n.o 1\n", "65536 positions"),
        (".i 3\n.o 1099511627776\n", "outputs"),
        ("p cnf 3 1099511627776\n1 0\n", "clauses"),
        ("p cnf 65537 0\n", "65536 positions"),
        (".width 99999999999999999999999999\n", "65536 positions"),
        (&"1".repeat(65_537), "65536 positions"),
    ] {
        let scratch = Scratch::with(&[("s", text)]);
        scratch.shell(&format!("{GIGABYTE}; tritset stats s")).fails(3, &["s:", "limit", part]);
    }
}

#[test]
fn a_short_formula_cannot_fill_memory_with_wide_strings() {
    let clauses: String = (1..65_536).map(|variable| format!("{variable} -65536 0\n")).collect();
    let scratch = Scratch::with(&[("s.cnf", &format!("p cnf 65536 65535\n{clauses}"))]);
    // Spelt out, its strings would take a gigabyte.
    scratch.shell(&format!("{GIGABYTE}; tritset verify s.cnf")).ok();
    scratch.shell(&format!("{GIGABYTE}; tritset convert s.cnf -o s.trit")).ok();
    scratch.shell(&format!("{GIGABYTE}; tritset convert s.cnf -o s.pla")).fails(3, &["--budget"]);
    scratch.shell(&format!("{GIGABYTE}; tritset unify s.trit X1=X2")).fails(3, &["--budget"]);
    scratch.shell(&format!("{GIGABYTE}; tritset complement s.trit -o not.trit")).ok();
    scratch.shell(&format!("{GIGABYTE}; tritset expand not.trit")).fails(3, &["--budget"]);
}

#[test]
fn a_format_never_gets_the_complement_in_place_of_a_set_too_large_for_it() {
    let scratch = Scratch::with(&[("s.txt", &disjoint_pairs(65)), ("s.cnf", "old")]);
    scratch
        .shell(&format!("{GIGABYTE}; tritset convert s.txt -o s.cnf"))
        .fails(3, &["negative strings only", "--budget"]);
    scratch
        .shell(&format!("{GIGABYTE}; tritset complement s.txt -o s.pla"))
        .fails(3, &["positive strings only"]);
    scratch
        .shell(&format!("{GIGABYTE}; tritset compress s.txt --as negative"))
        .fails(3, &["--budget"]);
    scratch.run("expand s.txt -o s.trit").fails(3, &["--budget"]);
    assert_eq!(scratch.read("s.cnf"), "old");
    assert_eq!(scratch.listing(), ["s.cnf", "s.txt"]);
}

#[test]
fn the_flag_sets_the_budget() {
    let scratch = Scratch::with(&[("s.txt", &disjoint_pairs(13))]);
    scratch.run("convert s.txt -o s.cnf --budget 100").fails(3, &["budget"]);
    scratch.run("convert s.txt -o s.cnf --budget unlimited").ok();
    assert!(scratch.read("s.cnf").starts_with("p cnf 26 8192\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_a_limit_too() {
    let scratch = Scratch::with(&[("s.txt", &"1\n".repeat(8_000_000))]);
    scratch.shell("ulimit -v 100000; tritset stats s.txt").fails(3, &["error: out of memory"]);
    scratch.shell("ulimit -v 100000; tritset stats - </dev/zero").fails(3, &["memory"]);
}

#[test]
fn a_closed_pipe_ends_an_endless_listing_quietly() {
    let scratch = Scratch::with(&[("s.txt", &"*".repeat(100))]);
    let run = scratch.shell("{ tritset expand s.txt; echo $? >status; } | head -n 2");
    assert_eq!((run.err.as_str(), scratch.read("status").as_str()), ("", "0\n"));
    assert_eq!(run.ok(), format!("{:0>100}\n{:0>100}\n", 0, 1));
}
