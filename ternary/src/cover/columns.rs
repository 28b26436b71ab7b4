//! Moving columns: a list of positions, prepared once for many strings.

use smallvec::SmallVec;
use tritset_trie::{Cube, Mask};

/// A map from the distinct positions `columns[i]` to the positions `i`, and back.
#[derive(Debug)]
pub struct Columns {
    /// Runs of neighbouring columns that stay within one word at both ends.
    runs: SmallVec<[Run; 8]>,
    len: usize,
}

#[derive(Clone, Copy, Debug)]
struct Run {
    from: u32,
    to: u32,
    /// As many low bits as the run is long.
    bits: u64,
}

impl Columns {
    /// Prepares a list of distinct positions.
    #[inline]
    pub fn new(columns: impl IntoIterator<Item = usize>) -> Self {
        let mut plan = Columns { runs: SmallVec::new(), len: 0 };
        let mut next = usize::MAX;
        for column in columns {
            match plan.runs.last_mut() {
                Some(run) if column == next && column % 64 != 0 && !plan.len.is_multiple_of(64) => {
                    run.bits = run.bits << 1 | 1;
                }
                _ => plan.runs.push(Run { from: column as u32, to: plan.len as u32, bits: 1 }),
            }
            next = column + 1;
            plan.len += 1;
        }
        plan
    }

    /// The positions of a mask, ascending.
    #[inline]
    pub fn of<M: Mask>(mask: &M) -> Self {
        Columns::new(mask.iter())
    }

    /// The number of columns.
    #[inline]
    pub fn count(&self) -> usize {
        self.len
    }

    /// The mask that has `i` where `mask` has `columns[i]`.
    #[inline]
    pub fn gather_mask<M: Mask, N: Mask>(&self, mask: &M) -> N {
        shuffle(mask, self.runs.iter().map(|run| (run.from, run.to, run.bits)))
    }

    /// The mask that has `columns[i]` where `mask` has `i`.
    #[inline]
    pub fn scatter_mask<M: Mask, N: Mask>(&self, mask: &M) -> N {
        shuffle(mask, self.runs.iter().map(|run| (run.to, run.from, run.bits)))
    }

    /// The string whose position `i` is position `columns[i]` of `cube`.
    #[inline]
    pub fn gather<M: Mask, N: Mask>(&self, cube: &Cube<M>) -> Cube<N> {
        Cube { ones: self.gather_mask(&cube.ones), zeros: self.gather_mask(&cube.zeros) }
    }

    /// The string whose position `columns[i]` is position `i` of `cube`, with stars elsewhere.
    #[inline]
    pub fn scatter<M: Mask, N: Mask>(&self, cube: &Cube<M>) -> Cube<N> {
        Cube { ones: self.scatter_mask(&cube.ones), zeros: self.scatter_mask(&cube.zeros) }
    }

    /// [`Columns::gather`] for a whole list.
    #[inline]
    pub fn gather_all<M: Mask, N: Mask>(&self, cubes: &[Cube<M>]) -> Vec<Cube<N>> {
        cubes.iter().map(|cube| self.gather(cube)).collect()
    }

    /// [`Columns::scatter`] for a whole list.
    #[inline]
    pub fn scatter_all<M: Mask, N: Mask>(&self, cubes: &[Cube<M>]) -> Vec<Cube<N>> {
        cubes.iter().map(|cube| self.scatter(cube)).collect()
    }
}

#[inline]
fn shuffle<M: Mask, N: Mask>(mask: &M, moves: impl Iterator<Item = (u32, u32, u64)>) -> N {
    let moved = moves.map(|(from, to, bits)| {
        let word = mask.word(if M::NARROW { 0 } else { from as usize / 64 });
        (to as usize / 64, (word >> (from % 64) & bits) << (to % 64))
    });
    if N::NARROW {
        return N::from_words([moved.fold(0, |all, (_, word)| all | word)]);
    }
    let mut words = SmallVec::<[u64; 8]>::new();
    for (index, word) in moved.filter(|(_, word)| *word != 0) {
        if words.len() <= index {
            words.resize(index + 1, 0);
        }
        words[index] |= word;
    }
    N::from_words(words)
}
