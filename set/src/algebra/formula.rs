//! A combination of sets in one normal form, and its translations for each kernel.

use tritset_ternary::diagram::{Diagram, Edge, Order};
use tritset_ternary::literals::{Literal, LiteralLists, literal, matching_any, unsubsumed};
use tritset_trie::{Budget, Result};

use crate::{Polarity, Set};

/// A list of at most this many strings is compared with all others, to drop what does not matter.
const WORTH_FOCUSING: usize = 1024;

/// The binary strings that are in none of some covers and in none of some further formulas.
///
/// A negative set is one cover, and a positive set is the complement of that. An intersection joins
/// two formulas, so the covers of all negative operands stand side by side.
#[derive(Clone, Debug)]
pub(super) struct Outside<C> {
    pub(super) covers: Vec<C>,
    pub(super) parts: Vec<Outside<C>>,
}

/// A formula over the stored strings of sets, whatever their polarity and sharing.
pub(super) type OverSets<'a> = Outside<&'a Set>;
/// A formula over lists of literals.
pub(super) type Formula = Outside<LiteralLists>;

/// What some covers leave uncovered, to be added to a count or subtracted from it.
pub(super) struct Term<'a, C> {
    pub(super) is_subtracted: bool,
    pub(super) covers: Vec<&'a C>,
}

impl<C> Outside<C> {
    pub(super) fn of_cover(cover: C) -> Self {
        Outside { covers: vec![cover], parts: Vec::new() }
    }

    pub(super) fn complement(mut self) -> Self {
        match (self.covers.len(), self.parts.len()) {
            (0, 1) => self.parts.remove(0),
            _ => Outside { covers: Vec::new(), parts: vec![self] },
        }
    }

    pub(super) fn intersection(mut self, other: Self) -> Self {
        self.covers.extend(other.covers);
        self.parts.extend(other.parts);
        self
    }

    /// The covers at every depth.
    pub(super) fn all_covers(&self) -> Vec<&C> {
        self.covers.iter().chain(self.parts.iter().flat_map(Outside::all_covers)).collect()
    }

    /// Whether the formula holds a string of which `covers` tells if a cover has it.
    pub(super) fn holds(&self, covers: &impl Fn(&C) -> bool) -> bool {
        !self.covers.iter().any(covers) && !self.parts.iter().any(|part| part.holds(covers))
    }

    /// How many [`terms`](Self::terms) there are.
    pub(super) fn term_count(&self) -> usize {
        self.parts
            .iter()
            .fold(1, |all, part| all.saturating_mul(part.term_count().saturating_add(1)))
    }

    /// The count of the formula as a sum, by inclusion and exclusion: what is outside a part is the
    /// whole, less what is within it.
    pub(super) fn terms(&self) -> Vec<Term<'_, C>> {
        let mut terms = vec![Term { is_subtracted: false, covers: self.covers.iter().collect() }];
        for part in &self.parts {
            let wholes = terms.len();
            for inner in part.terms() {
                for whole in 0..wholes {
                    let is_subtracted = terms[whole].is_subtracted == inner.is_subtracted;
                    let covers = [&terms[whole].covers[..], &inner.covers].concat();
                    terms.push(Term { is_subtracted, covers });
                }
            }
        }
        terms
    }
}

impl<'a> OverSets<'a> {
    pub(super) fn of_set(set: &'a Set) -> Self {
        match set.polarity() {
            Polarity::Positive => Outside::of_cover(set).complement(),
            Polarity::Negative => Outside::of_cover(set),
        }
    }

    pub(super) fn sets(&self) -> Vec<&'a Set> {
        self.all_covers().into_iter().copied().collect()
    }

    /// The formula as a set, if it has a wide family among several operands and that is cheap. No
    /// kernel can afford such strings, but intersecting them is only looking each one up.
    pub(super) fn to_family(&self, budget: &mut Budget) -> Result<Option<Set>> {
        let sets = self.sets();
        if sets.len() < 2 || !sets.iter().any(|set| set.is_explicit()) {
            return Ok(None);
        }
        Ok(budget.attempt(budget.remaining() / 2, |budget| self.to_set(budget))?.flatten())
    }

    fn to_set(&self, budget: &mut Budget) -> Result<Option<Set>> {
        let mut factors = Vec::new();
        for part in &self.parts {
            factors.extend(part.to_set(budget)?.map(|set| set.complement()));
        }
        let outside = |set: &&Set| Set::from_trie(set.trie().clone(), Polarity::Negative);
        let mut factors = factors.into_iter().chain(self.covers.iter().map(outside));
        let Some(first) = factors.next() else { return Ok(None) };
        factors.try_fold(first, |product, factor| product.intersection(&factor, budget)).map(Some)
    }

    /// The same formula over lists, with one cover at each level and with what cancels left out.
    pub(super) fn to_lists(&self, width: usize, budget: &mut Budget) -> Result<Formula> {
        let mut formula = self.cancelled(&[], budget)?;
        formula.focus(width, budget)?;
        Ok(formula)
    }

    /// Within a formula, nothing is asked about what an `outer` cover has, so its strings can go.
    fn cancelled(&self, outer: &[&LiteralLists], budget: &mut Budget) -> Result<Formula> {
        let mut cover = LiteralLists::default();
        for set in &self.covers {
            let mut strings = LiteralLists::of_store(set.store(), budget)?;
            for other in outer.iter().filter(|other| !other.is_empty()) {
                strings = strings.without(other, budget)?;
            }
            if cover.is_empty() {
                cover = strings
            } else {
                cover.append(&strings)
            }
            budget.hold(size_of_val(cover.literals()))?;
        }
        let outer = [outer, &[&cover]].concat();
        let parts = self.parts.iter().map(|part| part.cancelled(&outer, budget));
        Ok(Outside { parts: parts.collect::<Result<_>>()?, covers: vec![cover] })
    }
}

impl Formula {
    /// The members of `kept` that are not in `removed`.
    pub(super) fn difference(kept: LiteralLists, removed: LiteralLists) -> Formula {
        Outside { covers: vec![removed], parts: vec![Outside::of_cover(kept)] }
    }

    /// The two covers of a formula that is a [`difference`](Self::difference).
    pub(super) fn as_difference(&self) -> Option<(&LiteralLists, &LiteralLists)> {
        match &self.parts[..] {
            [only] if only.parts.is_empty() => Some((&only.covers[0], &self.covers[0])),
            _ => None,
        }
    }

    /// Where all members lie within a few strings, drops the strings that match none of those.
    pub(super) fn focus(&mut self, width: usize, budget: &mut Budget) -> Result<()> {
        for index in 0..self.parts.len() {
            let Outside { covers, parts } = &mut self.parts[index];
            if parts.is_empty() && covers[0].len() <= WORTH_FOCUSING {
                covers[0] = unsubsumed(&covers[0], &self.covers[0], width, budget)?;
                self.covers[0] = matching_any(&self.covers[0], &covers[0], width, budget)?;
            }
        }
        Ok(())
    }

    /// A diagram with the formula's members.
    pub(super) fn to_diagram(&self, width: usize, budget: &mut Budget) -> Result<(Diagram, Edge)> {
        let mut diagram = Diagram::new(Order::from_left(self.all_covers(), width), budget)?;
        let members = self.build(&mut diagram, budget)?;
        Ok((diagram, members))
    }

    fn build(&self, diagram: &mut Diagram, budget: &mut Budget) -> Result<Edge> {
        let mut members = !diagram.union_of(self.covers[0].iter(), budget)?;
        for part in &self.parts {
            if members != Edge::EMPTY {
                let excluded = part.build(diagram, budget)?;
                members = diagram.and(members, !excluded, budget)?;
            }
        }
        Ok(members)
    }

    /// Negative strings with one uncovered string for each member, by Tseitin's encoding.
    pub(super) fn to_clauses(&self, width: usize) -> Clauses {
        let mut clauses = Clauses { strings: self.covers[0].clone(), width };
        for part in &self.parts {
            let within = clauses.name_formula(part);
            clauses.strings.push([within]);
        }
        clauses
    }
}

/// Negative strings on more positions than a formula has. Each new one is a function of the others.
pub(super) struct Clauses {
    pub(super) strings: LiteralLists,
    pub(super) width: usize,
}

impl Clauses {
    /// A literal that holds just for the members of `formula`.
    fn name_formula(&mut self, formula: &Formula) -> Literal {
        let mut inputs =
            Vec::from_iter(formula.covers[0].iter().map(|s| self.name_conjunction(s) ^ 1));
        inputs.extend(formula.parts.iter().map(|part| self.name_formula(part) ^ 1));
        self.name_conjunction(&inputs)
    }

    /// A literal that holds just if all `inputs` do.
    fn name_conjunction(&mut self, inputs: &[Literal]) -> Literal {
        if let [only] = inputs {
            return *only;
        }
        let name = literal(self.width, true);
        self.width += 1;
        inputs.iter().for_each(|&input| self.strings.push([input ^ 1, name]));
        self.strings.push_unsorted(&mut [inputs, &[name ^ 1]].concat());
        name
    }
}
