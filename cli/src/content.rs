//! What a command for sets has read: a set, or one value of a map.
//!
//! The set of a value can take billions of strings. So it is built only for a command that needs
//! its strings, and those that count or compare ask the map.

use std::path::Path;

use tritset::io::{Document, ReadOptions};
use tritset::map::{MapDocument, SetOrMap};
use tritset::{Budget, Combination, Set};

use crate::failure::{Failure, Result};
use crate::input::{display, load, load_either};

pub enum Content {
    Set(Document),
    Value(Value),
}

/// The keys that a value wins in a map, which has that value.
pub struct Value {
    pub map: MapDocument,
    pub value: String,
}

impl Content {
    /// Reads a set, or with a `value` a set or a map.
    pub fn load(
        path: &Path,
        options: &ReadOptions,
        value: Option<&str>,
        budget: &mut Budget,
    ) -> Result<Content> {
        let Some(value) = value else { return load(path, options, budget).map(Content::Set) };
        Ok(match load_either(path, options, budget)? {
            SetOrMap::Set(document) => Content::Set(document),
            SetOrMap::Map(map) => {
                map.check_value(value)
                    .map_err(|error| Failure::from(error).about(display(path)))?;
                Content::Value(Value { map, value: value.to_owned() })
            }
        })
    }

    /// The set, which came from `path`. That of a value is a sharing set if `sharing` says so.
    pub fn build(self, path: &Path, sharing: bool, budget: &mut Budget) -> Result<Document> {
        let Value { map, value } = match self {
            Content::Set(document) => return Ok(document),
            Content::Value(value) => value,
        };
        let won = map.set_of(&value, budget).map_err(|error| {
            Failure::of_building(
                error,
                "stats, query, sample, equal and --count need not build the set",
            )
            .about(format_args!("{}, value {value:?}", display(path)))
        })?;
        Ok(if sharing { won.with_set(won.set().clone().into_sharing())? } else { won })
    }

    pub fn members(&self) -> Combination<'_> {
        match self {
            Content::Set(document) => Combination::of(document.set()),
            Content::Value(value) => value.keys(),
        }
    }

    /// A set with the same positions, for which nothing has to be built.
    pub fn outline(&self) -> Result<Document> {
        match self {
            Content::Set(document) => Ok(document.clone()),
            Content::Value(value) => value.all_keys(),
        }
    }

    /// The width and the names.
    pub fn positions(&self) -> (usize, Option<&[String]>) {
        match self {
            Content::Set(document) => (document.set().width(), document.names()),
            Content::Value(Value { map, .. }) => (map.map().width(), map.names()),
        }
    }
}

impl Value {
    pub fn keys(&self) -> Combination<'_> {
        self.map.map().combination_of(&self.value)
    }

    /// Every key, whatever its value, under the names of the map.
    pub fn all_keys(&self) -> Result<Document> {
        let all = Set::full(self.map.map().width())?;
        Ok(match self.map.names() {
            Some(names) => Document::with_names(all, names)?,
            None => Document::new(all),
        })
    }
}

/// The failure of `--value` where `files`, such as "a.txt holds", is followed by no map.
pub fn value_without_map(files: impl std::fmt::Display) -> Failure {
    Failure::input(format_args!(
        "--value chooses a set from a map, but {files} no map; leave it out, or begin the rules \
         with a line .values"
    ))
}
