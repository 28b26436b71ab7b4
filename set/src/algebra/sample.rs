//! Drawing members uniformly.
//!
//! A positive set needs no count. A string is picked in proportion to its size, and a point within
//! it. A point that k strings match comes up k times too often, so it is kept one time in k (Karp,
//! Luby and Madras, 1989). A negative set that fills much of its space is hit by guessing. Any other
//! is counted once, and each member is then a walk through the counter's trace or the diagram.

use fastrand::Rng;
use num_bigint::BigUint;
use tritset_negative::counter::Counter;
use tritset_ternary::cover::charge;
use tritset_ternary::diagram::{Diagram, Weights};
use tritset_ternary::literals::{LiteralLists, bit, position};
use tritset_ternary::random_below;
use tritset_trie::{Budget, Cube, Mask, Positions, Relation, Result, SparseRows, out_of_budget};

use super::contest::{contest, get_or_make};
use super::formula::OverSets;
use super::shape::Kernel;
use crate::{Polarity, Set};

/// Guessing is used if so many guesses find the second number of members.
const GUESSES: usize = 256;
const HITS: usize = 4;
/// Where nothing else works, guessing is used if it finds as many in any number of guesses.
const ANY_NUMBER: usize = usize::MAX;
/// Guessing may take this part of the budget to prove its worth.
const GUESSING_SHARE: u64 = 16;
/// What a query of the stored strings is charged as, in strings, beside those that it finds.
const QUERY: usize = 256;

/// What drawing from one set needs. It draws from what the stored strings spell, sharing or not.
#[derive(Debug)]
pub(crate) enum Sampler {
    Empty,
    /// For each stored string, its size and the sizes of those before it, in units of the smallest.
    Strings(LiteralLists, Vec<BigUint>),
    Points(SparseRows),
    Guesses,
    Trace(Box<Counter>),
    Diagram(Box<Diagram>, Weights<BigUint>),
}

impl Sampler {
    pub(crate) fn new(set: &Set, budget: &mut Budget) -> Result<Sampler> {
        if set.polarity() == Polarity::Positive {
            return Sampler::of_strings(set, budget);
        }
        let is_dense = budget.attempt(budget.limit() / GUESSING_SHARE, |budget| {
            Sampler::by_guesses(set, GUESSES, budget)
        })?;
        if let Some(sampler) = is_dense {
            return Ok(sampler);
        }
        let mut counter = None;
        contest(&[set], budget, |kernel, budget| match kernel {
            // The operations on masks cannot draw. Their turn is shared by the other ways.
            Kernel::Masks => {
                let share = budget.remaining() / GUESSING_SHARE;
                match budget
                    .attempt(share, |budget| Sampler::by_guesses(set, ANY_NUMBER, budget))?
                {
                    Some(sampler) => Ok(sampler),
                    None => Sampler::by_counter(set, &mut counter, budget),
                }
            }
            Kernel::Clauses => Sampler::by_counter(set, &mut counter, budget),
            Kernel::Diagram => Sampler::by_diagram(set, budget),
        })
    }

    fn of_strings(set: &Set, budget: &mut Budget) -> Result<Sampler> {
        if set.string_count() == 0 {
            return Ok(Sampler::Empty);
        }
        if set.store().is_binary() {
            let background = set.store().commonest_symbol();
            budget.spend(set.string_count() + set.store().entry_count(background))?;
            return Ok(Sampler::Points(set.store().to_sparse(background).into_owned()));
        }
        let strings = LiteralLists::of_store(set.store(), budget)?;
        let longest = strings.iter().map(<[_]>::len).max().unwrap_or(0);
        budget.hold(strings.len() * (longest / 8))?;
        let add = |sum: &mut BigUint, string: &[_]| {
            *sum += BigUint::from(1u8) << (longest - string.len());
            Some(sum.clone())
        };
        let sums = strings.iter().scan(BigUint::ZERO, add).collect();
        Ok(Sampler::Strings(strings, sums))
    }

    pub(super) fn by_guesses(set: &Set, guesses: usize, budget: &mut Budget) -> Result<Sampler> {
        // The guesses that pick the route are apart from those of the draws, which stay uniform.
        let (mut random, mut hits) = (Rng::with_seed(0), 0);
        for _ in 0..guesses {
            hits += usize::from(!is_covered(set, &random_bits(set.width(), &mut random), budget)?);
            if hits == HITS {
                return Ok(Sampler::Guesses);
            }
        }
        Err(out_of_budget(budget))
    }

    pub(super) fn by_counter(
        set: &Set,
        begun: &mut Option<Counter>,
        budget: &mut Budget,
    ) -> Result<Sampler> {
        let counter = get_or_make(begun, || {
            let strings = LiteralLists::of_store(set.store(), budget)?;
            Ok(Counter::new(&strings, &vec![true; set.width()], budget)?.with_trace())
        })?;
        let has_members = counter.run(budget)? != BigUint::ZERO;
        Ok(begun
            .take()
            .filter(|_| has_members)
            .map_or(Sampler::Empty, |c| Sampler::Trace(Box::new(c))))
    }

    pub(super) fn by_diagram(set: &Set, budget: &mut Budget) -> Result<Sampler> {
        Sampler::of_formula(&OverSets::of_set(set), set.width(), budget)
    }

    pub(super) fn of_formula(
        formula: &OverSets,
        width: usize,
        budget: &mut Budget,
    ) -> Result<Sampler> {
        let (diagram, members) = formula.to_lists(width, budget)?.to_diagram(width, budget)?;
        if diagram.witness(members).is_none() {
            return Ok(Sampler::Empty);
        }
        let weights = diagram.weights(members, budget)?;
        Ok(Sampler::Diagram(Box::new(diagram), weights))
    }

    /// The ones of a random member, or `None` if there is no member.
    pub(crate) fn draw(
        &self,
        set: &Set,
        random: &mut Rng,
        budget: &mut Budget,
    ) -> Result<Option<Positions>> {
        loop {
            budget.spend(set.width())?;
            let mut bits = random_bits(set.width(), random);
            let is_kept = match self {
                Sampler::Empty => return Ok(None),
                Sampler::Points(points) => {
                    return Ok(Some(points.cube(random.u64(..points.len() as u64) as usize).ones));
                }
                Sampler::Strings(strings, sums) => {
                    let drawn = random_below(&sums[sums.len() - 1], random);
                    let string = strings.get(sums.partition_point(|sum| *sum <= drawn));
                    string.iter().for_each(|&l| bits[position(l)] = bit(l));
                    let matches = set.store().find(Relation::Subsumes, point(&bits)).count();
                    charge::<Positions>(QUERY + matches, set.width(), budget)?;
                    random.u64(..matches as u64) == 0
                }
                Sampler::Guesses => !is_covered(set, &bits, budget)?,
                Sampler::Trace(counter) => {
                    counter.draw(&mut bits, random);
                    true
                }
                Sampler::Diagram(diagram, weights) => {
                    diagram.draw(weights, &mut bits, random);
                    true
                }
            };
            if is_kept {
                return Ok(Some(point(&bits).ones));
            }
        }
    }
}

fn random_bits(width: usize, random: &mut Rng) -> Vec<bool> {
    (0..width).map(|_| random.bool()).collect()
}

fn point(bits: &[bool]) -> Cube<Positions> {
    let word = |bits: &[bool]| bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit));
    Cube::point(Mask::from_words(bits.chunks(64).map(word)), &Positions::below(bits.len()))
}

fn is_covered(set: &Set, bits: &[bool], budget: &mut Budget) -> Result<bool> {
    charge::<Positions>(QUERY, set.width(), budget)?;
    Ok(set.store().any(Relation::Subsumes, &point(bits)))
}
