//! The same tables with their fields in other orders, and with all positions shuffled.

use fastrand::Rng;
use tritset_benches::{Table, geometric_mean, publish};

use crate::rules::WIDTH;
use crate::workload::{
    FIELDS, Line, Trace, Workload, entries, first_rule, map_of, seconds_each, words_of,
};

const ROUNDS: usize = 5;
/// A table of more strings than this is tried in every seventh of the 120 orders.
const FEW_STRINGS: usize = 1300;

/// Runs of bits, each as its lowest bit and its length, from the left.
type Order = Vec<(u32, u32)>;

fn permutations(fields: &[(u32, u32)]) -> Vec<Order> {
    if fields.is_empty() {
        return vec![Vec::new()];
    }
    let starting_with = |first: usize| {
        let rest = permutations(&[&fields[..first], &fields[first + 1..]].concat());
        rest.into_iter().map(move |rest| [&[fields[first]], &rest[..]].concat())
    };
    (0..fields.len()).flat_map(starting_with).collect()
}

/// The map and the keys with their bits in `order`.
fn rearranged(
    table: &Workload,
    keys: &[u128],
    order: &Order,
) -> (tritset::Map<u32>, Vec<[u64; 2]>) {
    let moved = |bits: u128| {
        order.iter().fold(0, |all, &(shift, len)| all << len | bits >> shift & ((1 << len) - 1))
    };
    let line = |line: &Line| Line { value: moved(line.value), mask: moved(line.mask), ..*line };
    let lines: Vec<_> = table.lines.iter().map(line).collect();
    (map_of(entries(&lines)), keys.iter().map(|&key| words_of(moved(key))).collect())
}

pub fn run(tables: &[Workload]) {
    let orders = permutations(&FIELDS);
    let mut shuffled: Order = (0..WIDTH as u32).map(|bit| (bit, 1)).collect();
    Rng::with_seed(3).shuffle(&mut shuffled);

    let (mut all, mut shuffles) = (Vec::new(), Vec::new());
    for table in tables {
        let keys = table.keys(Trace::Inside);
        let usual = rearranged(table, &keys, &orders[0]);
        let ratio = |order: &Order| {
            let other = rearranged(table, &keys, order);
            let same = |(a, b)| first_rule(&usual.0, a) == first_rule(&other.0, b);
            assert!(usual.1.iter().zip(&other.1).all(same), "an order differs on {}", table.name);
            let mut best = [f64::INFINITY; 2];
            for _ in 0..ROUNDS {
                for (best, (map, keys)) in best.iter_mut().zip([&usual, &other]) {
                    *best = best.min(seconds_each(keys, |key| first_rule(map, key)));
                }
            }
            (best[1] / best[0], &table.name)
        };
        let step = if table.lines.len() > FEW_STRINGS { 7 } else { 1 };
        all.extend(orders.iter().rev().step_by(step).map(ratio));
        shuffles.push(ratio(&shuffled));
    }

    let mut page = Table::new(["Order", "Cases", "Geometric mean", "Slowest"]);
    for (label, cases) in [("Fields in another order", all), ("Positions shuffled", shuffles)] {
        let ratios: Vec<_> = cases.iter().map(|&(ratio, _)| ratio).collect();
        let (slowest, name) = cases.iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("a table");
        let mean = format!("{:.2}", geometric_mean(&ratios));
        page.row([
            label.to_owned(),
            ratios.len().to_string(),
            mean,
            format!("{slowest:.2} ({name})"),
        ]);
    }
    publish("maps-orders", page);
}
