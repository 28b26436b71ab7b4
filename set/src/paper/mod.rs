//! The Ternary paper's algorithms as users call them: on a [`Trie`](tritset_trie::Trie), with their
//! operands checked. The figures themselves are in the `paper` modules of the cover crates.

mod algebra;
mod negative;
mod positive;

use tritset_trie::{Cube, Mask, Pattern, Result, check_same_width};

pub use algebra::{neg_intersection, neg_project, neg_union};
pub use negative::{delete, insert, neg_convert, neg_convert_missing, universe};
pub use positive::{convert, managed_growth, pattern_generate};

fn checked<M: Mask>(pattern: &Pattern, width: usize) -> Result<Cube<M>> {
    check_same_width(width, pattern.width())?;
    Ok(Cube::from_pattern(pattern))
}

fn all_checked<M: Mask>(
    patterns: impl IntoIterator<Item = Pattern>,
    width: usize,
) -> Result<Vec<Cube<M>>> {
    patterns.into_iter().map(|pattern| checked(&pattern, width)).collect()
}
