//! The time of `check` beside that of `analyze`, each from the files to its text.

use tritset::analysis::{self, Program, analyze};
use tritset::check::{Options, check};
use tritset_benches::{Table, cpu_seconds, geometric_mean, show_seconds};

use crate::Section;
use crate::subjects::{self, Subject, top};

/// The two take turns this often, and each keeps its best.
const ROUNDS: usize = 5;

pub fn section() -> Section {
    let mut table =
        Table::new(["Code", "`analyze`", "`check`", "Ratio, geometric mean", "Highest ratio"]);
    for (name, all) in
        [("SWI-Prolog's benchmarks", subjects::programs()?), ("Projects", subjects::projects()?)]
    {
        let times: Vec<_> =
            all.iter().filter_map(|subject| Some((&subject.name, race(subject)?))).collect();
        let ratios: Vec<f64> =
            times.iter().map(|(_, [analysis, check])| check / analysis).collect();
        let highest =
            (0..ratios.len()).max_by(|&one, &other| ratios[one].total_cmp(&ratios[other]));
        let highest = highest.ok_or("no program could be read")?;
        let total = |side: usize| show_seconds(times.iter().map(|(_, both)| both[side]).sum());
        table.row([
            format!("{name} ({})", times.len()),
            total(0),
            total(1),
            format!("{:.2}", geometric_mean(&ratios)),
            format!("{:.2}, `{}`", ratios[highest], times[highest].0),
        ]);
    }
    Ok(table.to_string())
}

/// The processor time of `analyze` and of `check`.
fn race(subject: &Subject) -> Option<[f64; 2]> {
    let options = analysis::Options::new().with_entry(top());
    let load = || Program::load(&subject.main).ok();
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        let analysed = cpu_seconds(|| Some(analyze(&load()?, &options).ok()?.to_string()));
        let checked = cpu_seconds(|| {
            Some(check(&load()?, &Options::from(options.clone())).ok()?.to_string())
        });
        for (best, (text, seconds)) in best.iter_mut().zip([analysed, checked]) {
            *best = text.map(|_| best.min(seconds))?;
        }
    }
    eprintln!("{}: {} and {}", subject.name, show_seconds(best[0]), show_seconds(best[1]));
    Some(best)
}
