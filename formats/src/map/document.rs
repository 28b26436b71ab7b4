//! A map as a file holds it: with values that are text, and the names of its positions.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::str::FromStr;

use tritset_set::Set;
use tritset_set::map::Map;
use tritset_trie::Budget;

use super::{MapFile, fault_of_value, text, write};
use crate::document::{read_all, with_source};
use crate::error::{Error, ErrorKind, Result};
use crate::quote::{listed, quoted};
use crate::{Document, Format, replace_file, trit};

const BUFFER_BYTES: usize = 1 << 16;

/// A [`Map`] whose values are text, with the names of its positions: what a map file holds.
///
/// ```
/// use tritset::Budget;
/// use tritset::map::MapDocument;
///
/// let rules: MapDocument = ".values\n11** deny\n1*** allow all\n".parse()?;
/// assert_eq!(rules.map().lookup(&"1010".parse()?)?.unwrap(), "allow all");
///
/// let allowed = rules.set_of("allow all", &mut Budget::default())?;
/// assert_eq!(allowed.set().to_string(), "{10**}");
/// # Ok::<(), tritset::io::Error>(())
/// ```
///
/// # Errors
/// Each way to read tells text from `.trit` by content. It fails if the input cannot be read, is
/// malformed or damaged, passes a limit, or holds a set.
#[derive(Clone, Debug)]
pub struct MapDocument {
    map: Map<String>,
    /// Never an empty list, so that width 0 has one spelling.
    names: Option<Vec<String>>,
    warnings: Vec<String>,
}

impl MapDocument {
    /// `map`, without names. [`Map::map_values`] turns other values into text.
    ///
    /// # Errors
    /// If a value could not be read back as the rest of a line: it is empty, begins or ends with a
    /// blank, or has a control character other than a tab.
    pub fn new(map: Map<String>) -> Result<MapDocument> {
        for value in map.iter().map(|entry| entry.value()) {
            if let Some(fault) = fault_of_value(value) {
                let message = format!("the value {} {fault}", quoted(value));
                return Err(Error::new(ErrorKind::Operand, message));
            }
        }
        Ok(MapDocument::of_parts(map, None, Vec::new()))
    }

    /// `map`, with a name for each position.
    ///
    /// # Errors
    /// As [`MapDocument::new`] and [`Document::with_names`].
    pub fn with_names(
        map: Map<String>,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<MapDocument> {
        let named = Document::with_names(Set::empty(map.width())?, names)?;
        Ok(MapDocument { names: named.names().map(<[_]>::to_vec), ..MapDocument::new(map)? })
    }

    /// Reads the file at `path`. The budget bounds its size.
    pub fn load(path: impl AsRef<Path>, budget: &mut Budget) -> Result<MapDocument> {
        let (name, bytes) = read_file(path.as_ref(), budget)?;
        MapDocument::parse(&name, &bytes, budget)
    }

    /// Reads a stream to its end. Messages call it `name`.
    pub fn read(name: &str, input: impl Read, budget: &mut Budget) -> Result<MapDocument> {
        MapDocument::parse(name, &read_all(name, input, 0, budget)?, budget)
    }

    /// Reads the bytes of a file. Messages call it `name`.
    pub fn parse(name: &str, bytes: &[u8], budget: &mut Budget) -> Result<MapDocument> {
        match trit::is_trit(bytes) {
            true => MapFile::from_bytes(bytes).and_then(|file| file.to_document()),
            false => with_source(name, bytes, budget, |source, _| text::read(source)),
        }
        .map_err(|error| error.in_file(name))
    }

    /// Writes the map as text, which keeps the order of its entries, or as `.trit`, which also
    /// keeps the numbers of their priorities. The output is buffered here.
    ///
    /// ```
    /// use tritset::Map;
    /// use tritset::io::Format;
    /// use tritset::map::MapDocument;
    ///
    /// let ports = Map::from_strs(2, [("1*", 443), ("**", 80)])?;
    /// let mut text = Vec::new();
    /// MapDocument::new(ports.map_values(|port| port.to_string()))?.write(Format::Text, &mut text)?;
    /// assert_eq!(text, b".width 2\n.values\n1* 443\n** 80\n");
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `out` fails, or if the format holds sets only; then nothing is written.
    pub fn write(&self, format: Format, out: impl Write) -> Result<()> {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        match format {
            Format::Text => text::write(self, &mut out)?,
            Format::Trit => write::write(self, &mut out)?,
            _ => {
                let message = format!(
                    "{format} cannot hold a map; write it as text or .trit, or choose the set of \
                     one value with --value"
                );
                return Err(Error::new(ErrorKind::Map, message));
            }
        }
        Ok(out.flush()?)
    }

    /// Writes the map to `path`, in the format of [`Format::for_path`], by [`replace_file`].
    ///
    /// # Errors
    /// As [`MapDocument::write`]. The old file is then as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        replace_file(&path, |out| self.write(Format::for_path(&path), out))
    }

    /// The set of the keys whose first match has this value, under the same names.
    ///
    /// # Errors
    /// As [`check_value`](Self::check_value), or if `budget` is spent.
    pub fn set_of(&self, value: &str, budget: &mut Budget) -> Result<Document> {
        self.check_value(value)?;
        Ok(Document::named(self.map.set_of(value, budget)?, self.names.clone()))
    }

    /// Checks that some entry has this value. Asking for another is likelier a slip than a wish for
    /// the empty set.
    ///
    /// # Errors
    /// If none has, with a message that lists the values.
    pub fn check_value(&self, value: &str) -> Result<()> {
        if self.map.iter().any(|entry| entry.value() == value) {
            return Ok(());
        }
        let message = format!("no entry has the value {}; {}", quoted(value), self.choices());
        Err(Error::new(ErrorKind::Map, message))
    }

    /// The map.
    pub fn map(&self) -> &Map<String> {
        &self.map
    }

    /// The map, without its names.
    pub fn into_map(self) -> Map<String> {
        self.map
    }

    /// The names, if any were given.
    pub fn names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    /// What the reader found doubtful, each as `file:line:column: remark`. Show these.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A map whose values and names are known to be fit.
    pub(super) fn of_parts(
        map: Map<String>,
        names: Option<Vec<String>>,
        warnings: Vec<String>,
    ) -> MapDocument {
        MapDocument { map, names: names.filter(|names| !names.is_empty()), warnings }
    }

    /// The values that there are to choose from, for a message.
    pub(super) fn choices(&self) -> String {
        let mut seen = HashSet::new();
        let values = self.map.iter().map(|entry| entry.value());
        let values: Vec<_> = values.filter(|&value| seen.insert(value)).collect();
        match values.len() {
            0 => "the map is empty".to_owned(),
            count => format!("the map has {}", listed(count, |index| quoted(values[index]))),
        }
    }
}

/// Reads text, with the default budget.
impl FromStr for MapDocument {
    type Err = Error;

    fn from_str(text: &str) -> Result<MapDocument> {
        MapDocument::parse("", text.as_bytes(), &mut Budget::default())
    }
}

/// What messages call the file at `path`, and its bytes.
pub(super) fn read_file(path: &Path, budget: &Budget) -> Result<(String, Vec<u8>)> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Error::system("read", &error).in_file(&name))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    let bytes = read_all(&name, file, size, budget)?;
    Ok((name, bytes))
}
