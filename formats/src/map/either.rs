//! Reading a file that may hold a set or a map.

use std::io::Read;
use std::path::Path;

use tritset_trie::Budget;

use super::document::read_file;
use super::{MapDocument, text};
use crate::document::read_all;
use crate::error::{Error, ErrorKind, Result};
use crate::trit::envelope::{self, Kind};
use crate::{Document, ReadOptions};

/// What a file holds, for a program that takes both.
#[derive(Clone, Debug)]
pub enum SetOrMap {
    /// A set.
    Set(Document),
    /// A map.
    Map(MapDocument),
}

impl ReadOptions {
    /// As [`load`](Self::load), but a file that holds a map gives that map, whole.
    pub fn load_set_or_map(&self, path: impl AsRef<Path>, budget: &mut Budget) -> Result<SetOrMap> {
        let (name, bytes) = read_file(path.as_ref(), budget)?;
        self.parse_set_or_map(&name, &bytes, budget)
    }

    /// As [`read`](Self::read), but a stream that holds a map gives that map, whole.
    pub fn read_set_or_map(
        &self,
        name: &str,
        input: impl Read,
        budget: &mut Budget,
    ) -> Result<SetOrMap> {
        self.parse_set_or_map(name, &read_all(name, input, 0, budget)?, budget)
    }

    fn parse_set_or_map(&self, name: &str, bytes: &[u8], budget: &mut Budget) -> Result<SetOrMap> {
        match holds_map(bytes) {
            true => MapDocument::parse(name, bytes, budget).map(SetOrMap::Map),
            false => self.parse(name, bytes, budget).map(SetOrMap::Set),
        }
    }
}

/// Refuses `bytes` that hold a map, where a set is wanted.
pub(crate) fn refuse_map(name: &str, bytes: &[u8], budget: &mut Budget) -> Result<()> {
    if !holds_map(bytes) {
        return Ok(());
    }
    let message = format!(
        "this file holds a map, but a set is wanted; --value chooses the strings that one value \
         wins, and {}",
        MapDocument::parse(name, bytes, budget)?.choices()
    );
    Err(Error::new(ErrorKind::Map, message).in_file(name))
}

fn holds_map(bytes: &[u8]) -> bool {
    matches!(envelope::open(bytes), Ok((Kind::Map, _))) || text::holds_map(bytes)
}
