//! A set is serialised as it is spelled:
//! `{"width": 4, "polarity": "negative", "sharing": true, "strings": ["11**", "1*1*"]}`.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use tritset_trie::Pattern;

use crate::{Count, Polarity, Set};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Set", deny_unknown_fields)]
struct Spelling {
    width: usize,
    polarity: Polarity,
    #[serde(default)]
    sharing: bool,
    strings: Vec<Pattern>,
}

impl Serialize for Set {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (width, polarity, sharing) = (self.width(), self.polarity(), self.is_sharing());
        Spelling { width, polarity, sharing, strings: self.strings().collect() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Set {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Spelling { width, polarity, sharing, strings } = Spelling::deserialize(deserializer)?;
        let set = Set::from_patterns(width, polarity, strings).map_err(D::Error::custom)?;
        Ok(if sharing { set.into_sharing() } else { set })
    }
}

/// A count is a string of decimal digits, since most formats round large numbers.
impl Serialize for Count {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Count).map_err(D::Error::custom)
    }
}
