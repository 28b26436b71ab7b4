//! Strings as lists of what they specify, which costs by their symbols and not by their width.

mod groups;
mod overlap;
mod rules;

use tritset_trie::{Budget, Collector, Cube, CubeTrie, Entry, Mask, Result, Trit, with_mask};

pub use groups::Groups;
pub use overlap::{absorbed, for_each_match, matching_any, unsubsumed};
pub use rules::Rules;

/// What copying a literal costs, and hashing it.
const STEPS_PER_LITERAL: usize = 2;
/// What a string costs beside its literals, in a store or a hash table.
const STEPS_PER_STRING: usize = 32;

/// A position with a value: twice the position, plus the bit. `literal ^ 1` is its opposite.
pub type Literal = u32;

/// The literal that says `bit` at `position`.
#[inline]
pub fn literal(position: usize, bit: bool) -> Literal {
    2 * position as u32 + u32::from(bit)
}

/// The position that a literal speaks of.
#[inline]
pub fn position(literal: Literal) -> usize {
    (literal >> 1) as usize
}

/// The value that a literal gives its position.
#[inline]
pub fn bit(literal: Literal) -> bool {
    literal & 1 == 1
}

/// The string with these literals.
pub fn cube_of<M: Mask>(literals: &[Literal]) -> Cube<M> {
    let side = |value| M::of(literals.iter().filter(|&&l| bit(l) == value).map(|&l| position(l)));
    Cube { ones: side(true), zeros: side(false) }
}

/// Adds the string with these literals, which may be in any order, to `collector`.
#[inline]
pub fn collect(collector: &mut Collector, literals: &[Literal]) {
    collector.push(literals.iter().map(|&literal| (position(literal), bit(literal))));
}

/// A list of strings, each as its literals in ascending order, all in one allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LiteralLists {
    literals: Vec<Literal>,
    ends: Vec<usize>,
}

impl LiteralLists {
    /// An empty list with room for so many strings and literals.
    pub fn with_capacity(strings: usize, literals: usize) -> Self {
        LiteralLists { literals: Vec::with_capacity(literals), ends: Vec::with_capacity(strings) }
    }

    /// The same strings as these cubes.
    pub fn of_cubes<M: Mask>(cubes: &[Cube<M>]) -> Self {
        let mut strings = LiteralLists::default();
        cubes.iter().for_each(|cube| strings.push_cube(cube));
        strings
    }

    /// The same strings as a store has.
    pub fn of_store(store: &CubeTrie, budget: &mut Budget) -> Result<Self> {
        let literals = store.literal_count();
        budget.hold(literals * size_of::<Literal>())?;
        budget.spend(STEPS_PER_LITERAL * literals + STEPS_PER_STRING * store.len())?;
        let mut strings = LiteralLists::with_capacity(store.len(), literals);
        if store.background() == Some(Trit::Star) {
            let of_entry = |entry: &Entry| literal(entry.position(), entry.trit() == Trit::One);
            store.literals().iter().for_each(|row| strings.push(row.iter().map(of_entry)));
        } else {
            with_mask!(store.width(), M => store.each_cube::<M>().for_each(|cube| strings.push_cube(&cube)));
        }
        Ok(strings)
    }

    /// A store of these strings.
    pub fn to_store(&self, width: usize) -> CubeTrie {
        let mut collector = Collector::new(width);
        self.iter().for_each(|string| collect(&mut collector, string));
        collector.finish()
    }

    /// The number of strings.
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no string.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The literals of all strings, one string after another.
    #[inline]
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// The strings and their literals counted together: what one pass over the list costs.
    #[inline]
    pub fn size(&self) -> usize {
        self.literals.len() + self.ends.len()
    }

    /// The string at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> &[Literal] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.literals[start..self.ends[index]]
    }

    /// The strings in their order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Literal]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds a string whose literals ascend.
    #[inline]
    pub fn push(&mut self, literals: impl IntoIterator<Item = Literal>) {
        self.literals.extend(literals);
        self.ends.push(self.literals.len());
    }

    /// Adds a string that is given by its masks.
    pub fn push_cube<M: Mask>(&mut self, cube: &Cube<M>) {
        for index in 0..cube.ones.word_count().max(cube.zeros.word_count()) {
            let ones = cube.ones.word(index);
            let mut care = ones | cube.zeros.word(index);
            self.literals.extend((0..care.count_ones()).map(|_| {
                let offset = care.trailing_zeros() as usize;
                care &= care - 1;
                literal(64 * index + offset, ones >> offset & 1 == 1)
            }));
        }
        self.ends.push(self.literals.len());
    }

    /// Adds a copy of a string.
    #[inline]
    pub fn push_slice(&mut self, literals: &[Literal]) {
        self.literals.extend_from_slice(literals);
        self.ends.push(self.literals.len());
    }

    /// Adds the string with these literals, in any order and with repeats. If two of them are
    /// opposite the string matches nothing, and is left out.
    pub fn push_unsorted(&mut self, literals: &mut Vec<Literal>) {
        literals.sort_unstable();
        literals.dedup();
        if literals.windows(2).all(|pair| pair[0] ^ 1 != pair[1]) {
            self.push_slice(literals);
        }
    }

    /// Adds all of `other`.
    pub fn append(&mut self, other: &LiteralLists) {
        let offset = self.literals.len();
        self.literals.extend_from_slice(&other.literals);
        self.ends.extend(other.ends.iter().map(|end| offset + end));
    }

    /// The strings that `other` does not have.
    pub fn without(&self, other: &LiteralLists, budget: &mut Budget) -> Result<LiteralLists> {
        budget.spend(self.size() + other.size() + STEPS_PER_STRING * (self.len() + other.len()))?;
        let mut theirs = crate::hash_set(other.len());
        theirs.extend(other.iter());
        Ok(self.iter().filter(|string| !theirs.contains(string)).collect())
    }

    /// The strings whose index `wanted` accepts.
    pub fn select(&self, mut wanted: impl FnMut(usize) -> bool) -> LiteralLists {
        (0..self.len()).filter(|&index| wanted(index)).map(|index| self.get(index)).collect()
    }
}

impl<'a> FromIterator<&'a [Literal]> for LiteralLists {
    fn from_iter<I: IntoIterator<Item = &'a [Literal]>>(strings: I) -> Self {
        let mut list = LiteralLists::default();
        strings.into_iter().for_each(|string| list.push_slice(string));
        list
    }
}
