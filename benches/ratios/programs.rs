//! The sharing sets that arise in analysing the example programs: one at each point of each clause.

use std::path::{Path, PathBuf};

use tritset::analysis::{self, Options, Program};
use tritset::io::Document;
use tritset::{Budget, CompressOptions, Set};
use tritset_benches::{Table, compressed};

use crate::METHODS;
use crate::size::Size;

pub fn table() -> Table {
    let headings = ["Program", "Sets", "Groups", "In the largest", "As analysed"];
    let mut table = Table::new(headings.into_iter().chain(METHODS.map(|(name, _)| name)));
    for path in examples() {
        let states = states(&path);
        let explicit: Vec<Set> = states.iter().map(as_groups).collect();
        let Some(largest) = explicit.iter().map(Set::string_count).max() else { continue };
        let input: Size = explicit.iter().map(Size::of).sum();
        let mut row = vec![
            path.file_name().unwrap_or_default().display().to_string(),
            states.len().to_string(),
            input.strings.to_string(),
            largest.to_string(),
            states.iter().map(Size::of).sum::<Size>().over(input),
        ];
        for (_, method) in METHODS {
            let options = CompressOptions::new().with_method(method);
            let output: Size =
                explicit.iter().map(|set| Size::of(&compressed(set, &options))).sum();
            row.push(output.over(input));
        }
        table.row(row);
    }
    table
}

fn examples() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let entries = folder.read_dir().expect("the examples are there").flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pl"));
    paths.sort();
    paths
}

/// The states that have a group, in plain set-sharing, which is the paper's domain.
fn states(path: &Path) -> Vec<Set> {
    let program = Program::load(path).expect("the example is read");
    let options = Options::new().with_domain("set".parse().expect("a domain")).with_points();
    let report = analysis::analyze(&program, &options).expect("the example is analysed");
    let points = report.predicates().iter().flat_map(|predicate| predicate.points());
    let states = points.filter_map(|point| Some(point.facts()?.sharing().clone()));
    states.filter(|set| set.is_empty(&mut Budget::default()) == Ok(false)).collect()
}

fn as_groups(state: &Set) -> Set {
    let expanded = Document::new(state.clone()).expand(&mut Budget::default());
    expanded.expect("the groups can be listed").into_set()
}
