//! Item lists, `select`, and every command on wide sets that say little.

use std::collections::BTreeSet;

use crate::support::{Scratch, corpus};

const BASKETS: &str = "bread milk\n{bread, eggs, tea}\nbread eggs milk\neggs tea\nmilk\n";
const MODEL: &str =
    "c 1 Base\nc 2 Gui\nc 3 Dark mode\nc 4 Text\np cnf 4 4\n1 0\n2 -3 0\n2 4 0\n-2 -4 0\n";

type Members = BTreeSet<BTreeSet<String>>;

fn members(list: &str) -> Members {
    let names =
        |line: &str| line.split(' ').filter(|&name| name != "{}").map(String::from).collect();
    list.lines().map(names).collect()
}

fn wide_list(seed: u64, baskets: usize) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut item = || format!("i{}", 4000_f64.powf(random.f64()) as usize);
    let mut basket = |size: usize| Vec::from_iter((0..=size % 7).map(|_| item())).join(" ") + "\n";
    (0..baskets).map(&mut basket).collect()
}

#[test]
fn select_chooses_by_name_and_by_inclusion() {
    let scratch = Scratch::with(&[("b.items", BASKETS), ("m.cnf", MODEL)]);
    for (arguments, expected) in [
        ("b.items --with bread,eggs", "bread eggs tea\nbread eggs milk"),
        ("b.items --with bread --without tea --without eggs", "bread milk"),
        ("b.items --within milk,eggs,tea", "eggs tea\nmilk"),
        ("b.items --with tea --without tea", ""),
        ("b.items --within=", ""),
        ("b.items --minimal", "eggs tea\nmilk"),
        ("b.items --maximal", "bread eggs tea\nbread eggs milk"),
        ("b.items --with bread --minimal", "bread milk\nbread eggs tea"),
        ("m.cnf --with Gui", "Base Gui\nBase Gui Dark_mode"),
        ("m.cnf --without X2", "Base Text"),
        ("m.cnf --within Gui,Text", ""),
        ("m.cnf --minimal", "Base Gui\nBase Text"),
        ("m.cnf --maximal", "Base Gui Dark_mode\nBase Text"),
    ] {
        let listed = scratch.run(&format!("select {arguments} --to items")).ok();
        assert_eq!(members(&listed), members(expected), "{arguments}");
        let count = scratch.run(&format!("select {arguments} --count")).ok();
        assert_eq!(count, format!("{}\n", expected.lines().count()), "{arguments}");
    }
    let as_text = scratch.run("select b.items --with tea --without bread").ok();
    assert_eq!(as_text, ".width 4\n.names bread milk eggs tea\n0011\n");
}

#[test]
fn an_item_list_is_told_by_its_extension_or_by_an_option() {
    let scratch = Scratch::with(&[("b.csv", BASKETS), ("q.items", "milk bread\ntea\n")]);
    scratch.run("stats b.csv").fails(2, &["b.csv:1:1", "--read-as items"]);
    assert_eq!(scratch.stats("b.csv --read-as items")["members"], "5");
    scratch.feed("convert - --read-as items -o b.items", BASKETS).ok();
    assert_eq!(
        scratch.read("b.items"),
        "eggs tea\nmilk\nbread eggs tea\nbread milk\nbread milk eggs\n"
    );
    let same = scratch.run("equal b.csv b.items --read-as items");
    assert_eq!((same.status, same.err.as_str()), (Some(0), ""));
    assert_eq!(
        scratch.run("query b.csv --read-as items --from q.items").ok(),
        "1100 yes\n0001 no\n"
    );
    scratch.run("verify b.csv --read-as items").ok();
    scratch.run("verify b.csv --read-as trit").fails(2, &["not a .trit file"]);
}

#[test]
fn bad_requests_name_the_cause() {
    let many: String = (0..70_000).map(|name| format!("n{name}\n")).collect();
    let scratch =
        Scratch::with(&[("b.items", BASKETS), ("many.items", &many), ("all.cnf", "p cnf 80 0\n")]);
    scratch.run("select b.items --with braed").fails(2, &["b.items", "`braed`", "`bread`"]);
    scratch.run("select b.items --minimal --maximal").fails(2, &["--minimal", "--maximal"]);
    scratch.run("stats many.items").fails(3, &["many.items:65537:1", "65536", "split the list"]);
    scratch.run("convert all.cnf -o all.items").fails(3, &["1208925819614629174706176"]);
    assert!(!scratch.path("all.items").exists());
}

#[test]
fn every_command_works_on_a_wide_family_in_little_room() {
    let (a, b) = (wide_list(1, 6000), wide_list(2, 6000));
    let scratch = Scratch::with(&[("a.items", &a), ("b.items", &b)]);
    let (x, y) = (members(&a), members(&b));
    // This budget has no room for the strings as masks.
    let run = |line: &str| scratch.run(&format!("{line} --budget 30M"));
    let listed = |line: &str| members(&run(&format!("{line} --to items")).ok());

    run("convert a.items -o a.trit").ok();
    assert!(scratch.path("a.trit").metadata().unwrap().len() < a.len() as u64);
    run("verify a.trit").ok();
    run("equal a.items a.trit").ok();
    assert_eq!(run("equal a.trit b.items --missing zero").status, Some(1));
    assert_eq!(scratch.stats("a.trit --budget 30M")["members"], x.len().to_string());
    assert_eq!(listed("expand a.trit"), x);
    assert_eq!(listed("union a.items b.items"), &x | &y);
    assert_eq!(listed("intersect a.items b.items"), &x & &y);
    assert_eq!(listed("difference a.items b.items"), &x - &y);
    assert_eq!(run("union a.items b.items --count").ok(), format!("{}\n", (&x | &y).len()));
    let kept = members("i1 i2 i3").pop_first().unwrap();
    assert_eq!(
        listed("project a.trit --keep i1,i2,i3"),
        x.iter().map(|member| member & &kept).collect()
    );

    run("complement a.trit -o rest.trit").ok();
    assert_eq!(listed("intersect a.items rest.trit"), Members::new());
    assert_eq!(listed("difference a.trit rest.trit"), x);
    run("compress a.trit -o short.trit").ok();
    assert!(scratch.stats("short.trit")["strings"].as_u64().unwrap() < x.len() as u64);
    assert_eq!(members(&scratch.run("convert short.trit --to items").ok()), x);
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn a_minimal_configuration_of_a_large_model_holds_no_other() {
    for model in ["financial", "automotive01", "automotive02"] {
        let scratch = Scratch::with(&[]);
        std::fs::copy(corpus().join(format!("models/{model}.cnf")), scratch.path("m.cnf")).unwrap();
        scratch.run("select m.cnf --minimal -o least.trit").ok();
        for member in scratch.run("sample least.trit -n 2").ok().lines() {
            let header = format!(".width {}\n", member.len());
            scratch.write("within.txt", header + &member.replace('1', "*"));
            assert_eq!(scratch.run("intersect m.cnf within.txt --count").ok(), "1\n", "{model}");
        }
    }
}

#[test]
#[ignore = "needs TRITSET_CORPUS"]
fn the_largest_feature_model_is_read_converted_queried_and_compared() {
    let scratch = Scratch::with(&[]);
    let model = corpus().join("models/automotive02.cnf");
    std::fs::copy(model, scratch.path("m.cnf")).unwrap();
    scratch.run("convert m.cnf -o m.trit").ok();
    assert!(scratch.path("m.trit").metadata().unwrap().len() < 2_000_000);
    scratch.run("convert m.trit -o back.cnf").ok();
    for pair in ["m.cnf m.cnf", "m.cnf m.trit", "m.cnf back.cnf"] {
        scratch.run(&format!("equal {pair}")).ok();
    }
    // The first feature is the root, which every configuration has.
    let [with, without] = ["1", "0"].map(|root| root.to_owned() + &"x".repeat(14_009));
    for file in ["m.cnf", "m.trit"] {
        let answers = scratch.run(&format!("query {file} --mode meets {with} {without}")).ok();
        assert_eq!(answers, format!("{with} yes\n{without} no\n"));
    }
}
