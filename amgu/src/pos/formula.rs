//! Positive Boolean functions, as negative ternary sets.

use tritset_negative::{Polarity, SignedCover};
use tritset_ternary::cover::{self, Columns, simplify};
use tritset_ternary::table::{WORD_POSITIONS, word_of};
use tritset_trie::{Budget, Cube, Mask, Positions, Result, with_mask};

use super::clauses::{Clauses, eliminate, entailed, propagate};
use crate::Binding;

/// A conjunction is not simplified while it has fewer clauses than this.
const LEFT_UNTIDY: usize = 32;

/// Which variables are ground, and how the groundness of some follows from that of others.
///
/// The operations take operands that a base domain has checked.
#[derive(Clone, Debug)]
pub struct Formula {
    width: usize,
    /// Every variable that the formula proves ground.
    ground: Positions,
    /// The clauses on the other variables.
    clauses: Clauses,
}

impl Formula {
    #[inline]
    fn new<M: Mask>(width: usize, ground: M, clauses: Vec<Cube<M>>) -> Self {
        Formula { width, ground: ground.cast(), clauses: Clauses::new(clauses) }
    }

    /// The conjunction of `ground`, among `width` variables.
    pub fn of_ground(width: usize, ground: Positions) -> Self {
        Formula { width, ground, clauses: Clauses::Narrow(Vec::new()) }
    }

    /// The variables that the formula proves ground.
    pub fn ground(&self) -> &Positions {
        &self.ground
    }

    /// The number of clauses that are not just a ground variable.
    pub fn size(&self) -> usize {
        self.clauses.len()
    }

    /// The conjunction with `ground` and `more`, with all that it proves ground found.
    #[inline]
    fn conjoined<M: Mask>(
        &self,
        width: usize,
        mut ground: M,
        more: impl Iterator<Item = Cube<M>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut clauses = self.clauses.list(more.size_hint().0.max(4));
        clauses.extend(more);
        cover::reserve::<M>(clauses.len(), width, budget)?;
        ground.add(&self.ground.cast());
        propagate(&mut ground, &mut clauses, width, budget)?;
        // If every clause has a condition, nothing more need be ground.
        if clauses.iter().any(|clause| clause.zeros.is_empty()) {
            ground.add(&entailed(&clauses, width, budget)?);
            propagate(&mut ground, &mut clauses, width, budget)?;
        }
        if clauses.len() > self.size().max(LEFT_UNTIDY).next_power_of_two() {
            simplify(&mut clauses, width, budget)?;
        }
        Ok(Formula::new(width, ground, clauses))
    }

    /// The formula with `variables` ground.
    pub fn and_ground(&self, variables: &Positions, budget: &mut Budget) -> Result<Self> {
        if variables.is_subset(&self.ground) {
            return Ok(self.clone());
        }
        with_mask!(self.width, M => {
            self.conjoined::<M>(self.width, variables.cast(), std::iter::empty(), budget)
        })
    }

    /// The formula and `x ↔ ⋀t`. With `x` in `t` that never proves `x` ground, as it would be in a
    /// cyclic term: the analyser also binds a list so to its own permutation, as in `sort(L, L)`.
    pub fn and_binding(&self, binding: &Binding, budget: &mut Budget) -> Result<Self> {
        if binding.is_trivial() {
            return Ok(self.clone());
        }
        with_mask!(self.width, M => {
            let x = || M::single(binding.variable());
            let t = binding.term_variables().cast::<M>().difference(&x());
            let downwards = Mask::iter(&t).map(|y| Cube { ones: M::single(y), zeros: x() });
            let is_cyclic = binding.term_variables().contains(binding.variable());
            let upwards = (!is_cyclic).then(|| Cube { ones: x(), zeros: t.cast() });
            self.conjoined(self.width, M::default(), downwards.chain(upwards), budget)
        })
    }

    /// The conjunction with `other`, whose variable `i` is `columns[i]`, among `width` variables.
    pub fn and(
        &self,
        other: &Formula,
        columns: impl IntoIterator<Item = usize>,
        width: usize,
        budget: &mut Budget,
    ) -> Result<Self> {
        let columns = Columns::new(columns);
        with_mask!(width, M => {
            let theirs = other.clauses.list::<M>(0).into_iter();
            let moved = theirs.map(|clause| columns.scatter::<M, M>(&clause));
            self.conjoined(width, columns.scatter_mask(&other.ground), moved, budget)
        })
    }

    /// The formula with `count` more variables, of which it says nothing.
    pub fn augment(&self, count: usize) -> Self {
        Formula { width: self.width + count, ..self.clone() }
    }

    /// What the formula says of the variables `keep`, by resolution on the others.
    pub fn project(&self, keep: &[usize], budget: &mut Budget) -> Result<Self> {
        let columns = Columns::new(keep.iter().copied());
        with_mask!(self.width, M => {
            let clauses = self.clauses.list::<M>(self.size());
            let dropped = cover::support(&clauses).difference(&M::of(keep.iter().copied()));
            let clauses = eliminate(clauses, &dropped, self.width, budget)?;
            with_mask!(keep.len(), N => {
                let mut kept = clauses.into_iter().map(|c| columns.gather::<M, N>(&c)).collect();
                simplify(&mut kept, keep.len(), budget)?;
                Ok(Formula::new(keep.len(), columns.gather_mask(&self.ground), kept))
            })
        })
    }

    /// The disjunction.
    pub fn or(&self, other: &Formula, budget: &mut Budget) -> Result<Self> {
        let (width, ground) = (self.width, self.ground.intersection(&other.ground));
        with_mask!(width, M => {
            let (left, right) = (self.beyond::<M>(&ground), other.beyond::<M>(&ground));
            let mut clauses = cover::intersection(&left, &right, width, budget)?;
            simplify(&mut clauses, width, budget)?;
            Ok(Formula::new(width, ground.cast(), clauses))
        })
    }

    /// Whether `other` follows from this formula.
    pub fn entails(&self, other: &Formula, budget: &mut Budget) -> Result<bool> {
        if !other.ground.is_subset(&self.ground) {
            return Ok(false);
        }
        if self.width <= WORD_POSITIONS {
            return Ok(other.countermodels() & !self.countermodels() == 0);
        }
        with_mask!(self.width, M => {
            let [left, right] = [self, other].map(|formula| {
                SignedCover::new(self.width, Polarity::Negative, formula.beyond::<M>(&other.ground))
            });
            Ok(left.cubes == right.cubes || left.excess(&right, false, budget)?.is_none())
        })
    }

    /// A weaker formula: at most `most` clauses, the shortest, each with one conclusion.
    pub fn weakened(&self, most: usize) -> Self {
        with_mask!(self.width, M => {
            let mut clauses = self.clauses.list::<M>(0);
            clauses.retain(|clause| clause.ones.is_single());
            clauses.sort_by_key(Cube::specified);
            clauses.truncate(most);
            Formula::new(self.width, self.ground.cast(), clauses)
        })
    }

    /// The clauses of all that the formula says, other than that `known` are ground.
    fn beyond<M: Mask>(&self, known: &Positions) -> Vec<Cube<M>> {
        let facts = self.ground.difference(known);
        let mut clauses = self.clauses.list(facts.len());
        clauses.extend(facts.iter().map(|variable| Cube::of_ones(M::single(variable))));
        clauses
    }

    /// The truth table of the negation, for a formula that fits one word.
    fn countermodels(&self) -> u64 {
        let some_not_ground = !word_of(Cube::of_zeros(self.ground.cast()));
        self.clauses
            .list(0)
            .into_iter()
            .fold(some_not_ground, |word, clause| word | word_of(clause))
    }
}
