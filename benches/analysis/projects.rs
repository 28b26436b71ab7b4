//! Whole projects: how much of what their recorded runs showed is proved, and at what cost.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tritset_benches::{Table, show_seconds};

use crate::Section;
use crate::job::{Entries, Job, show_memory};
use crate::programs::{name, path_from, with_extension};
use crate::shares::{Shares, mean, proved};

/// The projects of the corpus, and the classic benchmarks beside them.
pub fn section() -> Section {
    let data = path_from("TRITSET_CORPUS")?.join("data");
    let mut table = measured(&data.join("projects"), &path_from("TRITSET_PROJECTS")?)?;
    let (programs, mut runs) = (path_from("TRITSET_PROGRAMS")?, Vec::new());
    for record in with_extension(&data.join("programs"), "json", false)? {
        let job = from_top(&programs.join(name(&record)).with_extension("pl"));
        let report = job.report().ok_or(format!("{} was not analysed", job.file.display()))?;
        runs.push(proved(&report, &observation(&record)?["observed"]));
    }
    table.row(row(
        &format!("Mean of {} classic benchmarks", runs.len()),
        mean(&runs),
        Default::default(),
    ));
    Ok(table.to_string())
}

/// Other projects, whose records lie beside their checkouts.
pub fn others() -> Section {
    let folder = path_from("TRITSET_OTHER_PROJECTS")?;
    Ok(measured(&folder, &folder)?.to_string())
}

/// A row for each `NAME.json` in `records`, whose program is `NAME/driver.pl` in `checkouts`.
fn measured(records: &Path, checkouts: &Path) -> Result<Table, String> {
    let mut table = Table::new([
        "Project",
        "Ground at call",
        "Ground at success",
        "Independent pairs",
        "Time",
        "Memory",
    ]);
    let mut runs = Vec::new();
    for record in with_extension(records, "json", false)? {
        let job = from_top(&checkouts.join(name(&record)).join("driver.pl"));
        let measure =
            job.run().map_err(|failure| format!("{}: {failure:?}", job.file.display()))?;
        let report = job.report().ok_or(format!("{} was not analysed", job.file.display()))?;
        let shares = proved(&report, &observation(&record)?);
        table.row(row(
            &format!("`{}`", name(&record)),
            shares,
            [show_seconds(measure.whole), show_memory(measure.memory)],
        ));
        runs.push(shares);
    }
    table.row(row("**Mean**", mean(&runs), Default::default()));
    Ok(table)
}

fn from_top(file: &Path) -> Job {
    Job { entries: Entries::Given(vec!["top".into()]), widen: "auto".into(), ..Job::new(file) }
}

fn observation(record: &Path) -> Result<Value, String> {
    let failure = |cause: &dyn std::error::Error| format!("{}: {cause}", record.display());
    serde_json::from_slice(&fs::read(record).map_err(|cause| failure(&cause))?)
        .map_err(|cause| failure(&cause))
}

fn row(label: &str, shares: Shares, costs: [String; 2]) -> Vec<String> {
    [&[label.to_owned()][..], &shares.map(|share| format!("{:.0}%", 100.0 * share)), &costs]
        .concat()
}
