//! A whole application, the worst case, and how cost grows with the size of a program.

use std::fs;
use std::path::Path;

use tritset::Budget;
use tritset_benches::Table;

use crate::Section;
use crate::job::{DEFAULT_DOMAIN, Entries, Job, Outcome, show_memory, show_time};
use crate::programs::{HARD, listed_in, name, path_from};

const COPIES: usize = 10;

pub fn section() -> Section {
    let (chat80, programs) = (path_from("TRITSET_CHAT80")?, listed_in("TRITSET_PROGRAMS")?);
    let named = |wanted: &str| {
        programs
            .iter()
            .find(|file| name(file) == wanted)
            .ok_or(format!("TRITSET_PROGRAMS has no {wanted}.pl"))
    };
    let mut table = Table::new(["Work", "Domain", "Time", "Memory", "In comparison"]);
    application(&chat80, &mut table);
    worst_case(named("chat_parser")?, &mut table);
    for program in HARD {
        copies(named(program)?, &mut table)
            .map_err(|cause| format!("cannot copy {program}: {cause}"))?;
    }
    Ok(table.to_string())
}

fn row(table: &mut Table, work: &str, domain: &str, outcome: &Outcome, comparison: &str) {
    let memory = outcome.as_ref().map_or(String::new(), |measure| show_memory(measure.memory));
    table.row([work, &format!("`{domain}`"), &show_time(outcome), &memory, comparison]);
}

fn application(chat80: &Path, table: &mut Table) {
    for (work, entries) in [
        (
            "chat80 from `chat_process(ground,free)`",
            Entries::Given(vec!["chat_process(ground,free)".into()]),
        ),
        ("chat80 from its exports", Entries::Own),
    ] {
        let outcome = Job { entries, widen: "auto".into(), ..Job::new(chat80) }.best_of(3);
        row(table, work, DEFAULT_DOMAIN, &outcome, "");
    }
}

fn worst_case(chat_parser: &Path, table: &mut Table) {
    let work = "`chat_parser`, every predicate an entry";
    let job = Job { entries: Entries::Every, ..Job::new(chat_parser) };
    for refinements in ["", "+free+linear"] {
        let [set, binary] = ["set", "binary"].map(|base| format!("{base}{refinements}"));
        let ours = job.in_domain(&set).best_of(3);
        row(table, work, &set, &ours, "");
        // The baseline gets more than the default budget, so that there is a ratio.
        let baseline =
            Job { budget: Some(10 * Budget::DEFAULT_STEPS), ..job.in_domain(&binary) }.run();
        let ratio = match (&baseline, &ours) {
            (Ok(baseline), Ok(ours)) => {
                format!("{:.0}× the time of `set`", baseline.cold / ours.cold)
            }
            _ => String::new(),
        };
        row(table, work, &binary, &baseline, &ratio);
    }
}

/// Each copy is a module of its own, which gives its predicates new names.
fn copies(program: &Path, table: &mut Table) -> std::io::Result<()> {
    let (folder, text) = (tempfile::tempdir()?, fs::read_to_string(program)?);
    let measure = |count: usize| -> std::io::Result<Outcome> {
        let mut main = String::new();
        for copy in 0..count {
            fs::write(
                folder.path().join(format!("copy{copy}.pl")),
                format!(":- module(copy{copy}, []).\n{text}"),
            )?;
            main += &format!(":- use_module(copy{copy}).\n");
        }
        let file = folder.path().join("main.pl");
        fs::write(&file, main)?;
        Ok(Job::new(&file).best_of(9))
    };
    let (none, one, many) = (measure(0)?, measure(1)?, measure(COPIES)?);
    let (time, memory) = match (&none, &one, &many) {
        (Ok(none), Ok(one), Ok(many)) => {
            let beyond_none = |bytes: u64| bytes as f64 - none.memory as f64;
            (many.warm / one.warm, beyond_none(many.memory) / beyond_none(one.memory))
        }
        _ => (f64::NAN, f64::NAN),
    };
    let growth = format!(
        "{time:.1}× the time of one, and {memory:.1}× its memory beyond an empty program's"
    );
    row(table, &format!("{COPIES} copies of `{}`", name(program)), DEFAULT_DOMAIN, &many, &growth);
    Ok(())
}
