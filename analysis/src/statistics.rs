//! What an analysis took.

use tritset_amgu::Domain;
use tritset_set::Polarity;
use tritset_trie::{Budget, Result};

/// What an analysis took. All but [`steps`](Statistics::steps) and [`variants`](Statistics::variants)
/// are zero unless [`Options::with_statistics`](crate::Options::with_statistics) asked for them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    pub(crate) steps: u64,
    pub(crate) variants: usize,
    pub(crate) states: u64,
    pub(crate) negative_states: u64,
    pub(crate) polarity_switches: u64,
    pub(crate) peak_size: usize,
    pub(crate) peak_groups: u128,
    pub(crate) peak_width: usize,
}

impl Statistics {
    /// The steps of the budget that the fixpoint spent.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The call patterns that were analysed, those of early iterations included.
    pub fn variants(&self) -> usize {
        self.variants
    }

    /// The states that bindings, extensions, joins, products and projections gave.
    pub fn states(&self) -> u64 {
        self.states
    }

    /// How many of those states were negative sets.
    pub fn negative_states(&self) -> u64 {
        self.negative_states
    }

    /// How many of them had another polarity than the state that they were computed from.
    pub fn polarity_switches(&self) -> u64 {
        self.polarity_switches
    }

    /// The most strings, groups or cliques that one state stored.
    pub fn peak_size(&self) -> usize {
        self.peak_size
    }

    /// The most groups that one state denoted, or `u128::MAX` if that is more.
    pub fn peak_groups(&self) -> u128 {
        self.peak_groups
    }

    /// The most variables that one state had.
    pub fn peak_width(&self) -> usize {
        self.peak_width
    }

    /// Counts the `result` of an operation on `operand`, at no cost to the analysis's budget.
    pub(crate) fn note<D: Domain>(
        &mut self,
        domain: &D,
        operand: &D::State,
        result: &D::State,
    ) -> Result<()> {
        let budget = &mut Budget::default();
        let polarity = domain.groups(result, budget)?.polarity();
        let width = domain.width(result);
        self.states += 1;
        self.negative_states += u64::from(polarity == Polarity::Negative);
        self.polarity_switches += u64::from(polarity != domain.groups(operand, budget)?.polarity());
        self.peak_size = self.peak_size.max(domain.size(result));
        self.peak_width = self.peak_width.max(width);
        if width >= 128 || 1 << width > self.peak_groups {
            self.peak_groups = self.peak_groups.max(count_groups(domain, result, budget)?);
        }
        Ok(())
    }
}

/// How many groups `state` denotes, or `u128::MAX` if that is more.
pub(crate) fn count_groups<D: Domain>(
    domain: &D,
    state: &D::State,
    budget: &mut Budget,
) -> Result<u128> {
    Ok(domain.groups(state, budget)?.count(budget)?.to_u128().unwrap_or(u128::MAX))
}
