//! Checks the summaries under `library/`, and writes the index by which they are found.
//!
//! The files of `exports/` say which predicates there are. `derived.trust` takes the place of some
//! of their entries, and the other files take the place of both.

#[allow(dead_code, unused_imports, reason = "summaries are only checked here")]
#[path = "src/builtins/format/mod.rs"]
mod format;
#[allow(dead_code, reason = "the index is only written here")]
#[path = "src/builtins/index.rs"]
mod index;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use format::{Fault, Heading, Item, Summary};
use index::{BUCKETS, Row, bucket};

const EXPORTS: &str = "library/exports";
const DERIVED: &str = "library/derived.trust";

type Indicator = (String, usize);
/// A heading, and the library, dialect or module that it names.
type Section = (Heading, String);

#[derive(Default)]
struct Library {
    /// The clauses of each predicate.
    sections: BTreeMap<Section, BTreeMap<Indicator, String>>,
    reexports: Vec<(Section, String)>,
    /// The predicates of the files that are not generated.
    written: BTreeSet<(Section, Indicator)>,
}

fn main() {
    println!("cargo::rerun-if-changed=library");
    let mut paths = Vec::new();
    list_files(Path::new("library"), &mut paths);
    paths.sort_by_key(|path| (!path.starts_with(EXPORTS), path != DERIVED, path.clone()));
    let mut library = Library::default();
    for path in paths {
        let text = fs::read_to_string(&path).expect("the library can be read");
        if let Err(fault) = library.add(&path, &text) {
            report(&path, &text, &fault);
        }
    }
    library.reexport();
    library.write(Path::new(&env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")));
}

fn report(path: &Path, text: &str, fault: &Fault) {
    let (line, column) = fault.place(text);
    println!("cargo::error={}:{line}:{column}: {}", path.display(), fault.message);
}

fn list_files(folder: &Path, paths: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).expect("the library can be listed") {
        let path = entry.expect("the library can be listed").path();
        if path.is_dir() {
            list_files(&path, paths);
        } else if path.extension().is_some_and(|extension| extension == "trust") {
            paths.push(path);
        }
    }
}

impl Library {
    fn add(&mut self, path: &Path, text: &str) -> format::Result<()> {
        let mut section = (Heading::System, String::new());
        for item in format::items(text)? {
            let entry = match item {
                Item::Heading(heading, name) => {
                    section = self.section(heading, name);
                    continue;
                }
                Item::Reexport(other) => {
                    self.reexports.push((section.clone(), other));
                    continue;
                }
                Item::Entry(entry) => entry,
            };
            // That the summaries which it calls exist is left to a test, which parses them all.
            format::lower(&entry, &|_, _| Some(Summary::default()))?;
            let indicator = (entry.name.clone(), entry.arity);
            let predicates = self.sections.entry(section.clone()).or_default();
            let is_new =
                predicates.insert(indicator.clone(), text[entry.source.clone()].into()).is_none();
            let is_listing = path.starts_with(EXPORTS);
            let is_written = !is_listing && path != DERIVED;
            let cause = if is_new && !is_listing && section.0 != Heading::Dialect {
                format!("is not under this heading in {EXPORTS}")
            } else if is_written && !self.written.insert((section.clone(), indicator)) {
                "has a summary already".into()
            } else {
                continue;
            };
            let message = format!("{}/{} {cause}", entry.name, entry.arity);
            report(path, text, &Fault { offset: entry.source.start, message });
        }
        Ok(())
    }

    /// Only the exports say which libraries autoload.
    fn section(&self, heading: Heading, name: String) -> Section {
        let autoloaded = (Heading::Autoload, name.clone());
        if heading == Heading::Library && self.sections.contains_key(&autoloaded) {
            return autoloaded;
        }
        (heading, name)
    }

    /// Copies predicates to the libraries that export them again, until there are no more.
    fn reexport(&mut self) {
        let count = |library: &Self| library.sections.values().map(BTreeMap::len).sum::<usize>();
        let mut before = 0;
        while before < count(self) {
            before = count(self);
            for (section, other) in &self.reexports {
                let other = self.section(Heading::Library, other.clone());
                let copied = self.sections.get(&other).cloned().unwrap_or_default();
                let own = self.sections.entry(section.clone()).or_default();
                copied.into_iter().for_each(|(name, source)| _ = own.entry(name).or_insert(source));
            }
        }
    }

    fn write(&self, folder: &Path) {
        const FITS: &str = "the library fits the fields of a row";
        let mut text = String::new();
        let mut add_row = |name: &str, arity: usize, source: &str, section: usize| {
            let row = Row {
                start: text.len().try_into().expect(FITS),
                name_length: name.len().try_into().expect(FITS),
                arity: arity.try_into().expect(FITS),
                source_length: source.len().try_into().expect(FITS),
                section: section.try_into().expect(FITS),
            };
            text.extend([name, source]);
            row.to_bytes()
        };
        let sections = self.sections.keys();
        let sections: Vec<_> =
            sections.map(|(kind, name)| add_row(name, 0, "", *kind as usize)).collect();
        let mut buckets = vec![Vec::new(); BUCKETS];
        for (section, predicates) in self.sections.values().enumerate() {
            for ((name, arity), source) in predicates {
                buckets[bucket(name)].push(add_row(name, *arity, source, section));
            }
        }
        let mut first_rows = vec![0_u16];
        for (index, rows) in buckets.iter().enumerate() {
            first_rows.push((usize::from(first_rows[index]) + rows.len()).try_into().expect(FITS));
        }
        let files = [
            ("text", text.into_bytes()),
            ("sections", sections.concat()),
            ("predicates", buckets.concat().concat()),
            ("buckets", first_rows.into_iter().flat_map(u16::to_le_bytes).collect()),
        ];
        for (name, bytes) in files {
            fs::write(folder.join(name), bytes).expect("the index can be written");
        }
    }
}
