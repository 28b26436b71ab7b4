//! Reading a set in any format, from a path, a stream or bytes.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use tritset_set::Set;
use tritset_trie::{Budget, Cube, Pattern, Positions, check_same_width};

use super::Document;
use crate::error::{Error, ErrorKind, Result, undecodable};
use crate::names::default_name;
use crate::pla::OutputChoice;
use crate::source::Source;
use crate::{Format, dimacs, items, pla, text, trit};
use tritset_text::decode;

/// Any budget allows a file of this size, so that an endless stream ends in an error.
const LEAST_FILE_LIMIT: u64 = 2_000_000_000;
/// A larger budget allows a byte for this many steps.
const STEPS_PER_FILE_BYTE: u64 = 2;

/// How to read a set. The format is told by content, and an item list by the extension `.items`.
///
/// # Errors
/// Each way to read fails if the input cannot be read, is malformed or passes a limit, or if it is
/// a PLA file with several outputs and none of them was chosen.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    output: OutputChoice,
    sharing: bool,
    format: Option<Format>,
}

impl ReadOptions {
    /// The options that read a file as it is.
    pub fn new() -> Self {
        ReadOptions::default()
    }

    /// Chooses the output of a PLA file, by name or counted from 0.
    #[must_use]
    pub fn with_pla_output(self, output: impl Into<String>) -> Self {
        ReadOptions { output: OutputChoice::Given(output.into()), ..self }
    }

    /// As [`with_pla_output`](Self::with_pla_output), but a file with one output gives that,
    /// whatever its name.
    #[must_use]
    pub fn with_pla_output_if_several(self, output: impl Into<String>) -> Self {
        ReadOptions { output: OutputChoice::IfSeveral(output.into()), ..self }
    }

    /// With `true`, reads a sharing set whatever the file says.
    #[must_use]
    pub fn with_sharing(self, sharing: bool) -> Self {
        ReadOptions { sharing, ..self }
    }

    /// Reads text in this format, whatever it looks like and whatever the file is called. A `.trit`
    /// file is still known by its signature.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::io::{Format, ReadOptions};
    ///
    /// let options = ReadOptions::new().with_format(Format::Items);
    /// let baskets = options.parse("baskets.csv", b"bread,milk\ntea\n", &mut Budget::default())?;
    /// assert_eq!(baskets.names().unwrap(), ["bread", "milk", "tea"]);
    /// # Ok::<(), tritset::io::Error>(())
    /// ```
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        ReadOptions { format: Some(format), ..self }
    }

    /// Reads the file at `path`.
    pub fn load(&self, path: impl AsRef<Path>, budget: &mut Budget) -> Result<Document> {
        let name = path.as_ref().display().to_string();
        let file =
            File::open(path).map_err(|error| Error::system("read", &error).in_file(&name))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        self.parse(&name, &read_all(&name, file, size, budget)?, budget)
    }

    /// Reads a stream to its end. Messages call it `name`.
    pub fn read(&self, name: &str, input: impl Read, budget: &mut Budget) -> Result<Document> {
        self.parse(name, &read_all(name, input, 0, budget)?, budget)
    }

    /// Reads the bytes of a file. Messages call it `name`.
    pub fn parse(&self, name: &str, bytes: &[u8], budget: &mut Budget) -> Result<Document> {
        crate::map::refuse_map(name, bytes, budget)?;
        let mut document = match trit::is_trit(bytes) {
            true => read_trit(bytes),
            false => with_source(name, bytes, budget, |source, format| {
                self.read_text(source, self.format.unwrap_or(format))
            }),
        }
        .map_err(|error| error.in_file(name))?;
        if self.sharing {
            document.set = document.set.into_sharing();
        }
        Ok(document)
    }

    /// Reads the strings of a stream as queries for a set of `width` positions with these `names`.
    ///
    /// Text and item lists give their strings in their own order, repeats too; another format gives its stored
    /// strings. If the stream has names, they are paired as by [`Document::aligned_with`].
    pub fn read_patterns(
        &self,
        name: &str,
        input: impl Read,
        width: usize,
        names: Option<&[String]>,
        budget: &mut Budget,
    ) -> Result<Vec<Pattern>> {
        let bytes = read_all(name, input, 0, budget)?;
        let stored = |document: Document| {
            check_same_width(width, document.set.width())?;
            Ok((document.set.strings().collect(), document.names))
        };
        let listed = match trit::is_trit(&bytes) {
            true => read_trit(&bytes).and_then(stored),
            false => with_source(name, &bytes, budget, |source, format| {
                match self.of_queries(source, format, width) {
                    Format::Items => {
                        let names = names
                            .map_or_else(|| (0..width).map(default_name).collect(), <[_]>::to_vec);
                        Ok((items::read_patterns(source, names)?, None))
                    }
                    Format::Text => text::read_patterns(source, width),
                    format => self.read_text(source, format).and_then(stored),
                }
            }),
        };
        listed
            .and_then(|(patterns, own)| reorder(patterns, width, own, names))
            .map_err(|error| error.in_file(name))
    }

    /// The format of queries that look like `format`. Those for an item list are one too, unless
    /// they start with a string of the set's width.
    fn of_queries(&self, source: &Source<'_>, format: Format, width: usize) -> Format {
        let is_string =
            |line: &str| line.parse().is_ok_and(|string: Pattern| string.width() == width);
        let first = source.lines().find(|line| !line.starts_with('#'));
        let has_strings = first.is_some_and(|line| line.starts_with('.') || is_string(line));
        if self.format == Some(Format::Items) && !has_strings { Format::Items } else { format }
    }

    fn read_text(&self, source: &mut Source<'_>, format: Format) -> Result<Document> {
        let document = match format {
            Format::Items => items::read(source),
            Format::Trit => Err(trit::TritError::NotTrit.into()),
            Format::Pla => pla::read(source, &self.output),
            Format::Dimacs => dimacs::read(source),
            Format::Text => text::read(source),
        }?;
        Ok(Document { warnings: std::mem::take(&mut source.warnings), ..document })
    }
}

impl Document {
    /// Reads the file at `path`, in any format, with the default options and budget.
    ///
    /// # Errors
    /// As for [`ReadOptions`].
    pub fn load(path: impl AsRef<Path>) -> Result<Document> {
        ReadOptions::new().load(path, &mut Budget::default())
    }
}

/// Reads text, PLA or DIMACS, with the default options and budget.
impl FromStr for Document {
    type Err = Error;

    fn from_str(text: &str) -> Result<Document> {
        ReadOptions::new().parse("", text.as_bytes(), &mut Budget::default())
    }
}

fn read_trit(bytes: &[u8]) -> Result<Document> {
    let (set, labels) = trit::read_labelled(bytes)?;
    let document = match labels.names {
        Some(names) => Document::with_names(set, names)?,
        None => Document::new(set),
    };
    Ok(Document { projection: labels.projection, ..document })
}

pub(crate) fn with_source<T>(
    name: &str,
    bytes: &[u8],
    budget: &mut Budget,
    read: impl FnOnce(&mut Source<'_>, Format) -> Result<T>,
) -> Result<T> {
    if let Some(archive) = archive_kind(bytes) {
        return Err(Error::new(
            ErrorKind::Malformed,
            format!("this is a {archive} archive; unpack it first"),
        ));
    }
    let text = decode(bytes).map_err(undecodable)?;
    read(&mut Source::new(name, &text, budget), Format::of_file(name, &text))
}

/// Benchmark formulas are mostly handed out compressed.
fn archive_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x1F, 0x8B, ..] => Some("gzip"),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => Some("xz"),
        [b'B', b'Z', b'h', _, 0x31, 0x41, 0x59, ..] => Some("bzip2"),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => Some("zstd"),
        [b'P', b'K', 3, 4, ..] => Some("zip"),
        _ => None,
    }
}

/// All of `input`, which is known to have at least `size` bytes.
pub(crate) fn read_all(
    name: &str,
    input: impl Read,
    size: u64,
    budget: &Budget,
) -> Result<Vec<u8>> {
    let limit = LEAST_FILE_LIMIT.max(budget.limit() / STEPS_PER_FILE_BYTE);
    let mut bytes = Vec::new();
    if size <= limit {
        // If this fails, so does the read, with an error that says why.
        let _ = bytes.try_reserve_exact(usize::try_from(size).unwrap_or(usize::MAX));
        let read = input.take(limit + 1).read_to_end(&mut bytes);
        read.map_err(|error| Error::system("read", &error).in_file(name))?;
    }
    if size.max(bytes.len() as u64) > limit {
        let message =
            format!("the file is above the limit of {limit} bytes; raise the budget to go on");
        return Err(Error::new(ErrorKind::Budget, message).in_file(name));
    }
    Ok(bytes)
}

/// Patterns whose positions are named `own`, in the order of the names `wanted`.
fn reorder(
    mut patterns: Vec<Pattern>,
    width: usize,
    own: Option<Vec<String>>,
    wanted: Option<&[String]>,
) -> Result<Vec<Pattern>> {
    // A bare list of queries is in the order of the set, whatever that calls its positions.
    if own.is_none() {
        return Ok(patterns);
    }
    let first = match wanted {
        Some(names) => Document::with_names(Set::empty(width)?, names)?,
        None => Document::new(Set::empty(width)?),
    };
    if let Some(order) = Document::named(Set::empty(width)?, own).pairing(&first)? {
        for pattern in &mut patterns {
            *pattern = Cube::<Positions>::from_pattern(pattern)
                .gather::<Positions>(&order)
                .to_pattern(width);
        }
    }
    Ok(patterns)
}
