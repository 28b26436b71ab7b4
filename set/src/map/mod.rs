//! Ternary strings in an order of priority, each with a value.
//!
//! The strings lie in a [`RankedTrie`] and the values in a list. The rank of a string is its
//! priority above the number of its value in that list. Values are only ever appended, so entries
//! of one priority rank in the order in which they came, and no edit changes the rank of another.

mod edit;
mod entry;
mod lookup;
#[cfg(feature = "serde")]
mod serde;
mod shadowed;
mod unbuilt;
mod winners;

use std::fmt;

use tritset_trie::map::{Rank, RankedTrie, Record, Records};
use tritset_trie::{Pattern, Result, check_same_width, check_width};

pub use self::entry::Entry;

/// Strings over {0, 1, \*} in an order of priority, each with a value: a rule table, or a TCAM.
///
/// A key gets the value of the first entry that matches it. A lower priority comes first, and of
/// two entries with one priority, the one that was added first. The same string may stand twice.
///
/// ```
/// use tritset::Map;
///
/// let map = Map::from_strs(4, [("11**", "deny"), ("1***", "allow")])?;
/// assert_eq!(map.lookup(&"1101".parse()?)?, Some(&"deny"));
/// assert_eq!(map.lookup(&"1001".parse()?)?, Some(&"allow"));
/// assert_eq!(map.lookup(&"0001".parse()?)?, None);
/// # Ok::<(), tritset::Error>(())
/// ```
///
/// # Errors
/// Each method that takes a pattern returns
/// [`Error::WidthMismatch`](tritset_trie::Error::WidthMismatch) if its width is not the map's, and
/// leaves the map as it was.
///
/// # Panics
/// A map holds fewer than 2³¹ entries.
#[derive(Clone)]
pub struct Map<V> {
    trie: RankedTrie,
    /// `None` where an entry has been removed.
    values: Vec<Option<V>>,
    len: usize,
    /// The priority that [`Map::push`] gives: one that no entry comes after.
    next_priority: i32,
}

impl<V> Map<V> {
    /// The map with no entry.
    ///
    /// # Errors
    /// [`Error::TooWide`](tritset_trie::Error::TooWide) above the limit on width.
    pub fn new(width: usize) -> Result<Self> {
        Map::from_entries(width, [])
    }

    /// The map of these entries in this order, with the priorities 0, 1, 2 and so on.
    ///
    /// This is several times as quick as pushing them one by one.
    ///
    /// ```
    /// use tritset::{Map, Pattern};
    ///
    /// let (narrow, wide): (Pattern, Pattern) = ("101*".parse()?, "1***".parse()?);
    /// let routes = Map::from_entries(4, [(narrow, "eth1"), (wide, "eth0")])?;
    /// assert_eq!(routes.len(), 2);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Map::new`], or if a pattern has another width.
    pub fn from_entries(
        width: usize,
        entries: impl IntoIterator<Item = (Pattern, V)>,
    ) -> Result<Self> {
        let numbered = (0..).zip(entries).map(|(index, (pattern, value))| (index, pattern, value));
        Map::from_prioritised(width, numbered)
    }

    /// The map of these entries, each with a priority, in any order.
    ///
    /// ```
    /// use tritset::Map;
    ///
    /// let map = Map::from_prioritised(2, [(20, "**".parse()?, 'b'), (10, "1*".parse()?, 'a')])?;
    /// assert_eq!(map.lookup(&"10".parse()?)?, Some(&'a'));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Map::from_entries`].
    pub fn from_prioritised(
        width: usize,
        entries: impl IntoIterator<Item = (i32, Pattern, V)>,
    ) -> Result<Self> {
        check_width(width)?;
        let mut builder = Builder::new(width);
        for (priority, pattern, value) in entries {
            check_same_width(width, pattern.width())?;
            let rank = builder.add_value(priority, value);
            builder.records.push_pattern(rank.0, &pattern);
        }
        Ok(builder.finish())
    }

    /// As [`Map::from_entries`], with patterns in text.
    ///
    /// # Errors
    /// Also if a text is no [`Pattern`].
    pub fn from_strs(
        width: usize,
        entries: impl IntoIterator<Item = (impl AsRef<str>, V)>,
    ) -> Result<Self> {
        let parsed = entries.into_iter().map(|(text, value)| Ok((text.as_ref().parse()?, value)));
        Map::from_entries(width, parsed.collect::<Result<Vec<_>>>()?)
    }

    /// The number of positions.
    #[inline]
    pub fn width(&self) -> usize {
        self.trie.width()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The entries, in their order. They are sorted first, which takes time and room for them all.
    ///
    /// ```
    /// let map = tritset::Map::from_strs(2, [("1*", 'a'), ("0*", 'b')])?;
    /// let lines: Vec<_> = map.iter().map(|entry| entry.to_string()).collect();
    /// assert_eq!(lines, ["1* a", "0* b"]);
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn iter(&self) -> Entries<'_, V> {
        self.entries(self.trie.records())
    }

    /// The same strings and priorities, with `convert` applied to each value in no stated order.
    ///
    /// ```
    /// let ports = tritset::Map::from_strs(2, [("1*", 443)])?;
    /// let text = ports.map_values(|port| port.to_string());
    /// assert_eq!(text.lookup(&"10".parse()?)?.unwrap(), "443");
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn map_values<W>(self, mut convert: impl FnMut(V) -> W) -> Map<W> {
        let Map { trie, values, len, next_priority } = self;
        let values = values.into_iter().map(|value| value.map(&mut convert)).collect();
        Map { trie, values, len, next_priority }
    }

    /// The bytes that the map takes on the heap, apart from what its values own.
    pub fn heap_bytes(&self) -> usize {
        self.trie.heap_bytes() + self.values.capacity() * size_of::<Option<V>>()
    }

    #[inline]
    fn value(&self, record: Record<'_>) -> &V {
        self.values[Rank::of(record).number()].as_ref().expect("each string has its value")
    }

    #[inline]
    fn entry<'a>(&'a self, record: Record<'a>) -> Entry<'a, V> {
        Entry::new(self.width(), record, self.value(record))
    }

    fn entries<'a>(&'a self, records: Vec<Record<'a>>) -> Entries<'a, V> {
        Entries { map: self, records: records.into_iter() }
    }
}

/// A map before its trie is built.
struct Builder<V> {
    records: Records,
    values: Vec<Option<V>>,
    next_priority: i32,
}

impl<V> Builder<V> {
    fn new(width: usize) -> Self {
        Builder { records: Records::new(width), values: Vec::new(), next_priority: 0 }
    }

    /// Gives the rank for the string of the value.
    fn add_value(&mut self, priority: i32, value: V) -> Rank {
        self.next_priority = self.next_priority.max(priority.saturating_add(1));
        self.values.push(Some(value));
        Rank::new(priority, self.values.len() - 1)
    }

    fn finish(self) -> Map<V> {
        let Builder { records, mut values, next_priority } = self;
        values.shrink_to_fit();
        Map { trie: RankedTrie::new(&records), len: values.len(), values, next_priority }
    }
}

/// Some entries of a [`Map`], in their order.
pub struct Entries<'a, V> {
    map: &'a Map<V>,
    records: std::vec::IntoIter<Record<'a>>,
}

impl<'a, V> Iterator for Entries<'a, V> {
    type Item = Entry<'a, V>;

    fn next(&mut self) -> Option<Self::Item> {
        self.records.next().map(|record| self.map.entry(record))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.records.size_hint()
    }
}

impl<V> ExactSizeIterator for Entries<'_, V> {}

impl<V> fmt::Debug for Entries<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl<'a, V> IntoIterator for &'a Map<V> {
    type Item = Entry<'a, V>;
    type IntoIter = Entries<'a, V>;

    fn into_iter(self) -> Entries<'a, V> {
        self.iter()
    }
}

impl<V: fmt::Debug> fmt::Debug for Map<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|entry| (entry.pattern(), entry.value()))).finish()
    }
}

#[cfg(test)]
mod tests;
