//! Whether a cover misses anything. That is SAT: each string is the negation of a clause.
//!
//! One question about a short cover is answered by a truth table or a plain search, which need no
//! preparation. The [`Solver`] takes the others. It also stands behind the [`Listing`] of all that
//! is missed, and the [`Oracle`] that answers many questions about one cover.

mod activity;
mod learning;
mod listing;
mod oracle;
mod propagator;
mod solver;

use tritset_ternary::cost;
use tritset_ternary::cover::{self, Columns, support};
use tritset_ternary::literals::{LiteralLists, cube_of};
use tritset_ternary::table::Table;
use tritset_trie::{Budget, Cube, Mask, Result};

/// A truth table is used if it costs no more than this for each string.
const TABLE_STEPS_PER_STRING: usize = 32;

pub(crate) use learning::Learner;
pub use listing::Listing;
pub use oracle::Oracle;
pub(crate) use propagator::Propagator;
pub use solver::Solver;

/// The plain search gets this many steps for each string before the solver takes over.
const SEARCH_STEPS_PER_STRING: u64 = 1024;

/// A string of which `cubes` cover nothing, or `None` if they cover everything.
pub fn uncovered<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Option<Cube<M>>> {
    if cubes.is_empty() {
        return Ok(Some(Cube::stars()));
    }
    let specified = support(cubes);
    let positions = specified.len();
    if Table::spread_steps(positions, cubes) <= cost::NODE + TABLE_STEPS_PER_STRING * cubes.len() {
        let columns = Columns::of(&specified);
        let mut table = Table::spread(positions, &columns.gather_all(cubes), budget)?;
        table.invert();
        return Ok(table
            .first()
            .map(|ones| columns.scatter(&Cube::point(ones, &u64::below(positions)))));
    }
    let steps =
        SEARCH_STEPS_PER_STRING * (16 + cubes.len() as u64) * Cube::<M>::steps(width) as u64;
    if let Some(answer) =
        budget.attempt(steps, |budget| cover::uncovered(cubes.to_vec(), width, budget))?
    {
        return Ok(answer);
    }
    budget.hold(2 * cubes.iter().map(Cube::specified).sum::<usize>())?;
    let mut solver = Solver::new(&LiteralLists::of_cubes(cubes), width, budget)?;
    let unspecified = M::below(width).difference(&specified);
    Ok(solver.solve(&[], budget)?.then(|| cube_of::<M>(solver.model()).without(&unspecified)))
}
