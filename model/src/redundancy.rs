//! The closure ρ of Bagnara, Hill and Zaffanella: the groups that add no pair.

use crate::{Member, Members, ones, star};

/// The pairs that may share, and the variables that are not ground.
pub fn pairs(groups: &Members) -> Members {
    let of = |group| ones(group).flat_map(move |x| ones(group).map(move |y| 1 << x | 1 << y));
    groups.iter().flat_map(|&group| of(group)).collect()
}

/// Whether each pair of `group` lies in a smaller group within it.
pub fn is_redundant(group: Member, groups: &Members) -> bool {
    let smaller = groups.iter().copied().filter(|&other| other != group && other & !group == 0);
    group.count_ones() > 2 && pairs(&smaller.collect()) == pairs(&[group].into())
}

/// The groups that are not redundant.
pub fn reduced(groups: &Members) -> Members {
    groups.iter().copied().filter(|&group| !is_redundant(group, groups)).collect()
}

/// Whether `left ⊆ ρ(right)`.
pub fn is_within_rho(left: &Members, right: &Members) -> bool {
    (left - right).iter().all(|&group| is_redundant(group, right))
}

/// The groups with all that they make redundant.
pub fn rho(groups: &Members) -> Members {
    star(groups).into_iter().filter(|g| groups.contains(g) || is_redundant(*g, groups)).collect()
}
