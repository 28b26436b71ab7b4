//! What is known of some terms at one place.

use tritset_amgu::Domain;
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Positions, Result};

/// What is certain of the arguments at a port, or of the variables at a [`Point`](crate::Point).
///
/// Positions count from 0.
#[derive(Clone, Debug)]
pub struct Facts {
    sharing: Set,
    ground: Positions,
    free: Positions,
    linear: Positions,
    /// For each position, those that it may share with.
    sharers: Vec<Positions>,
}

impl Facts {
    pub(super) fn of<D: Domain>(domain: &D, state: &D::State, budget: &mut Budget) -> Result<Self> {
        let sharers = (0..domain.width(state))
            .map(|position| domain.sharers(state, &Positions::from([position]), budget));
        Ok(Facts {
            sharers: sharers.collect::<Result<_>>()?,
            sharing: domain.groups(state, budget)?.to_polarity(Polarity::Positive, budget)?,
            ground: domain.ground(state, budget)?,
            free: domain.free(state),
            linear: domain.linear(state, budget)?,
        })
    }

    /// The number of arguments or variables.
    pub fn width(&self) -> usize {
        self.sharers.len()
    }

    /// The groups of positions that may have a variable in common, as a positive sharing set. The
    /// pair-sharing domains give the groups that they store.
    pub fn sharing(&self) -> &Set {
        &self.sharing
    }

    /// The positions that hold no variable.
    pub fn ground(&self) -> &Positions {
        &self.ground
    }

    /// The positions that are unbound variables.
    pub fn free(&self) -> &Positions {
        &self.free
    }

    /// The positions that hold no variable twice. The ground and the free ones are among them.
    pub fn linear(&self) -> &Positions {
        &self.linear
    }

    /// Whether the two positions may have a variable in common. One that does not exist has none.
    pub fn may_share(&self, first: usize, second: usize) -> bool {
        self.sharers.get(first).is_some_and(|sharers| sharers.contains(second))
    }

    /// The pairs of positions that have no variable in common, ascending.
    pub fn independent_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = (0..self.width())
            .flat_map(|first| (first + 1..self.width()).map(move |second| (first, second)));
        pairs.filter(|&(first, second)| !self.may_share(first, second))
    }
}

/// The measures of precision that the literature uses, summed over the ports that are reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// The arguments at those ports.
    pub arguments: usize,
    /// Those that are ground.
    pub ground: usize,
    /// Those that are free.
    pub free: usize,
    /// Those that are linear.
    pub linear: usize,
    /// The pairs of arguments at those ports.
    pub pairs: usize,
    /// Those that are independent.
    pub independent: usize,
}

impl Totals {
    pub(super) fn of<'a>(ports: impl Iterator<Item = &'a Facts>) -> Self {
        let mut totals = Totals::default();
        for facts in ports {
            totals.arguments += facts.width();
            totals.ground += facts.ground.len();
            totals.free += facts.free.len();
            totals.linear += facts.linear.len();
            totals.pairs += facts.width() * facts.width().saturating_sub(1) / 2;
            totals.independent += facts.independent_pairs().count();
        }
        totals
    }
}
