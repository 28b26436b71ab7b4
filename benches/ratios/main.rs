//! Compression ratios, which is all that plain `cargo bench` runs.
//!
//! Sections: `ratios-random` and `ratios-programs`.

mod programs;
mod random;
mod size;

use tritset::Method;
use tritset_benches::{publish, section_wanted};

const METHODS: [(&str, Method); 4] = [
    ("`paper`", Method::Paper),
    ("`fast`", Method::Fast),
    ("`balanced`", Method::Balanced),
    ("`best`", Method::Best),
];

fn main() {
    println!("Each cell is out ÷ in, of strings and (in brackets) of bytes as .trit.\n");
    if section_wanted("ratios-random") {
        publish("ratios-random", random::table());
    }
    if section_wanted("ratios-programs") {
        publish("ratios-programs", programs::table());
    }
    println!("For the races with peers: cargo bench -p tritset-benches --features suites");
}
