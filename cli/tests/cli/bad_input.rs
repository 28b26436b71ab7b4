//! Status 2, with the file, the place, the cause and the remedy.

use crate::support::Scratch;

#[test]
fn a_fault_in_a_file_is_quoted_and_marked() {
    let run = Scratch::with(&[("s.txt", "1000\n\n01?0\n")]).run("stats s.txt");
    let expected = "\
error: s.txt:3:3: found '?' in a string; write 0, 1 or *, and begin a comment with #
  |
3 | 01?0
  |   ^
";
    assert_eq!((run.status, run.err.as_str()), (Some(2), expected));
}

#[test]
fn each_kind_of_bad_input_names_its_cause() {
    let scratch = Scratch::with(&[
        ("s.txt", "100\n"),
        ("wide.txt", "1000\n"),
        ("mixed.txt", "100\n10\n"),
        ("two.pla", ".i 1\n.o 2\n.ob f g\n1 10\n"),
    ]);
    for (line, parts) in [
        ("compress mixed.txt", &["mixed.txt:2:1", "2 positions", "has 3"][..]),
        ("union s.txt wide.txt", &["s.txt has width 3", "wide.txt has width 4"]),
        ("union - -", &["only one"]),
        ("stats none.txt", &["none.txt", "cannot read", "check the path"]),
        ("stats .", &["cannot read"]),
        ("stats -", &["<stdin>:1:1", ".width"]),
        ("compress s.txt --method paper -k 4", &["s.txt", "k is 4", "from 1 to the width, 3"]),
        ("compress s.txt --method paper -k 0", &["k is 0"]),
        ("compress s.txt --method slow", &["balanced"]),
        ("compress s.txt --budget lots", &["40G"]),
        ("project s.txt --keep X1,X9", &["s.txt", "`X9`", "`X1`, `X2`, `X3`"]),
        ("project s.txt --keep X1,X1", &["`X1` is listed twice"]),
        ("unify s.txt X1=f(X9)", &["s.txt", "column 6", "unknown variable X9"]),
        ("unify s.txt X1=f(X2", &["column 8", "expected"]),
        ("unify s.txt X1=X2 --domain sharp", &["sharp", "binary"]),
        ("stats two.pla", &["two.pla:2:1", "0 `f`, 1 `g`", "--pla-output"]),
        ("stats two.pla --pla-output 2", &["no output `2`", "0 `f`, 1 `g`"]),
        ("convert s.txt", &["--output"]),
        ("convert s.txt -o none/s.txt", &["none/s.txt", "cannot write"]),
        ("convert s.txt -o .", &["cannot write"]),
    ] {
        scratch.run(line).fails(2, parts);
    }
}

#[test]
fn a_command_that_reads_all_of_a_trit_file_verifies_it() {
    let scratch = Scratch::with(&[("s.txt", "100\n01*\n")]);
    scratch.run("convert s.txt -o s.trit").ok();
    assert_eq!(scratch.run("verify s.trit").ok(), "");
    let mut bytes = std::fs::read(scratch.path("s.trit")).unwrap();
    scratch.write("cut.trit", &bytes[..bytes.len() - 1]);
    *bytes.last_mut().unwrap() ^= 1;
    scratch.write("flipped.trit", bytes);
    for command in ["verify", "stats", "expand", "compress", "complement", "draw"] {
        scratch.run(&format!("{command} cut.trit")).fails(2, &["cut.trit", "truncated"]);
        scratch.run(&format!("{command} flipped.trit")).fails(2, &["flipped.trit", "damaged"]);
    }
}

#[test]
fn warnings_go_to_standard_error() {
    let run = Scratch::with(&[("s.pla", ".i 1\n.o 1\n.tpye r\n1 1\n")]).run("expand s.pla");
    assert!(run.err.starts_with("warning: s.pla:3:1: `.tpye`"), "{run:?}");
    assert_eq!(run.ok(), "1\n");
}
