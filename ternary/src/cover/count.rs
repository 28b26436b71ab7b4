//! Counting the binary strings that a cover stands for, without listing them.
//!
//! The cover is split at one position after another. Parts with no position in common multiply, a
//! part that comes up again is remembered, and one that is disjoint or narrow is counted at once.
//! This is the route for dense and random covers, on which a split of one-word masks is cheapest.

use ahash::AHashMap;
use num_bigint::BigUint;
use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::dissection::ranks;
use super::{
    Columns, charge, cofactor, components, dedup, forced, hull, reserve, split_position, support,
};
use crate::cost;
use crate::table::Table;

/// What finding the parts of a cover costs apart from its strings.
const PARTING: usize = 4 * cost::NODE;
/// A truth table may cost this much, and a node of the search for each string, to spare the splits.
const TABLE_ALLOWANCE: usize = 1024;
/// Up to this many strings, it pays to check whether they are disjoint.
const FEW: usize = 32;
/// Longer covers are unlikely to come up twice, and are not remembered.
const MEMORABLE: usize = 1 << 14;
/// On fewer positions than this, the order of splitting matters too little to be planned.
const WORTH_PLANNING: usize = 32;

/// How many binary strings of `width` positions the cover stands for.
pub fn count<M: Mask>(cubes: &[Cube<M>], width: usize, budget: &mut Budget) -> Result<BigUint> {
    Ok(power(width) - count_uncovered(cubes, width, budget)?)
}

/// How many binary strings of `width` positions the cover misses: the models of a CNF.
pub fn count_uncovered<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<BigUint> {
    let planned = support(cubes).len() >= WORTH_PLANNING && cubes.len() > 8;
    let mut counter = Counter {
        ranks: if planned { ranks(cubes, width, budget)? } else { vec![0; width] },
        tasks: Vec::new(),
        values: Vec::new(),
        known: AHashMap::with_hasher(crate::hasher()),
        remembered: 0,
        held: 0,
        width,
    };
    let (cubes, scope) = counter.propagate(cubes.to_vec(), width, budget)?;
    counter.push(cubes, scope);
    counter.run(budget)
}

fn power(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

/// A stack machine, since the recursion can be as deep as the strings are wide.
struct Counter<M> {
    /// Positions of a higher rank are split at first.
    ranks: Vec<u32>,
    tasks: Vec<Task<M>>,
    values: Vec<BigUint>,
    /// What connected covers miss of the positions that they specify.
    known: AHashMap<Vec<Cube<M>>, BigUint>,
    remembered: usize,
    held: usize,
    width: usize,
}

enum Task<M> {
    /// Gives what a cover misses of so many positions, which include all that it specifies.
    Count(Vec<Cube<M>>, usize),
    /// Adds the last two values.
    Add,
    /// Multiplies the last so many values, and doubles the product so many times.
    Multiply(usize, usize),
    /// Notes the last value as the count of a cover.
    Remember(Vec<Cube<M>>),
}

impl<M: Mask> Counter<M> {
    fn push(&mut self, cubes: Vec<Cube<M>>, scope: usize) {
        self.held += cubes.len();
        self.tasks.push(Task::Count(cubes, scope));
    }

    /// The cover and its scope once the values that one-symbol strings force are put in.
    fn propagate(
        &self,
        mut cubes: Vec<Cube<M>>,
        mut scope: usize,
        budget: &mut Budget,
    ) -> Result<(Vec<Cube<M>>, usize)> {
        loop {
            charge::<M>(cost::NODE + cost::COPY * cubes.len(), self.width, budget)?;
            let Some(step) = forced(&cubes) else { return Ok((vec![Cube::stars()], scope)) };
            if step.is_stars() {
                return Ok((cubes, scope));
            }
            scope -= step.specified();
            cubes = cofactor(&cubes, &step);
        }
    }

    fn run(mut self, budget: &mut Budget) -> Result<BigUint> {
        let given = self.held;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Count(cubes, scope) => {
                    reserve::<M>(self.held.saturating_sub(3 * given), self.width, budget)?;
                    self.held -= cubes.len();
                    let value = self.expand(cubes, scope, budget)?;
                    self.values.extend(value);
                }
                Task::Add => {
                    let sum = self.values.drain(self.values.len() - 2..).sum();
                    self.values.push(sum);
                }
                Task::Multiply(factors, doublings) => {
                    let product: BigUint =
                        self.values.drain(self.values.len() - factors..).product();
                    self.values.push(product << doublings);
                }
                Task::Remember(cubes) => {
                    self.held -= cubes.len();
                    self.remembered += cubes.len() + 8;
                    if reserve::<M>(self.remembered, self.width, budget).is_err() {
                        self.known.clear();
                        self.remembered = 0;
                    }
                    self.known.extend(self.values.last().map(|value| (cubes, value.clone())));
                }
            }
        }
        Ok(self.values.pop().unwrap_or_default())
    }

    /// Gives the count at once, or schedules the tasks that will.
    fn expand(
        &mut self,
        mut cubes: Vec<Cube<M>>,
        scope: usize,
        budget: &mut Budget,
    ) -> Result<Option<BigUint>> {
        if cubes.iter().any(Cube::is_stars) {
            return Ok(Some(BigUint::ZERO));
        }
        if let Some(count) = self.count_directly(&mut cubes, scope, budget)? {
            return Ok(Some(count));
        }
        let hull = hull(&cubes);
        if !hull.is_stars() {
            let inside = scope - hull.specified();
            self.values.push(power(scope) - power(inside));
            self.tasks.push(Task::Add);
            let (cubes, inside) = self.propagate(cofactor(&cubes, &hull), inside, budget)?;
            self.push(cubes, inside);
            return Ok(None);
        }
        charge::<M>(PARTING + cost::SPLIT * cubes.len(), self.width, budget)?;
        let specified = support(&cubes);
        let mut parts = components(cubes);
        self.tasks.push(Task::Multiply(parts.len(), scope - specified.len()));
        if let [cubes] = &mut parts[..] {
            return self.split(std::mem::take(cubes), &specified, budget);
        }
        for part in parts {
            let scope = support(&part).len();
            self.push(part, scope);
        }
        Ok(None)
    }

    /// Counts disjoint strings by adding, and strings on few positions in a truth table.
    fn count_directly(
        &self,
        cubes: &mut Vec<Cube<M>>,
        scope: usize,
        budget: &mut Budget,
    ) -> Result<Option<BigUint>> {
        let specified = support(cubes);
        let positions = specified.len();
        if cubes.len() <= FEW {
            charge::<M>(cubes.len() * cubes.len(), self.width, budget)?;
            let overlaps = |(index, cube): (usize, &Cube<M>)| {
                cubes[..index].iter().any(|other| other.matches(cube))
            };
            if !cubes.iter().enumerate().any(overlaps) {
                let covered: BigUint =
                    cubes.iter().map(|cube| power(scope - cube.specified())).sum();
                return Ok(Some(power(scope) - covered));
            }
        }
        if Table::spread_steps(positions, cubes) <= TABLE_ALLOWANCE + cost::NODE * cubes.len() {
            let table =
                Table::spread(positions, &Columns::of(&specified).gather_all(cubes), budget)?;
            return Ok(Some(
                BigUint::from((1 << positions) - table.count()) << (scope - positions),
            ));
        }
        if cubes.iter().all(|cube| cube.care() == specified) {
            dedup(cubes, self.width, budget)?;
            return Ok(Some((power(positions) - cubes.len()) << (scope - positions)));
        }
        Ok(None)
    }

    /// Counts a connected cover as the sum of its two sides at one position.
    fn split(
        &mut self,
        mut cubes: Vec<Cube<M>>,
        specified: &M,
        budget: &mut Budget,
    ) -> Result<Option<BigUint>> {
        if cubes.len() <= MEMORABLE {
            dedup(&mut cubes, self.width, budget)?;
            if let Some(count) = self.known.get(&cubes) {
                return Ok(Some(count.clone()));
            }
            if reserve::<M>(4 * (self.held + cubes.len()), self.width, budget).is_ok() {
                self.held += cubes.len();
                self.tasks.push(Task::Remember(cubes.clone()));
            }
        }
        // A position that every string specifies parts them without copying any.
        let mut candidates = specified.clone();
        cubes.iter().for_each(|cube| candidates = candidates.intersection(&cube.care()));
        if candidates.is_empty() {
            let highest = specified.iter().map(|position| self.ranks[position]).max();
            candidates =
                M::of(specified.iter().filter(|&position| Some(self.ranks[position]) == highest));
        }
        let position = split_position(&cubes, &candidates);
        self.tasks.push(Task::Add);
        let mut side = |value| {
            self.propagate(
                cofactor(&cubes, &Cube::stars().with(position, value)),
                specified.len() - 1,
                budget,
            )
        };
        let mut sides = [side(Trit::Zero)?, side(Trit::One)?];
        // The shorter side goes first, so that little is held while the longer one is worked on.
        sides.sort_by_key(|(cubes, _)| std::cmp::Reverse(cubes.len()));
        sides.into_iter().for_each(|(cubes, scope)| self.push(cubes, scope));
        Ok(None)
    }
}
