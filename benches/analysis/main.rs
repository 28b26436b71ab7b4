//! The analyser on real programs: every domain and strategy, CiaoPP beside it, and large inputs.
//!
//! `cargo bench -p tritset-benches --bench analysis [SECTION…]`. A section whose input is not
//! named says so and is skipped.
//!
//! | Section | Input |
//! | --- | --- |
//! | `analysis-exact`, `analysis-domains` | `TRITSET_PROGRAMS`: folders of programs, separated as in `PATH` |
//! | `analysis-ciaopp` | `TRITSET_CIAOPP`: the binary. `TRITSET_CIAOPP_PROGRAMS`: folders of programs in Ciao's syntax. `TRITSET_CIAOPP_SECONDS`: its time for each, 5 by default |
//! | `analysis-large` | `TRITSET_PROGRAMS`, and `TRITSET_CHAT80`: the file `chat80.pl` |
//! | `analysis-projects` | `TRITSET_CORPUS`, `TRITSET_PROGRAMS`, and `TRITSET_PROJECTS`: a folder with a checkout of each of the corpus's projects, with its `driver.pl` |
//! | `analysis-others` | `TRITSET_OTHER_PROJECTS`: a folder with a record `NAME.json` beside each `NAME/driver.pl` |
//! | `analysis-library` | `swipl` on the `PATH` |

mod ciaopp;
mod claims;
mod domains;
mod exact;
mod job;
mod large;
mod library;
mod peer;
mod programs;
mod projects;
#[path = "../../tests/analysis/shares.rs"]
mod shares;

use tritset_benches::{publish, section_wanted};

/// A section's Markdown, or what it lacks to run.
type Section = Result<String, String>;

fn main() {
    if job::serve() {
        return;
    }
    let sections: [(_, fn() -> Section); _] = [
        ("analysis-projects", projects::section),
        ("analysis-others", projects::others),
        ("analysis-exact", exact::section),
        ("analysis-ciaopp", peer::section),
        ("analysis-large", large::section),
        ("analysis-library", library::section),
        ("analysis-domains", domains::section),
    ];
    for (name, section) in sections.into_iter().filter(|(name, _)| section_wanted(name)) {
        match section() {
            Ok(markdown) => publish(name, markdown),
            Err(lack) => eprintln!("{name} is skipped: {lack}"),
        }
    }
}
