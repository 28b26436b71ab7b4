//! Queries, memory and growth of a set, and opening a `.trit` file, beside their peers.

mod growth;
mod matching;
mod membership;
mod opening;
mod scan;
mod workload;

use tritset_benches::{Table, publish, section_wanted};

fn main() {
    let sections: [(_, fn() -> Table); _] = [
        ("queries", matching::table),
        ("membership", membership::table),
        ("growth", growth::table),
        ("opening", opening::table),
    ];
    for (name, table) in sections {
        if section_wanted(name) {
            publish(name, table());
        }
    }
}
