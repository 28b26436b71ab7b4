//! The operations of set-sharing, on explicit groups.

use crate::{Member, Members, gather, ones, project, with_ones};

/// The groups that meet `variables`.
pub fn rel(groups: &Members, variables: Member) -> Members {
    groups.iter().copied().filter(|group| group & variables != 0).collect()
}

/// The other groups.
pub fn irrel(groups: &Members, variables: Member) -> Members {
    groups - &rel(groups, variables)
}

/// The cross-union.
pub fn bin(left: &Members, right: &Members) -> Members {
    left.iter().flat_map(|a| right.iter().map(move |b| a | b)).collect()
}

/// Every union of one or more groups.
pub fn star(groups: &Members) -> Members {
    let mut closed = Members::new();
    for &group in groups {
        if !closed.contains(&group) {
            closed = &closed | &bin(&closed, &[group].into());
            closed.insert(group);
        }
    }
    closed
}

/// Every subset of a clique that is not empty.
pub fn down(cliques: &Members) -> Members {
    let singletons = |clique| ones(clique).map(|variable| 1 << variable).collect();
    cliques.iter().flat_map(|&clique| star(&singletons(clique))).collect()
}

/// Which groups of a binding are closed under union, by what is known of freeness and linearity.
#[derive(Clone, Copy, Debug)]
pub enum Starred {
    /// Nothing is known.
    Both,
    /// The variable is linear.
    Variable,
    /// The term is linear.
    Term,
    /// Both are linear: the groups that meet both sides.
    Common,
    /// One is free.
    Neither,
}

/// The groups after binding the variable `x` to a term with the variables `t`.
pub fn amgu(groups: &Members, x: usize, t: Member, starred: Starred) -> Members {
    let (a, b) = (rel(groups, 1 << x), rel(groups, t));
    let with_common = |side: &Members| side | &bin(side, &star(&(&a & &b)));
    let bound = match starred {
        Starred::Both => bin(&star(&a), &star(&b)),
        Starred::Variable => bin(&star(&a), &b),
        Starred::Term => bin(&a, &star(&b)),
        Starred::Common => bin(&with_common(&a), &with_common(&b)),
        Starred::Neither => bin(&a, &b),
    };
    &irrel(groups, 1 << x | t) | &bound
}

/// As [`project`], without the empty group.
pub fn project_groups(groups: &Members, keep: &[usize]) -> Members {
    &project(groups, keep) - &[0].into()
}

/// The state of a clause after a goal on the variables `goal`, which succeeded with `prime`.
pub fn extend(call: &Members, goal: &[usize], prime: &Members) -> Members {
    let inside = with_ones(goal.iter().copied());
    let mut unions = star(&rel(call, inside));
    unions.retain(|&union| prime.contains(&gather(union, goal)));
    &irrel(call, inside) | &unions
}
