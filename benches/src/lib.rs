//! What the benchmarks share: timing side by side, and the tables of `docs/performance/`.

mod groups;
mod memory;
#[cfg(feature = "suites")]
mod plot;
mod report;
mod timing;

pub use groups::{K, PRINTED_SIZES, VARIABLES, compressed, random_groups};
pub use memory::{peak_memory, show_peak_memory};
#[cfg(feature = "suites")]
pub use plot::Plot;
pub use report::{Table, geometric_mean, plot_path, publish, section_wanted};
pub use timing::{cpu_seconds, seconds, show_seconds, side_by_side};
