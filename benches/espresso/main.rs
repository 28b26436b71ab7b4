//! `compress` beside Espresso.
//!
//! `TRITSET_ESPRESSO` names the Espresso binary, and `TRITSET_CORPUS` the folder that has
//! `data/random` and `data/pla`. Sections: `espresso-random`, `espresso-pla`, `polarity`, `density`
//! and `compress-scale`.

mod corpus;
mod density;
mod peer;
mod race;
mod scale;

use std::env;
use std::path::PathBuf;

use tritset::Method;
use tritset_benches::section_wanted;

use crate::peer::Espresso;

const METHODS: [(&str, Method); 3] =
    [("fast", Method::Fast), ("balanced", Method::Balanced), ("best", Method::Best)];

fn main() {
    let espresso =
        path_in("TRITSET_ESPRESSO", "all that compares with Espresso").map(Espresso::new);
    if let Some(folder) = path_in("TRITSET_CORPUS", "the tables on its files") {
        let (random, circuits) = (corpus::random(&folder), corpus::circuits(&folder));
        if let Some(espresso) = &espresso {
            if section_wanted("espresso-random") {
                race::random(espresso, &random);
            }
            if section_wanted("espresso-pla") {
                race::circuits(espresso, &circuits);
            }
        }
        if section_wanted("polarity") {
            race::polarity(&random, &circuits);
        }
    }
    if section_wanted("density") {
        density::plot(espresso.as_ref());
    }
    if section_wanted("compress-scale") {
        scale::table();
    }
}

fn path_in(variable: &str, skipped: &str) -> Option<PathBuf> {
    let path = env::var_os(variable).filter(|path| !path.is_empty());
    if path.is_none() {
        println!("{variable} is not set: skipping {skipped}.\n");
    }
    path.map(PathBuf::from)
}
