//! Names and column order, through conversions and between two operands.

use crate::support::{EXTENSIONS, Scratch};

fn scratch() -> Scratch {
    Scratch::with(&[
        ("abc.txt", ".names a b c\n100\n"),
        ("bca.txt", ".names b c a\n001\n"),
        ("abd.txt", ".names a b d\n100\n"),
        ("plain.txt", "010\n"),
    ])
}

#[test]
fn awkward_names_survive_a_tour_of_all_formats() {
    let text = ".width 6\n.names größe a#b a|b #c .e m[0,1]\n10*1*0\n";
    let scratch = Scratch::with(&[("s.txt", text)]);
    for pair in ["txt", "pla", "cnf", "trit"].windows(2) {
        scratch.run(&format!("convert s.{} -o s.{}", pair[0], pair[1])).ok();
    }
    assert_eq!(scratch.run("compress s.trit --as positive").ok(), text);
    assert_eq!(
        scratch.run("project s.pla --keep m[0,1] --keep .e,größe").ok(),
        ".width 3\n.names m[0,1] .e größe\n0*1\n"
    );
}

#[test]
fn a_projection_keeps_the_names_and_the_order_asked_for() {
    let scratch = scratch();
    assert_eq!(scratch.run("project plain.txt --keep X3,X2").ok(), ".width 2\n.names X3 X2\n01\n");
    assert_eq!(scratch.run("project plain.txt --keep X1,X2").ok(), ".width 2\n01\n");
    assert_eq!(scratch.run("project plain.txt --keep=").ok(), ".width 0\n_\n");
}

#[test]
fn the_same_names_in_another_order_are_paired_by_name() {
    let scratch = scratch();
    for extension in EXTENSIONS {
        scratch.run(&format!("convert bca.txt -o other.{extension}")).ok();
        let run = scratch.run(&format!("equal abc.txt other.{extension}"));
        assert!(run.err.contains("paired by name"), "{run:?}");
        assert_eq!(run.ok(), "");
    }
    assert_eq!(scratch.run("union bca.txt abc.txt").ok(), ".width 3\n.names b c a\n001\n");
    assert_eq!(
        scratch.run("union abc.txt bca.txt --by-position").ok(),
        ".width 3\n.names a b c\n001\n100\n"
    );
    scratch.run("project plain.txt --keep X2,X3,X1 -o turned.txt").ok();
    assert_eq!(scratch.run("equal plain.txt turned.txt").ok(), "");
}

#[test]
fn different_names_are_refused_unless_the_user_insists() {
    let scratch = scratch();
    scratch.run("union abc.txt abd.txt").fails(2, &["abc.txt and abd.txt", "`c`", "--by-position"]);
    assert_eq!(scratch.run("equal abc.txt abd.txt --by-position").ok(), "");
}

#[test]
fn a_set_without_names_takes_those_of_the_other() {
    let scratch = scratch();
    for line in ["union abc.txt plain.txt", "union plain.txt abc.txt"] {
        let run = scratch.run(line);
        assert_eq!(run.err, "");
        assert_eq!(run.ok(), ".width 3\n.names a b c\n010\n100\n");
    }
}
