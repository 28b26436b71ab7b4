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

fn models() -> Scratch {
    let model = |names: [&str; 3], clause| {
        format!(
            "c 1 {}\nc 2 {}\nc 3 {}\np cnf 3 2\n1 0\n{clause} 0\n",
            names[0], names[1], names[2]
        )
    };
    Scratch::with(&[
        ("a.cnf", &model(["Base", "Gui", "Net"], "-2 3")),
        ("renumbered.cnf", &model(["Base", "Net", "Gui"], "-3 2")),
        ("swapped.cnf", &model(["Base", "Net", "Gui"], "-2 3")),
        ("old.cnf", "c 1 Base\nc 2 Gui\np cnf 2 1\n1 0\n"),
        ("new.cnf", &model(["Base", "Net", "Gui"], "-2")),
    ])
}

#[test]
fn models_are_paired_by_the_names_in_their_comments() {
    let scratch = models();
    assert_eq!(scratch.run("equal a.cnf renumbered.cnf").ok(), "");
    assert_eq!(scratch.run("equal a.cnf swapped.cnf").status, Some(1));
    assert_eq!(scratch.run("equal a.cnf swapped.cnf --by-position").ok(), "");
    for keep in ["Gui,Net", "X2,X3"] {
        scratch.run(&format!("project a.cnf --keep {keep} -o part.txt")).ok();
        assert_eq!(scratch.members("part.txt"), "00 01 11");
    }
    for command in ["compress a.cnf", "complement a.cnf", "intersect a.cnf swapped.cnf"] {
        let written = scratch.run(&format!("{command} --to cnf")).ok();
        assert!(written.starts_with("c 1 Base\nc 2 Gui\nc 3 Net\np cnf"), "{written}");
    }
}

#[test]
fn versions_with_other_names_need_to_be_told_what_is_missing() {
    let scratch = models();
    scratch.run("difference old.cnf new.cnf").fails(2, &["only new.cnf has `Net`", "--missing"]);
    assert_eq!(scratch.run("equal old.cnf new.cnf --missing zero").ok(), "");
    assert_eq!(scratch.run("equal new.cnf old.cnf --missing zero").ok(), "");
    scratch.run("difference old.cnf new.cnf --missing any -o lost.cnf").ok();
    assert!(scratch.read("lost.cnf").starts_with("c 1 Base\nc 2 Gui\nc 3 Net\n"));
    assert_eq!(scratch.members("lost.cnf"), "101 111");
    scratch.feed("union old.cnf - --missing any", "101").fails(2, &["none of the names"]);
}

#[test]
fn projection_lines_count_only_when_asked() {
    let scratch = Scratch::with(&[("s.cnf", "p cnf 3 1\nc ind 1 0\nc ind 2 0\n1 2 3 0\n")]);
    assert!(scratch.run("stats s.cnf").err.contains("--projected"));
    assert_eq!(scratch.stats("s.cnf")["members"], "7");
    let projected = scratch.stats("s.cnf --projected");
    assert_eq!((&projected["width"], &projected["members"]), (&2.into(), &"4".into()));
}
