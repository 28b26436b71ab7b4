//! The page of checks is made from their explanations, and its examples are true.

use tritset_analysis::check::{Kind, Options};

use crate::{check_with, only};

const INTRODUCTION: &str = "\
# The checks

What [`tritset check`](check.md) looks for. A doubtful warning is shown only with `--doubtful`.

<!-- Made from analysis/src/check/rules/ by `TRITSET_WRITE_DOCS=1 cargo test -p tritset-analysis --test check manual`. -->
";

#[test]
fn the_page_has_each_explanation() {
    let sections = Kind::ALL.iter().map(|kind| kind.explanation());
    let page = Vec::from_iter([INTRODUCTION.to_owned()].into_iter().chain(sections)).join("\n");
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/checks.md");
    if std::env::var_os("TRITSET_WRITE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"), page);
}

#[test]
fn each_example_has_its_finding_and_its_mend_has_none() {
    for &kind in Kind::ALL {
        let explanation = kind.explanation();
        let blocks =
            explanation.split("```prolog\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
        let [example, mended] = Vec::from_iter(blocks)[..] else { panic!("{explanation}") };
        assert_eq!(only(example).kind(), kind);
        assert!(check_with(mended, &Options::new()).findings().is_empty(), "{mended}");
    }
}
