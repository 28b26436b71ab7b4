//! Between the domains and the naive model, whose groups are numbers.

use fastrand::Rng;
use tritset_amgu::{AnyDomain, Binding, Case, Domain};
use tritset_model::Starred;
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Pattern, Positions};

pub use tritset_model::{
    Member as Group, Members as Groups, bin, down, extend, irrel, is_within_rho, ones as variables,
    pairs, project_groups as project, reduced, rel, rho, star, with_ones as group_of,
};

pub const EXACT: [&str; 6] = ["binary", "ternary", "negative", "set", "lazy", "star"];

pub fn budget() -> Budget {
    Budget::default()
}

pub fn named(name: &str) -> AnyDomain {
    name.parse().unwrap()
}

/// The eight combinations of refinements, as they follow the name of a base.
pub fn refinements() -> impl Iterator<Item = String> {
    let names = ["+free", "+linear", "+pos"];
    (0..8).map(move |on| variables(on).map(|index| names[index]).collect())
}

/// Every base with every combination of refinements.
pub fn every_domain() -> impl Iterator<Item = AnyDomain> {
    AnyDomain::base_names()
        .flat_map(|base| refinements().map(move |r| named(&format!("{base}{r}"))))
}

/// Whether the redundant groups of a domain may occur without being listed.
pub fn is_up_to_rho(name: &str) -> bool {
    name.starts_with("nonredundant") || name.starts_with("widening")
}

/// Wide states with few groups are the worst case of `negative`, and too slow to test by the thousand.
pub fn suits_wide_states(name: &str) -> bool {
    !name.starts_with("negative")
}

pub fn positions(group: Group) -> Positions {
    variables(group).collect()
}

/// The groups, and all subsets of the cliques, as a set.
pub fn set_of(width: usize, cliques: &Groups, groups: &Groups) -> Set {
    let point = |group: &Group| Pattern::from_ones(width, &positions(*group)).unwrap();
    let powerset = |clique| point(clique).to_string().replace('1', "*").parse().unwrap();
    let strings = cliques.iter().map(powerset).chain(groups.iter().map(point));
    Set::from_patterns(width, Polarity::Positive, strings).unwrap().into_sharing()
}

pub fn pair_of<D: Domain>(domain: &D, width: usize, cliques: &Groups, groups: &Groups) -> D::State {
    domain.import(&set_of(width, cliques, groups), &mut budget()).unwrap()
}

pub fn state_of<D: Domain>(domain: &D, width: usize, groups: &Groups) -> D::State {
    pair_of(domain, width, &Groups::new(), groups)
}

pub fn groups_of<D: Domain>(domain: &D, state: &D::State) -> Groups {
    let set = domain.groups(state, &mut budget()).unwrap();
    set.members(&budget()).map(|member| group_of(member.unwrap().ones().iter())).collect()
}

/// The cliques and the groups that a domain of pairs stores.
pub fn parts_of<D: Domain>(domain: &D, state: &D::State) -> (Groups, Groups) {
    let set = domain.groups(state, &mut budget()).unwrap();
    let (cliques, groups): (Vec<_>, Vec<_>) = set.strings().partition(|s| s.ones().is_empty());
    let cliques = cliques.iter().map(|string| group_of(string.stars().iter())).collect();
    (cliques, groups.iter().map(|string| group_of(string.ones().iter())).collect())
}

/// A group of some of `among`, most often a small one.
pub fn random_group(random: &mut Rng, among: &[usize]) -> Group {
    let most = random.usize(1..=among.len());
    group_of((0..random.usize(1..=most + 1)).map(|_| among[random.usize(..among.len())]))
}

pub fn random_groups(random: &mut Rng, among: &[usize], most: usize) -> Groups {
    (0..random.usize(..=most)).map(|_| random_group(random, among)).collect()
}

/// The variable and the term of a binding, as groups.
pub fn sides(binding: &Binding) -> (Group, Group) {
    (1 << binding.variable(), group_of(binding.term_variables().iter()))
}

pub fn amgu(groups: &Groups, binding: &Binding) -> Groups {
    if binding.aliased() == Some(binding.variable()) {
        return groups.clone();
    }
    let starred = match binding.case() {
        Case::Free => Starred::Neither,
        Case::BothLinear => Starred::Common,
        Case::VariableLinear => Starred::Variable,
        Case::TermLinear => Starred::Term,
        _ => Starred::Both,
    };
    tritset_model::amgu(groups, binding.variable(), sides(binding).1, starred)
}
