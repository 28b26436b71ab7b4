//! Abstract unification and cross-union on positive covers.
//!
//! Every case of amgu is `bin(A, B)` closed under union with some generators: those of neither
//! side, of one, of both, or of the groups that the sides have in common.

use smallvec::SmallVec;
use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::generators::{Generators, minimal};
use super::saturate::Growing;
use super::{Window, cheaper, cleared, each_relevant, live, table_overhead};
use crate::cost;
use crate::cover::{charge, reserve, simplify};
use crate::table::{Kernel, Table};

/// The passes over a table that crossing it with one generator, and merging the result, take.
const PASSES_PER_GENERATOR: usize = 8;

/// Up to this many pairs of strings, nothing is gained by looking for fewer.
const FEW_PAIRS: usize = 16;
/// On this few short strings, a list is sure to be quick.
const FEW_STRINGS: usize = 4;

type Side<M> = SmallVec<[Cube<M>; 12]>;

/// Which groups of a binding may be merged with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closed {
    /// `bin(A, B)`.
    Neither,
    /// `bin(A*, B)`.
    Left,
    /// `bin(A, B*)`.
    Right,
    /// `bin(A*, B*)`.
    Both,
    /// `bin(A, B)` and its unions with groups of `A ∩ B`.
    Common,
}

/// The binding of the variable `x`, with groups `A`, to a term with variables `t` and groups `B`.
#[derive(Clone, Debug)]
pub struct Bind<M> {
    /// The variable.
    pub x: usize,
    /// The variables of the term.
    pub t: M,
    /// What replaces `bin(A*, B*)`.
    pub closed: Closed,
}

impl<M: Mask> Bind<M> {
    /// `x` and the variables of the term.
    #[inline]
    pub fn variables(&self) -> M {
        self.t.union(&M::single(self.x))
    }
}

/// `irrel(x ∪ t) ∪ bin(A*, B*)`, or the cheaper case, with 0 in the columns `dropped`.
pub fn amgu<M: Mask>(
    cubes: &[Cube<M>],
    bind: &Bind<M>,
    dropped: &M,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let touched = bind.variables();
    let (mut left, mut right, mut common) = (Side::new(), Side::new(), Side::new());
    for cube in cubes {
        each_relevant(cube, &bind.t, |piece| right.push(cleared(&piece, dropped)));
        if !cube.zeros.contains(bind.x) {
            let with_x = cube.with(bind.x, Trit::One);
            if bind.closed == Closed::Common {
                each_relevant(&with_x, &bind.t, |piece| common.push(cleared(&piece, dropped)));
            }
            left.push(cleared(&with_x, dropped));
        }
        reserve::<M>(right.len(), width, budget)?;
    }
    charge::<M>(cost::CALL + cost::FILTER * cubes.len() + right.len(), width, budget)?;
    let sides = Sides { left: &left, right: &right, common: &common, closed: bind.closed, width };
    let mut result = match (&left[..], &right[..]) {
        ([], _) | (_, []) => Vec::new(),
        // Each string is closed already, and so is the union of two.
        ([a], [b]) => {
            let mut result = Vec::with_capacity(cubes.len());
            result.push(a.or(b));
            result
        }
        _ => sides.unite(budget)?,
    };
    result.reserve(cubes.len().saturating_sub(left.len().max(right.len())));
    let cleared_too = touched.union(dropped);
    let untouched = cubes.iter().filter(|cube| !cube.ones.intersects(&touched));
    result.extend(untouched.map(|cube| cleared(cube, &cleared_too)));
    Ok(result)
}

/// `{ a ∪ b : a ∈ left, b ∈ right }`. An operand that covers the all-zero string has it as a member.
pub fn cross_union<M: Mask>(
    left: &[Cube<M>],
    right: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    Sides { left, right, common: &[], closed: Closed::Neither, width }.unite(budget)
}

struct Sides<'a, M> {
    left: &'a [Cube<M>],
    right: &'a [Cube<M>],
    common: &'a [Cube<M>],
    closed: Closed,
    width: usize,
}

impl<M: Mask> Sides<'_, M> {
    #[inline]
    fn unite(&self, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let (left, right) = (self.left.len(), self.right.len());
        if left == 0 || right == 0 {
            return Ok(Vec::new());
        }
        if left + right <= FEW_STRINGS && self.width <= 64 {
            return self.by_list(budget);
        }
        let live = live(self.left, self.width).union(&live(self.right, self.width));
        let positions = live.len();
        let (crossed, pairs) = match self.closed {
            Closed::Both => (0, 0),
            Closed::Left => (right, right),
            Closed::Right => (left, left),
            Closed::Neither | Closed::Common => (left.min(right) + self.common.len(), left * right),
        };
        let sweeps = (Table::pass_steps(positions) * (2 + positions.min(64) / 2))
            .saturating_mul(4 + crossed);
        let table_steps = sweeps.saturating_add(table_overhead(positions, left + right));
        let list_steps = cost::SPLIT * pairs + (cost::SPLIT + cost::HASH) * (left + right);
        let by_table = |budget: &mut Budget| self.by_table(&Window::new(&live, self.width), budget);
        cheaper(table_steps, list_steps, budget, |budget| self.by_list(budget), by_table)
    }

    fn by_list(&self, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let Sides { left, right, common, closed, width } = *self;
        let (close_left, close_right) = (
            matches!(closed, Closed::Left | Closed::Both),
            matches!(closed, Closed::Right | Closed::Both),
        );
        // Where a side is closed anyway, its least members are enough to start from.
        let many = left.len() * right.len() > FEW_PAIRS;
        let least_left = (many && close_left).then(|| minimal(left, width, budget)).transpose()?;
        let least_right =
            (many && close_right).then(|| minimal(right, width, budget)).transpose()?;
        let mut result = Growing::new(width);
        for a in least_left.as_deref().unwrap_or(left) {
            least_right.as_deref().unwrap_or(right).iter().for_each(|b| result.push(a.or(b)));
            result.pay(budget)?;
        }
        if close_left || close_right || !common.is_empty() {
            let sources =
                [if close_left { left } else { common }, if close_right { right } else { &[] }];
            let generators = Generators::of(&sources, width, budget)?;
            result.saturate(&generators, |_| true, budget)?;
        }
        let mut result = result.into_cubes();
        simplify(&mut result, width, budget)?;
        Ok(result)
    }

    fn by_table(&self, window: &Window<M>, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let kernel = Kernel::best();
        let (mut swept, mut listed) = (self.left, self.right);
        if self.closed == Closed::Right
            || (self.closed != Closed::Left && listed.len() > swept.len())
        {
            (swept, listed) = (listed, swept);
        }
        let mut table = window.table(swept, budget)?;
        let result = match self.closed {
            Closed::Both => {
                // A union of groups of both sides is in bin(A*, B*) if it holds a group of each.
                let mut other = window.table(listed, budget)?;
                let mut both = other.clone();
                both.unite(&table);
                let mut result = both.closure(kernel);
                for side in [&mut table, &mut other] {
                    side.raise(u64::MAX, kernel);
                    result.intersect(side);
                }
                result
            }
            Closed::Left | Closed::Right => {
                let mut closed = table.closure(kernel);
                table.raise(u64::MAX, kernel);
                closed.intersect(&table);
                cross(&closed, &window.narrow(listed), kernel)
            }
            Closed::Neither | Closed::Common => {
                let mut result = cross(&table, &window.narrow(listed), kernel);
                let all = u64::below(result.positions());
                let common = window.narrow(self.common);
                for generator in Generators::of(&[&common], result.positions(), budget)?.iter() {
                    budget.spend(PASSES_PER_GENERATOR * Table::pass_steps(result.positions()))?;
                    let merged = cross(&result, &[Cube::point(generator, &all)], kernel);
                    result.unite(&merged);
                }
                result
            }
        };
        window.strings(&result, budget)
    }
}

/// The cross-union of a table and some strings.
fn cross(table: &Table, cubes: &[Cube<u64>], kernel: Kernel) -> Table {
    let mut result = Table::empty(table.positions());
    let mut merged = table.clone();
    for &cube in cubes {
        merged.copy_from(table);
        merged.or_with(cube, kernel);
        result.unite(&merged);
    }
    result
}
