//! The experiments of the Ternary paper, with its printed figures beside ours.
//!
//! Sections: `table-2`, `table-3` and `figure-3`.

mod conversion;
mod textbook;
mod unification;

use tritset::{CompressOptions, Method, Polarity};
use tritset_benches::{K, section_wanted};

/// The numbers of groups in the rows of Table 3.
const GROUPS: [usize; 6] = [2048, 2457, 2867, 3276, 3685, 4095];
/// The random sets behind each figure of the tables.
const RUNS: u64 = 30;

fn main() {
    let sections: [(&str, fn()); 3] = [
        ("table-2", conversion::table_2),
        ("table-3", unification::table_3),
        ("figure-3", conversion::figure_3),
    ];
    sections.iter().filter(|(name, _)| section_wanted(name)).for_each(|(_, run)| run());
}

/// The paper's conversion to tSH and to tNSH.
fn conversions(k: usize) -> [CompressOptions; 2] {
    let paper = CompressOptions::default().with_method(Method::Paper).with_k(k);
    [Polarity::Positive, Polarity::Negative].map(|polarity| paper.clone().with_polarity(polarity))
}

/// The mean and the standard deviation of some sizes.
fn mean_and_deviation(sizes: impl Iterator<Item = usize> + Clone) -> (f64, f64) {
    let count = sizes.clone().count() as f64;
    let mean = sizes.clone().sum::<usize>() as f64 / count;
    let squares: f64 = sizes.map(|size| (size as f64 - mean).powi(2)).sum();
    (mean, (squares / count).sqrt())
}
