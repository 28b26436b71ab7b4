//! `lookup`, `shadowed`, and maps given to the commands for sets.

mod classbench;

use crate::support::{Scratch, disjoint_pairs};

const RULES: &str = ".width 4\n.names a b c d\n.values\n\
                     11** deny\n1*** allow all\n101* deny\n0**1 deny\n***1 log\n";

/// A folder with the rules as text and as `.trit`.
fn both_forms() -> (Scratch, [&'static str; 2]) {
    let scratch = Scratch::with(&[("rules.txt", RULES), ("set.txt", "11**\n0**1\n")]);
    scratch.run("convert rules.txt -o rules.trit").ok();
    (scratch, ["rules.txt", "rules.trit"])
}

#[test]
fn lookup_prints_the_first_match_or_all() {
    let (scratch, files) = both_forms();
    for file in files {
        let first =
            scratch.feed(&format!("lookup {file} 11_01 0000 -0-0 --from -"), "1001\n0010\n");
        assert_eq!(first.ok(), "11_01 deny\n0000\n-0-0 allow all\n1001 allow all\n0010\n");
        let all = scratch.run(&format!("lookup {file} 1101 0000 --all"));
        assert_eq!(all.ok(), "1101 deny\n1101 allow all\n1101 log\n0000\n");
        let by_name = scratch.feed(&format!("lookup {file} --from -"), ".names d c b a\n1000\n");
        assert_eq!(by_name.ok(), "0001 deny\n");
        let piped = scratch.shell(&format!("cat {file} | tritset lookup - 1000"));
        assert_eq!(piped.ok(), "1000 allow all\n");
    }
}

#[test]
fn shadowed_prints_the_lines_that_win_nothing() {
    let (scratch, files) = both_forms();
    for file in files {
        assert_eq!(scratch.run(&format!("shadowed {file}")).ok(), "101* deny\n***1 log\n");
        scratch.run(&format!("shadowed {file} --budget 1")).fails(3, &[file, "--budget"]);
    }
}

#[test]
fn a_map_is_converted_and_verified_whole() {
    let (scratch, files) = both_forms();
    for file in files {
        assert_eq!(scratch.run(&format!("convert {file} --to text")).ok(), RULES);
        assert_eq!(scratch.run(&format!("verify {file}")).ok(), "");
        scratch.run(&format!("convert {file} -o out.pla")).fails(2, &["PLA", "--value"]);
    }
    assert!(!scratch.path("out.pla").exists());
    let mut bytes = std::fs::read(scratch.path("rules.trit")).unwrap();
    bytes[80] ^= 1;
    scratch.write("rules.trit", bytes);
    for command in ["verify rules.trit", "lookup rules.trit 1111", "shadowed rules.trit"] {
        scratch.run(command).fails(2, &["rules.trit", "damaged"]);
    }
}

#[test]
fn a_value_makes_a_map_a_set() {
    let (scratch, files) = both_forms();
    for file in files {
        assert_eq!(scratch.run(&format!("equal {file} set.txt --value deny")).ok(), "");
        let answers = scratch.run(&format!("query {file} 1101 1011 --value deny"));
        assert_eq!(answers.ok(), "1101 yes\n1011 no\n");
        assert_eq!(scratch.members(&format!("{file} --value log")), "");
        let allowed =
            scratch.shell(&format!("tritset convert {file} --value 'allow all' --to text"));
        assert_eq!(allowed.ok(), ".width 4\n.names a b c d\n10**\n");
    }
}

#[test]
fn a_long_batch_gets_all_its_matches_in_order() {
    let (scratch, files) = both_forms();
    for file in files {
        let all =
            scratch.feed(&format!("lookup {file} --all --from -"), "1100\n0000\n".repeat(200));
        assert_eq!(all.ok(), "1100 deny\n1100 allow all\n0000\n".repeat(200));
    }
}

#[test]
fn a_value_whose_set_is_too_long_is_still_counted_asked_and_compared() {
    // Twenty rules of each value on pairs of their own, and then twenty more of the first.
    let value = |line: usize| if (20..40).contains(&line) { "allow" } else { "deny" };
    let pairs = disjoint_pairs(60);
    let lines =
        pairs.lines().enumerate().map(|(line, string)| format!("{string} {}\n", value(line)));
    let lines = Vec::from_iter(lines);
    let [old, new] = [0, 1].map(|from| format!(".values\n{}", lines[from..].concat()));
    let scratch = Scratch::with(&[("old.txt", &old), ("new.txt", &new)]);
    let run = |command: &str| scratch.run(&format!("{command} --value deny --budget 20M"));
    run("convert old.txt --to text").fails(3, &["old.txt", "strings", "--count"]);

    // A key misses a rule in 3 of 4 ways.
    let (all, missed) = (4u128.pow(20), 3u128.pow(20));
    let denied = (all - missed) * all * all + missed * missed * (all - missed);
    assert_eq!(run("select old.txt --count").ok(), format!("{denied}\n"));
    assert!(run("stats old.txt").ok().contains(&denied.to_string()));
    let opened = 3u128.pow(19) * (all * all - missed * (all - missed));
    assert_eq!(run("difference old.txt new.txt --count").ok(), format!("{opened}\n"));
    assert_eq!(run("equal old.txt old.txt").ok(), "");
    let differ = run("equal new.txt old.txt");
    assert!(differ.out.starts_with("11") && differ.err.contains("only in old.txt"), "{differ:?}");
    let key = run("sample old.txt").ok();
    assert!(scratch.run(&format!("lookup old.txt {key}")).ok().ends_with(" deny\n"));
    scratch.write("narrow.txt", "1*\n");
    run("equal old.txt narrow.txt").fails(2, &["width 120", "width 2"]);
    let last = pairs.lines().last().unwrap();
    assert_eq!(run(&format!("query old.txt {last}")).ok(), format!("{last} no\n"));
    assert_eq!(run(&format!("query old.txt {last} --mode meets")).ok(), format!("{last} yes\n"));
}

#[test]
fn the_wrong_kind_of_file_or_value_is_named_with_the_remedy() {
    let (scratch, files) = both_forms();
    for file in files {
        for command in ["stats", "query --from set.txt", "union set.txt"] {
            scratch.run(&format!("{command} {file}")).fails(2, &[file, "holds a map", "--value"]);
        }
        scratch
            .run(&format!("stats {file} --value Deny"))
            .fails(2, &["`Deny`", "`deny`, `allow all`"]);
        scratch.run(&format!("lookup {file} 110")).fails(2, &["width is 3", "width 4"]);
    }
    scratch.run("convert set.txt -o set.trit").ok();
    for command in ["query set.trit 1111", "stats set.txt", "equal set.txt set.trit"] {
        scratch.run(&format!("{command} --value deny")).fails(2, &["--value", "no map"]);
    }
    scratch.run("lookup set.txt 1111").fails(2, &["set.txt", "no map", ".values"]);
    scratch.run("lookup set.trit 1111").fails(2, &["set.trit", "holds a set"]);
    scratch.run("lookup absent.txt 1111").fails(2, &["absent.txt", "check the path"]);
    scratch.run("lookup - --from -").fails(2, &["the map or the strings"]);
    scratch.feed("shadowed -", ".values\n11 a\n10\n").fails(2, &["<stdin>:3:3", "no value"]);
}
