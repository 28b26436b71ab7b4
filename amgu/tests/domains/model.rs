//! Sharing sets by their definitions, on groups that are small numbers.

use std::collections::BTreeSet;

use tritset_amgu::Domain;
use tritset_negative::{Polarity, Set};
use tritset_trie::{Budget, Mask, Pattern, Positions};

/// Variable `i` is bit `i`.
pub type Group = u64;
pub type Groups = BTreeSet<Group>;

pub fn budget() -> Budget {
    Budget::default()
}

/// The groups, and all subsets of the cliques, as a set.
pub fn set_of(width: usize, cliques: &Groups, groups: &Groups) -> Set {
    let point = |group: &Group| Pattern::from_ones(width, &group.cast()).unwrap();
    let powerset = |clique| point(clique).to_string().replace('1', "*").parse().unwrap();
    let strings = cliques.iter().map(powerset).chain(groups.iter().map(point));
    Set::from_patterns(width, Polarity::Positive, strings).unwrap().into_sharing()
}

pub fn state_of<D: Domain>(domain: &D, width: usize, groups: &Groups) -> D::State {
    domain.import(&set_of(width, &Groups::new(), groups), &mut budget()).unwrap()
}

pub fn groups_of<D: Domain>(domain: &D, state: &D::State) -> Groups {
    let set = domain.groups(state, &mut budget()).unwrap();
    set.members(&budget()).map(|member| member.unwrap().ones().cast()).collect()
}

pub fn positions(group: Group) -> Positions {
    group.cast()
}
