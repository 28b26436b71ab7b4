//! Abstract unification beside explicit groups and decision diagrams, from strings in to strings out.

mod dense;
mod explicit;
mod small;
mod wide;
mod zbdd;

use tritset_benches::{publish, section_wanted};
use tritset_ternary::table::Kernel;

type Section = fn(&str);

fn main() {
    let sections: [(&str, Section); 4] = [
        // First, while the process is small, since it reports its memory.
        ("amgu-wide", wide::beyond_any_list),
        ("amgu-explicit", dense::beside_explicit_groups),
        ("amgu-zbdd", dense::beside_decision_diagrams),
        ("amgu-small", small::beside_a_sorted_vector),
    ];
    describe_machine();
    for (name, run) in sections {
        if section_wanted(name) {
            run(name);
        }
    }
}

fn describe_machine() {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let value = processors
            .lines()
            .find(|line| line.starts_with(name))
            .and_then(|line| line.split_once(':'));
        value.map_or("unknown", |(_, value)| value.trim())
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let (model, family, kernel) = (field("model name"), field("cpu family"), Kernel::best().name());
    publish(
        "machine",
        format!(
            "Machine: {model} (family {family}), {cores} cores, {kernel}, {}.",
            std::env::consts::OS
        ),
    );
}
