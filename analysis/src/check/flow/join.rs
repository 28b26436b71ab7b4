//! Joining patterns, and which ones to keep apart.
//!
//! Paths that agree on which variables are unbound are joined, so a correct program mostly has one
//! state at each place. Paths that disagree are kept apart, up to a limit: the one that leaves a
//! variable unbound is the evidence that a check needs.

use smallvec::SmallVec;

use super::kinds::Kinds;
use super::pattern::{Node, Pattern, take_term};

/// The patterns that are kept apart at one place.
const MOST_ALTERNATIVES: usize = 4;

/// The variables for which two patterns are kept apart, if only one has them unbound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keeping {
    /// Those that look like slips, and those that are a whole argument.
    Unbound,
    /// Only those that look like slips.
    Slips,
}

/// Adds `new` to a set of alternatives. False if they had it already.
pub(crate) fn add_alternative(
    alternatives: &mut Vec<Pattern>,
    new: Pattern,
    keeping: Keeping,
) -> bool {
    if alternatives.contains(&new) {
        return false;
    }
    let mut closest: Option<(usize, Joined)> = None;
    // The latest are the most general, and so the likeliest to cover it.
    for (index, old) in alternatives.iter().enumerate().rev() {
        let joined = join(old, &new, keeping);
        if closest.as_ref().is_none_or(|(_, best)| joined.loss < best.loss) {
            let is_lossless = joined.loss == 0;
            closest = Some((index, joined));
            if is_lossless {
                break;
            }
        }
    }
    match closest {
        Some((index, Joined { pattern, loss }))
            if loss == 0 || alternatives.len() == MOST_ALTERNATIVES =>
        {
            let has_grown = alternatives[index] != pattern;
            alternatives[index] = pattern;
            has_grown
        }
        _ => {
            alternatives.push(new);
            true
        }
    }
}

struct Joined {
    pattern: Pattern,
    /// How many of the variables that were to be kept are no longer known to be unbound. Slips
    /// count twice.
    loss: usize,
}

/// A variable of the joined pattern, by the numbers of what it stands for on each side.
type Pair = [Option<u16>; 2];

fn join(left: &Pattern, right: &Pattern, keeping: Keeping) -> Joined {
    let mut sides = [&left.0[..], &right.0[..]];
    let mut nodes = SmallVec::with_capacity(left.0.len().min(right.0.len()));
    let mut pairs: SmallVec<[Pair; 8]> = SmallVec::new();
    // On each side, the variables that are not unbound in the result.
    let mut lost: [SmallVec<[u16; 8]>; 2] = Default::default();
    while let ([this, ..], [that, ..]) = (sides[0], sides[1]) {
        if this == that && this.variable().is_none() {
            nodes.push(*this);
            sides = sides.map(|side| &side[1..]);
            continue;
        }
        let terms = sides.each_mut().map(take_term);
        let kinds = kinds_of(terms[0]) | kinds_of(terms[1]);
        let pair = [this.variable(), that.variable()];
        let known = pairs.iter().position(|&other| other == pair && !pair.contains(&None));
        let number = known.unwrap_or(pairs.len()) as u16;
        for side in 0..2 {
            let has_other_partner =
                known.is_none() && pairs.iter().any(|other| other[side] == pair[side]);
            if kinds != Kinds::UNBOUND || has_other_partner {
                terms[side]
                    .iter()
                    .filter_map(|node| node.variable())
                    .for_each(|it| lost[side].push(it));
            }
        }
        if known.is_none() && !kinds.is_ground() {
            pairs.push(pair);
        }
        nodes.push(match (*this, *that) {
            (Node::Unbound(_, one), Node::Unbound(_, other)) => {
                Node::Unbound(number, one.merge(other))
            }
            _ if kinds.is_ground() => Node::Ground(kinds),
            _ => Node::Open(number, kinds),
        });
    }
    for node in &mut nodes {
        if let Node::Unbound(number, _) = *node {
            let pair = pairs[usize::from(number)];
            let is_lost = |side: usize| pair[side].is_some_and(|own| lost[side].contains(&own));
            if is_lost(0) || is_lost(1) {
                *node = Node::Open(number, Kinds::ANY);
                (0..2).for_each(|side| lost[side].extend(pair[side]));
            }
        }
    }
    let loss = loss(left, &lost[0], keeping) + loss(right, &lost[1], keeping);
    Joined { pattern: Pattern(nodes), loss }
}

fn kinds_of(term: &[Node]) -> Kinds {
    match term[0] {
        node @ Node::Compound(..) if term.iter().all(|node| node.variable().is_none()) => {
            node.kinds() & Kinds::GROUND
        }
        node => node.kinds(),
    }
}

fn loss(pattern: &Pattern, lost: &[u16], keeping: Keeping) -> usize {
    if lost.is_empty() {
        return 0;
    }
    let of_term = |term: &[Node]| -> usize {
        let of_node = |node: &Node| match node {
            Node::Unbound(number, origin) if lost.contains(number) => {
                usize::from(term.len() == 1 && keeping == Keeping::Unbound)
                    + 2 * usize::from(origin.suspect.is_some())
            }
            _ => 0,
        };
        term.iter().map(of_node).sum()
    };
    pattern.terms().map(of_term).sum()
}
