//! The peer on explicit groups: the textbook amgu on a sorted `Vec<u64>`.

use ahash::AHashSet;
use tritset::{Budget, Pattern, Polarity, Positions, Set};

/// Beyond this many unions, hashing them beats sorting them.
const SORTED_UP_TO: usize = 512;

/// `irrel(x ∪ t) ∪ bin(rel(x)*, rel(t)*)`, ascending.
pub fn amgu(sh: &[u64], x: u64, t: u64) -> Vec<u64> {
    let rel = |variables: u64| sh.iter().copied().filter(move |group| group & variables != 0);
    let (a, b) = (star_union(rel(x)), star_union(rel(t)));
    let irrel = sh.iter().copied().filter(|group| group & (x | t) == 0);
    let unions = a.iter().flat_map(|a| b.iter().map(move |b| a | b));
    let mut result = Vec::with_capacity(sh.len() + (a.len() * b.len()).min(SORTED_UP_TO));
    result.extend(irrel);
    if a.len() * b.len() <= SORTED_UP_TO {
        result.extend(unions);
    } else {
        let mut distinct = AHashSet::new();
        unions.for_each(|union| _ = distinct.insert(union));
        result.extend(distinct);
    }
    result.sort_unstable();
    result.dedup();
    result
}

/// The star-union of Bagnara, Hill and Zaffanella, which skips a group that is a union of earlier
/// ones. The groups come ascending, so each after its subsets.
fn star_union(groups: impl Iterator<Item = u64>) -> Vec<u64> {
    let (mut star, mut done) = (Vec::new(), Vec::<u64>::new());
    for group in groups {
        if done.iter().filter(|&&part| part & !group == 0).fold(0, |union, part| union | part)
            != group
        {
            done.push(group);
            for index in 0..star.len() {
                star.push(star[index] | group);
            }
            star.push(group);
            star.sort_unstable();
            star.dedup();
        }
    }
    star
}

/// The sharing set with one string for each group.
pub fn to_set(groups: &[u64], width: usize) -> Set {
    let string = |&group: &u64| Pattern::from_ones(width, &positions(group)).unwrap();
    Set::from_patterns(width, Polarity::Positive, groups.iter().map(string)).unwrap().into_sharing()
}

/// The groups of a set, ascending.
pub fn to_groups(set: &Set) -> Vec<u64> {
    let mask = |group: Pattern| group.ones().iter().map(|position| 1 << position).sum();
    let mut groups: Vec<u64> =
        set.members(&Budget::unlimited()).map(|group| mask(group.unwrap())).collect();
    groups.sort_unstable();
    groups
}

pub fn positions(mask: u64) -> Positions {
    (0..64).filter(|position| mask >> position & 1 == 1).collect()
}
