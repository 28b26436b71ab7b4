//! Guessing from the look of some strings which kernel will do best on them.

use tritset_trie::{Cube, Mask, with_mask};

use crate::Set;

/// Up to this width a truth table is small, and the operations on masks use one.
pub(super) const TABLE_WIDTH: usize = 20;
/// So few strings are not worth another representation.
const FEW_STRINGS: usize = 8;
/// Strings that specify at most so many positions on average are like clauses.
const CLAUSE_LENGTH: usize = 8;
/// Clauses that fit one word are left to the masks unless a position is in at most so many on
/// average. Denser ones do not fall apart, and a word is split faster than a list.
const SPARSE_OCCURRENCES: usize = 3;
/// Strings are like prefixes if their specified positions, and their stars, come in runs of at least
/// these lengths on average. Random strings have long runs of one or the other, never of both.
const SPECIFIED_RUN: usize = 6;
const STAR_RUN: usize = 3;
/// So many strings of each set are looked at for their runs.
const SAMPLE: usize = 16;
/// So many strings of one set are looked for in another, to tell whether they are versions.
const PROBES: usize = 4;

/// A family of routes to an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kernel {
    /// Splitting, lookup and truth tables on bit masks: for few, narrow, binary or random strings.
    Masks,
    /// The SAT solver and the model counter: for short strings on many positions.
    Clauses,
    /// The decision diagram: for strings made of prefixes.
    Diagram,
}

impl Kernel {
    /// The kernel that is likely to be the cheapest on the strings of these sets.
    pub(crate) fn likely(sets: &[&Set]) -> Kernel {
        let width = sets.first().map_or(0, |set| set.width());
        let strings: usize = sets.iter().map(|set| set.string_count()).sum();
        if width <= TABLE_WIDTH || strings <= FEW_STRINGS {
            return Kernel::Masks;
        }
        let (mut specified, mut stars) = (Runs::default(), Runs::default());
        with_mask!(width, M => {
            let all = <M as Mask>::below(width);
            for cube in sets.iter().flat_map(|set| set.store().spread::<M>(SAMPLE)) {
                specified.add(&cube.care());
                stars.add(&Mask::difference(&all, &cube.care()));
            }
        });
        // Most covers are told from clauses by the sample, without a pass over all strings.
        let may_be_clauses = specified.positions <= stars.positions;
        if may_be_clauses && are_clauses(sets) {
            let is_sparse = literal_count(sets) <= SPARSE_OCCURRENCES * width * sets.len();
            return if width > u64::BITS as usize || is_sparse {
                Kernel::Clauses
            } else {
                Kernel::Masks
            };
        }
        let are_prefixes = stars.runs > 0 && stars.last(STAR_RUN) && specified.last(SPECIFIED_RUN);
        if are_prefixes { Kernel::Diagram } else { Kernel::Masks }
    }

    /// All kernels, with this one first.
    pub(super) fn then_others(self) -> [Kernel; 3] {
        match self {
            Kernel::Masks => [Kernel::Masks, Kernel::Diagram, Kernel::Clauses],
            Kernel::Clauses => [Kernel::Clauses, Kernel::Diagram, Kernel::Masks],
            Kernel::Diagram => [Kernel::Diagram, Kernel::Masks, Kernel::Clauses],
        }
    }
}

pub(super) fn literal_count(sets: &[&Set]) -> usize {
    sets.iter().map(|set| set.store().literal_count()).sum()
}

/// Whether the strings of these sets are short, and mostly stars.
pub(super) fn are_clauses(sets: &[&Set]) -> bool {
    let width = sets.first().map_or(0, |set| set.width());
    let strings: usize = sets.iter().map(|set| set.string_count()).sum();
    literal_count(sets) <= strings * CLAUSE_LENGTH.min(width / 2)
}

/// Whether much of the shorter set's strings, which have stars, seems to be stored in the longer.
pub(super) fn are_versions(mut sets: [&Set; 2]) -> bool {
    sets.sort_by_key(|set| set.string_count());
    let ([short, long], width) = (sets.map(Set::store), sets[0].width());
    with_mask!(width, M => {
        let probes: Vec<Cube<M>> = short.spread(PROBES).collect();
        // One-word strings are lent as they are, and others would be copied all at once.
        let found = || match M::NARROW {
            true => probes.iter().filter(|probe| long.cubes().contains(probe)).count(),
            false => long.each_cube().filter(|cube| probes.contains(cube)).count(),
        };
        probes.iter().any(|cube| cube.specified() < width) && 2 * found() >= probes.len()
    })
}

/// The positions of some masks, and the runs of neighbours that they form.
#[derive(Default)]
struct Runs {
    positions: usize,
    runs: usize,
}

impl Runs {
    fn add(&mut self, mask: &impl Mask) {
        self.positions += mask.len();
        for index in 0..mask.word_count() {
            let followed = mask.word(index) >> 1 | mask.word(index + 1) << 63;
            self.runs += (mask.word(index) & !followed).count_ones() as usize;
        }
    }

    /// Whether the runs have at least this length on average.
    fn last(&self, length: usize) -> bool {
        self.positions >= length * self.runs
    }
}
