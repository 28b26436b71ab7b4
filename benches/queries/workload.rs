//! Random strings of width 64, and queries on them.

use fastrand::Rng;
use tritset::{Pattern, Polarity, Set};
use tritset_trie::{Cube, Relation};

pub const WIDTH: usize = 64;

pub type Word = Cube<u64>;

/// A string in which each position is a star with probability `stars`.
pub fn string(rng: &mut Rng, stars: f64) -> Word {
    Cube::point(rng.u64(..), &u64::MAX).without(&positions(rng, stars))
}

pub fn strings(rng: &mut Rng, count: usize, stars: f64) -> Vec<Word> {
    (0..count).map(|_| string(rng, stars)).collect()
}

/// A query to which `stored` stands in `relation`, and which is seldom `stored` itself.
pub fn hit(rng: &mut Rng, stored: Word, relation: Relation, stars: f64) -> Word {
    let filled = Cube::point(stored.ones | rng.u64(..) & !stored.zeros, &u64::MAX);
    match relation {
        Relation::Matches => filled.without(&positions(rng, stars)),
        Relation::Subsumes => filled.without(&(!stored.care() & rng.u64(..))),
        Relation::SubsumedBy => stored.without(&positions(rng, stars)),
    }
}

pub fn patterns(words: &[Word]) -> Vec<Pattern> {
    words.iter().map(|word| word.to_pattern(WIDTH)).collect()
}

pub fn set(words: &[Word]) -> Set {
    let patterns = words.iter().map(|word| word.to_pattern(WIDTH));
    Set::from_patterns(WIDTH, Polarity::Positive, patterns).expect("the widths agree")
}

/// A count with commas between its thousands.
pub fn show_count(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", show_count(count / 1000), count % 1000),
    }
}

fn positions(rng: &mut Rng, share: f64) -> u64 {
    if share == 0.0 {
        return 0;
    }
    (0..WIDTH).fold(0, |mask, _| mask << 1 | u64::from(rng.f64() < share))
}
