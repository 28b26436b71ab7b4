//! Other programs read what we write, and agree.

use crate::corpus::circuits;
use crate::support::{Scratch, random_strings};

const AWKWARD_NAMES: &str = ".names a#b a_b a|b z0 \"q\" <b>&amp;\\N\n";

/// The verdict of an ABC script that ends with `cec`.
fn abc_says_equal(scratch: &Scratch, script: &str) -> bool {
    let out = scratch.spawn("berkeley-abc", &["-c", script], b"").ok();
    let equal = out.contains("Networks are equivalent");
    assert!(equal || out.contains("NOT EQUIVALENT"), "{script}: {out}");
    equal
}

/// A model by minisat, or `None` if it finds the formula unsatisfiable.
fn minisat_model(scratch: &Scratch, file: &str, width: usize) -> Option<String> {
    let run = scratch.spawn("minisat", &[file, "model"], b"");
    assert!(matches!(run.status, Some(10 | 20)), "{run:?}");
    assert!(!run.err.contains("number of clauses"), "{run:?}");
    let model = scratch.read("model");
    let is_true =
        |variable: usize| model.split_whitespace().any(|word| word == variable.to_string());
    (run.status == Some(10))
        .then(|| (1..=width).map(|variable| if is_true(variable) { '1' } else { '0' }).collect())
}

#[test]
#[ignore = "needs TRITSET_CORPUS and berkeley-abc"]
fn abc_proves_compressed_circuits_equal_to_their_sources() {
    let mut proved = 0;
    for (circuit, scratch) in circuits() {
        // ABC does not read a title line, rows that wrap, or rows with blanks inside a field.
        let reading = scratch.spawn("berkeley-abc", &["-c", "read_pla source.pla"], b"");
        if reading.out.contains("has failed") {
            continue;
        }
        scratch
            .run(&format!(
                "compress source.pla --pla-output {} --method fast -o small.pla",
                circuit.output
            ))
            .ok();
        let script =
            format!("read_pla source.pla; strash; cone -a -O {}; cec -n small.pla", circuit.output);
        assert!(abc_says_equal(&scratch, &script), "{}", circuit.file);
        proved += 1;
    }
    assert!(proved >= 40);
}

#[test]
#[ignore = "needs berkeley-abc"]
fn abc_sees_the_members_of_sharing_negative_empty_and_full_sets() {
    let header = ".i 2\n.o 1\n";
    for (text, rows) in [
        (".sharing\n**", "01 1\n10 1\n11 1\n"),
        (".negative\n1*", "00 1\n01 1\n"),
        (".width 2", "00 0\n"),
        (".width 2\n.negative", "0- 1\n1- 1\n"),
    ] {
        let scratch = Scratch::with(&[
            ("s.txt", text),
            ("right.pla", &format!("{header}{rows}.e\n")),
            ("wrong.pla", &format!("{header}11 1\n.e\n")),
        ]);
        scratch.run("convert s.txt -o s.pla").ok();
        assert!(abc_says_equal(&scratch, "cec s.pla right.pla"), "{text}");
        assert!(!abc_says_equal(&scratch, "cec s.pla wrong.pla"), "{text}");
    }
}

#[test]
#[ignore = "needs berkeley-abc"]
fn abc_pairs_inputs_and_outputs_by_our_names() {
    let strings = random_strings(&mut fastrand::Rng::with_seed(5), 20, 6, "01");
    let scratch = Scratch::with(&[
        ("s.txt", &format!("{AWKWARD_NAMES}{strings}")),
        ("named.pla", ".i 2\n.o 1\n.ilb p q\n.ob out\n10 1\n11 1\n.e\n"),
    ]);
    scratch.run("convert s.txt -o s.pla").ok();
    scratch.run("compress s.txt -o small.pla").ok();
    assert!(abc_says_equal(&scratch, "cec s.pla small.pla"));
    scratch.run("compress named.pla -o small.pla").ok();
    assert!(abc_says_equal(&scratch, "cec named.pla small.pla"));
}

#[test]
#[ignore = "needs minisat"]
fn minisat_agrees_on_emptiness_and_its_models_are_members() {
    let (random, mut verdicts) = (&mut fastrand::Rng::with_seed(6), [0, 0]);
    for round in 0..40 {
        let directives = ["", ".sharing\n", ".negative\n", ".negative\n.sharing\n"][round % 4];
        let strings = random_strings(random, round / 2, 6, "01***");
        let scratch = Scratch::with(&[("s.txt", &format!("{AWKWARD_NAMES}{directives}{strings}"))]);
        scratch.run("convert s.txt -o s.cnf").ok();
        let (model, members) = (minisat_model(&scratch, "s.cnf", 6), scratch.members("s.txt"));
        assert!(
            model.as_ref().map_or(members.is_empty(), |model| members.contains(model)),
            "round {round}"
        );
        verdicts[usize::from(model.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 3), "{verdicts:?}");
}

#[test]
#[ignore = "needs minisat"]
fn minisat_agrees_on_random_formulas_at_the_threshold() {
    let (random, mut verdicts) = (&mut fastrand::Rng::with_seed(7), [0, 0]);
    for _ in 0..12 {
        let mut literal = || random.i32(1..=120) * if random.bool() { 1 } else { -1 };
        let clauses: String =
            (0..515).map(|_| format!("{} {} {} 0\n", literal(), literal(), literal())).collect();
        let scratch = Scratch::with(&[
            ("s.cnf", &format!("p cnf 120 515\n{clauses}")),
            ("empty.txt", ".width 120"),
        ]);
        let model = minisat_model(&scratch, "s.cnf", 120);
        assert_eq!(scratch.run("equal s.cnf empty.txt").status, Some(model.is_some().into()));
        if let Some(model) = &model {
            assert_eq!(scratch.run(&format!("query s.cnf {model}")).ok(), format!("{model} yes\n"));
        }
        verdicts[usize::from(model.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}

#[test]
#[ignore = "needs Espresso, named by TRITSET_ESPRESSO"]
fn espresso_reads_what_we_write_and_we_read_what_it_writes() {
    let espresso = std::env::var("TRITSET_ESPRESSO").expect("TRITSET_ESPRESSO names the binary");
    let random = &mut fastrand::Rng::with_seed(8);
    let long_names = format!(".names {0}1 {0}2 c d e f\n", "n".repeat(300));
    for directives in
        ["", ".negative\n", ".negative\n******\n", ".sharing\n", AWKWARD_NAMES, &long_names]
    {
        let scratch = Scratch::with(&[(
            "s.txt",
            &format!("{directives}{}", random_strings(random, 12, 6, "0011*")),
        )]);
        scratch.run("convert s.txt -o s.pla").ok();
        for kind in ["f", "fd", "fr", "fdr", "r", "dr"] {
            let minimised = scratch.spawn(&espresso, &["-o", kind, "s.pla"], b"").ok();
            let run = scratch.feed("equal s.txt -", &minimised);
            assert_eq!((run.status, run.err.as_str()), (Some(0), ""), "{minimised}");
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_names_as_text() {
    let strings = "000000\n000001\n000010\n000100\n001000\n010000\n100000\n";
    let scratch = Scratch::with(&[
        ("s.txt", &format!("{AWKWARD_NAMES}{strings}")),
        ("wide.txt", &"1".repeat(20_000)),
    ]);
    let svg = |file: &str| {
        scratch.spawn("dot", &["-Tsvg"], scratch.run(&format!("draw {file}")).ok().as_bytes()).ok()
    };
    let picture = svg("s.txt");
    for shown in [">a|b<", ">&quot;q&quot;<", ">&lt;b&gt;&amp;amp;\\N<", ">010000<"] {
        assert!(picture.contains(shown), "no {shown} in {picture}");
    }
    assert!(svg("wide.txt").contains(&"1".repeat(64)));
}
