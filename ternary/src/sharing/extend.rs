//! Closure on positive covers, whole or kept to what a call can return.

use tritset_trie::{Budget, Cube, Mask, Result};

use super::Generators;
use super::saturate::Growing;
use super::{Window, cheaper, cleared, each_relevant, live, table_overhead};
use crate::cost;
use crate::cover::{absorb, charge, intersection, reserve, simplify};
use crate::table::{Kernel, Table};

/// Up to this many pairs of strings are met one by one.
const FEW_PAIRS: usize = 32;

/// Every union of members.
pub fn up_closure<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let nothing = M::default();
    Unions { parts: cubes, allowed: &[Cube::stars()], dropped: &nothing, width }.build(budget)
}

/// `irrel(call, goal) ∪ { S ∈ rel(call, goal)* : S ∩ goal ∈ prime }`, with 0 in the columns `dropped`.
///
/// The strings of `prime` have stars outside `goal`.
pub fn extend<M: Mask>(
    call: &[Cube<M>],
    goal: &M,
    prime: &[Cube<M>],
    dropped: &M,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    // What the success makes ground is in none of the groups that take part.
    let grounded = goal.difference(&live(prime, width));
    let cleared_first = dropped.difference(goal).union(&grounded);
    let mut parts = Vec::new();
    for cube in call.iter().filter(|cube| !cube.ones.intersects(&grounded)) {
        each_relevant(&cleared(cube, &cleared_first), goal, |piece| parts.push(piece));
        reserve::<M>(parts.len(), width, budget)?;
    }
    charge::<M>(cost::CALL + cost::FILTER * call.len() + parts.len() + prime.len(), width, budget)?;
    let mut result = Unions { parts: &parts, allowed: prime, dropped, width }.build(budget)?;
    let cleared_too = goal.union(dropped);
    let untouched = call.iter().filter(|cube| !cube.ones.intersects(goal));
    result.extend(untouched.map(|cube| cleared(cube, &cleared_too)));
    Ok(result)
}

/// The unions of members of `parts` that `allowed` covers, then cleared at `dropped`.
struct Unions<'a, M> {
    parts: &'a [Cube<M>],
    allowed: &'a [Cube<M>],
    dropped: &'a M,
    width: usize,
}

impl<M: Mask> Unions<'_, M> {
    fn build(&self, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        if self.parts.is_empty() {
            return Ok(Vec::new());
        }
        let live = live(self.parts, self.width);
        let (positions, strings) = (live.len(), self.parts.len() + self.allowed.len());
        let table_steps = Table::closure_steps(positions) + table_overhead(positions, strings);
        let by_table = |budget: &mut Budget| self.by_table(&Window::new(&live, self.width), budget);
        cheaper(table_steps, 32 * strings, budget, |budget| self.by_list(budget), by_table)
    }

    fn by_list(&self, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let Unions { parts, allowed, dropped, width } = *self;
        // A union only grows, so it is given up once it has a 1 where each allowed string has a 0.
        let mut ceilings: Vec<_> =
            allowed.iter().map(|cube| Cube::of_zeros(cube.zeros.clone())).collect();
        absorb(&mut ceilings, width, budget)?;
        let fits = |ones: &M| ceilings.iter().any(|ceiling| !ceiling.zeros.intersects(ones));
        let mut generators = Generators::of(&[parts], width, budget)?;
        generators.larger.retain(|generator| fits(generator));
        let mut result = Growing::new(width);
        result.push(Cube::of_zeros(M::below(width)));
        result.saturate(&generators, fits, budget)?;
        let mut result = result.into_cubes();
        if result.len() * allowed.len() > FEW_PAIRS {
            result = intersection(&result, allowed, width, budget)?;
        } else {
            let mut met = Vec::with_capacity(FEW_PAIRS);
            result
                .iter()
                .for_each(|union| met.extend(allowed.iter().filter_map(|cube| cube.meet(union))));
            result = met;
        }
        result.iter_mut().for_each(|cube| *cube = cleared(cube, dropped));
        simplify(&mut result, width, budget)?;
        Ok(result)
    }

    fn by_table(&self, window: &Window<M>, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let mut table = window.table(self.parts, budget)?.closure(Kernel::best());
        let reachable = self.allowed.iter().filter(|cube| !cube.ones.intersects(&window.outside));
        table.intersect(&window.table(&reachable.cloned().collect::<Vec<_>>(), budget)?);
        let dropped: u64 = window.columns.gather_mask(self.dropped);
        table.forget(dropped);
        let mut result = window.strings(&table, budget)?;
        result.iter_mut().for_each(|cube| *cube = cleared(cube, self.dropped));
        Ok(result)
    }
}
