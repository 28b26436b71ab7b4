//! The minimiser: an equal cover in few strings, at any width.
//!
//! A shortest cover can always be made of primes, the strings inside the set in which no further
//! position can become a star. So the work has three phases:
//!
//! 1. **Narrow** (`parts`, `blocks`). Cut the problem down to the positions that vary, and split it
//!    into parts that do not affect each other. A list too long to compare in pairs is cut into
//!    blocks.
//! 2. **Find primes** (`dense`, `lists`). They come from a truth table where one is cheap, and from
//!    the list of strings otherwise.
//! 3. **Choose** (`rows`, `covering`). Picking few primes that cover the set is a set covering
//!    problem, solved by reduction, a greedy pass and local search.
//!
//! Every stage keeps the cover valid and no longer than it was, so any of them can be cut short.

mod allowance;
mod blocks;
mod covering;
mod dense;
mod expand;
mod lists;
mod neighbours;
mod parts;
mod primes;
mod reduce;
mod rows;
mod slices;
mod subtable;

use tritset_trie::{Budget, Cube, Mask, Result};

use self::allowance::Allowance;
pub use self::allowance::Effort;

/// The most one-word strings that are compared in pairs.
const LONGEST_LIST: usize = 4096;

/// A cover `R` with `cover \ free ⊆ R ⊆ cover ∪ free`, in no more strings than `cover` has.
///
/// When `budget` is spent, the result is the best cover found by then.
pub fn minimise<M: Mask>(
    width: usize,
    cover: Vec<Cube<M>>,
    free: Vec<Cube<M>>,
    effort: Effort,
    budget: &mut Budget,
) -> Vec<Cube<M>> {
    let allowance = Allowance::new(effort, cover.len(), Cube::<M>::steps(width));
    let mut problem = Problem { width, cover, free, splits: 0 };
    // The only error is a spent budget, which leaves a valid cover.
    problem.improve(allowance, budget).ok();
    problem.cover
}

/// A cover in the making. What `free` matches may be covered or not.
#[derive(Clone, Debug)]
struct Problem<M> {
    width: usize,
    cover: Vec<Cube<M>>,
    free: Vec<Cube<M>>,
    /// How many splits into parts led to this problem.
    splits: usize,
}

impl<M: Mask> Problem<M> {
    /// Shortens a problem in which every position varies.
    fn improve_narrowed(&mut self, allowance: Allowance, budget: &mut Budget) -> Result<()> {
        if self.improve_dense(allowance, budget)? || self.improve_components(allowance, budget)? {
            return Ok(());
        }
        if !self.shorten_by_blocks(allowance, budget)?
            || self.improve_clusters(allowance, budget)?
        {
            return Ok(());
        }
        self.improve_list(allowance, budget)
    }

    /// The strings of everything that the cover may match.
    fn allowed(&self) -> Vec<Cube<M>> {
        [&self.cover[..], &self.free].concat()
    }

    /// Takes another valid cover unless it is longer.
    fn offer(&mut self, cover: Vec<Cube<M>>) {
        if cover.len() <= self.cover.len() {
            self.cover = cover;
        }
    }
}
