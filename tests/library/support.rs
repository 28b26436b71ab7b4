//! Random operands, and their members by the model.

use fastrand::Rng;
use tritset::{Pattern, Polarity, Set, Trie, Trit};
use tritset_model::{Members, covered_by, everything};

pub fn pattern(text: &str) -> Pattern {
    text.parse().unwrap()
}

pub fn random_pattern(random: &mut Rng, width: usize) -> Pattern {
    let symbols = [Trit::Zero, Trit::One, Trit::Star];
    Pattern::from_trits((0..width).map(|_| symbols[random.usize(..3)])).unwrap()
}

pub fn random_trie(random: &mut Rng, width: usize, most: usize) -> Trie {
    let count = random.usize(..=most);
    Trie::from_patterns(width, (0..count).map(|_| random_pattern(random, width))).unwrap()
}

pub fn random_set(random: &mut Rng, width: usize) -> Set {
    let polarity = if random.bool() { Polarity::Positive } else { Polarity::Negative };
    Set::from_trie(random_trie(random, width, 6), polarity).with_sharing(random.bool())
}

/// What the strings of `trie` leave uncovered.
pub fn uncovered(trie: &Trie) -> Members {
    &everything(trie.width()) - &covered_by(trie)
}

/// The members, from the stored strings alone.
pub fn members(set: &Set) -> Members {
    let mut members = match set.polarity() {
        Polarity::Positive => covered_by(set),
        Polarity::Negative => uncovered(set.trie()),
    };
    members.retain(|&member| member != 0 || !set.is_sharing());
    members
}
