//! The naive model that the tests compare with: a set is the list of its members, and each
//! operation is written from its definition.
//!
//! It depends on no other crate of the project, so it shares no fault with them.

mod redundancy;
mod sharing;

use std::collections::BTreeSet;

pub use redundancy::{is_redundant, is_within_rho, pairs, reduced, rho};
pub use sharing::{Starred, amgu, bin, down, extend, irrel, project_groups, rel, star};

/// A binary string, or a sharing group: position `i` is bit `i`.
pub type Member = u128;
/// A set of binary strings.
pub type Members = BTreeSet<Member>;

/// The positions where `member` has 1, ascending.
pub fn ones(member: Member) -> impl Iterator<Item = usize> + Clone {
    let end = (Member::BITS - member.leading_zeros()) as usize;
    (0..end).filter(move |position| member >> position & 1 == 1)
}

/// The string with 1 at `positions`.
pub fn with_ones(positions: impl IntoIterator<Item = usize>) -> Member {
    positions.into_iter().fold(0, |member, position| member | 1 << position)
}

/// Every binary string of `width` positions.
pub fn everything(width: usize) -> Members {
    (0..1 << width).collect()
}

/// What a text over 0, 1 and \* stands for.
pub fn matched_by(text: &str) -> Members {
    text.chars().enumerate().fold([0].into(), |members: Members, (position, symbol)| {
        let with_one = members.iter().map(|member| member | 1 << position);
        match symbol {
            '0' => members,
            '1' => with_one.collect(),
            _ => &members | &with_one.collect(),
        }
    })
}

/// What some of `strings` stands for, each taken as it prints.
pub fn covered_by(strings: impl IntoIterator<Item = impl ToString>) -> Members {
    strings.into_iter().flat_map(|string| matched_by(&string.to_string())).collect()
}

/// Each member cut down to the positions `keep`, in that order.
pub fn project(members: &Members, keep: &[usize]) -> Members {
    members.iter().map(|&member| gather(member, keep)).collect()
}

fn gather(member: Member, keep: &[usize]) -> Member {
    with_ones((0..keep.len()).filter(|&index| member >> keep[index] & 1 == 1))
}
