//! The Ternary paper's workload by density, polarity and method, beside its Table 2.

use std::thread;

use fastrand::Rng;
use tritset::{CompressOptions, Polarity, Set};
use tritset_benches::{K, PRINTED_SIZES, Table, VARIABLES, compressed, random_groups};

use crate::METHODS;
use crate::size::Size;

/// A tenth and a quarter of all groups, which the paper's table does not have.
const SPARSE: [usize; 2] = [410, 1024];

pub fn table() -> Table {
    let headings = ["Groups", "Density", "Polarity", "Printed in the paper"];
    let mut table = Table::new(headings.into_iter().chain(METHODS.map(|(name, _)| name)));
    let sparse = SPARSE.map(|groups| (groups, [None; 2]));
    let printed = PRINTED_SIZES.map(|(groups, sizes)| (groups, sizes.map(Some)));
    for (groups, [positive, negative]) in sparse.into_iter().chain(printed) {
        let set = &random_groups(groups, &mut Rng::with_seed(0));
        thread::scope(|scope| {
            let other = scope.spawn(|| row(set, Polarity::Negative, negative));
            table.row(row(set, Polarity::Positive, positive));
            table.row(other.join().expect("the compression is right"));
        });
    }
    table
}

fn row(set: &Set, polarity: Polarity, printed: Option<usize>) -> Vec<String> {
    let (input, groups) = (Size::of(set), set.string_count());
    let mut row = vec![
        groups.to_string(),
        format!("{:.0}%", 100.0 * groups as f64 / f64::from(1 << VARIABLES)),
        polarity.to_string(),
        printed.map_or("-".into(), |strings| format!("{:.3}", strings as f64 / groups as f64)),
    ];
    for (_, method) in METHODS {
        let options = CompressOptions::new().with_method(method).with_k(K).with_polarity(polarity);
        row.push(Size::of(&compressed(set, &options)).over(input));
    }
    row
}
