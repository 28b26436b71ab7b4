//! Guessing from the look of some strings which kernel will do best on them.

use tritset_trie::{Cube, Mask, Positions};

use crate::Set;

/// Up to this width a truth table is small, and the operations on masks use one.
const TABLE_WIDTH: usize = 20;
/// So few strings are not worth another representation.
const FEW_STRINGS: usize = 8;
/// Strings that specify at most so many positions on average are like clauses.
const CLAUSE_LENGTH: usize = 8;
/// Strings whose specified positions come in runs at least so long on average are like prefixes.
const RUN_LENGTH: usize = 6;
/// So many strings of each set are looked at for their runs.
const SAMPLE: usize = 64;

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
        let literals = literal_count(sets);
        if literals <= CLAUSE_LENGTH * strings && 2 * literals <= width * strings {
            return Kernel::Clauses;
        }
        let sample = sets.iter().flat_map(|set| set.store().each_cube::<Positions>().take(SAMPLE));
        let (specified, runs) = sample.fold((0, 0), |(specified, all), cube| {
            (specified + cube.specified(), all + runs(&cube))
        });
        let has_stars = literals < width * strings;
        if has_stars && specified >= RUN_LENGTH * runs { Kernel::Diagram } else { Kernel::Masks }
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

/// The runs of neighbouring positions that a string specifies.
fn runs(cube: &Cube<Positions>) -> usize {
    let care = cube.care();
    care.iter().filter(|&position| !Mask::contains(&care, position + 1)).count()
}
