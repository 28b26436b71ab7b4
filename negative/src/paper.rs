//! Figure 2 of the Ternary paper, as published: from a set to the strings of its complement.
//!
//! In all of them `k` is the number of specified positions that a string has at least.

use tritset_ternary::paper::{managed_growth, pattern_generate, query_steps, shuffled};
use tritset_trie::{Budget, Cube, CubeTrie, Mask, Relation, Result, Trit, check_k};

/// The strings of `U \ strings`, found by deleting each of `strings` from the full set `U`.
///
/// It turns a positive set into a negative one, and a negative set into a positive one.
///
/// # Errors
/// [`Error::KOutOfRange`](tritset_trie::Error::KOutOfRange), or
/// [`Error::Budget`](tritset_trie::Error::Budget) if the complement outgrows `budget`.
#[doc(alias = "NegConvert")]
pub fn neg_convert<M: Mask>(
    width: usize,
    strings: impl IntoIterator<Item = Cube<M>>,
    k: usize,
    budget: &mut Budget,
) -> Result<CubeTrie> {
    check_k(k, width)?;
    let mut complement = CubeTrie::from_cubes(width, vec![Cube::<M>::stars()]);
    for string in strings {
        complement = delete(complement, &string, k, budget)?;
    }
    Ok(complement)
}

/// The strings of `U \ set`, found by inserting each binary string that `set` lacks, in the
/// order of [`shuffled`].
///
/// With `sharing` the all-zero string is no group, so it does not count as missing.
///
/// # Errors
/// [`Error::KOutOfRange`](tritset_trie::Error::KOutOfRange), or
/// [`Error::Budget`](tritset_trie::Error::Budget) if `budget` does not pay for trying all
/// `2^width` strings.
#[doc(alias = "NegConvertMissing")]
pub fn neg_convert_missing(
    set: &CubeTrie,
    sharing: bool,
    k: usize,
    budget: &mut Budget,
) -> Result<CubeTrie> {
    let width = set.width();
    check_k(k, width)?;
    // No budget pays for 2^64 strings, so from here on a string fits one word.
    let universe = assignments(width, query_steps::<u64>(set), budget)?;
    budget.hold((universe as usize).saturating_mul(size_of::<Cube<u64>>()) / 2)?;
    let all = (u64::from(sharing)..universe).map(|ones| Cube::point(ones, &u64::below(width)));
    let missing = all.filter(|string| !set.any(Relation::Subsumes, string)).collect();
    let grow = |complement, string| insert(complement, string, k, budget);
    shuffled(missing).into_iter().try_fold(CubeTrie::new(width), grow)
}

/// `set \ string`: each string that matches gives way to its parts that differ from `string`.
///
/// # Errors
/// [`Error::Budget`](tritset_trie::Error::Budget) if the result outgrows `budget`.
#[doc(alias = "Delete")]
pub fn delete<M: Mask>(
    mut set: CubeTrie,
    string: &Cube<M>,
    k: usize,
    budget: &mut Budget,
) -> Result<CubeTrie> {
    let mut matching: Vec<_> = set.find(Relation::Matches, string.clone()).collect();
    budget.spend((1 + matching.len()) * query_steps::<M>(&set))?;
    matching.sort_unstable_by(Cube::cmp_text);
    for stored in &matching {
        set.remove(stored);
    }
    for stored in &matching {
        for position in string.care().difference(&stored.care()).iter() {
            let opposite = Trit::from(string.zeros.contains(position));
            set = insert(set, stored.with(position, opposite), k, budget)?;
        }
    }
    Ok(set)
}

/// `set ∪ string`. A string with fewer than `k` specified positions is spelt out at its leftmost
/// stars; any other is widened first.
///
/// # Errors
/// [`Error::Budget`](tritset_trie::Error::Budget) if the result outgrows `budget`.
#[doc(alias = "Insert")]
pub fn insert<M: Mask>(
    mut set: CubeTrie,
    mut string: Cube<M>,
    k: usize,
    budget: &mut Budget,
) -> Result<CubeTrie> {
    let lacking = k.saturating_sub(string.specified());
    if lacking == 0 {
        let pattern = pattern_generate(&set, string, k, budget)?;
        managed_growth(&mut set, &pattern, budget)?;
        return Ok(set);
    }
    let stars = M::below(set.width()).difference(&string.care());
    let selected: Vec<usize> = stars.iter().take(lacking).collect();
    for bits in 0..assignments(selected.len(), query_steps::<M>(&set), budget)? {
        for (index, &position) in selected.iter().enumerate() {
            string.set(position, Trit::from(bits.contains(index)));
        }
        managed_growth(&mut set, &string, budget)?;
    }
    Ok(set)
}

/// Pays in advance for [`delete`], for a caller whose set must be whole if the budget runs out.
pub fn pay_for_delete<M: Mask>(
    set: &CubeTrie,
    string: &Cube<M>,
    k: usize,
    budget: &mut Budget,
) -> Result<()> {
    let pieces = set.find(Relation::Matches, string.clone()).map(|stored| {
        let parts = string.care().difference(&stored.care()).len();
        parts.saturating_mul(spellings(stored.specified() + 1, k)).saturating_add(1)
    });
    pay_for_strings::<M>(set, pieces.fold(1, usize::saturating_add), budget)
}

/// The same for [`insert`].
pub fn pay_for_insert<M: Mask>(
    set: &CubeTrie,
    string: &Cube<M>,
    k: usize,
    budget: &mut Budget,
) -> Result<()> {
    pay_for_strings::<M>(set, spellings(string.specified(), k), budget)
}

/// How many strings Insert makes of one with so many `specified` positions.
fn spellings(specified: usize, k: usize) -> usize {
    2usize.saturating_pow(k.saturating_sub(specified) as u32)
}

/// Pays for adding `count` strings. PatternGenerate may ask a query for each of their positions.
fn pay_for_strings<M: Mask>(set: &CubeTrie, count: usize, budget: &mut Budget) -> Result<()> {
    let bytes = count.saturating_add(set.len()).saturating_mul(Cube::<M>::bytes(set.width()));
    budget.hold(bytes)?;
    budget.spend(count.saturating_mul(set.width() * query_steps::<M>(set)))
}

/// `2^positions`, paid for in advance at `steps` each, so that a hopeless loop never starts.
fn assignments(positions: usize, steps: usize, budget: &mut Budget) -> Result<u64> {
    let count = 2usize.saturating_pow(positions as u32).saturating_mul(steps);
    if count == usize::MAX {
        // Even an unlimited budget has no room for this.
        budget.hold(usize::MAX)?;
    }
    budget.spend(count)?;
    Ok(1 << positions)
}
