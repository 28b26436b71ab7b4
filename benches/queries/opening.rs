//! Opening a `.trit` file and asking it one question, at two sizes.

use std::hint::black_box;

use fastrand::Rng;
use tempfile::NamedTempFile;
use tritset::{Budget, Pattern};
use tritset_benches::{Table, show_seconds, side_by_side};
use tritset_formats::trit::{self, TritFile};
use tritset_trie::Cube;

use crate::workload::{self, show_count};

const SIZES: [usize; 2] = [100_000, 10_000_000];
const QUERIES: usize = 400;

pub fn table() -> Table {
    let [small, large] = SIZES.map(|size| format!("{} strings", show_count(size)));
    let mut table = Table::new(["Stars", &small, &large, "Ratio", "Bytes a string"]);
    for percent in [0, 5] {
        let [small, large] = SIZES.map(|size| Stored::new(size, f64::from(percent) / 100.0));
        let times = side_by_side(15, [&mut || small.ask_all(), &mut || large.ask_all()]);
        let bytes = large.file.as_file().metadata().expect("the file exists").len();
        table.row([
            format!("{percent}%"),
            show_seconds(times[0] / QUERIES as f64),
            show_seconds(times[1] / QUERIES as f64),
            format!("{:.2}", times[1] / times[0]),
            format!("{:.1}", bytes as f64 / SIZES[1] as f64),
        ]);
    }
    table
}

/// A file, and binary strings that are in turn members of its set and not.
struct Stored {
    file: NamedTempFile,
    queries: Vec<Pattern>,
}

impl Stored {
    fn new(size: usize, stars: f64) -> Self {
        let mut rng = Rng::with_seed(1);
        let strings = workload::strings(&mut rng, size, stars);
        let file = NamedTempFile::new().expect("a temporary file can be made");
        trit::write(&workload::set(&strings), None, file.as_file())
            .expect("the file can be written");
        let pair = |_| [strings[rng.usize(..size)].ones, rng.u64(..)];
        let points = (0..QUERIES / 2).flat_map(pair).map(|ones| Cube::point(ones, &u64::MAX));
        Stored { file, queries: workload::patterns(&points.collect::<Vec<_>>()) }
    }

    /// Opens, queries and closes the file once for each query.
    fn ask_all(&self) {
        let mut budget = Budget::default();
        for (index, query) in self.queries.iter().enumerate() {
            let file = TritFile::open(black_box(self.file.path())).expect("the file is whole");
            assert_eq!(file.contains(query, &mut budget).ok(), Some(index % 2 == 0));
        }
    }
}
