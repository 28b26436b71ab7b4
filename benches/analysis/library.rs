//! Every file of SWI-Prolog's library, from its exports, with the default settings.

use std::path::PathBuf;
use std::process::Command;

use tritset_benches::{Table, show_seconds};

use crate::Section;
use crate::job::{Entries, Failure, Job, Measure, show_memory};
use crate::programs::with_extension;

/// The version of SWI-Prolog, and the folder of its library.
fn installation() -> Option<(String, PathBuf)> {
    let goal = "current_prolog_flag(version_data, swi(A, B, C, _)), current_prolog_flag(home, Home), \
                format('~w.~w.~w ~w/library', [A, B, C, Home])";
    let output = Command::new("swipl").args(["-g", goal, "-t", "halt"]).output().ok()?;
    let (version, folder) = str::from_utf8(&output.stdout).ok()?.split_once(' ')?;
    Some((version.into(), folder.into()))
}

pub fn section() -> Section {
    let (version, folder) = installation().ok_or("swipl is not on the PATH")?;
    let files = with_extension(&folder, "pl", true)?;
    let (mut measures, mut unread, mut stopped) = (Vec::new(), 0, 0);
    for file in &files {
        let name = file.strip_prefix(&folder).unwrap_or(file).display().to_string();
        match (Job { entries: Entries::Own, widen: "auto".into(), ..Job::new(file) }).run() {
            Ok(measure) => measures.push((name, measure)),
            Err(failure) => {
                eprintln!("{name}: {failure:?}");
                *if matches!(failure, Failure::Unread(_)) { &mut unread } else { &mut stopped } +=
                    1;
            }
        }
    }
    measures.sort_by(|(_, a), (_, b)| a.whole.total_cmp(&b.whole));
    let (slowest_name, slowest) = measures.last().ok_or("no file of the library was analysed")?;
    let read = files.len() - unread;
    let is_blank = |measure: &Measure| {
        measure.arguments > 0 && measure.precision.linear + measure.precision.independent == 0
    };
    let blank = measures.iter().filter(|(_, measure)| is_blank(measure)).count();
    let sum = |count: fn(&Measure) -> usize| {
        measures.iter().map(|(_, measure)| count(measure)).sum::<usize>()
    };
    let arguments = sum(|measure| measure.arguments);
    let share = |part: usize, whole: usize| {
        format!("{part} of {whole}, {:.1}%", 100.0 * part as f64 / whole as f64)
    };
    let memory = measures.iter().map(|(_, measure)| measure.memory).max().unwrap_or(0);

    let mut table = Table::new([&format!("SWI-Prolog {version}"), "Measured"]);
    for (label, figure) in [
        ("Files read", share(read, files.len())),
        ("Of those, given up as a whole", share(sum(|measure| measure.is_collapsed.into()), read)),
        ("Of those, without a fact about any argument", share(blank, read)),
        ("Crashed or stopped", stopped.to_string()),
        ("Arguments proved ground", share(sum(|measure| measure.precision.ground), arguments)),
        ("Arguments proved free", share(sum(|measure| measure.precision.free), arguments)),
        ("Slowest, with reading", format!("{} (`{slowest_name}`)", show_seconds(slowest.whole))),
        ("Median, with reading", show_seconds(measures[measures.len() / 2].1.whole)),
        ("Most memory", show_memory(memory)),
    ] {
        table.row([label, &figure]);
    }
    Ok(table.to_string())
}
