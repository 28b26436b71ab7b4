//! `unify --keep`.

use crate::support::Scratch;

/// The sharing set of `width` fresh variables.
fn fresh(width: usize) -> String {
    (0..width).map(|x| format!("{}1{}\n", "0".repeat(x), "0".repeat(width - x - 1))).collect()
}

#[test]
fn keep_projects_the_result_in_every_domain() {
    let scratch = Scratch::with(&[("fresh.txt", &fresh(4))]);
    for base in tritset::sharing::AnyDomain::base_names() {
        for domain in [base.to_owned(), format!("{base}+free+linear+pos")] {
            let unify = format!("unify fresh.txt X1=f(X2,X3) X4=a --domain {domain}");
            scratch.run(&format!("{unify} -o whole.txt")).ok();
            scratch.run("project whole.txt --keep X4,X3,X1 -o expected.txt").ok();
            scratch.run(&format!("{unify} --keep X4,X3 --keep X1 -o kept.txt")).ok();
            assert_eq!(scratch.members("kept.txt"), scratch.members("expected.txt"), "{domain}");
            assert!(scratch.read("kept.txt").contains("X4 X3 X1"), "{domain}");
        }
    }
}

#[test]
fn keep_needs_no_more_than_the_bindings_of_a_wide_set() {
    let scratch = Scratch::with(&[("fresh.txt", &fresh(300))]);
    // A binary tree of bindings: a leaf is in a group with all of its ancestors.
    let equations: String =
        (1..150).map(|x| format!("X{x}=f(X{},X{}) ", 2 * x, 2 * x + 1)).collect();
    for domain in ["lazy", "set", "ternary"] {
        let options = format!("--domain {domain} --keep X1,X2,X256,X299 --budget 50000000");
        scratch.run(&format!("unify fresh.txt {equations} {options} -o kept.txt")).ok();
        assert_eq!(scratch.members("kept.txt"), "1000 1100 1101 1110 1111", "{domain}");
    }
}

#[test]
fn keep_refuses_an_unknown_or_repeated_variable() {
    let scratch = Scratch::with(&[("fresh.txt", &fresh(3))]);
    scratch.run("unify fresh.txt X1=X2 --keep X1,X7").fails(2, &["X7", "X3"]);
    scratch.run("unify fresh.txt X1=X2 --keep X1,X1").fails(2, &["X1", "twice"]);
}

#[test]
fn a_named_position_still_answers_to_its_number() {
    let scratch = Scratch::with(&[("model.cnf", "c 1 Base\nc 2 Gui\nc 3 Net\np cnf 3 0\n")]);
    scratch.run("unify model.cnf X1=f(Gui) Net=a --keep X2,Base,X3 -o kept.txt").ok();
    assert_eq!(scratch.members("kept.txt"), "110");
}
