//! What each command prints for good input.

use crate::support::{EXTENSIONS, Scratch, random_strings};

fn scratch() -> Scratch {
    Scratch::with(&[("a.txt", "00*\n011\n"), ("b.txt", ".negative\n*0*\n")])
}

#[test]
fn compress_reports_sizes_and_obeys_the_polarity() {
    let scratch = Scratch::with(&[("s.txt", "000\n001\n010\n011\n100\n101\n110\n")]);
    let run = scratch.run("compress s.txt");
    assert_eq!(run.err, "7 positive -> 1 negative strings\n");
    assert_eq!(run.ok(), ".width 3\n.negative\n111\n");
    assert_eq!(scratch.run("compress s.txt --as positive").ok(), ".width 3\n0**\n*0*\n**0\n");
    assert_eq!(
        scratch.run("compress s.txt --to pla").ok(),
        ".i 3\n.o 1\n.p 3\n0-- 1\n-0- 1\n--0 1\n.e\n"
    );
}

#[test]
fn every_method_gives_an_equal_set_and_the_same_bytes_twice() {
    let strings = random_strings(&mut fastrand::Rng::with_seed(1), 150, 8, "01");
    let scratch = Scratch::with(&[("s.txt", &strings)]);
    for method in ["fast", "balanced", "best", "paper -k 5"] {
        for polarity in ["auto", "positive", "negative"] {
            let line = format!("compress s.txt --method {method} --as {polarity}");
            scratch.run(&format!("{line} -o c.txt")).ok();
            assert_eq!(scratch.run("equal s.txt c.txt").ok(), "");
            assert_eq!(scratch.run(&line).ok(), scratch.read("c.txt"));
            assert!(polarity == "auto" || scratch.stats("c.txt")["polarity"] == polarity);
        }
    }
}

#[test]
fn dont_cares_are_used_only_on_request() {
    let scratch = Scratch::with(&[("s.pla", ".i 2\n.o 1\n10 1\n11 -\n")]);
    assert_eq!(scratch.run("compress s.pla").ok(), ".width 2\n10\n");
    assert_eq!(scratch.run("compress s.pla --dont-care --as positive").ok(), ".width 2\n1*\n");
}

#[test]
fn stats_counts_members_beyond_any_machine_word() {
    let scratch = scratch();
    assert_eq!(
        scratch.run("stats b.txt --json").ok(),
        "{\"width\": 3, \"polarity\": \"negative\", \"strings\": 1, \"members\": \"4\"}\n"
    );
    assert_eq!(
        scratch.feed("stats - --sharing", "*".repeat(130)).ok(),
        "width     130\npolarity  positive\nstrings   1\nmembers   1361129467683753853853498429727072845823\n"
    );
}

#[test]
fn algebra_takes_operands_in_every_format() {
    let scratch = scratch();
    for (a, b) in EXTENSIONS.into_iter().zip(EXTENSIONS.into_iter().rev()) {
        scratch.run(&format!("convert a.txt -o x.{a}")).ok();
        scratch.run(&format!("convert b.txt -o y.{b}")).ok();
        for (line, members) in [
            (format!("union x.{a} y.{b}"), "000 001 010 011 110 111"),
            (format!("intersect x.{a} y.{b}"), "011"),
            (format!("difference x.{a} y.{b}"), "000 001"),
            (format!("complement x.{a}"), "010 100 101 110 111"),
            (format!("complement y.{b} --sharing"), "001 100 101"),
            (format!("project x.{a} --keep X1,X3"), "00 01"),
            (format!("expand y.{b} --to {}", a.replace("txt", "text")), "010 011 110 111"),
        ] {
            scratch.run(&format!("{line} -o r.{a}")).ok();
            assert_eq!(scratch.members(&format!("r.{a}")), members, "{line}");
        }
    }
}

#[test]
fn the_format_is_told_by_content_also_on_standard_input() {
    let scratch = scratch();
    for extension in EXTENSIONS {
        scratch.run(&format!("convert a.txt -o s.{}", extension.to_uppercase())).ok();
        let bytes =
            std::fs::read(scratch.path(&format!("s.{}", extension.to_uppercase()))).unwrap();
        assert_eq!(bytes.starts_with(b".width"), extension == "txt");
        scratch.write("misnamed.pla", &bytes);
        assert_eq!(scratch.members("misnamed.pla"), "000 001 011");
        assert_eq!(scratch.feed("expand - -o -", &bytes).ok(), "000\n001\n011\n");
        assert_eq!(scratch.feed("verify -", &bytes).ok(), "");
    }
}

#[test]
fn equal_prints_a_witness_and_says_whose_it_is() {
    let scratch = scratch();
    for line in ["equal a.txt -", "equal - a.txt"] {
        let run = scratch.feed(line, "00*\n");
        assert_eq!((run.status, run.out.as_str()), (Some(1), "011\n"));
        assert!(run.err.contains("only in a.txt"), "{run:?}");
    }
    assert_eq!(scratch.feed("equal a.txt -", "0*1\n").status, Some(1));
    assert_eq!(scratch.feed("equal a.txt - --sharing", "0*1\n").ok(), "");
}

#[test]
fn unify_makes_each_binding_in_turn_in_every_exact_domain() {
    let scratch = Scratch::with(&[("s.txt", ".names X Y Z W\n{1000, 0100, 0010, 0001, 0000}")]);
    for domain in ["binary", "ternary", "negative", "set", "share"] {
        scratch.run(&format!("unify s.txt X=f(Y,Z) --domain {domain} -o r.txt")).ok();
        assert_eq!(scratch.members("r.txt"), "0001 1010 1100 1110");
        assert!(scratch.read("r.txt").starts_with(".width 4\n.names X Y Z W\n.sharing\n"));
        scratch.run(&format!("unify s.txt X=f(Y,Z) Y=a --domain {domain} -o r.txt")).ok();
        assert_eq!(scratch.members("r.txt"), "0001 1010");
    }
}

#[test]
fn the_empty_set_the_full_set_and_width_0_are_ordinary() {
    for (text, members) in
        [(".width 2", 0), (".width 2\n.negative", 4), (".width 0", 0), (".width 0\n.negative", 1)]
    {
        let scratch = Scratch::with(&[("s.txt", text)]);
        for extension in EXTENSIONS {
            scratch.run(&format!("compress s.txt -o c.{extension}")).ok();
            assert_eq!(scratch.stats(&format!("c.{extension}"))["members"], members.to_string());
            assert_eq!(scratch.run(&format!("expand c.{extension}")).ok().lines().count(), members);
            assert!(!scratch.run(&format!("expand c.{extension}")).ok().starts_with('\n'));
            assert_eq!(scratch.run(&format!("equal s.txt c.{extension}")).ok(), "");
            assert!(scratch.run(&format!("draw c.{extension}")).ok().ends_with("}\n"));
        }
    }
}

#[test]
fn a_sharing_set_stays_one_in_every_format() {
    let scratch = Scratch::with(&[("s.txt", ".sharing\n**\n")]);
    for extension in EXTENSIONS {
        for command in ["convert", "compress"] {
            scratch.run(&format!("{command} s.txt -o c.{extension}")).ok();
            assert_eq!(scratch.members(&format!("c.{extension}")), "01 10 11");
            assert!(
                scratch.run(&format!("convert c.{extension} --to text")).ok().contains(".sharing")
            );
        }
    }
}

#[test]
fn one_pla_output_serves_a_source_and_its_compressed_copy() {
    let scratch = Scratch::with(&[("s.pla", ".i 2\n.o 2\n.ob f g\n10 01\n11 11\n")]);
    scratch.run("compress s.pla --pla-output g -o g.pla").ok();
    assert_eq!(scratch.run("equal s.pla g.pla --pla-output 1").ok(), "");
    assert_eq!(
        scratch.run("difference s.pla s.pla --pla-output g --pla-output f").ok(),
        ".width 2\n10\n"
    );
    assert_eq!(scratch.run("verify s.pla").ok(), "");
}
