//! `tritset query`.

use crate::support::{Scratch, random_strings};

#[test]
fn the_three_modes_differ_as_defined() {
    let scratch = Scratch::with(&[("s.txt", "10*\n11*\n")]);
    scratch.run("convert s.txt -o s.trit").ok();
    for file in ["s.txt", "s.trit"] {
        let ask = |mode| scratch.run(&format!("query {file} 101 1** **1 0** {mode}")).ok();
        assert_eq!(ask(""), "101 yes\n1** yes\n**1 no\n0** no\n");
        assert_eq!(ask("--mode match"), "101 yes\n1** yes\n**1 yes\n0** no\n");
        assert_eq!(ask("--mode subsumed"), "101 yes\n1** no\n**1 no\n0** no\n");
    }
}

#[test]
fn a_string_may_begin_with_a_dash_before_an_option() {
    let scratch = Scratch::with(&[("s.txt", "10*\n")]);
    assert_eq!(
        scratch.run("query s.txt -01 --- x_1x --mode match").ok(),
        "-01 yes\n--- yes\nx_1x no\n"
    );
}

#[test]
fn the_sharing_flag_reaches_a_file_in_place() {
    let scratch = Scratch::with(&[("s.txt", "**\n")]);
    scratch.run("convert s.txt -o s.trit").ok();
    assert_eq!(scratch.run("query s.trit 00").ok(), "00 yes\n");
    assert_eq!(scratch.run("query s.trit 00 01 --sharing").ok(), "00 no\n01 yes\n");
}

#[test]
fn a_batch_keeps_its_order_and_its_repeats() {
    let random = &mut fastrand::Rng::with_seed(2);
    let (stored, asked) =
        (random_strings(random, 600, 10, "01"), random_strings(random, 3000, 10, "01"));
    let answer =
        |line: &str| format!("{line} {}\n", if stored.contains(line) { "yes" } else { "no" });
    let expected: String = asked.lines().map(answer).collect();
    let scratch = Scratch::with(&[("s.txt", &stored), ("q.txt", &format!("# Queries\n{asked}"))]);
    scratch.run("convert s.txt -o s.trit").ok();
    assert_eq!(scratch.run("query s.txt --from q.txt").ok(), expected);
    assert_eq!(
        scratch.feed("query s.trit 1111111111 --from -", &asked).ok(),
        answer("1111111111") + &expected
    );
    assert_eq!(scratch.feed("query s.trit --from -", "").ok(), "");
}

#[test]
fn named_queries_are_paired_by_name() {
    let scratch = Scratch::with(&[("s.txt", ".names a b c\n100\n")]);
    assert_eq!(scratch.feed("query s.txt --from -", ".names b c a\n001\n").ok(), "100 yes\n");
    scratch.feed("query s.txt --from -", ".names a b d\n100\n").fails(2, &["<stdin>", "`c`"]);
}

#[test]
fn a_bad_query_is_refused_before_any_answer() {
    let scratch = Scratch::with(&[("s.txt", "10*\n"), ("q.txt", "101\n10\n")]);
    scratch.run("query s.txt 101 10").fails(2, &["\"10\"", "s.txt has width 3"]);
    scratch.run("query s.txt 1?1").fails(2, &["'?' at character 2"]);
    scratch.run("query s.txt q.txt").fails(2, &["--from"]);
    scratch.run("query s.txt --from q.txt").fails(2, &["q.txt:2:1", "the set has 3"]);
    scratch.run("query s.txt --from none.txt").fails(2, &["none.txt"]);
    scratch.run("query - --from -").fails(2, &["not both"]);
    scratch.run("query s.txt").fails(2, &["STRING"]);
}

#[test]
fn a_file_in_place_is_read_only_where_the_query_leads() {
    let stored = random_strings(&mut fastrand::Rng::with_seed(3), 20_000, 32, "01");
    let scratch = Scratch::with(&[("s.txt", &stored)]);
    scratch.run("convert s.txt -o s.trit").ok();
    let mut bytes = std::fs::read(scratch.path("s.trit")).unwrap();
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    scratch.write("s.trit", bytes);
    let lowest = stored.lines().min().unwrap();
    assert_eq!(scratch.run(&format!("query s.trit {lowest}")).ok(), format!("{lowest} yes\n"));
    scratch.run("query s.trit --from s.txt").fails(2, &["s.trit", "damaged"]);
}

#[test]
fn meets_has_one_answer_in_either_polarity_and_match_warns() {
    let scratch = Scratch::with(&[("p.txt", "0**\n*0*\n**0\n"), ("n.txt", ".negative\n111\n")]);
    scratch.run("convert p.txt -o p.trit").ok();
    scratch.run("convert n.txt -o n.trit").ok();
    for file in ["p.txt", "n.txt", "p.trit", "n.trit"] {
        let run = scratch.run(&format!("query {file} 11* 111 0** --mode meets"));
        assert_eq!(
            (run.err.clone(), run.ok()),
            (String::new(), "11* yes\n111 no\n0** yes\n".into())
        );
        let warning = scratch.run(&format!("query {file} 111 --mode match")).err;
        assert_eq!(warning.contains("--mode meets"), file.starts_with('n'));
    }
}

#[test]
#[cfg(unix)]
fn a_file_that_is_cut_short_during_a_query_is_an_error() {
    let stored = random_strings(&mut fastrand::Rng::with_seed(4), 20_000, 32, "01");
    let scratch = Scratch::with(&[("s.txt", &stored)]);
    scratch.run("convert s.txt -o s.trit").ok();
    // The pipe opens once the set has been, and gives its query only after the cut.
    let script = format!(
        "mkfifo q; {{ exec 3>q; : >s.trit; echo {} >&3; }} & tritset query s.trit --from q",
        &stored[..32]
    );
    scratch.shell(&script).fails(2, &["s.trit", "truncated"]);
}
