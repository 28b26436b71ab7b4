//! Exact analysis of every program, above all of those on which CiaoPP gives up.

use tritset_benches::Table;

use crate::Section;
use crate::job::{DEFAULT_DOMAIN, Job, Outcome, show_memory, show_time};
use crate::programs::{HARD, listed_in, name};

const SETTINGS: [(&str, &str); 4] = [
    ("set", "top-down"),
    ("set", "bottom-up"),
    (DEFAULT_DOMAIN, "top-down"),
    (DEFAULT_DOMAIN, "bottom-up"),
];

fn seconds(outcome: &Outcome) -> f64 {
    outcome.as_ref().map_or(f64::INFINITY, |measure| measure.cold)
}

fn memory<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> u64 {
    outcomes.into_iter().flatten().map(|measure| measure.memory).max().unwrap_or(0)
}

pub fn section() -> Section {
    let measure = |file: &std::path::PathBuf| {
        let job = |(domain, strategy): (_, &str)| Job {
            strategy: strategy.into(),
            ..Job::new(file).in_domain(domain)
        };
        (name(file), SETTINGS.map(|setting| job(setting).best_of(3)))
    };
    let results: Vec<_> = listed_in("TRITSET_PROGRAMS")?.iter().map(measure).collect();
    let (hard, others): (Vec<_>, Vec<_>) =
        results.iter().partition(|(name, _)| HARD.contains(&name.as_str()));

    let columns = SETTINGS.map(|(domain, strategy)| format!("`{domain}`, {strategy}"));
    let mut table = Table::new([&["Program".into()], &columns[..], &["Memory".into()]].concat());
    for (name, outcomes) in &hard {
        table.row(
            [
                &[format!("`{name}`")],
                &outcomes.each_ref().map(show_time)[..],
                &[show_memory(memory(outcomes))],
            ]
            .concat(),
        );
    }
    let slowest = (0..SETTINGS.len()).filter_map(|column| {
        let (name, outcomes) =
            others.iter().max_by(|a, b| seconds(&a.1[column]).total_cmp(&seconds(&b.1[column])))?;
        Some(format!("{} (`{name}`)", show_time(&outcomes[column])))
    });
    if !others.is_empty() {
        let most = show_memory(memory(others.iter().flat_map(|(_, outcomes)| outcomes)));
        table.row(
            [format!("The slowest of the other {}", others.len())]
                .into_iter()
                .chain(slowest)
                .chain([most]),
        );
    }

    let all = || results.iter().flat_map(|(_, outcomes)| outcomes);
    let (finished, count) = (all().flatten().count(), all().count());
    Ok(format!("{table}\nWith `--widen none`, {finished} of {count} analyses finish."))
}
