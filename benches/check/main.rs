//! `check` on real programs: the slips that it finds, what it says of sound code, and its time.
//!
//! `cargo bench -p tritset-benches --features suites --bench check [SECTION…]`. A section whose input
//! is not named says so and is skipped.
//!
//! | Variable | Names |
//! | --- | --- |
//! | `TRITSET_PROGRAMS` | Folders of one-file programs with the entry `top`, separated as in `PATH` |
//! | `TRITSET_PROJECTS` | A folder of projects, each with a `driver.pl` that defines `top` |
//! | `TRITSET_SLIPS` | The slips that are planted in each, 20 by default |
//! | `TRITSET_SEED` | The seed that picks them, 1 by default |
//!
//! `check-slips` and `check-quiet` need `swipl` on the `PATH`. The first runs the changed programs, in
//! a temporary folder and for a limited time.

mod peer;
mod plant;
mod quiet;
mod slips;
mod subjects;
mod time;

use tritset_benches::{publish, section_wanted};

/// A section's Markdown, or what it lacks to run.
type Section = Result<String, String>;

fn main() {
    let sections: [(_, fn() -> Section); _] = [
        ("check-slips", slips::section),
        ("check-quiet", quiet::section),
        ("check-time", time::section),
    ];
    for (name, section) in sections.into_iter().filter(|(name, _)| section_wanted(name)) {
        match section() {
            Ok(markdown) => publish(name, markdown),
            Err(lack) => eprintln!("{name} is skipped: {lack}"),
        }
    }
}
