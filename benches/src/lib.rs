//! What the benchmarks share: timing side by side, and the tables of `docs/performance.md`.

mod report;
mod timing;

pub use report::{Table, geometric_mean, plot_path, publish, section_wanted};
pub use timing::{seconds, show_seconds, side_by_side};
