//! The operations of set-sharing on positive covers.
//!
//! Each runs on lists of strings while they stay short and on a truth table of the positions in
//! play once that is cheaper. The all-zero string is no group, so results may cover it or not.

mod amgu;
mod extend;
mod generators;
mod saturate;

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

pub use amgu::{Bind, Closed, amgu, cross_union};
pub use extend::{extend, up_closure};
pub use generators::Generators;

use crate::cover::{Columns, charge, reserve};
use crate::table::Table;

/// What an operation on a truth table costs: to begin, in passes over the table, and for each string.
const TABLE_SETUP: usize = 600;
const TABLE_PASSES: usize = 24;
const TABLE_STEPS_PER_STRING: usize = 12;

/// The strings cut down to their members that meet `variables`.
pub fn rel<M: Mask>(
    cubes: &[Cube<M>],
    variables: &M,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let mut result = Vec::new();
    for cube in cubes {
        each_relevant(cube, variables, |piece| result.push(piece));
        reserve::<M>(result.len(), width, budget)?;
    }
    charge::<M>(cubes.len() + result.len(), width, budget)?;
    Ok(result)
}

/// The strings cut down to their members that do not meet `variables`.
#[inline]
pub fn irrel<M: Mask>(cubes: &[Cube<M>], variables: &M) -> impl Iterator<Item = Cube<M>> {
    let missing = cubes.iter().filter(|cube| !cube.ones.intersects(variables));
    missing.map(|cube| Cube { ones: cube.ones.clone(), zeros: cube.zeros.union(variables) })
}

/// The positions where some string can have 1: the variables that are not ground.
#[inline]
pub fn live<M: Mask>(cubes: &[Cube<M>], width: usize) -> M {
    let all = M::below(width);
    all.difference(&cubes.iter().fold(all.clone(), |zeros, cube| zeros.intersection(&cube.zeros)))
}

/// Visits strings that together stand for the members of `cube` that meet `variables`.
#[inline]
fn each_relevant<M: Mask>(cube: &Cube<M>, variables: &M, mut visit: impl FnMut(Cube<M>)) {
    if cube.ones.intersects(variables) {
        return visit(cube.clone());
    }
    variables
        .difference(&cube.zeros)
        .iter()
        .for_each(|position| visit(cube.with(position, Trit::One)));
}

/// `cube` with 0 at `dropped`. Union commutes with projection, so a column that is about to go can
/// be cleared before the work and not after it.
#[inline]
fn cleared<M: Mask>(cube: &Cube<M>, dropped: &M) -> Cube<M> {
    Cube { ones: cube.ones.difference(dropped), zeros: cube.zeros.union(dropped) }
}

/// The truth table of the live positions alone; all others are 0.
struct Window<M> {
    columns: Columns,
    outside: M,
}

impl<M: Mask> Window<M> {
    fn new(live: &M, width: usize) -> Self {
        Window { columns: Columns::of(live), outside: M::below(width).difference(live) }
    }

    fn narrow(&self, cubes: &[Cube<M>]) -> Vec<Cube<u64>> {
        self.columns.gather_all(cubes)
    }

    fn table(&self, cubes: &[Cube<M>], budget: &mut Budget) -> Result<Table> {
        Table::spread(self.columns.count(), &self.narrow(cubes), budget)
    }

    fn strings(&self, table: &Table, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let widen = |cube: &Cube<u64>| {
            let mut wide: Cube<M> = self.columns.scatter(cube);
            wide.zeros.add(&self.outside);
            wide
        };
        Ok(table.strings(true, budget)?.iter().map(widen).collect())
    }
}

/// The steps that a table of `positions` positions costs, beyond its sweeps, to fill and read back.
fn table_overhead(positions: usize, strings: usize) -> usize {
    TABLE_SETUP + TABLE_PASSES * Table::pass_steps(positions) + TABLE_STEPS_PER_STRING * strings
}

/// Runs `by_list` for as long as it is cheaper than the table would be, and then `by_table`.
#[inline]
fn cheaper<T>(
    table_steps: usize,
    list_steps_at_least: usize,
    budget: &mut Budget,
    by_list: impl FnOnce(&mut Budget) -> Result<T>,
    by_table: impl FnOnce(&mut Budget) -> Result<T>,
) -> Result<T> {
    if list_steps_at_least < table_steps
        && let Some(result) = budget.attempt(table_steps as u64, by_list)?
    {
        return Ok(result);
    }
    budget.spend(table_steps / 2)?;
    by_table(budget)
}
