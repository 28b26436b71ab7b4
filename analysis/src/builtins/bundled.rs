//! The summaries of SWI-Prolog's system and library, parsed one by one when they are first used.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::format::{Entry, Heading, Item, Summary, items, lower};
use super::index::{Row, bucket};
use super::lookup::{Definition, Origin};

static TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/text"));
static FIRST_ROWS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/buckets"));
static PREDICATES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/predicates"));
static SECTIONS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/sections"));

/// The summaries that have been parsed. They live as long as the process.
static PARSED: Mutex<BTreeMap<Row, &Summary>> = Mutex::new(BTreeMap::new());

fn table(bytes: &'static [u8]) -> &'static [[u8; Row::SIZE]] {
    bytes.as_chunks().0
}

fn rows_named(name: &str, arity: usize) -> impl Iterator<Item = Row> + Clone {
    let first_row = |bucket: usize| u16::from_le_bytes(FIRST_ROWS.as_chunks().0[bucket]).into();
    let bucket = bucket(name);
    let rows = table(PREDICATES)[first_row(bucket)..first_row(bucket + 1)].iter();
    rows.map(Row::from_bytes)
        .filter(move |row| usize::from(row.arity) == arity && row.name() == name)
}

/// Each definition of `name/arity`: the system's first, then those that autoload, then the others.
pub(crate) fn find(name: &str, arity: usize) -> impl Iterator<Item = Definition<'static>> + Clone {
    rows_named(name, arity).map(Definition::Bundled)
}

/// Every definition, in no useful order.
pub(crate) fn all() -> impl Iterator<Item = Definition<'static>> {
    table(PREDICATES).iter().map(Row::from_bytes).map(Definition::Bundled)
}

/// Whether SWI-Prolog has this library, such as `dcg/basics`.
pub(crate) fn has_library(library: &str) -> bool {
    table(SECTIONS).iter().map(Row::from_bytes).any(|section| {
        matches!(section.heading(), Heading::Autoload | Heading::Library)
            && section.name() == library
    })
}

/// Whether SWI-Prolog calls this predicate of `module`, for programs to give clauses to.
pub(crate) fn is_hook(module: &str, name: &str, arity: usize) -> bool {
    rows_named(name, arity).any(|row| row.origin() == Origin::Hook(module))
}

/// The summary that the body of another one means by `name/arity`.
pub(super) fn called_from(section: Option<u16>, name: &str, arity: usize) -> Option<Summary> {
    let mut rows = rows_named(name, arity);
    let row = rows.clone().find(|row| Some(row.section) == section).or_else(|| rows.next());
    Some(row?.summary().clone())
}

impl Row {
    pub(super) fn name(self) -> &'static str {
        &TEXT[self.start as usize..][..self.name_length.into()]
    }

    fn heading(self) -> Heading {
        Heading::ALL[usize::from(self.section)]
    }

    pub(super) fn origin(self) -> Origin<'static> {
        let section = Row::from_bytes(&table(SECTIONS)[usize::from(self.section)]);
        match section.heading() {
            Heading::System => Origin::System,
            Heading::Autoload => Origin::Autoloaded(section.name()),
            Heading::Library => Origin::Library(section.name()),
            Heading::Dialect => Origin::Dialect(section.name()),
            Heading::Hooks => Origin::Hook(section.name()),
        }
    }

    pub(super) fn summary(self) -> &'static Summary {
        let parsed = || PARSED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(summary) = parsed().get(&self) {
            return summary;
        }
        // Parsing may ask for other summaries, so the lock is not held meanwhile.
        let summary = self.parse();
        parsed().entry(self).or_insert_with(|| Box::leak(Box::new(summary)))
    }

    fn parse(self) -> Summary {
        const CHECKED: &str = "the build script has checked the bundled summaries";
        let start = self.start as usize + usize::from(self.name_length);
        let entry = match items(&TEXT[start..][..self.source_length.into()]).expect(CHECKED).pop() {
            Some(Item::Entry(entry)) => entry,
            _ => Entry::listed(self.name(), self.arity.into(), 0),
        };
        lower(&entry, &|name, arity| called_from(Some(self.section), name, arity)).expect(CHECKED)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_summary_is_found_by_its_name_and_parses() {
        for definition in all() {
            let (name, arity) = (definition.name(), definition.arity());
            assert!(find(name, arity).any(|found| found.origin() == definition.origin()));
            assert_eq!(definition.summary().arity, arity, "{name}");
        }
        assert!(all().count() > 5000);
    }

    #[test]
    fn a_name_tells_its_libraries() {
        let origins = |name, arity| find(name, arity).map(Definition::origin).collect::<Vec<_>>();
        assert_eq!(origins("atom_length", 2), [Origin::System]);
        assert_eq!(origins("sum_list", 2)[0], Origin::Autoloaded("lists"));
        assert!(origins("blanks", 2).contains(&Origin::Library("dcg/basics")));
        assert!(origins("phrase_from_file", 2).contains(&Origin::Library("pio")));
        assert_eq!(origins("atom_length", 3), []);
        assert!(has_library("dcg/basics") && !has_library("gnu"));
        assert!(is_hook("prolog", "message", 3) && !is_hook("user", "message", 3));
    }
}
