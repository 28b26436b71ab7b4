//! Differences that are short, questions about those that are not, and `sample`.

use std::collections::BTreeSet;
use std::fs;

use crate::support::{Scratch, corpus, disjoint_pairs};

/// The clauses `1 2`, `3 4`, … on `2 * pairs + 2` variables, and then `more`.
fn pair_clauses(pairs: usize, more: &[&str]) -> String {
    let clauses = (0..pairs).map(|pair| format!("{} {} 0\n", 2 * pair + 1, 2 * pair + 2));
    let clauses: String =
        clauses.chain(more.iter().map(|clause| format!("{clause} 0\n"))).collect();
    format!("p cnf {} {}\n{clauses}", 2 * pairs + 2, pairs + more.len())
}

#[test]
fn a_formula_less_itself_with_one_more_clause_is_short() {
    let scratch = Scratch::with(&[
        ("old.cnf", &pair_clauses(24, &[])),
        ("new.cnf", &pair_clauses(24, &["-49 -50"])),
        ("right.cnf", &pair_clauses(24, &["49", "50"])),
    ]);
    scratch.run("difference old.cnf new.cnf -o lost.cnf").ok();
    assert_eq!(scratch.stats("lost.cnf")["strings"], 26);
    scratch.run("equal lost.cnf right.cnf").ok();
    assert_eq!(scratch.run("difference old.cnf new.cnf --count").ok(), "282429536481\n");
    assert_eq!(scratch.run("difference new.cnf old.cnf --count").ok(), "0\n");
}

#[test]
fn rules_less_all_but_one_of_them_are_short_as_negative_strings() {
    let new = disjoint_pairs(25);
    let scratch = Scratch::with(&[("new.txt", &new), ("old.txt", new.split_once('\n').unwrap().1)]);
    scratch.run("difference new.txt old.txt -o added.txt").ok();
    let stats = scratch.stats("added.txt");
    assert_eq!((&stats["polarity"], &stats["strings"]), (&"negative".into(), &26.into()));
    assert_eq!(stats["members"], "282429536481");
}

#[test]
fn a_long_result_is_refused_with_its_length_and_counted_all_the_same() {
    let all = disjoint_pairs(60);
    let half: String = all.lines().step_by(2).map(|line| format!("{line}\n")).collect();
    let scratch = Scratch::with(&[("all.txt", &all), ("half.txt", &half)]);
    // One string for each of the 2³⁰ ways to miss the other half, and the half itself.
    let length = ((1u64 << 30) + 30).to_string();
    scratch.run("difference all.txt half.txt --budget 200M").fails(3, &[&length, "--count"]);
    let expected = 3u128.pow(30) * (4u128.pow(30) - 3u128.pow(30));
    assert_eq!(scratch.run("difference all.txt half.txt --count").ok(), format!("{expected}\n"));
    scratch.run("intersect all.txt half.txt -o both.txt").ok();
    assert_eq!(scratch.stats("both.txt")["strings"], 30);
}

#[test]
fn union_and_intersect_take_more_than_two_files() {
    let scratch = Scratch::with(&[("a", "1**\n"), ("b", "*1*\n"), ("c.cnf", "p cnf 3 1\n3 0\n")]);
    assert_eq!(scratch.run("union a b c.cnf --count").ok(), "7\n");
    assert_eq!(scratch.run("intersect a b c.cnf --count").ok(), "1\n");
    assert_eq!(scratch.run("union --count --sharing a b c.cnf a").ok(), "7\n");
    scratch.run("intersect a b c.cnf -o all.txt").ok();
    assert_eq!(scratch.members("all.txt"), "111");
    scratch.run("difference a b c.cnf").fails(2, &["c.cnf"]);
    scratch.run("union a b --count --to cnf").fails(2, &["--count"]);
}

#[test]
fn sample_draws_every_member_and_repeats_with_its_seed() {
    let scratch = Scratch::with(&[("s.cnf", &pair_clauses(1, &["3"])), ("none.txt", ".width 2\n")]);
    let drawn = scratch.run("sample s.cnf -n 200 --seed 1").ok();
    assert_eq!(drawn.lines().count(), 200);
    let distinct = Vec::from_iter(BTreeSet::from_iter(drawn.lines()));
    assert_eq!(distinct.join(" "), scratch.members("s.cnf"));
    assert_eq!(scratch.run("sample s.cnf -n 200 --seed 1").ok(), drawn);
    assert_ne!(scratch.run("sample s.cnf -n 200 --seed 2").ok(), drawn);
    assert_eq!(scratch.run("sample s.cnf").ok().lines().count(), 1);
    scratch.run("sample none.txt").fails(2, &["none.txt", "empty"]);
}

#[test]
fn wide_item_lists_are_counted_and_sampled_by_their_members() {
    let baskets =
        |range: std::ops::Range<usize>| String::from_iter(range.map(|at| format!("a{at} b{at}\n")));
    let scratch = Scratch::with(&[("a.items", &baskets(0..600)), ("b.items", &baskets(400..700))]);
    for (operation, count) in [("union", "700\n"), ("intersect", "200\n"), ("difference", "400\n")]
    {
        assert_eq!(
            scratch.run(&format!("{operation} a.items b.items --count --budget 5M")).ok(),
            count
        );
    }
    let drawn = scratch.run("sample b.items -n 20 --to items").ok();
    assert_eq!(
        drawn.lines().filter(|&line| baskets(400..700).lines().any(|it| it == line)).count(),
        20
    );
}

#[test]
#[ignore = "reads the corpus that TRITSET_CORPUS names"]
fn every_model_is_counted_and_sampled() {
    let (folder, scratch) = (corpus().join("models"), Scratch::with(&[]));
    let (table, mut compared) = (fs::read_to_string(folder.join("expected.tsv")).unwrap(), 0);
    for line in table.lines().skip(1) {
        let [file, expected, ..] = Vec::from_iter(line.split('\t'))[..] else { panic!("{line}") };
        scratch.write("model.cnf", fs::read(folder.join(file)).unwrap());
        let members = &scratch.stats("model.cnf")["members"];
        if expected != "-" {
            assert_eq!(members, expected, "{file}");
            compared += 1;
        }
        scratch.run("sample model.cnf -n 5 -o drawn.txt").ok();
        let answers = scratch.run("query model.cnf --from drawn.txt").ok();
        assert_eq!(answers.lines().filter(|line| line.ends_with(" yes")).count(), 5, "{file}");
    }
    assert!(compared >= 10, "only {compared} counts were compared");
}
