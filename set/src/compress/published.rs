//! Compression by the Ternary paper's algorithms.

use tritset_negative::SignedCover;
use tritset_ternary::paper::{convert, shuffled};
use tritset_ternary::table::{MAX_POSITIONS, Table};
use tritset_trie::{Budget, Cube, CubeTrie, Mask, Result};

use crate::{Polarity, Set};
use tritset_negative::paper::{neg_convert, neg_convert_missing};

/// Trying the other polarity may take this many steps, and this many for each that Convert took.
const ATTEMPT_STEPS: u64 = 50_000_000;
const ATTEMPT_FACTOR: u64 = 4;

pub(super) fn compress<M: Mask>(
    set: &Set,
    polarity: Option<Polarity>,
    k: usize,
    budget: &mut Budget,
) -> Result<SignedCover<'static, M>> {
    let own = set.polarity();
    let signed = |strings: CubeTrie, polarity| {
        let mut signed = SignedCover::new(set.width(), polarity, strings.into_cubes::<M>());
        if set.is_sharing() {
            let zero = signed.zero();
            signed.cubes.to_mut().retain(|cube| *cube != zero);
        }
        signed
    };
    if polarity == Some(own.opposite()) {
        return Ok(signed(other_side::<M>(set, k, budget)?, own.opposite()));
    }
    let before = budget.spent();
    let same = signed(convert(set.width(), in_order::<M>(set), k, budget)?, own);
    if polarity.is_some() {
        return Ok(same);
    }
    let steps = ATTEMPT_STEPS + ATTEMPT_FACTOR * (budget.spent() - before);
    let other = budget.attempt(steps, |budget| other_side::<M>(set, k, budget))?;
    let other = other.map(|strings| signed(strings, own.opposite()));
    Ok(other.filter(|other| other.cubes.len() < same.cubes.len()).unwrap_or(same))
}

/// NegConvertMissing where the set has at least half of all strings, as the paper advises, and
/// NegConvert otherwise.
fn other_side<M: Mask>(set: &Set, k: usize, budget: &mut Budget) -> Result<CubeTrie> {
    let (width, strings) = (set.width(), set.store());
    let dense = set.polarity() == Polarity::Positive
        && width <= MAX_POSITIONS
        && 2 * Table::spread(width, &strings.cubes(), budget)?.count() >= 1 << width;
    if dense {
        neg_convert_missing(strings, set.is_sharing(), k, budget)
    } else {
        neg_convert(width, in_order::<M>(set), k, budget)
    }
}

fn in_order<M: Mask>(set: &Set) -> Vec<Cube<M>> {
    shuffled(set.store().cubes().into_owned())
}
