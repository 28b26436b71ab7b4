//! The keys of the memo tables: an operation together with its operands.
//!
//! Two keys are equal only if they ask the same question, or the analysis would be wrong in silence.
//! So each operation is a variant with a field for each operand, and equality and hashing are
//! derived. Sets and lists are held inline, so that a look-up allocates nothing. An operand that is
//! too large for that has no key, and its operation is not remembered.

use std::num::NonZeroU64;

use tritset_amgu::{Binding, Case};
use tritset_trie::{Mask, Positions};

use super::Source;

/// A number that no other state of the analysis has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StateId(pub(super) NonZeroU64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Anything { width: usize },
    Augment { state: Option<StateId>, count: usize },
    Amgu { state: StateId, binding: ShortBinding, keep: ShortSet },
    Extend { call: StateId, prime: StateId, goal: ShortList, keep: ShortSet },
    Join { left: StateId, right: StateId },
    Product { left: StateId, right: StateId },
    Force { state: StateId },
    Project { state: StateId, keep: ShortSet },
    Arrange { state: StateId, sources: ShortList },
    MakeGround { state: StateId, variables: ShortSet },
    BindUnknown { state: StateId, variables: ShortSet },
    AssumeFree { state: StateId, variables: ShortSet },
}

/// The question which variables of a state share with `variables`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SharersKey {
    pub state: StateId,
    pub variables: ShortSet,
}

/// A set of columns below 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ShortSet(u64);

impl ShortSet {
    #[inline]
    pub fn of(positions: &Positions) -> Option<Self> {
        (positions.word_count() == 1).then(|| ShortSet(positions.word(0)))
    }

    /// The set of a list that ascends. A list in another order has none, since its order would be lost.
    #[inline]
    pub fn of_ascending(list: &[usize]) -> Option<Self> {
        let add = |set: u64, &column: &usize| {
            (column < u64::BITS as usize && set >> column == 0).then(|| set | 1 << column)
        };
        list.iter().try_fold(0, add).map(ShortSet)
    }

    #[inline]
    pub fn positions(self) -> Positions {
        Positions::from_words([self.0])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ShortBinding {
    variable: u16,
    term: ShortSet,
    repeated: ShortSet,
    is_alias: bool,
    case: Case,
}

impl ShortBinding {
    #[inline]
    pub fn of(binding: &Binding) -> Option<Self> {
        Some(ShortBinding {
            variable: binding.variable().try_into().ok()?,
            term: ShortSet::of(binding.term_variables())?,
            repeated: ShortSet::of(binding.repeated_variables())?,
            is_alias: binding.aliased().is_some(),
            case: binding.case(),
        })
    }
}

/// A list of sources or columns, one byte for each and then zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ShortList([u8; ShortList::CAPACITY]);

impl ShortList {
    const CAPACITY: usize = 24;
    /// The bytes of the sources. [`Source::Twin`] and [`Source::Old`] each have a range.
    const GROUND: u8 = 1;
    const FRESH: u8 = 2;
    const FIRST_TWIN: u8 = 3;
    const FIRST_OLD: u8 = Self::FIRST_TWIN + Self::CAPACITY as u8;

    #[inline]
    pub fn of_columns(columns: &[usize]) -> Option<Self> {
        ShortList::of(columns.iter().map(|&column| Source::Old(column)))
    }

    #[inline]
    pub fn of(sources: impl IntoIterator<Item = Source>) -> Option<Self> {
        let mut bytes = [0; Self::CAPACITY];
        for (index, source) in sources.into_iter().enumerate() {
            *bytes.get_mut(index)? = match source {
                Source::Ground => Self::GROUND,
                Source::Fresh => Self::FRESH,
                Source::Twin(earlier) if earlier < Self::CAPACITY => {
                    Self::FIRST_TWIN + earlier as u8
                }
                Source::Twin(_) => return None,
                Source::Old(column) => Self::FIRST_OLD.checked_add(column.try_into().ok()?)?,
            };
        }
        Some(ShortList(bytes))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;
    use std::fmt::Debug;
    use std::hash::Hash;

    use super::*;

    /// Asserts that no two of `operands` have one key, and gives the number that have a key at all.
    fn distinct_keys<T: Debug + PartialEq, K: Hash + Eq>(
        operands: impl IntoIterator<Item = T>,
        key: impl Fn(&T) -> Option<K>,
    ) -> usize {
        let mut seen = HashMap::new();
        for operand in operands {
            let Some(key) = key(&operand) else { continue };
            if let Some(earlier) = seen.get(&key) {
                assert_eq!(*earlier, operand);
            }
            seen.insert(key, operand);
        }
        seen.len()
    }

    /// All lists of up to two of `items`.
    fn short_lists<T: Copy>(items: &[T]) -> Vec<Vec<T>> {
        let from = |&first: &T| items.iter().map(move |&second| vec![first, second]);
        let singles = items.iter().map(|&item| vec![item]);
        items.iter().flat_map(from).chain(singles).chain([vec![]]).collect()
    }

    /// Numbers on both sides of each limit.
    const EDGES: [usize; 14] = [0, 1, 2, 23, 24, 25, 63, 64, 228, 229, 255, 256, 65_535, 65_536];

    #[test]
    fn different_lists_of_sources_have_different_keys() {
        let numbered = (0..260).flat_map(|number| [Source::Old(number), Source::Twin(number)]);
        let sources: Vec<_> = numbered.chain([Source::Fresh, Source::Ground]).collect();
        let key = |list: &Vec<Source>| ShortList::of(list.iter().copied());
        assert_eq!(distinct_keys(short_lists(&sources), key), 1 + 255 + 255 * 255);
        let repeated = (0..40).map(|length| vec![Source::Old(0); length]);
        assert_eq!(distinct_keys(repeated, key), 1 + ShortList::CAPACITY);
    }

    #[test]
    fn only_an_ascending_list_is_keyed_as_a_set() {
        let lists = short_lists(&EDGES);
        assert_eq!(distinct_keys(lists, |list| ShortSet::of_ascending(list)), 1 + 7 + 21);
        assert_eq!(ShortSet::of_ascending(&[2, 63]).map(ShortSet::positions), Some([2, 63].into()));
    }

    #[test]
    fn different_bindings_have_different_keys() {
        let cases =
            [Case::General, Case::Free, Case::TermLinear, Case::VariableLinear, Case::BothLinear];
        let mut bindings = Vec::new();
        for (x, case) in EDGES.into_iter().flat_map(|x| cases.map(|case| (x, case))) {
            let terms = short_lists(&EDGES[..8]).into_iter().map(|term| Binding::term(x, term));
            let aliases = EDGES[..8].iter().map(|&y| Binding::alias(x, y));
            bindings.extend(terms.chain(aliases).map(|binding| binding.assuming(case)));
        }
        // Of seven columns: no occurrence, one, two the same or different, or an alias.
        assert_eq!(distinct_keys(bindings, ShortBinding::of), 13 * 5 * (1 + 7 + 7 + 21 + 7));
    }
}
