//! Sharing sets by their definitions, on groups that are numbers.

use std::collections::BTreeSet;

use fastrand::Rng;
use tritset_amgu::{AnyDomain, Binding, Case, Domain};
use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Pattern, Positions};

/// Variable `i` is bit `i`.
pub type Group = u128;
pub type Groups = BTreeSet<Group>;

pub const EXACT: [&str; 5] = ["binary", "ternary", "negative", "set", "star"];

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

pub fn variables(group: Group) -> impl Iterator<Item = usize> + Clone {
    (0..(Group::BITS - group.leading_zeros()) as usize).filter(move |at| group >> at & 1 == 1)
}

pub fn group_of(variables: impl IntoIterator<Item = usize>) -> Group {
    variables.into_iter().fold(0, |group, variable| group | 1 << variable)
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

pub fn rel(groups: &Groups, of: Group) -> Groups {
    groups.iter().copied().filter(|group| group & of != 0).collect()
}

pub fn irrel(groups: &Groups, of: Group) -> Groups {
    groups - &rel(groups, of)
}

pub fn bin(left: &Groups, right: &Groups) -> Groups {
    left.iter().flat_map(|a| right.iter().map(move |b| a | b)).collect()
}

pub fn star(groups: &Groups) -> Groups {
    let more = bin(groups, groups);
    if more == *groups { more } else { star(&more) }
}

/// Every subset of a clique that is not empty.
pub fn down(cliques: &Groups) -> Groups {
    let singletons = |clique| variables(clique).map(|variable| 1 << variable).collect();
    cliques.iter().flat_map(|&clique| star(&singletons(clique))).collect()
}

/// The pairs that may share, and the variables that are not ground.
pub fn pairs(groups: &Groups) -> Groups {
    let of =
        |group| variables(group).flat_map(move |x| variables(group).map(move |y| 1 << x | 1 << y));
    groups.iter().flat_map(|&group| of(group)).collect()
}

pub fn is_redundant(group: Group, groups: &Groups) -> bool {
    let smaller = groups.iter().copied().filter(|&other| other != group && other & !group == 0);
    group.count_ones() > 2 && pairs(&smaller.collect()) == pairs(&[group].into())
}

pub fn reduced(groups: &Groups) -> Groups {
    groups.iter().copied().filter(|&group| !is_redundant(group, groups)).collect()
}

/// Whether `left ⊆ ρ(right)`.
pub fn is_within_rho(left: &Groups, right: &Groups) -> bool {
    (left - right).iter().all(|&group| is_redundant(group, right))
}

pub fn rho(groups: &Groups) -> Groups {
    star(groups).into_iter().filter(|g| groups.contains(g) || is_redundant(*g, groups)).collect()
}

/// The variable and the term of a binding, as groups.
pub fn sides(binding: &Binding) -> (Group, Group) {
    (1 << binding.variable(), group_of(binding.term_variables().iter()))
}

pub fn amgu(groups: &Groups, binding: &Binding) -> Groups {
    if binding.aliased() == Some(binding.variable()) {
        return groups.clone();
    }
    let (x, t) = sides(binding);
    let (a, b) = (rel(groups, x), rel(groups, t));
    let with_common = |side: &Groups| side | &bin(side, &star(&(&a & &b)));
    let unions = match binding.case() {
        Case::Free => bin(&a, &b),
        Case::BothLinear => bin(&with_common(&a), &with_common(&b)),
        Case::VariableLinear => bin(&star(&a), &b),
        Case::TermLinear => bin(&a, &star(&b)),
        _ => bin(&star(&a), &star(&b)),
    };
    &irrel(groups, x | t) | &unions
}

fn gather(group: Group, keep: &[usize]) -> Group {
    group_of((0..keep.len()).filter(|&index| group >> keep[index] & 1 == 1))
}

pub fn project(groups: &Groups, keep: &[usize]) -> Groups {
    groups.iter().map(|&group| gather(group, keep)).filter(|&group| group != 0).collect()
}

pub fn extend(call: &Groups, goal: &[usize], prime: &Groups) -> Groups {
    let inside = group_of(goal.iter().copied());
    let mut unions = star(&rel(call, inside));
    unions.retain(|&union| prime.contains(&gather(union, goal)));
    &irrel(call, inside) | &unions
}
