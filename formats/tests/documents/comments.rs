//! What comments say of a set: names, projections, and things that are skipped.

use tritset_formats::{Document, Format, Missing};
use tritset_model::{Members, covered_by, everything, project};
use tritset_set::{Polarity, Set};
use tritset_trie::Budget;

use crate::support::{assert_warned, read, written};

const FORMATS: [Format; 4] = [Format::Text, Format::Pla, Format::Dimacs, Format::Trit];

fn names(text: &str) -> String {
    read(text).names().map_or("-".into(), |names| names.join(" "))
}

fn cnf(document: &Document) -> String {
    String::from_utf8(written(document, Format::Dimacs)).unwrap()
}

#[test]
fn a_plain_list_of_variables_gives_names() {
    for (text, expected) in [
        ("c 1 Base\nc 2 Gui\np cnf 2 0", "Base Gui"),
        ("p cnf 3 0\nc 3 c\nc 1 a\nc 2 b", "a b c"),
        ("c 1 KILL bool\nc 2 PATH nonbool \"/a b\"\np cnf 2 0", "KILL PATH"),
        ("c 1 PC RICHMOND F\nc 2 1,0 TB\nc 3 64\np cnf 3 0", "PC_RICHMOND_F 1,0_TB 64"),
        ("c 1 a\nc 2$ _X1\np cnf 2 0", "a _X1"),
        ("c 1 a\nc 2 b\np cnf 4 0", "a b X3 X4"),
        ("c 1 X3\nc 2 b,\np cnf 3 0", "X3 b,_ X3_3"),
        ("c 2 variables\nc 1 a\nc 2 b\nc 1 solution is known\np cnf 2 0", "a b"),
        ("c 1 a\nc 2 b\nc 1 -2 0\nc 9 lives\np cnf 2 0", "a b"),
        ("c 1 a\nc 2 b\nc tritset: name 1 x\np cnf 2 0", "x X2"),
    ] {
        assert_eq!(names(text), expected, "{text}");
    }
}

#[test]
fn prose_that_begins_with_a_number_gives_none() {
    for text in [
        "c 3 colours\np cnf 9 0",
        "c 1 clause\nc 2 variables\np cnf 2 1\n1 0",
        "c 1 variable, 0 clauses\np cnf 1 0",
        "c 1 2 0\nc 2 -1 0\np cnf 2 0",
        "c 1 encode the board\nc 2 break its symmetries\nc 3 solve\np cnf 20 0",
        "c 1 gate\nc 2 gate\nc 3 gate\np cnf 3 0",
        "c 1st try\nc 2nd try\np cnf 2 0",
    ] {
        assert_eq!(names(text), "-", "{text}");
    }
}

#[test]
fn the_lines_are_written_back_as_they_were() {
    let text = "c 1 KILL bool\nc 2 Dark  mode\nc 3$ _X1\np cnf 3 1\n1 -2 0\n";
    let model = read(text);
    assert_eq!(cnf(&model), text);
    let part = model.project(&["Dark mode", "KILL"], &mut Budget::default()).unwrap();
    assert_eq!(cnf(&part), "c 1 Dark  mode\nc 2 KILL bool\np cnf 2 1\n-1 2 0\n");
    for format in FORMATS {
        assert_eq!(read(cnf(&read(written(&model, format)))).names(), model.names(), "{format}");
    }
}

#[test]
fn names_that_would_not_read_back_get_our_own_comments_too() {
    let model = read("c 1 a\nc 2 b\np cnf 4 0");
    let part = model.project(&["X4", "b"], &mut Budget::default()).unwrap();
    assert_eq!(read(cnf(&part)).names().unwrap(), ["X4", "b"]);
}

#[test]
fn numbers_go_on_naming_positions_unless_one_is_misplaced() {
    let model = read("c 1 a\nc 2 b\np cnf 2 0");
    assert_eq!(["X2", "X3", "X02"].map(|name| model.position(name)), [Some(1), None, None]);
    assert_eq!(read(".names X3 X2\n00").position("X1"), None);

    let aligned = read(".names X2 X1\n10").aligned_with(&model, &mut Budget::default()).unwrap();
    assert_eq!(aligned.set().to_string(), "{01}");
}

#[test]
fn projection_lines_are_kept_and_follow_their_variables() {
    let shown = read("c t pmc\np cnf 3 1\nc p show 3 0\nc p show 1 0\n1 2 3 0");
    assert_eq!(cnf(&shown), "c t pmc\np cnf 3 1\nc p show 1 3 0\n1 2 3 0\n");
    assert_eq!(cnf(&read("c ind 2 0\np cnf 2 0")), "p cnf 2 0\nc ind 2 0\n");
    assert_eq!(read("c ind is short for independent\np cnf 2 0").projection(), None);
    for format in [Format::Text, Format::Pla] {
        assert_eq!(read(written(&shown, format)).projection(), Some(&[0, 2][..]));
    }
    let part = shown.project(&["X2", "X1"], &mut Budget::default()).unwrap();
    assert_eq!(part.projection(), Some(&[1][..]));
}

#[test]
fn what_changes_the_meaning_and_is_skipped_is_said() {
    assert_warned(&[
        ("p cnf 1 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0", "2:3", "not {}"),
        ("p cnf 1 0\nc w 1 0.3", "2:3", "not {}"),
        ("p cnf 1 0\nc MUST MULTIPLY BY 2**3", "2:3", "not {}"),
        ("p cnf 1 0\nc p show 2 0", "2:10", "not {}"),
        ("c 1 a\nc 2 b\nc 3 a\np cnf 3 0", "3:5", "not {}"),
        (".i 2\n.o 1\n#.phase 0\n00 1", "3:9", "{00}"),
        ("0x11\n0x10", "1:1", "{0*10, 0*11}"),
        ("0-1 1\n11- 1", "1:1", "{0*11, 11*1}"),
    ]);
    for meant in [".i 2\n.o 1\n#.phase 1\n00 1", ".width 4\n0x11", "0x11\n1x10", "10 01\n11 00"] {
        read(meant);
    }
}

#[test]
fn a_set_that_is_extended_has_its_members_with_zeros_or_anything() {
    let members = |set: &Set| covered_by(set.members(&Budget::default()).map(Result::unwrap));
    let other = read(".names d b c\n.width 3");
    for strings in ["{}", "{00}", "{*0, 11}", "{**}"] {
        for polarity in [Polarity::Positive, Polarity::Negative] {
            for sharing in [false, true] {
                let trie = tritset_trie::Trie::parse_with_width(2, strings).unwrap();
                let set = Set::from_trie(trie, polarity).with_sharing(sharing);
                let own = members(&set);
                let document = Document::with_names(set, ["a", "b"]).unwrap();
                let extended = |missing| {
                    let wide =
                        document.clone().extended_by(&other, missing, &mut Budget::default());
                    assert_eq!(wide.as_ref().unwrap().names().unwrap(), ["a", "b", "d", "c"]);
                    members(wide.unwrap().set())
                };
                let is_own = |&wide: &u128| project(&[wide].into(), &[0, 1]).is_subset(&own);
                assert_eq!(
                    extended(Missing::Any),
                    everything(4).into_iter().filter(is_own).collect::<Members>()
                );
                assert_eq!(extended(Missing::Zero), own);
            }
        }
    }
}
