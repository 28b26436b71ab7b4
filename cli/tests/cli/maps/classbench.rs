//! The ClassBench tables of the corpus as maps, beside scans of their rules.

#[path = "../../../../examples/classbench/rules.rs"]
mod rules;

use std::fmt::Write;
use std::fs;
use std::ops::RangeInclusive;

use fastrand::Rng;
use tritset::{Budget, Pattern, Polarity, Set};

use crate::support::{Scratch, corpus};

const FIELD_BITS: [usize; 5] = [32, 32, 16, 16, 8];

/// The tables of one size, each as its text and as a folder with its map. A value is a line's number.
fn tables(size: &str) -> [(String, Scratch); 3] {
    ["acl1", "fw1", "ipc1"].map(|kind| {
        let table = fs::read_to_string(corpus().join(format!("rules/{kind}_{size}"))).unwrap();
        let mut map = format!(".width {}\n.values\n", rules::WIDTH);
        for (number, line) in table.lines().enumerate() {
            for string in rules::strings(line).unwrap() {
                writeln!(map, "{string} {number}").unwrap();
            }
        }
        (table, Scratch::with(&[("map.txt", &map)]))
    })
}

/// A rule as ranges of numbers, read without the library.
fn ranges(line: &str) -> [RangeInclusive<u64>; 5] {
    let words: Vec<_> = line.split(['@', '\t', '/', ':']).map(str::trim).collect();
    let number = |at: usize| words[at].parse::<u64>().unwrap();
    let prefix = |at: usize| {
        let (address, free) = (rules::address(words[at]).unwrap() as u64, 32 - number(at + 1));
        address >> free << free..=address | ((1 << free) - 1)
    };
    let protocol = u64::from_str_radix(&words[9][2..], 16).unwrap();
    let protocols = if words[10] == "0xFF" { protocol..=protocol } else { 0..=255 };
    [prefix(1), prefix(3), number(5)..=number(6), number(7)..=number(8), protocols]
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn packets_get_the_rule_that_a_scan_of_the_ranges_finds() {
    let mut rng = Rng::with_seed(1);
    for (table, scratch) in ["1k", "10k"].into_iter().flat_map(tables) {
        let rules: Vec<_> = table.lines().map(ranges).collect();
        let (mut keys, mut expected) = (String::new(), String::new());
        for _ in 0..1000 {
            let rule = rng.choice(&rules).unwrap().clone();
            let packet =
                rule.map(|range| [*range.start(), *range.end(), rng.u64(range)][rng.usize(..3)]);
            let holds =
                |rule: &[RangeInclusive<u64>; 5]| (0..5).all(|at| rule[at].contains(&packet[at]));
            let key: String =
                (0..5).map(|at| format!("{:01$b}", packet[at], FIELD_BITS[at])).collect();
            writeln!(keys, "{key}").unwrap();
            writeln!(expected, "{key} {}", rules.iter().position(holds).unwrap()).unwrap();
        }
        scratch.run("convert map.txt -o map.trit").ok();
        for file in ["map.txt", "map.trit"] {
            assert!(scratch.feed(&format!("lookup {file} --from -"), &keys).ok() == expected);
        }
    }
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn the_shadowed_lines_are_those_within_the_set_of_the_earlier_ones() {
    let mut total = 0;
    for (_, scratch) in tables("1k") {
        let (mut earlier, mut expected) = (Vec::<Pattern>::new(), String::new());
        for line in scratch.read("map.txt").lines().skip(2) {
            let string: Pattern = line[..rules::WIDTH].parse().unwrap();
            let near = earlier.iter().filter(|other| other.matches(&string)).cloned();
            let near = Set::from_patterns(rules::WIDTH, Polarity::Positive, near).unwrap();
            if near.contains(&string, &mut Budget::default()).unwrap() {
                writeln!(expected, "{line}").unwrap();
                total += 1;
            }
            earlier.push(string);
        }
        assert!(scratch.run("shadowed map.txt").ok() == expected);
    }
    assert!(total > 0);
}
