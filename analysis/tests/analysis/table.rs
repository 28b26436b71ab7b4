//! The table of built-ins against what SWI-Prolog does.

use std::collections::BTreeSet;
use std::process::{Command, Stdio};

use tritset_analysis::Facts;
use tritset_trie::Budget;

use crate::{bottom_up, brief, from, named, run};

const TABLES: [&str; 2] =
    [include_str!("../../src/builtins/system.rs"), include_str!("../../src/builtins/library.rs")];

/// Those that end, block or reconfigure the process, or touch files.
const NOT_RUN: &str = "halt abort sleep see tell close open op set_ create_prolog_flag char_conversion thread_ trace \
    at_halt initialization delete_file make_directory rename_file working_directory setenv abolish dynamic \
    discontiguous multifile volatile style_check get_single_char prompt listing shift assert print_message $ \
    call_continuation tnot nb_link : main shell tmp_file read_file wrap_predicate compile_aux_clauses";

/// Each word in quotes in the tables. SWI-Prolog skips those that are no predicate.
fn names() -> BTreeSet<String> {
    let quoted = TABLES.iter().flat_map(|table| table.split('"').skip(1).step_by(2));
    let is_run = |name: &&str| {
        !name.is_empty() && !NOT_RUN.split(' ').any(|prefix| name.starts_with(prefix))
    };
    quoted.filter(is_run).map(|name| name.replace("\\\\", "\\")).collect()
}

fn covers(facts: Option<&Facts>, groups: &str, bound: &str, repeating: &str) -> bool {
    let Some(facts) = facts else { return false };
    let has = |group: &str| {
        facts.sharing().contains(&group.parse().unwrap(), &mut Budget::default()).unwrap()
    };
    groups.split_whitespace().all(has)
        && bound.match_indices('1').all(|(position, _)| !facts.free().contains(position))
        && repeating.match_indices('1').all(|(position, _)| !facts.linear().contains(position))
}

#[test]
#[ignore = "needs swipl"]
fn every_answer_of_a_built_in_is_covered() {
    let folder = tempfile::tempdir().unwrap();
    let mut swipl = Command::new("swipl");
    swipl
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/analysis/table.pl"))
        .arg("--")
        .args(names());
    let output =
        swipl.current_dir(&folder).stdin(Stdio::null()).output().expect("swipl is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let (mut faults, mut checked) = (Vec::new(), BTreeSet::new());
    for line in std::str::from_utf8(&output.stdout).unwrap().lines() {
        let [name, arity, list, groups, bound, repeating] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("cannot read {line:?}");
        };
        let arguments = &list[1..list.len() - 1];
        let variables = ["X1", "X2", "X3", "X4", "X5"][..arity.parse().unwrap()].join(",");
        let name = if name.starts_with('\'') {
            name.into()
        } else {
            format!("'{}'", name.replace('\\', "\\\\"))
        };
        let direct = format!("t(A, B, C) :- {name}({arguments}).");
        let wrapped =
            format!("t(A, B, C) :- w({arguments}). w({variables}) :- {name}({variables}).");
        for text in [direct, wrapped] {
            for options in [from("t(free,free,free)"), bottom_up()] {
                let report = run(&text, &options);
                let success = named(&report, "t").success();
                if !covers(success, groups, bound, repeating)
                    && faults.iter().filter(|(other, _)| *other == name).count() < 2
                {
                    faults.push((
                        name.clone(),
                        format!("{text} {}: {}, but {line:?}", report.strategy(), brief(success)),
                    ));
                }
            }
        }
        checked.insert((name, arity));
    }
    assert!(
        faults.is_empty(),
        "{}",
        faults.into_iter().map(|fault| fault.1 + "\n").collect::<String>()
    );
    assert!(checked.len() > 200, "only {} predicates gave an answer", checked.len());
}
