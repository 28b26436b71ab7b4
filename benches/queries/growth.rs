//! The time and the memory of a set as it grows.

use std::hint::black_box;

use fastrand::Rng;
use tritset::{Budget, Set};
use tritset_benches::{Table, show_seconds, side_by_side};

use tritset_trie::{CubeTrie, Relation};

use crate::workload::{self, WIDTH, Word, show_count};

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];

pub fn table() -> Table {
    let mut table = Table::new([
        "Stars",
        "Strings",
        "Trie inserts",
        "Growth",
        "`Set::insert`",
        "Growth",
        "Bytes a string, inserted",
        "Bytes a string, built at once",
    ]);
    for percent in [0, 5, 25] {
        let all = workload::strings(&mut Rng::with_seed(1), SIZES[2], f64::from(percent) / 100.0);
        let times = [times(&all, 3, insert_in_trie), times(&all, 1, insert_in_set)];
        for (index, size) in SIZES.into_iter().enumerate() {
            let time_cells = times.iter().flat_map(|times| {
                let growth = index.checked_sub(1).map(|tenth| times[index] / times[tenth]);
                [show_seconds(times[index]), growth.map_or(String::new(), |by| format!("{by:.1}"))]
            });
            let bytes = |trie: &CubeTrie| format!("{:.1}", trie.heap_bytes() as f64 / size as f64);
            let at_once = workload::set(&all[..size]);
            assert!(
                CubeTrie::of(at_once.trie()).any(Relation::Matches, &all[0]),
                "this builds the nodes"
            );
            let memory_cells =
                [bytes(&insert_in_trie(&all[..size])), bytes(CubeTrie::of(at_once.trie()))];
            let labels = [format!("{percent}%"), show_count(size)];
            table.row(labels.into_iter().chain(time_cells).chain(memory_cells));
        }
    }
    table
}

/// The seconds that `build` takes for each size. Each sample inserts as many strings as the
/// largest, so that a short run gains nothing from slipping between interruptions.
fn times<T>(all: &[Word], rounds: usize, build: fn(&[Word]) -> T) -> [f64; 3] {
    let mut runs =
        SIZES.map(|size| move || all.chunks(size).for_each(|part| drop(black_box(build(part)))));
    let times = side_by_side(rounds, runs.each_mut().map(|run| run as &mut dyn FnMut()));
    std::array::from_fn(|index| times[index] / (all.len() / SIZES[index]) as f64)
}

fn insert_in_trie(strings: &[Word]) -> CubeTrie {
    let mut trie = CubeTrie::new(WIDTH);
    assert!(strings.iter().all(|string| trie.insert(string)));
    trie
}

fn insert_in_set(strings: &[Word]) -> Set {
    let (mut set, mut budget) = (workload::set(&[]), Budget::unlimited());
    for string in strings {
        set.insert(&string.to_pattern(WIDTH), &mut budget).expect("the budget has no limit");
    }
    assert_eq!(set.string_count(), strings.len());
    set
}
