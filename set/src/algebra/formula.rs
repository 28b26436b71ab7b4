//! A combination of sets in one normal form, with what cancels in it, and its diagram.

use std::sync::Arc;

use tritset_ternary::diagram::{Diagram, Edge};
use tritset_ternary::literals::{LiteralLists, Rules, matching_any, unsubsumed};
use tritset_trie::{Budget, Result};

use crate::{Polarity, Set};

/// A list of at most this many strings is compared with all others, to drop what does not matter.
const WORTH_FOCUSING: usize = 1024;

/// The binary strings that are in none of some covers, that none of some tables of rules accepts,
/// and that are in none of some further formulas.
///
/// A negative set is one cover, and a positive set is the complement of that. An intersection joins
/// two formulas, so the covers of all negative operands stand side by side.
#[derive(Clone, Debug)]
pub(super) struct Outside<C> {
    pub(super) covers: Vec<C>,
    pub(super) tables: Vec<Arc<Rules>>,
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
        Outside { covers: vec![cover], tables: Vec::new(), parts: Vec::new() }
    }

    pub(super) fn complement(mut self) -> Self {
        match (self.covers.len() + self.tables.len(), self.parts.len()) {
            (0, 1) => self.parts.remove(0),
            _ => Outside { covers: Vec::new(), tables: Vec::new(), parts: vec![self] },
        }
    }

    pub(super) fn intersection(mut self, other: Self) -> Self {
        self.covers.extend(other.covers);
        self.tables.extend(other.tables);
        self.parts.extend(other.parts);
        self
    }

    /// The covers at every depth.
    pub(super) fn all_covers(&self) -> Vec<&C> {
        self.covers.iter().chain(self.parts.iter().flat_map(Outside::all_covers)).collect()
    }

    /// The tables at every depth.
    pub(super) fn all_tables(&self) -> Vec<&Rules> {
        let own = self.tables.iter().map(|table| &**table);
        own.chain(self.parts.iter().flat_map(Outside::all_tables)).collect()
    }

    pub(super) fn has_table(&self) -> bool {
        !self.tables.is_empty() || self.parts.iter().any(Outside::has_table)
    }

    /// Whether the formula holds the all-zero string, of which `covers` tells if a cover has it.
    pub(super) fn holds_zero(&self, covers: &impl Fn(&C) -> bool) -> bool {
        !self.covers.iter().any(covers)
            && !self.tables.iter().any(|table| table.accepts_zero())
            && !self.parts.iter().any(|part| part.holds_zero(covers))
    }

    /// How many [`terms`](Self::terms) there are. A table is no sum of terms, and counts as endless.
    pub(super) fn term_count(&self) -> usize {
        if !self.tables.is_empty() {
            return usize::MAX;
        }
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

    /// What `rules` accept.
    pub(super) fn of_table(rules: Rules) -> Self {
        Outside { covers: Vec::new(), tables: vec![Arc::new(rules)], parts: Vec::new() }
            .complement()
    }

    pub(super) fn sets(&self) -> Vec<&'a Set> {
        self.all_covers().into_iter().copied().collect()
    }

    /// The formula as a set, if it has a wide family among several operands and that is cheap. No
    /// kernel can afford such strings, but intersecting them is only looking each one up.
    pub(super) fn to_family(&self, budget: &mut Budget) -> Result<Option<Set>> {
        let sets = self.sets();
        if sets.len() < 2 || self.has_table() || !sets.iter().any(|set| set.is_explicit()) {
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
        formula.focus_on_changes(budget)?;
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
        let parts = parts.collect::<Result<_>>()?;
        Ok(Outside { covers: vec![cover], tables: self.tables.clone(), parts })
    }
}

impl Formula {
    /// The members of `kept` that are not in `removed`.
    pub(super) fn difference(kept: LiteralLists, removed: LiteralLists) -> Formula {
        Outside::of_cover(removed).intersection(Outside::of_cover(kept).complement())
    }

    /// The two covers of a formula that is a [`difference`](Self::difference).
    pub(super) fn as_difference(&self) -> Option<(&LiteralLists, &LiteralLists)> {
        match &self.parts[..] {
            [only] if only.parts.is_empty() && !self.has_table() => {
                Some((&only.covers[0], &self.covers[0]))
            }
            _ => None,
        }
    }

    /// Where all members lie within a few strings, drops the strings that match none of those.
    pub(super) fn focus(&mut self, width: usize, budget: &mut Budget) -> Result<()> {
        for index in 0..self.parts.len() {
            let Outside { covers, tables, parts } = &mut self.parts[index];
            if parts.is_empty() && tables.is_empty() && covers[0].len() <= WORTH_FOCUSING {
                covers[0] = unsubsumed(&covers[0], &self.covers[0], width, budget)?;
                self.covers[0] = matching_any(&self.covers[0], &covers[0], width, budget)?;
            }
        }
        Ok(())
    }

    /// Where the formula is one table less another, keeps to the rules near what differs in them.
    fn focus_on_changes(&mut self, budget: &mut Budget) -> Result<()> {
        if let ([removed], [part]) = (&mut self.tables[..], &mut self.parts[..])
            && let ([kept], []) = (&mut part.tables[..], &part.parts[..])
            && part.covers[0].is_empty()
        {
            let changes = kept.changes(removed, budget)?;
            if changes.len() <= WORTH_FOCUSING {
                for table in [kept, removed] {
                    *table = Arc::new(table.near(&changes, budget)?);
                }
                self.parts.push(Outside::of_cover(changes));
            }
        }
        Ok(())
    }

    /// A diagram with the formula's members.
    pub(super) fn to_diagram(&self, width: usize, budget: &mut Budget) -> Result<(Diagram, Edge)> {
        let mut lists = self.all_covers();
        lists.extend(self.all_tables().into_iter().map(Rules::strings));
        Diagram::in_good_order(&lists, width, budget, |diagram, budget| self.build(diagram, budget))
    }

    fn build(&self, diagram: &mut Diagram, budget: &mut Budget) -> Result<Edge> {
        let mut members = !diagram.union_of(self.covers[0].iter(), budget)?;
        for table in &self.tables {
            let excluded = diagram.accepted_by(table.iter(), budget)?;
            members = diagram.and(members, !excluded, budget)?;
        }
        for part in &self.parts {
            if members != Edge::EMPTY {
                let excluded = part.build(diagram, budget)?;
                members = diagram.and(members, !excluded, budget)?;
            }
        }
        Ok(members)
    }
}
