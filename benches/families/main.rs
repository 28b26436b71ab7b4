//! Families beside an inverted index on `roaring` and beside set-tries, and the room that wide sets
//! take. `docs/performance/families.md` has the tables.

mod room;
mod subsets;
mod supersets;
mod timing;
mod workload;

use tritset_benches::{publish, section_wanted};

fn main() {
    if room::run_as_child() {
        return;
    }
    if section_wanted("family-supersets") {
        publish("family-supersets", supersets::table());
    }
    if section_wanted("family-subsets") {
        publish("family-subsets", subsets::table());
    }
    if section_wanted("family-room") {
        publish("family-room", room::table());
    }
}
