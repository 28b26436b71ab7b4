//! A set of ids, one bit each.

/// Ids past the last word are absent.
#[derive(Clone, Default)]
pub struct Bitmap {
    words: Vec<u64>,
}

impl Bitmap {
    /// The ids `0..len`.
    pub fn below(len: usize) -> Self {
        let mut words = vec![u64::MAX; len / 64];
        words.push((1 << (len % 64)) - 1);
        Bitmap { words }
    }

    /// The bitmap of ascending `ids`.
    pub fn of(ids: &[u32]) -> Self {
        let mut words = vec![0; ids.last().map_or(0, |&last| last as usize / 64 + 1)];
        ids.iter().for_each(|&id| words[id as usize / 64] |= 1 << (id % 64));
        Bitmap { words }
    }

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn heap_bytes(&self) -> usize {
        self.words.capacity() * size_of::<u64>()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn contains(&self, id: u32) -> bool {
        self.words.get(id as usize / 64).map_or(0, |word| word >> (id % 64) & 1) == 1
    }

    pub fn insert(&mut self, id: u32) {
        let index = id as usize / 64;
        if self.words.len() <= index {
            self.words.resize(index + 1, 0);
        }
        self.words[index] |= 1 << (id % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, id: u32) {
        if let Some(word) = self.words.get_mut(id as usize / 64) {
            *word &= !(1 << (id % 64));
        }
    }

    #[inline(always)]
    pub fn intersect(&mut self, other: &Bitmap) {
        self.words.truncate(other.words.len());
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= other);
    }

    #[inline(always)]
    pub fn subtract(&mut self, other: &Bitmap) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, other)| *word &= !other);
    }
}
