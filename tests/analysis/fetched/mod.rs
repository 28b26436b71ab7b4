//! The checks on programs that are fetched from public repositories. Each fails unless its variable
//! is set.
//!
//! | Variable | Names |
//! | --- | --- |
//! | `TRITSET_PROGRAMS` | The folder `programs` of `SWI-Prolog/bench` |
//! | `TRITSET_CHAT80` | The file `chat80.pl` of `JanWielemaker/chat80` |
//! | `TRITSET_PROJECTS` | A folder with a checkout `NAME` for each row of the corpus's `data/projects/projects.tsv` |
//! | `TRITSET_CIAO` | A checkout of `ciao-lang/ciao` |

mod benchmarks;
mod ciaopp;
mod projects;

use std::path::PathBuf;

fn path_from(variable: &str) -> PathBuf {
    std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set")).into()
}
