//! How many planted slips are found, of those that make a run raise an error.

use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;
use tritset::analysis::Program;
use tritset::check::{Findings, Options, Severity, check};
use tritset_benches::Table;
use tritset_prolog::database;

use crate::plant::{Sort, plant};
use crate::subjects::{self, Subject, top};
use crate::{Section, peer};

/// The places that are tried for one slip.
const TRIES: usize = 50;

/// One slip that made `top` raise an error.
struct Raised {
    sort: Sort,
    is_instantiation: bool,
    /// Whether each of these said more than of the sound program: tritset, tritset's errors alone,
    /// SWI-Prolog while loading, and that with `check/0`.
    found: [bool; 4],
}

pub fn section() -> Section {
    let setting =
        |name, default| env::var(name).ok().and_then(|value| value.parse().ok()).unwrap_or(default);
    let (count, seed) = (setting("TRITSET_SLIPS", 20), setting("TRITSET_SEED", 1));
    let mut all = subjects::programs()?;
    all.extend(subjects::projects().unwrap_or_default());
    let (mut raised, mut planted, mut used) = (Vec::new(), 0, 0);
    for subject in &all {
        match try_slips(subject, count, &mut Rng::with_seed(seed as u64), &mut raised) {
            Ok(count) => (planted, used) = (planted + count, used + 1),
            Err(cause) => eprintln!("{} is left out: {cause}", subject.name),
        }
    }

    let mut table = Table::new([
        "Slips",
        "Raise",
        "`tritset check`",
        "Its errors alone",
        "Loading",
        "Loading and `check/0`",
    ]);
    let mut row = |name: String, is_in: &dyn Fn(&Raised) -> bool| {
        let rows: Vec<&Raised> = raised.iter().filter(|slip| is_in(slip)).collect();
        let share = |column: usize| {
            let found = rows.iter().filter(|slip| slip.found[column]).count();
            format!("{found} ({:.0}%)", 100.0 * found as f64 / rows.len().max(1) as f64)
        };
        table.row([name, rows.len().to_string()].into_iter().chain((0..4).map(share)));
    };
    Sort::ALL.into_iter().for_each(|sort| row(sort.to_string(), &|slip| slip.sort == sort));
    row("Those with an instantiation error".into(), &|slip| slip.is_instantiation);
    row("Those with an existence error".into(), &|slip| !slip.is_instantiation);
    row("**All**".into(), &|_| true);
    Ok(format!("{planted} slips in {used} programs, seed {seed}.\n\n{table}"))
}

/// Plants and runs `count` slips, and returns how many there was room for.
fn try_slips(
    subject: &Subject,
    count: usize,
    rng: &mut Rng,
    raised: &mut Vec<Raised>,
) -> Result<usize, String> {
    let scratch = tempfile::tempdir().map_err(|cause| cause.to_string())?;
    let main = copy(subject, scratch.path())?;
    let program = Program::load(&main).map_err(|cause| cause.to_string())?;
    let (ours, theirs) = (findings(&program)?, peer::run(scratch.path(), &main, true)?);
    if theirs.outcome != "succeeds" {
        return Err("top/0 does not succeed in time".into());
    }
    let database = database(&program);
    let is_driver =
        |file: usize| subject.project.is_some() && Path::new(&database.files[file]) == main;
    let is_own = |&file: &usize| {
        Path::new(&database.files[file]).starts_with(scratch.path()) && !is_driver(file)
    };
    let files: Vec<usize> = (0..database.files.len()).filter(is_own).collect();

    let mut planted = 0;
    for sort in Sort::ALL.into_iter().cycle().take(count) {
        let Some(slip) = (0..TRIES).find_map(|_| plant(database, &files, sort, rng)) else {
            continue;
        };
        let file = &database.files[slip.file];
        fs::write(file, &slip.text).map_err(|cause| cause.to_string())?;
        // A slip that breaks the syntax, or takes the entry away, is not one of those that are measured.
        if let Some(new) = Program::load(&main).ok().and_then(|changed| findings(&changed).ok()) {
            planted += 1;
            let run = peer::run(scratch.path(), &main, false)?;
            if matches!(&*run.outcome, "instantiation" | "existence") {
                let (loading, errors) = (run.load > theirs.load, Severity::Error);
                let found = [
                    new.findings().len() > ours.findings().len()
                        || new.count(errors) > ours.count(errors),
                    new.count(errors) > ours.count(errors),
                    loading,
                    loading || run.check > theirs.check,
                ];
                if !found[0] {
                    let line = slip.text.lines().nth(slip.line - 1).unwrap_or_default().trim();
                    let file = Path::new(file)
                        .strip_prefix(scratch.path())
                        .unwrap_or(file.as_ref())
                        .display();
                    eprintln!(
                        "not found: {}, {file}:{}: {sort}, {}: {line}",
                        subject.name, slip.line, run.outcome
                    );
                }
                raised.push(Raised {
                    sort,
                    is_instantiation: run.outcome == "instantiation",
                    found,
                });
            }
        }
        fs::write(file, &*database.sources[slip.file]).map_err(|cause| cause.to_string())?;
    }
    Ok(planted)
}

fn findings(program: &Program) -> Result<Findings, String> {
    check(program, &Options::new().with_entry(top())).map_err(|cause| cause.to_string())
}

/// Copies the files of `subject` into `folder`, and returns its main file there.
fn copy(subject: &Subject, folder: &Path) -> Result<PathBuf, String> {
    let root = subject.main.parent().unwrap_or(Path::new(""));
    let target = |file: &Path| folder.join(file.strip_prefix(root).unwrap_or(file));
    for file in
        subject.project.as_deref().map_or(Ok(vec![subject.main.clone()]), subjects::files_under)?
    {
        let copied = fs::create_dir_all(target(&file).parent().unwrap_or(folder))
            .and_then(|()| fs::copy(&file, target(&file)));
        copied.map_err(|cause| format!("{}: {cause}", file.display()))?;
    }
    Ok(target(&subject.main))
}
