//! Berkeley PLA.

use tritset_formats::{ErrorKind, Format, ReadOptions};

use crate::support::{as_text, assert_refused, assert_warned, members, parse, read, written};

#[test]
fn every_spelling_of_a_circuit_reads_alike() {
    for text in [
        ".i 3\n.o 1\n.p 2\n10- 1\n011 1\n.e\n",
        "a title\n# a comment\n.I 3 .O 1\n.TYPE F\n102 4\n0 1 1|1# note\n000 ~\n001 3\n.END",
        "cm42 circuit\n.o 1\n.i 3\n10x1\n0111\n111 0",
        "x2\n.i 3\n.o 1\n.phase 0\n.pair 1 (0 1)\n10\n-\n1\n# between\n011\n1\n.e\n\n# after",
    ] {
        assert_eq!(as_text(text), ".width 3\n011\n10*\n", "{text:?}");
    }
}

#[test]
fn each_type_gives_its_on_set_and_its_dont_cares() {
    for (kind, on, dont_care) in [
        ("f", "00", ""),
        ("fd", "00", "10"),
        ("fr", "00", "10 11"),
        ("fdr", "00", "10"),
        ("r", "00 10 11", ""),
        ("dr", "00 11", "10"),
    ] {
        let document = read(format!(".i 2\n.o 1\n.type {kind}\n00 1\n01 0\n10 -\n11 ~\n"));
        assert_eq!(members(document.set()), on, "{kind}");
        assert_eq!(members(document.dont_care().unwrap()), dont_care, "{kind}");
    }
}

#[test]
fn an_output_is_chosen_by_name_or_by_number() {
    let text = ".i 2\n.o 3\n.ilb a\n  b\n.ob f g\n  h\n00 100\n01 0\n10\n1- 001\n";
    let on =
        |options: ReadOptions| parse(text, &options).map(|document| document.set().to_string());
    assert_eq!(on(ReadOptions::new().with_pla_output("0")).unwrap(), "{00}");
    assert_eq!(on(ReadOptions::new().with_pla_output("g")).unwrap(), "{01}");
    assert_eq!(on(ReadOptions::new().with_pla_output_if_several("h")).unwrap(), "{1*}");
    for options in [
        ReadOptions::new(),
        ReadOptions::new().with_pla_output("3"),
        ReadOptions::new().with_pla_output("a"),
    ] {
        let error = on(options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::PlaOutput);
        assert!(error.message().ends_with("0 `f`, 1 `g`, 2 `h`"), "{error}");
    }
    assert!(parse(".i 1\n.o 1\n", &ReadOptions::new().with_pla_output("1")).is_err());
    let numeric =
        parse(".i 1\n.o 2\n.ob 1 0\n0 10\n1 01", &ReadOptions::new().with_pla_output("1")).unwrap();
    assert_eq!((numeric.set().to_string().as_str(), numeric.warnings().len()), ("{0}", 1));
}

#[test]
fn each_fault_has_its_place() {
    assert_refused(&[
        (".mv 3 2 4", "1:1", "multiple-valued"),
        ("x0 1\n.i 2\n.o 1", "1:1", "the number of inputs"),
        (".i 2\n.o 1\n.symbolic 0 1 ; a b c d ;", "3:1", "symbolic"),
        (".i 2\n.o 1\n.kiss", "3:1", "symbolic"),
        (".i 2\n.o 1\n.negative", "3:1", "the text format"),
        (".i 2\n10 1", "2:1", "`.o`"),
        ("101\n.i 2\n.o 1", "1:1", "`.i`"),
        ("10 1\n.i 2\n.o 1", "1:1", "`.i`"),
        (".i 2\n.o 0", "2:1", "no output"),
        (".i 2\n.o 1\n.i 3", "3:1", "given before"),
        (".ilb a\n.i 1\n.o 1", "1:1", "before `.i`"),
        (".i 3\n.o 1\n.ilb a b\n101 1", "3:1", "2 names"),
        (".i 1\n.o 1\n.ilb a b", "3:8", "2 names"),
        (".i 2\n.o 1\n.ilb a a", "3:8", "used twice"),
        (".i 2\n.o 1\n.type on", "3:7", "fdr"),
        (".i 2\n.o 1\n10 1\n.type r", "4:1", "after a row"),
        (".i 2\n.o 1\n1? 1", "3:2", "inputs"),
        (".i 2\n.o 1\n1~ 1", "3:2", "inputs"),
        (".i 2\n.o 1\n10 y", "3:4", "outputs"),
        (".i 2\n.o 1\n10 11", "3:5", "longer"),
        (".i 2\n.o 1\n1 1\n10 1\n", "3:1", "shorter"),
        (".i 2\n.o 1\n10\n.e", "3:1", "shorter"),
        (".i 2\n.o 1\n11 1\n10", "4:1", "shorter"),
        (".i 2\n.o 1\n.p 2\n11 1\n", "3:1", "cut short"),
        (".i 2\n.o 1\n.type fr\n00 1\n1- 1\n-1 0", "5:1", "turns it off"),
    ]);
}

#[test]
fn what_espresso_skips_is_skipped_aloud() {
    assert_warned(&[
        (".i 2\n.o 1\n.model m\n10 1", "3:1", "{10}"),
        (".i 2\n.o 1\n.p 5\n10 1\n.e", "3:1", "{10}"),
        (".i 2\n.o 1\n.p 0\n10 1", "3:1", "{10}"),
        (".i 2\n.o 1\n10 1\n.e\n11 1\n00 1", "5:1", "{10}"),
        ("title\nmore\n.i 2\n.o 1\n10 1", "2:1", "{10}"),
        (".i 2\n.o 1\n1 01", "3:1", "{10}"),
    ]);
}

#[test]
fn a_sharing_set_is_written_without_the_all_zero_string() {
    let pla = String::from_utf8(written(&read(".sharing\n0*"), Format::Pla)).unwrap();
    assert_eq!(pla, "# tritset: sharing\n.i 2\n.o 1\n.p 1\n01 1\n.e\n");
    assert_eq!(as_text(&pla), ".width 2\n.sharing\n01\n");
    // After an edit, the rows count and not the comment.
    assert_eq!(as_text(pla.replace("01 1", "0- 1")), ".width 2\n0*\n");
}

#[test]
fn a_name_that_abc_would_split_gets_a_stand_in() {
    let pla = String::from_utf8(written(&read(".names a#b a_b z0\n101"), Format::Pla)).unwrap();
    assert_eq!(
        pla,
        "# tritset: name a_b_3 a#b\n.i 3\n.o 1\n.ilb a_b_3 a_b z0\n.ob f\n.p 1\n101 1\n.e\n"
    );
    assert_eq!(read(pla).names().unwrap(), ["a#b", "a_b", "z0"]);
}

#[test]
fn a_long_name_comes_back_wherever_its_comma_is() {
    for before in 230..250 {
        let name = format!("{},end", "a".repeat(before));
        let pla = written(&read(format!(".names {name}\n1")), Format::Pla);
        assert_eq!(read(pla).names().unwrap(), [name]);
    }
}
