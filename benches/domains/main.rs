//! The same bindings in every domain, the guarded widenings, `lazy` at any width, and
//! Pos beside decision diagrams.

mod guarded;
mod pos;
mod sequence;
mod sweep;
mod wide;

use tritset_benches::section_wanted;

fn main() {
    // Memory is measured first, while the process has held nothing else.
    let sections = [
        ("domains-guarded", guarded::at_eighty_variables as fn(&str)),
        ("domains-lazy-wide", wide::at_any_width),
        ("domains-lazy-peers", wide::beside_its_peers),
        ("domains-sequences", sweep::every_domain),
        ("domains-pos", pos::beside_diagrams),
    ];
    for (section, measure) in sections {
        if section_wanted(section) {
            measure(section);
        }
    }
}
