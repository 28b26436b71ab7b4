//! Which strings of one list match, or lie within, the strings of another.
//!
//! One list is taken in blocks and turned on its side: for each literal, a bit for each string of
//! the block that has it. A string of the other list then narrows the block down with one `and` for
//! each of its literals, and is done as soon as no string is left. That needs no tree, and so works
//! as well on clauses as on strings that are wild in their first positions.

use tritset_trie::{Budget, Result};

use super::{Literal, LiteralLists};

const WORDS: usize = 4;
const BLOCK: usize = 64 * WORDS;
/// What narrowing a block by one literal costs, and what a string costs beside.
const STEPS_PER_LITERAL: usize = 2;
const STEPS_PER_STRING: usize = 8;

/// A bit for each string of a block.
type Bits = [u64; WORDS];

#[derive(Clone, Copy)]
enum Test {
    /// The block's string has no literal that is opposite to one of the asking string's.
    Matches,
    /// The block's string has all of the asking string's literals.
    IsWithin,
}

/// The strings of `strings` that match one of `others`.
pub fn matching_any(
    strings: &LiteralLists,
    others: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<LiteralLists> {
    let found = matches_any(strings, others, width, budget)?;
    Ok(strings.select(|index| found[index]))
}

/// For each of `strings`, whether it matches one of `others`.
pub(super) fn matches_any(
    strings: &LiteralLists,
    others: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<bool>> {
    let mut found = vec![false; strings.len()];
    scan(Test::Matches, strings, others, width, budget, |asking, _| {
        found[asking] = true;
        Next::String
    })?;
    Ok(found)
}

/// The strings of `strings` that none of `others` subsumes.
pub fn unsubsumed(
    strings: &LiteralLists,
    others: &LiteralLists,
    width: usize,
    budget: &mut Budget,
) -> Result<LiteralLists> {
    let mut kept = vec![true; strings.len()];
    scan(Test::IsWithin, others, strings, width, budget, |_, within| {
        kept[within] = false;
        Next::PairWithAnother
    })?;
    Ok(strings.select(|index| kept[index]))
}

/// The strings that no other of them subsumes. Of equal strings the first stays.
pub fn absorbed(strings: &LiteralLists, width: usize, budget: &mut Budget) -> Result<LiteralLists> {
    let mut kept = vec![true; strings.len()];
    scan(Test::IsWithin, strings, strings, width, budget, |outer, inner| {
        kept[inner] &= (strings.get(inner).len(), inner) <= (strings.get(outer).len(), outer);
        Next::Pair
    })?;
    Ok(strings.select(|index| kept[index]))
}

/// Calls `visit` with the indices of each string of `left` and each of `right` that match.
pub fn for_each_match(
    left: &LiteralLists,
    right: &LiteralLists,
    width: usize,
    budget: &mut Budget,
    mut visit: impl FnMut(usize, usize),
) -> Result<()> {
    scan(Test::Matches, left, right, width, budget, |first, second| {
        visit(first, second);
        Next::Pair
    })
}

/// What the caller wants to hear of after a pair.
enum Next {
    Pair,
    /// No more pairs with this asking string.
    String,
    /// No more pairs with this string of the block.
    PairWithAnother,
}

/// Calls `visit` with each string of `asking` and each of `blocked` that passes its test.
fn scan(
    test: Test,
    asking: &LiteralLists,
    blocked: &LiteralLists,
    width: usize,
    budget: &mut Budget,
    mut visit: impl FnMut(usize, usize) -> Next,
) -> Result<()> {
    if asking.is_empty() || blocked.is_empty() {
        return Ok(());
    }
    budget.spend(width + 2 * STEPS_PER_LITERAL * blocked.size())?;
    // For each literal, the strings of the block that pass it.
    let (blank, flip) = match test {
        Test::Matches => (u64::MAX, 1),
        Test::IsWithin => (0, 0),
    };
    let mut passing = vec![[blank; WORDS]; 2 * width];
    let mut waiting = Vec::from_iter(0..asking.len());
    for first in (0..blocked.len()).step_by(BLOCK) {
        let block = || (first..blocked.len().min(first + BLOCK)).map(|at| blocked.get(at));
        let mut present: Bits = [0; WORDS];
        for (place, string) in block().enumerate() {
            present[place / 64] |= 1 << (place % 64);
            string
                .iter()
                .for_each(|&l| passing[(l ^ flip) as usize][place / 64] ^= 1 << (place % 64));
        }
        let mut steps = 0;
        waiting.retain(|&index| {
            steps += STEPS_PER_STRING;
            let Some(bits) = narrow(present, asking.get(index), &passing, &mut steps) else {
                return true;
            };
            for (word, mut rest) in bits.into_iter().enumerate() {
                while rest != 0 {
                    let offset = rest.trailing_zeros() as usize;
                    steps += STEPS_PER_STRING;
                    rest &= rest - 1;
                    match visit(index, first + 64 * word + offset) {
                        Next::Pair => {}
                        Next::String => return false,
                        Next::PairWithAnother => present[word] &= !(1 << offset),
                    }
                }
            }
            true
        });
        budget.spend(steps)?;
        block().flatten().for_each(|&l| passing[(l ^ flip) as usize] = [blank; WORDS]);
    }
    Ok(())
}

/// The strings among `bits` that pass all literals of `string`, unless there is none.
#[inline]
fn narrow(mut bits: Bits, string: &[Literal], passing: &[Bits], steps: &mut usize) -> Option<Bits> {
    // Testing for the end after every literal would cost more than it saves.
    for literals in string.chunks(8) {
        for &literal in literals {
            bits = std::array::from_fn(|word| bits[word] & passing[literal as usize][word]);
        }
        *steps += STEPS_PER_LITERAL * literals.len();
        if bits == [0; WORDS] {
            return None;
        }
    }
    Some(bits)
}
