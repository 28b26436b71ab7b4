//! Compression by the minimiser, and the choice of polarity.
//!
//! The given side is minimised first, since that is always possible. The other side may be
//! exponentially long, so it is built under a limit, given one fast pass, and minimised in earnest
//! only while it stays within reach of the result in hand.

use tritset_negative::SignedCover;
use tritset_ternary::cover;
use tritset_ternary::minimise::{Effort, minimise};
use tritset_trie::{Budget, Cube, Mask, Result};

use super::{CompressOptions, half_of};
use crate::{Polarity, Set};

/// The other side is given up once its first spelling is this many times as long as the result in
/// hand, and again if one fast pass leaves it at more than [`PROMISING`] times.
const HOPELESS: usize = 4;
const PROMISING: usize = 2;
/// Those ratios say little about short covers, which get this many strings of grace.
const GRACE: usize = 16;
/// Looking for a short other side may take some tens of milliseconds, ten times that for the best
/// method, and a little more for each string.
const COMPLEMENT_STEPS: u64 = 20_000_000;
const BEST_COMPLEMENT_STEPS: u64 = 200_000_000;
const COMPLEMENT_STEPS_PER_STRING: u64 = 200;

pub(super) fn compress<M: Mask>(
    set: &Set,
    options: &CompressOptions,
    effort: Effort,
    budget: &mut Budget,
) -> Result<SignedCover<'static, M>> {
    let given = SignedCover::<M>::from(set);
    let (width, own) = (given.width, given.polarity);
    let mut free = match &options.dont_care {
        Some(dont_care) => {
            let extra =
                budget.attempt(half_of(budget), |budget| outside(dont_care, &given, budget));
            extra?.unwrap_or_default()
        }
        None => Vec::new(),
    };
    if set.is_sharing() {
        free.push(given.zero());
    }
    // What is free on one side is free on the other, so both have the same list.
    let shorten =
        |cubes, effort, budget: &mut Budget| minimise(width, cubes, free.clone(), effort, budget);
    let (strings, cubes) = (given.cubes.len(), given.cubes.into_owned());

    if options.polarity == Some(own.opposite()) {
        let simplified =
            budget.attempt(half_of(budget), |budget| Ok(shorten(cubes, Effort::Fast, budget)))?;
        let simplified = SignedCover::new(width, own, simplified.unwrap_or_default());
        let other = simplified.into_polarity(own.opposite(), budget)?.cubes.into_owned();
        return Ok(SignedCover::new(width, own.opposite(), shorten(other, effort, budget)));
    }
    let best = shorten(cubes, effort, budget);
    if options.polarity.is_none() && !best.is_empty() {
        let steps = complement_steps(effort, strings) * Cube::<M>::steps(width).isqrt() as u64;
        let limit = HOPELESS * best.len() + GRACE;
        let other =
            budget.attempt(steps, |budget| cover::complement(&best, width, limit, budget))?;
        if let Some(other) = other.flatten() {
            let mut other = shorten(other, Effort::Fast, budget);
            if effort != Effort::Fast && other.len() <= PROMISING * best.len() + GRACE {
                other = shorten(other, effort, budget);
            }
            if other.len() < best.len() {
                return Ok(SignedCover::new(width, own.opposite(), other));
            }
        }
    }
    Ok(SignedCover::new(width, own, best))
}

/// The steps for finding out whether the other side of so many strings is short.
fn complement_steps(effort: Effort, strings: usize) -> u64 {
    let fixed = if effort == Effort::Best { BEST_COMPLEMENT_STEPS } else { COMPLEMENT_STEPS };
    fixed + COMPLEMENT_STEPS_PER_STRING * strings as u64
}

/// A positive cover of `dont_care \ set`.
fn outside<M: Mask>(
    dont_care: &Set,
    set: &SignedCover<M>,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let general = dont_care.to_general(budget)?;
    let signed = general.cover::<M>(budget)?;
    let cubes = signed.strings_in(Polarity::Positive, budget)?;
    match set.polarity {
        Polarity::Positive => cover::subtract(&cubes, &set.cubes, set.width, budget),
        Polarity::Negative => cover::intersection(&cubes, &set.cubes, set.width, budget),
    }
}
