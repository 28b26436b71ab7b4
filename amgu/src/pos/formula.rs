//! Positive Boolean functions, as negative ternary sets.
//!
//! A 1 stands for a variable that is not ground. The function is the set of assignments that no
//! string matches, so each string is a clause: "if those at 0 are ground, so is one of those at 1".

use std::borrow::Cow;

use tritset_negative::{Form, Polarity, resolution, sat};
use tritset_ternary::cover::{self, Columns, charge, tidy};
use tritset_trie::{Budget, Cube, Mask, Positions, Result, Trie, with_mask};

use crate::Binding;

/// Which variables are ground, and how the groundness of some follows from that of others.
///
/// The operations take operands that a base domain has checked.
#[derive(Clone, Debug)]
pub struct Formula {
    /// Every variable that the formula proves ground.
    ground: Positions,
    /// The clauses on the other variables.
    clauses: Trie,
}

/// Evaluates an expression with the clauses of some formulas as lists, on the masks of a width.
macro_rules! with_clauses {
    ($width:expr, $mask:ident, [$($name:ident = $formula:expr),+] => $body:expr) => {
        with_mask!($width, $mask => {
            $(let $name = $formula.clauses.cubes::<$mask>();)+
            $body
        })
    };
}

impl Formula {
    /// The conjunction of `ground`, among `width` variables.
    pub fn of_ground(width: usize, ground: Positions) -> Self {
        let clauses = with_mask!(width, M => Trie::from_distinct::<M>(width, Vec::new()));
        Formula { ground, clauses }
    }

    /// The variables that the formula proves ground.
    pub fn ground(&self) -> &Positions {
        &self.ground
    }

    /// The number of clauses that are not just a ground variable.
    pub fn size(&self) -> usize {
        self.clauses.len()
    }

    fn width(&self) -> usize {
        self.clauses.width()
    }

    /// The formula of `ground` and `clauses`, with all that they prove ground found.
    fn solved<M: Mask>(
        width: usize,
        mut ground: M,
        mut clauses: Vec<Cube<M>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        propagate(&mut ground, &mut clauses, width, budget)?;
        // If every clause has a condition, nothing more need be ground.
        if clauses.iter().any(|clause| clause.zeros.is_empty()) {
            ground.add(&entailed(&clauses, width, budget)?);
            propagate(&mut ground, &mut clauses, width, budget)?;
        }
        Formula::tidied(width, ground, clauses, budget)
    }

    fn tidied<M: Mask>(
        width: usize,
        ground: M,
        mut clauses: Vec<Cube<M>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        tidy(&mut clauses, width, budget)?;
        Ok(Formula { ground: ground.cast(), clauses: Trie::from_distinct(width, clauses) })
    }

    /// The formula with `variables` ground.
    pub fn and_ground(&self, variables: &Positions, budget: &mut Budget) -> Result<Self> {
        if variables.is_subset(&self.ground) {
            return Ok(self.clone());
        }
        with_clauses!(self.width(), M, [clauses = self] => {
            let ground = self.ground.union(variables).cast::<M>();
            Formula::solved(self.width(), ground, clauses.into_owned(), budget)
        })
    }

    /// The formula and `x ↔ ⋀(t \ x)`. A cyclic term has the variables of the rest of `t`.
    pub fn and_binding(&self, binding: &Binding, budget: &mut Budget) -> Result<Self> {
        if binding.is_trivial() {
            return Ok(self.clone());
        }
        with_clauses!(self.width(), M, [clauses = self] => {
            let x = M::single(binding.variable());
            let t = binding.term_variables().cast::<M>().difference(&x);
            cover::reserve::<M>(clauses.len() + t.len(), self.width(), budget)?;
            let mut clauses = clauses.into_owned();
            clauses.extend(Mask::iter(&t).map(|y| Cube { ones: M::single(y), zeros: x.cast() }));
            clauses.push(Cube { ones: x, zeros: t });
            Formula::solved(self.width(), self.ground.cast(), clauses, budget)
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
        with_clauses!(width, M, [ours = self, theirs = other] => {
            let mut clauses = ours.into_owned();
            clauses.extend(theirs.iter().map(|clause| columns.scatter::<M, M>(clause)));
            let ground = self.ground.union(&columns.scatter_mask(&other.ground));
            Formula::solved(width, ground.cast(), clauses, budget)
        })
    }

    /// The formula with `count` more variables, of which it says nothing.
    pub fn augment(&self, count: usize) -> Self {
        let width = self.width() + count;
        let clauses = with_clauses!(width, M, [clauses = self] => {
            Trie::from_distinct(width, clauses.into_owned())
        });
        Formula { ground: self.ground.clone(), clauses }
    }

    /// What the formula says of the variables `keep`, by resolution on the others.
    pub fn project(&self, keep: &[usize], budget: &mut Budget) -> Result<Self> {
        let (width, columns) = (self.width(), Columns::new(keep.iter().copied()));
        with_clauses!(width, M, [clauses = self] => {
            let dropped = cover::support(&clauses).difference(&M::of(keep.iter().copied()));
            let mut clauses = clauses.into_owned();
            if !dropped.is_empty() {
                clauses = resolution::eliminate(clauses, &dropped, width, budget)?;
            }
            with_mask!(keep.len(), N => {
                let clauses = clauses.iter().map(|clause| columns.gather::<M, N>(clause)).collect();
                Formula::tidied(keep.len(), columns.gather_mask(&self.ground), clauses, budget)
            })
        })
    }

    /// The disjunction.
    pub fn or(&self, other: &Formula, budget: &mut Budget) -> Result<Self> {
        let (width, ground) = (self.width(), self.ground.intersection(&other.ground));
        with_mask!(width, M => {
            let (left, right) = (self.beyond::<M>(&ground), other.beyond::<M>(&ground));
            let clauses = cover::intersection(&left.cubes, &right.cubes, width, budget)?;
            Formula::tidied(width, ground.cast(), clauses, budget)
        })
    }

    /// Whether `other` follows from this formula.
    pub fn entails(&self, other: &Formula, budget: &mut Budget) -> Result<bool> {
        if !other.ground.is_subset(&self.ground) {
            return Ok(false);
        }
        with_mask!(self.width(), M => {
            let (left, right) = (self.beyond::<M>(&other.ground), other.beyond::<M>(&other.ground));
            Ok(left.cubes == right.cubes || left.excess(&right, false, budget)?.is_none())
        })
    }

    /// A weaker formula: at most `most` clauses, the shortest, each with one conclusion.
    pub fn weakened(&self, most: usize) -> Self {
        let clauses = with_clauses!(self.width(), M, [clauses = self] => {
            let mut clauses = clauses.into_owned();
            clauses.retain(|clause| clause.ones.is_single());
            clauses.sort_by_key(Cube::specified);
            clauses.truncate(most);
            Trie::from_distinct(self.width(), clauses)
        });
        Formula { ground: self.ground.clone(), clauses }
    }

    /// All that the formula says, other than that `known` are ground.
    fn beyond<M: Mask>(&self, known: &Positions) -> Form<'_, M> {
        let mut cubes: Cow<'_, [Cube<M>]> = self.clauses.cubes();
        for variable in self.ground.difference(known).iter() {
            cubes.to_mut().push(Cube::of_ones(M::single(variable)));
        }
        Form { width: self.width(), polarity: Polarity::Negative, cubes }
    }
}

/// Takes the ground variables out of the clauses, until none is left that is just a variable.
fn propagate<M: Mask>(
    ground: &mut M,
    clauses: &mut Vec<Cube<M>>,
    width: usize,
    budget: &mut Budget,
) -> Result<()> {
    loop {
        charge::<M>(2 * clauses.len(), width, budget)?;
        let mut found = false;
        clauses.retain_mut(|clause| {
            if clause.ones.intersects(ground) {
                return false;
            }
            clause.zeros = clause.zeros.difference(ground);
            let is_fact = clause.zeros.is_empty() && clause.ones.is_single();
            if is_fact {
                ground.add(&clause.ones);
                found = true;
            }
            !is_fact
        });
        if !found {
            return Ok(());
        }
    }
}

/// The variables that are ground in every model of `clauses`.
fn entailed<M: Mask>(clauses: &[Cube<M>], width: usize, budget: &mut Budget) -> Result<M> {
    let (mut doubtful, mut ground) = (cover::literals(clauses).0, M::default());
    while let Some(variable) = doubtful.first() {
        doubtful.remove(variable);
        charge::<M>(clauses.len(), width, budget)?;
        let not_ground = cover::cofactor(clauses, &Cube::of_ones(M::single(variable)));
        match sat::uncovered(&not_ground, width, budget)? {
            Some(models) => doubtful = doubtful.intersection(&models.zeros),
            None => ground.insert(variable),
        }
    }
    Ok(ground)
}
