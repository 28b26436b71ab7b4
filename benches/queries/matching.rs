//! Match and subsumption queries against the scan.

use std::hint::black_box;

use fastrand::Rng;
use tritset::{Pattern, Set};
use tritset_benches::{Table, show_seconds, side_by_side};
use tritset_trie::Relation::{self, Matches, SubsumedBy, Subsumes};

use crate::scan::Scan;
use crate::workload::{self, Word, show_count};

const SIZES: [usize; 10] = [10, 20, 50, 100, 300, 1000, 3500, 10_000, 100_000, 1_000_000];

pub fn table() -> Table {
    let mut table = Table::new([
        "Stars",
        "Strings",
        "Match: scan, tritset",
        "Speed-up",
        "Subsumes: scan, tritset",
        "Speed-up",
        "Subsumed by: scan, tritset",
        "Speed-up",
    ]);
    for percent in [5, 25] {
        for size in SIZES {
            let mut contest = Contest::new(size, f64::from(percent) / 100.0);
            // Closures, so that both sides are compiled for the one relation.
            let times = [
                contest.time(Matches, |scan, query| scan.any(Matches, query), Set::any_matches),
                contest.time(Subsumes, |scan, query| scan.any(Subsumes, query), Set::any_subsumes),
                contest.time(
                    SubsumedBy,
                    |scan, query| scan.any(SubsumedBy, query),
                    Set::any_subsumed_by,
                ),
            ];
            let cells = times.into_iter().flat_map(|[scan, ours]| {
                let both = format!("{}, {}", show_seconds(scan), show_seconds(ours));
                [both, format!("{:.2}", scan / ours)]
            });
            table.row([format!("{percent}%"), show_count(size)].into_iter().chain(cells));
        }
    }
    table
}

/// The same strings in both stores.
struct Contest {
    rng: Rng,
    stars: f64,
    strings: Vec<Word>,
    scan: Scan,
    set: Set,
}

impl Contest {
    fn new(size: usize, stars: f64) -> Self {
        let mut rng = Rng::with_seed(size as u64);
        let strings = workload::strings(&mut rng, size, stars);
        let set = workload::set(&strings);
        Contest { rng, stars, scan: Scan::new(&strings), set, strings }
    }

    /// The seconds that a query takes the scan and the set.
    fn time(
        &mut self,
        relation: Relation,
        ask_scan: impl Fn(&Scan, Word) -> bool,
        ask_set: impl Fn(&Set, &Pattern) -> tritset::Result<bool>,
    ) -> [f64; 2] {
        let ask_set =
            |set: &Set, pattern: &Pattern| ask_set(set, pattern).expect("the widths agree");
        let (words, answers): (Vec<Word>, Vec<bool>) = self.queries(relation).into_iter().unzip();
        let patterns = workload::patterns(&words);
        assert!(words.iter().map(|&word| ask_scan(&self.scan, word)).eq(answers.iter().copied()));
        assert!(patterns.iter().map(|pattern| ask_set(&self.set, pattern)).eq(answers));
        let rounds = if self.strings.len() < 100_000 { 25 } else { 5 };
        let mut scan = || {
            black_box(words.iter().filter(|&&word| ask_scan(&self.scan, word)).count());
        };
        let mut set = || {
            black_box(patterns.iter().filter(|pattern| ask_set(&self.set, pattern)).count());
        };
        side_by_side(rounds, [&mut scan, &mut set]).map(|time| time / words.len() as f64)
    }

    /// Hits and misses in equal numbers and random order, each with its answer.
    fn queries(&mut self, relation: Relation) -> Vec<(Word, bool)> {
        let pairs = if self.strings.len() < 100_000 { 4000 } else { 500 };
        let mut queries = Vec::new();
        while queries.len() < 2 * pairs {
            let miss = workload::string(&mut self.rng, self.stars);
            if !self.scan.any(relation, miss) {
                let stored = self.strings[self.rng.usize(..self.strings.len())];
                let hit = workload::hit(&mut self.rng, stored, relation, self.stars);
                queries.extend([(hit, true), (miss, false)]);
            }
        }
        self.rng.shuffle(&mut queries);
        queries
    }
}
