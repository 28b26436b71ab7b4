//! A map is serialised as its entries, in their order:
//! `{"width": 4, "entries": [{"priority": 0, "string": "11**", "value": "deny"}]}`.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use tritset_trie::Pattern;

use super::{Entry, Map};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Map", deny_unknown_fields)]
struct Spelling<V> {
    width: usize,
    entries: Vec<Line<V>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Entry", deny_unknown_fields)]
struct Line<V> {
    priority: i32,
    string: Pattern,
    value: V,
}

impl<'a, V> From<Entry<'a, V>> for Line<&'a V> {
    fn from(entry: Entry<'a, V>) -> Self {
        Line { priority: entry.priority(), string: entry.pattern(), value: entry.value() }
    }
}

impl<V: Serialize> Serialize for Map<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self.iter().map(Line::from).collect();
        Spelling { width: self.width(), entries }.serialize(serializer)
    }
}

impl<'de, V: Deserialize<'de>> Deserialize<'de> for Map<V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Spelling { width, entries } = Spelling::deserialize(deserializer)?;
        let entries = entries.into_iter().map(|line| (line.priority, line.string, line.value));
        Map::from_prioritised(width, entries).map_err(D::Error::custom)
    }
}
