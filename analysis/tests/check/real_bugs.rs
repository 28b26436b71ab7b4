//! Bugs of the sorts that public projects have had, each beside its mended twin.

use tritset_analysis::check::{Options, Severity, check};
use tritset_prolog::Program;

#[test]
fn each_is_found_with_its_kind_and_no_twin_has_a_finding() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/check/bugs");
    let mut bugs = 0;
    for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let options = Options::new().with_entry("top".parse().unwrap());
        let found = check(&Program::load(&file).unwrap(), &options).unwrap();
        let text = std::fs::read_to_string(&file).unwrap();
        let mark = text
            .lines()
            .zip(1..)
            .find_map(|(text, line)| Some((text.split_once("% <- ")?.1, line)));
        let Some((kind, line)) = mark else {
            assert!(found.findings().is_empty(), "{found}");
            continue;
        };
        let error = found.findings().iter().find(|finding| finding.severity() == Severity::Error);
        let error = error.unwrap_or_else(|| panic!("{}: {found}", file.display()));
        assert_eq!(error.kind().to_string(), kind);
        let calls = error.trace().iter().map(|step| step.line());
        let mut lines =
            calls.chain(error.notes().iter().map(|note| note.line())).chain([error.line()]);
        assert!(lines.any(|shown| shown == line), "{found}");
        bugs += 1;
    }
    assert_eq!(bugs, 6);
}
