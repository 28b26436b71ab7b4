//! Set algebra on real rule tables and feature models, beside OxiDD's BDDs, Ganak and MiniSat.
//!
//! `TRITSET_CORPUS` names the corpus. The two outside peers run where a variable names them: see
//! `docs/performance/algebra.md`. An argument such as `algebra-rules` picks one section.

mod bdd;
mod corpus;
mod isop;
mod lengths;
mod operations;
mod solvers;
mod values;

use tritset_benches::{cpu_seconds, section_wanted};

/// Work is timed again until it has taken so many seconds in all, or so many times.
const ENOUGH_SECONDS: f64 = 0.2;
const MOST_RUNS: usize = 5;

/// The result of `work`, and the least processor time that it took.
fn timed<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let (result, mut best) = cpu_seconds(&mut work);
    for _ in 1..MOST_RUNS.min((ENOUGH_SECONDS / best) as usize) {
        best = best.min(cpu_seconds(&mut work).1);
    }
    (result, best)
}

/// Measures and publishes the table of this name.
type Section = fn(&str);

fn main() {
    let sections: [(&str, Section); 6] = [
        ("algebra-rules", operations::on_rules),
        ("algebra-lengths", lengths::run),
        ("algebra-values", values::run),
        ("algebra-models", operations::on_models),
        ("algebra-counting", solvers::counting),
        ("algebra-solving", solvers::solving),
    ];
    for (name, section) in sections.into_iter().filter(|(name, _)| section_wanted(name)) {
        section(name);
    }
}
