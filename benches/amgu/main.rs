//! Abstract unification beside explicit groups and decision diagrams, from strings in to strings out.

mod dense;
mod explicit;
mod small;
mod wide;
mod zbdd;

use tritset_benches::section_wanted;

type Section = fn(&str);

fn main() {
    let sections: [(&str, Section); 4] = [
        // First, while the process is small, since it reports its memory.
        ("amgu-wide", wide::beyond_any_list),
        ("amgu-explicit", dense::beside_explicit_groups),
        ("amgu-zbdd", dense::beside_decision_diagrams),
        ("amgu-small", small::beside_a_sorted_vector),
    ];
    for (name, run) in sections {
        if section_wanted(name) {
            run(name);
        }
    }
}
