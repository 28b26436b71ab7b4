//! Adding entries and taking them out.

use tritset_trie::map::Rank;
use tritset_trie::{Pattern, Result, check_same_width};

use super::{Builder, Map};

/// The gaps that removals leave among the values are closed when they outnumber the values by this.
const SPARE_GAPS: usize = 32;

impl<V> Map<V> {
    /// Adds an entry after all others, and gives its priority.
    ///
    /// ```
    /// let mut map = tritset::Map::from_strs(2, [("1*", "deny")])?;
    /// assert_eq!(map.push(&"**".parse()?, "allow")?, 1);
    /// assert_eq!(map.lookup(&"01".parse()?)?, Some(&"allow"));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn push(&mut self, pattern: &Pattern, value: V) -> Result<i32> {
        check_same_width(self.width(), pattern.width())?;
        let priority = self.next_priority;
        self.add(priority, pattern, value);
        Ok(priority)
    }

    /// Adds an entry after those of the same or a lower priority, and before all others.
    ///
    /// If this very string has this priority already, it gets the new value in its place, and the
    /// old one is returned. An edit changes one bucket of the trie; now and then it also lays out
    /// again a part that has seen as many edits as it had entries.
    ///
    /// ```
    /// let mut map = tritset::Map::from_strs(2, [("1*", "deny")])?;
    /// assert_eq!(map.insert(-1, &"11".parse()?, "allow")?, None);
    /// assert_eq!(map.insert(-1, &"11".parse()?, "log")?, Some("allow"));
    /// assert_eq!(map.lookup(&"11".parse()?)?, Some(&"log"));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn insert(&mut self, priority: i32, pattern: &Pattern, value: V) -> Result<Option<V>> {
        if let Some(rank) = self.rank_of(priority, pattern)? {
            return Ok(self.values[rank.number()].replace(value));
        }
        self.add(priority, pattern, value);
        Ok(None)
    }

    /// Takes out the first entry with this priority and this very string, and gives its value.
    ///
    /// ```
    /// let mut map = tritset::Map::from_strs(2, [("1*", "deny"), ("**", "allow")])?;
    /// assert_eq!(map.remove(0, &"1*".parse()?)?, Some("deny"));
    /// assert_eq!(map.lookup(&"11".parse()?)?, Some(&"allow"));
    /// # Ok::<(), tritset::Error>(())
    /// ```
    pub fn remove(&mut self, priority: i32, pattern: &Pattern) -> Result<Option<V>> {
        let Some(rank) = self.rank_of(priority, pattern)? else { return Ok(None) };
        self.trie.remove(rank.0, pattern);
        self.len -= 1;
        let value = self.values[rank.number()].take();
        if self.values.len() > 2 * self.len + SPARE_GAPS {
            self.close_gaps();
        }
        Ok(value)
    }

    fn rank_of(&self, priority: i32, pattern: &Pattern) -> Result<Option<Rank>> {
        check_same_width(self.width(), pattern.width())?;
        let mut ranks = self.trie.equal_to(pattern).into_iter().map(Rank::of);
        Ok(ranks.find(|rank| rank.priority() == priority))
    }

    fn add(&mut self, priority: i32, pattern: &Pattern, value: V) {
        self.trie.insert(Rank::new(priority, self.values.len()).0, pattern);
        self.values.push(Some(value));
        self.len += 1;
        self.next_priority = self.next_priority.max(priority.saturating_add(1));
    }

    fn close_gaps(&mut self) {
        let mut builder =
            Builder { next_priority: self.next_priority, ..Builder::new(self.width()) };
        for record in self.trie.records() {
            let old = Rank::of(record);
            let value = self.values[old.number()].take().expect("each string has its value");
            let new = builder.add_value(old.priority(), value);
            builder.records.push_record(new.0, record);
        }
        *self = builder.finish();
    }
}
