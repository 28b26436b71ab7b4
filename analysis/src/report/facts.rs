//! What is known of some terms at one place.

use std::sync::OnceLock;

use tritset_amgu::Domain;
use tritset_set::{Polarity, Set};
use tritset_trie::{Mask, Pattern, Positions, Result, Trit};

use crate::code::{Variable, goal_variables};
use crate::frame::{Frame, Part};
use crate::operations::Operations;

/// What is certain of the arguments at a port, or of the variables at a [`Point`](crate::Point).
///
/// Positions count from 0.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    width: usize,
    ground: Positions,
    free: Positions,
    linear: Positions,
    /// Positions that may share, in sets that are independent of each other. One that is in none is
    /// ground or shares with nothing, and takes no room: a clause may have thousands at each point.
    clusters: Vec<Cluster>,
    /// Each position that is in a cluster, ascending, with that cluster and its index there.
    members: Vec<(usize, usize, usize)>,
    sharing: OnceLock<Set>,
}

#[derive(Clone, Debug)]
struct Cluster {
    /// Ascending. The other fields speak of their indices.
    positions: Vec<usize>,
    sharing: Set,
    /// For each position, those that it may share with.
    sharers: Vec<Positions>,
}

impl Cluster {
    /// Cliques that have all pairs, each with the position that it was grown from.
    fn cliques(&self) -> Vec<(usize, Vec<usize>)> {
        let (mut left_to_cover, mut cliques) = (self.sharers.clone(), Vec::new());
        for first in 0..self.positions.len() {
            left_to_cover[first].remove(first);
            while let Some(second) = Mask::first(&left_to_cover[first]) {
                let mut clique = Positions::from([first, second]);
                let mut candidates = self.sharers[first].intersection(&self.sharers[second]);
                while let Some(member) = Mask::first(&candidates) {
                    clique.insert(member);
                    candidates = candidates.intersection(&self.sharers[member]);
                    candidates.remove(member);
                }
                for member in clique.iter() {
                    left_to_cover[member] = left_to_cover[member].difference(&clique);
                }
                let members = clique.iter().map(|index| self.positions[index]);
                cliques.push((self.positions[first], members.collect()));
            }
        }
        cliques
    }

    fn sharing_pairs(&self) -> usize {
        // A position that shares with any shares with itself.
        self.sharers.iter().map(|sharers| sharers.len().saturating_sub(1)).sum::<usize>() / 2
    }
}

impl Facts {
    /// What `pattern` says of its arguments.
    pub(crate) fn of_pattern<D: Domain>(
        pattern: &Frame<D>,
        arity: usize,
        ops: &mut Operations<D>,
    ) -> Result<Self> {
        Facts::of_variables(pattern, &Vec::from_iter(goal_variables(arity)), ops)
    }

    /// What `frame` says of `variables`.
    pub(crate) fn of_variables<D: Domain>(
        frame: &Frame<D>,
        variables: &[Variable],
        ops: &mut Operations<D>,
    ) -> Result<Self> {
        Facts::of_parts(variables.len(), frame.parts(variables, ops)?, ops)
    }

    /// The facts that say nothing of `width` terms.
    pub(crate) fn unknown<D: Domain>(width: usize, ops: &mut Operations<D>) -> Result<Self> {
        let whole = Part { places: (0..width).collect(), state: ops.anything(width)? };
        Facts::of_parts(width, vec![whole], ops)
    }

    fn of_parts<D: Domain>(
        width: usize,
        parts: Vec<Part<D>>,
        ops: &mut Operations<D>,
    ) -> Result<Self> {
        tritset_trie::check_width(width)?;
        let all = Positions::below(width);
        let mut facts = Facts { width, ground: all.clone(), linear: all, ..Facts::default() };
        for Part { places, state } in parts {
            let (ground, linear) = (ops.ground(&state)?, ops.linear(&state)?);
            for (index, &position) in places.iter().enumerate() {
                if !ground.contains(index) {
                    facts.ground.remove(position);
                }
                if !linear.contains(index) {
                    facts.linear.remove(position);
                }
                if state.free.contains(index) {
                    facts.free.insert(position);
                }
            }
            if places.len() > 1 {
                let sharers = (0..places.len()).map(|index| ops.sharers(&state, &[index].into()));
                let sharers = sharers.collect::<Result<_>>()?;
                let groups = ops.domain.groups(&state.value, &mut ops.budget)?;
                let sharing = groups.to_polarity(Polarity::Positive, &mut ops.budget)?;
                let cluster = facts.clusters.len();
                facts
                    .members
                    .extend((0..places.len()).map(|index| (places[index], cluster, index)));
                facts.clusters.push(Cluster { positions: places.into_vec(), sharing, sharers });
            }
        }
        facts.members.sort_unstable();
        Ok(facts)
    }

    /// The number of arguments or variables.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The groups of positions that may have a variable in common, as a positive sharing set. The
    /// pair-sharing domains give the groups that they store.
    pub fn sharing(&self) -> &Set {
        self.sharing.get_or_init(|| {
            let set = Set::from_patterns(self.width, Polarity::Positive, self.strings());
            set.expect("the strings have the width of the facts").into_sharing()
        })
    }

    /// The strings of the clusters on all positions, and the group of each position that is alone.
    fn strings(&self) -> impl Iterator<Item = Pattern> {
        let spread = |trits: &mut dyn Iterator<Item = (usize, Trit)>| {
            let mut string = vec![Trit::Zero; self.width];
            trits.for_each(|(position, trit)| string[position] = trit);
            Pattern::from_trits(string).expect("the width was checked")
        };
        let shared = self.clusters.iter().flat_map(move |cluster| {
            let positions = || cluster.positions.iter().copied();
            cluster.sharing.strings().map(move |own| spread(&mut positions().zip(own.trits())))
        });
        let is_alone = |&at: &usize| !self.ground.contains(at) && self.cluster_of(at).is_none();
        let alone = (0..self.width).filter(is_alone);
        shared.chain(alone.map(move |at| spread(&mut [(at, Trit::One)].into_iter())))
    }

    /// The cluster of `position`, and its index there.
    fn cluster_of(&self, position: usize) -> Option<(&Cluster, usize)> {
        let found = self.members.binary_search_by_key(&position, |member| member.0).ok()?;
        let (_, cluster, index) = self.members[found];
        Some((&self.clusters[cluster], index))
    }

    /// The pairs that may share, gathered greedily into cliques, each ascending.
    pub(crate) fn cliques(&self) -> Vec<Vec<usize>> {
        let mut cliques: Vec<_> = self.clusters.iter().flat_map(Cluster::cliques).collect();
        cliques.sort_by_key(|&(first, _)| first);
        cliques.into_iter().map(|(_, clique)| clique).collect()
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
        match self.cluster_of(first) {
            Some((cluster, index)) => (cluster.positions.binary_search(&second))
                .is_ok_and(|other| cluster.sharers[index].contains(other)),
            None => first == second && first < self.width && !self.ground.contains(first),
        }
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
            let pairs = facts.width * facts.width.saturating_sub(1) / 2;
            let sharing: usize = facts.clusters.iter().map(Cluster::sharing_pairs).sum();
            totals.pairs += pairs;
            totals.independent += pairs - sharing;
        }
        totals
    }
}
