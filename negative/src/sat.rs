//! Whether a cover misses anything. That is SAT: each string is the negation of a clause.

use std::cell::Cell;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use tritset_ternary::cover::{self, Columns, support};
use tritset_ternary::table::Table;
use tritset_trie::{Budget, Cube, Mask, Result, Trit};

/// The plain search gets this many steps for each string before the solver takes over.
const SEARCH_STEPS_PER_STRING: u64 = 1024;
/// The solver is charged after this many decisions, and then after ever longer slices.
const FIRST_SLICE: u64 = 4096;
const LONGEST_SLICE: u64 = 1 << 16;
const STEPS_PER_PROPAGATION: u64 = 100;
const STEPS_PER_CONFLICT: u64 = 8000;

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
    if Table::spread_steps(positions, cubes) <= 64 + 32 * cubes.len() {
        let columns = Columns::of(&specified);
        let mut table = Table::spread(positions, &columns.gather_all(cubes), budget)?;
        table.invert();
        return Ok(table
            .first()
            .map(|ones| columns.scatter(&Cube::point(ones, &u64::below(positions)))));
    }
    let steps =
        SEARCH_STEPS_PER_STRING * (16 + cubes.len() as u64) * Cube::<M>::steps(width) as u64;
    match budget.attempt(steps, |budget| cover::uncovered(cubes.to_vec(), width, budget))? {
        Some(answer) => Ok(answer),
        None => solve(cubes, &specified, width, budget),
    }
}

/// Stops the solver after a number of decisions, so that its work can be charged.
#[derive(Default)]
struct Slice {
    decisions_left: Cell<u64>,
}

impl Callbacks for Slice {
    fn stop(&self) -> bool {
        self.decisions_left.replace(self.decisions_left.get().saturating_sub(1)) == 0
    }
}

fn solve<M: Mask>(
    cubes: &[Cube<M>],
    specified: &M,
    width: usize,
    budget: &mut Budget,
) -> Result<Option<Cube<M>>> {
    let literals: usize = cubes.iter().map(Cube::specified).sum();
    budget.hold(2 * literals)?;
    budget.spend(16 * literals + width)?;
    let mut solver = Solver::new(SolverOpts::default(), Slice::default());
    let variables: Vec<_> = (0..width)
        .map(|position| solver.new_var(lbool::UNDEF, specified.contains(position)))
        .collect();
    let mut clause = Vec::new();
    for cube in cubes {
        clause.clear();
        clause.extend(cube.ones.iter().map(|position| Lit::new(variables[position], false)));
        clause.extend(cube.zeros.iter().map(|position| Lit::new(variables[position], true)));
        if !solver.add_clause_reuse(&mut clause) {
            return Ok(None);
        }
    }
    let (mut slice, mut charged) = (FIRST_SLICE + width as u64, 0);
    loop {
        solver.cb_mut().decisions_left.set(slice);
        let outcome = solver.solve_limited(&[]);
        if outcome == lbool::FALSE {
            return Ok(None);
        }
        if outcome == lbool::TRUE {
            let mut model = Cube::stars();
            for position in specified.iter() {
                model.set(
                    position,
                    Trit::from(solver.value_var(variables[position]) == lbool::TRUE),
                );
            }
            return Ok(Some(model));
        }
        let work = STEPS_PER_PROPAGATION * solver.num_propagations()
            + STEPS_PER_CONFLICT * solver.num_conflicts();
        budget.spend(usize::try_from(work - charged).unwrap_or(usize::MAX))?;
        charged = work;
        slice = (2 * slice).min(LONGEST_SLICE + width as u64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_solver_agrees_with_the_truth_table() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut gaps = 0;
        for _ in 0..200 {
            let mut clause = || {
                let mut cube = Cube::<u64>::stars();
                (0..3).for_each(|_| cube.set(random.usize(..10), Trit::from(random.bool())));
                cube
            };
            let cubes: Vec<_> = (0..38).map(|_| clause()).collect();
            let gap = solve(&cubes, &support(&cubes), 10, &mut Budget::default()).unwrap();
            assert_eq!(gap.is_some(), Table::of(10, cubes.iter().copied()).count() < 1024);
            if let Some(gap) = gap {
                assert!(cubes.iter().all(|cube| !cube.matches(&gap)));
                gaps += 1;
            }
        }
        assert!(
            (20..180).contains(&gaps),
            "both answers must come up, but {gaps} of 200 had a gap"
        );
    }
}
