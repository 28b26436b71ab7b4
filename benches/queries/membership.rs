//! Membership of star-free strings against `radix_trie`.

use std::hint::black_box;

use fastrand::Rng;
use tritset::{Budget, Pattern};
use tritset_benches::{Table, show_seconds, side_by_side};

use crate::workload::{self, show_count};

const SIZE: usize = 1_000_000;
const QUERIES: usize = 200_000;

pub fn table() -> Table {
    let mut rng = Rng::with_seed(1);
    let strings = workload::strings(&mut rng, SIZE, 0.0);
    let peer: radix_trie::Trie<u64, ()> = strings.iter().map(|string| (string.ones, ())).collect();
    let set = workload::set(&strings);

    let mut queries = workload::strings(&mut rng, QUERIES / 2, 0.0);
    queries.extend((0..QUERIES / 2).map(|_| strings[rng.usize(..SIZE)]));
    rng.shuffle(&mut queries);
    let keys: Vec<u64> = queries.iter().map(|query| query.ones).collect();
    let patterns = workload::patterns(&queries);
    let in_peer = |key: &u64| peer.get(key).is_some();
    let mut budget = Budget::default();
    let mut in_set =
        |pattern: &Pattern| set.contains(pattern, &mut budget).expect("the widths agree");
    assert!(keys.iter().map(in_peer).eq(patterns.iter().map(&mut in_set)));

    let mut ask_peer = || {
        black_box(keys.iter().filter(|key| in_peer(key)).count());
    };
    let mut ask_set = || {
        black_box(patterns.iter().filter(|pattern| in_set(pattern)).count());
    };
    let [theirs, ours] =
        side_by_side(7, [&mut ask_peer, &mut ask_set]).map(|time| time / QUERIES as f64);
    let mut table = Table::new(["Strings", "radix_trie", "tritset", "Speed-up"]);
    let ratio = format!("{:.2}", theirs / ours);
    table.row([show_count(SIZE), show_seconds(theirs), show_seconds(ours), ratio]);
    table
}
