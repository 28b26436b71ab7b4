//! The widening domains on many wide sequences: do they always finish, and in how much memory?

use tritset::Budget;
use tritset_benches::{Table, publish, show_peak_memory, show_seconds};

use crate::sequence::{bindings, widening_contenders};

const WIDTH: usize = 80;
const SEQUENCES: u64 = 20;

pub fn at_eighty_variables(section: &str) {
    let mut table =
        Table::new(["Domain", "Finished", "Slowest", "Largest state", "Process so far"]);
    for contender in widening_contenders() {
        let run = |seed| contender.run(WIDTH, &bindings(WIDTH, seed), Budget::DEFAULT_STEPS);
        let outcomes: Vec<_> = (0..SEQUENCES).filter_map(run).collect();
        table.row([
            contender.label,
            format!("{} of {SEQUENCES}", outcomes.len()),
            show_seconds(outcomes.iter().map(|outcome| outcome.seconds).fold(0.0, f64::max)),
            outcomes.iter().map(|outcome| outcome.size).max().unwrap_or(0).to_string(),
            show_peak_memory().unwrap_or_default(),
        ]);
    }
    publish(section, table);
}
