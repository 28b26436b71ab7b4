//! Unions, intersections and differences that are asked about and never built.

use std::fmt;

use tritset_ternary::literals::Rules;
use tritset_trie::{Budget, Cube, Pattern, Positions, Result, check_same_width};

use super::formula::OverSets;
use super::{Sampler, count, witness};
use crate::{Count, Polarity, Set};

/// A union, intersection or difference of sets that is not built.
///
/// The result of an operation can take exponentially many strings, while its count, or one of its
/// members, is cheap to find. A combination only borrows its operands, and does no work until it
/// is asked a question. Its operands are sets, [values of maps](crate::map::Map::combination_of) or
/// other combinations, to any depth.
///
/// ```
/// use tritset::{Budget, Combination, Set};
///
/// let old = Set::from_strs(4, ["1***", "01**"])?;
/// let new = Set::from_strs(4, ["1***", "*1*1"])?;
/// let lost = Combination::of(&old).difference(&new);
/// assert_eq!(lost.count(&mut Budget::default())?, 2);
/// assert_eq!(lost.witness(&mut Budget::default())?, Some("0100".parse()?));
/// # Ok::<(), tritset::Error>(())
/// ```
///
/// # Errors
/// A question gives [`Error::WidthMismatch`](tritset_trie::Error::WidthMismatch) if the widths of
/// the sets differ, and [`Error::Budget`](tritset_trie::Error::Budget) if the budget is spent.
#[derive(Clone)]
#[must_use]
pub struct Combination<'a> {
    formula: OverSets<'a>,
    width: usize,
}

impl<'a> Combination<'a> {
    /// The members of one set, to combine with others.
    pub fn of(set: &'a Set) -> Self {
        Combination { formula: OverSets::of_set(set), width: set.width() }
    }

    /// What `rules` accept.
    pub(crate) fn of_table(rules: Rules) -> Self {
        Combination { width: rules.width(), formula: OverSets::of_table(rules) }
    }

    /// `self ∪ other`.
    ///
    /// ```
    /// use tritset::{Budget, Combination, Set};
    ///
    /// let (a, b) = (Set::from_strs(3, ["1**"])?, Set::from_strs(3, ["**1"])?);
    /// assert_eq!(Combination::of(&a).union(&b).count(&mut Budget::default())?, 6);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn union(self, other: impl Into<Combination<'a>>) -> Self {
        self.complement().difference(other).complement()
    }

    /// `self ∩ other`.
    ///
    /// ```
    /// use tritset::{Budget, Combination, Set};
    ///
    /// let (a, b) = (Set::from_strs(3, ["1**"])?, Set::from_strs(3, ["0*1"])?);
    /// assert!(Combination::of(&a).intersection(&b).is_empty(&mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn intersection(self, other: impl Into<Combination<'a>>) -> Self {
        Combination { formula: self.formula.intersection(other.into().formula), ..self }
    }

    /// `self \ other`.
    pub fn difference(self, other: impl Into<Combination<'a>>) -> Self {
        self.intersection(other.into().complement())
    }

    /// The exact number of members.
    pub fn count(&self, budget: &mut Budget) -> Result<Count> {
        let zero = self.zero()?;
        let spelled = count::count(&self.formula, self.width, budget)?;
        Ok(Count(spelled + u8::from(zero == Zero::Added) - u8::from(zero == Zero::Removed)))
    }

    /// A member, or `None` if there is none. It is the same on every machine.
    pub fn witness(&self, budget: &mut Budget) -> Result<Option<Pattern>> {
        let point = |ones: Positions| Pattern::from_ones(self.width, &ones);
        let ones = match self.zero()? {
            Zero::AsSpelled => witness::witness(&self.formula, self.width, budget)?,
            Zero::Added => Some(Positions::new()),
            Zero::Removed => {
                let zero =
                    Set::from_patterns(self.width, Polarity::Negative, [point(Positions::new())?])?;
                let others = OverSets::of_set(&zero).intersection(self.formula.clone());
                witness::witness(&others, self.width, budget)?
            }
        };
        ones.map(point).transpose()
    }

    /// Whether there is no member.
    pub fn is_empty(&self, budget: &mut Budget) -> Result<bool> {
        Ok(self.witness(budget)?.is_none())
    }

    /// Whether every member is in `other`.
    ///
    /// ```
    /// use tritset::{Budget, Combination, Set};
    ///
    /// let (a, b) = (Set::from_strs(3, ["1**"])?, Set::from_strs(3, ["**1"])?);
    /// let both = Combination::of(&a).intersection(&b);
    /// assert!(both.is_subset(Combination::of(&a).union(&b), &mut Budget::default())?);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn is_subset(
        &self,
        other: impl Into<Combination<'a>>,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.clone().difference(other).is_empty(budget)
    }

    /// Every binary string that is no member. Unlike [`Set::complement`] it knows no sharing sets.
    pub(crate) fn complement(self) -> Self {
        Combination { formula: self.formula.complement(), ..self }
    }

    /// A diagram to draw from. Like [`complement`](Self::complement) it knows no sharing sets.
    pub(crate) fn sampler(&self, budget: &mut Budget) -> Result<Sampler> {
        Sampler::of_formula(&self.formula, self.width, budget)
    }

    /// Checks the widths, and says what sharing sets change.
    fn zero(&self) -> Result<Zero> {
        let sets = self.formula.sets();
        sets.iter().try_for_each(|set| check_same_width(self.width, set.width()))?;
        let tables = self.formula.all_tables();
        tables.iter().try_for_each(|table| check_same_width(self.width, table.width()))?;
        if !sets.iter().any(|set| set.is_sharing()) {
            return Ok(Zero::AsSpelled);
        }
        let zero = Cube::of_zeros(Positions::below(self.width));
        let is_stored = |set: &&Set| set.store().any(tritset_trie::Relation::Subsumes, &zero);
        let is_meant = |set: &&Set| match set.is_sharing() {
            true => set.polarity() == Polarity::Negative,
            false => is_stored(set),
        };
        Ok(match (self.formula.holds_zero(&is_stored), self.formula.holds_zero(&is_meant)) {
            (false, true) => Zero::Added,
            (true, false) => Zero::Removed,
            _ => Zero::AsSpelled,
        })
    }
}

/// How the all-zero string, which is in no sharing set, differs from what the stored strings say.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Zero {
    AsSpelled,
    Added,
    Removed,
}

impl<'a> From<&'a Set> for Combination<'a> {
    fn from(set: &'a Set) -> Self {
        Combination::of(set)
    }
}

impl fmt::Debug for Combination<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sets = self.formula.sets().len() + self.formula.all_tables().len();
        write!(f, "combination of {sets} sets of width {}", self.width)
    }
}
