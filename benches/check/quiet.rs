//! What `check` says of code that is in use. Each finding is printed on standard error.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use tritset::analysis::Program;
use tritset::check::{Options, Severity, check};
use tritset_benches::Table;
use tritset_prolog::database;

use crate::subjects::{self, Subject, files_under, is_prolog, top};
use crate::{Section, peer};

pub fn section() -> Section {
    let mains =
        |subjects: Vec<Subject>| Vec::from_iter(subjects.into_iter().map(|subject| subject.main));
    let mut library = files_under(&peer::library().ok_or("swipl is not on the PATH")?)?;
    library.retain(|file| is_prolog(file) && !file.ends_with("INDEX.pl"));
    let from_top = Options::new().with_entry(top());
    let mut table = Table::new([
        "Code",
        "Programs",
        "Not read",
        "Lines",
        "Errors",
        "Warnings",
        "Warnings in 1,000 lines",
        "Unifications cleared",
    ]);
    table.row(survey("SWI-Prolog's benchmarks", &mains(subjects::programs()?), &from_top));
    table.row(survey("Projects", &mains(subjects::projects()?), &from_top));
    table.row(survey("SWI-Prolog's library", &library, &Options::new()));
    Ok(table.to_string())
}

fn survey(name: &str, files: &[PathBuf], options: &Options) -> [String; 8] {
    // A file that several programs load counts once, and so do its findings.
    let (mut lines, mut found) = (BTreeMap::new(), BTreeSet::new());
    let (mut unread, mut unifications, mut cleared) = (0, 0, 0);
    let identity = |file: &str| std::fs::canonicalize(file).unwrap_or_else(|_| file.into());
    for file in files {
        let checked = Program::load(file)
            .ok()
            .and_then(|program| Some((check(&program, options).ok()?, program)));
        let Some((findings, program)) = checked else {
            unread += 1;
            continue;
        };
        let database = database(&program);
        lines.extend(
            database
                .files
                .iter()
                .zip(&database.sources)
                .map(|(file, text)| (identity(file), text.lines().count())),
        );
        unifications += findings.unifications().unwrap_or(0);
        cleared += findings.unifications_without_occurs_check().unwrap_or(0);
        for (finding, line) in findings.findings().iter().zip(findings.to_lines().lines()) {
            if found.insert((
                finding.severity(),
                identity(finding.file()),
                finding.line(),
                finding.column(),
            )) {
                eprintln!("{line}");
            }
        }
    }
    let count = |severity| found.iter().filter(|finding| finding.0 == severity).count();
    let lines: usize = lines.values().sum();
    [
        name.into(),
        files.len().to_string(),
        unread.to_string(),
        lines.to_string(),
        count(Severity::Error).to_string(),
        count(Severity::Warning).to_string(),
        format!("{:.2}", 1000.0 * count(Severity::Warning) as f64 / lines as f64),
        format!("{:.0}%", 100.0 * cleared as f64 / unifications as f64),
    ]
}
