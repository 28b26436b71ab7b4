//! First match on ClassBench tables, beside Palmtrie+, TupleMerge and a scan.
//!
//! `TRITSET_RULES` names a folder of tables; without it they come from `data/rules` in
//! `TRITSET_CORPUS`. `TRITSET_PALMTRIE` and `TRITSET_TUPLEMERGE` name the peers: see [`peer`].

mod operations;
mod orders;
mod peer;
mod race;
#[path = "../../examples/classbench/rules.rs"]
mod rules;
mod workload;

use tritset_benches::section_wanted;

use crate::workload::Workload;

fn main() {
    let tables = Workload::classbench();
    if tables.is_empty() {
        println!("No ClassBench tables: set TRITSET_RULES or TRITSET_CORPUS.\n");
    } else {
        if section_wanted("maps-first-match") {
            race::run(&tables);
        }
        if section_wanted("maps-orders") {
            orders::run(&tables);
        }
        if section_wanted("maps-operations") {
            operations::run(&tables);
        }
    }
    if section_wanted("maps-random") {
        race::run_random();
    }
}
