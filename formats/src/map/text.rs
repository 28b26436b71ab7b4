//! The text form: directives, among them `.values`, and then a string and its value on each line.

use std::io::{self, Write};

use tritset_set::map::Map;
use tritset_text::decode;
use tritset_trie::{MAX_WIDTH, Pattern, Positions};

use super::{MapDocument, fault_of_value};
use crate::error::{ErrorKind, Result};
use crate::names;
use crate::quote::{counted, quoted};
use crate::row::{Row, trit};
use crate::source::{Source, Words, end_of, is_blank};

const VALUES: &str = ".values";
const NO_MAP: &str = "this file holds no map; a map has a line `.values`, and after it a string \
                      and its value on each line";
/// Priorities are 32-bit numbers with a sign.
const MAX_ENTRIES: usize = 2_000_000_000;

/// Whether `.values` is among the directives at the top of a text. It reads no further.
pub(super) fn holds_map(bytes: &[u8]) -> bool {
    let is_utf16 = bytes.iter().take(4).any(|byte| matches!(byte, 0 | 0xFF));
    let decoded = is_utf16.then(|| decode(bytes).ok()).flatten();
    let bytes = decoded.as_deref().map_or(bytes, str::as_bytes);
    for line in bytes.split(|byte| matches!(byte, b'\n' | b'\r')) {
        let line = String::from_utf8_lossy(line);
        match Words(&line).next_before_comment() {
            Some(word) if word.eq_ignore_ascii_case(VALUES) => return true,
            Some(word) if !word.starts_with('.') => return false,
            _ => {}
        }
    }
    false
}

pub(super) fn read(source: &mut Source<'_>) -> Result<MapDocument> {
    let mut reader = Reader {
        source,
        has_values: false,
        has_width: false,
        width: None,
        names: None,
        entries: Vec::new(),
        row: Row::default(),
    };
    for line in reader.source.lines().filter(|line| !line.starts_with('#')) {
        if line.starts_with('.') { reader.directive(line) } else { reader.entry(line) }?;
    }
    reader.finish()
}

struct Reader<'s, 'a> {
    source: &'s mut Source<'a>,
    has_values: bool,
    has_width: bool,
    /// The width, once it is known, and the words that say how it is known.
    width: Option<(usize, &'static str)>,
    names: Option<Words<'a>>,
    entries: Vec<(Pattern, String)>,
    row: Row,
}

impl<'a> Reader<'_, 'a> {
    fn directive(&mut self, line: &'a str) -> Result<()> {
        let mut words = Words(line);
        let word = words.next_before_comment().unwrap_or_default();
        let is_repeat = match word.to_ascii_lowercase().as_str() {
            VALUES => std::mem::replace(&mut self.has_values, true),
            ".names" => self.names.replace(std::mem::replace(&mut words, Words(""))).is_some(),
            ".width" => {
                let (at, width) = (words.place(), self.source.width(&mut words)?);
                let (known, origin) = *self.width.get_or_insert((width, "`.width` says"));
                if known != width {
                    let message =
                        format!("this says {width}, but {origin} {known}; correct one of them");
                    return self.source.fault(at, message);
                }
                std::mem::replace(&mut self.has_width, true)
            }
            _ => {
                if !self.source.lines().any(|line| holds_map(line.as_bytes())) {
                    return Err(self.source.error(ErrorKind::Map, line, NO_MAP));
                }
                let message = format!(
                    "{} is no directive of a map; write one of .width, .names, .values",
                    quoted(word)
                );
                return self.source.fault(line, message);
            }
        };
        if is_repeat {
            let message = format!("{} is given twice; a file holds one map", quoted(word));
            return self.source.fault(line, message);
        }
        self.source.finish_line(&words)
    }

    fn entry(&mut self, line: &'a str) -> Result<()> {
        if !self.has_values {
            return Err(self.source.error(ErrorKind::Map, line, NO_MAP));
        }
        let mut words = Words(line);
        let string = words.next().unwrap_or_default();
        let (pattern, value) = (self.pattern(string)?, words.place());
        if value.is_empty() {
            let message = "this string has no value; write one after it, with a blank between";
            return self.source.fault(end_of(line), message);
        }
        if let Some(fault) = fault_of_value(value) {
            return self.source.fault(value, format!("this value {fault}"));
        }
        if let Some(mark) = words.find(|word| *word == "#") {
            let message = "this # and what follows are read as part of the value; \
                           a comment needs a line of its own";
            self.source.warn(mark, message);
        }
        self.entries.push((pattern, value.to_owned()));
        self.source.within(self.entries.len(), MAX_ENTRIES, line, "entries").map(drop)
    }

    fn pattern(&mut self, string: &'a str) -> Result<Pattern> {
        if !self.row.fill(string.as_bytes()) {
            self.row.reset(0);
            for (offset, symbol) in string.char_indices().filter(|&(_, symbol)| symbol != '_') {
                let Some(trit) = trit(symbol) else {
                    let message = format!(
                        "found {symbol:?} in a string; write 0, 1 or *, then a blank, then the value"
                    );
                    return self.source.fault(&string[offset..], message);
                };
                self.row.push(trit);
            }
        }
        let found = self.source.within(self.row.len(), MAX_WIDTH, string, "positions")?;
        let (width, origin) = *self.width.get_or_insert((found, "the first string has"));
        if found != width {
            let message = format!(
                "this string has {}, but {origin} {width}; a string ends at the first blank, so \
                 group its digits with _",
                counted(found, "position")
            );
            return self.source.fault(string, message);
        }
        Ok(self.row.cube::<Positions>().to_pattern(width))
    }

    fn finish(mut self) -> Result<MapDocument> {
        if !self.has_values {
            return Err(self.source.error(ErrorKind::Map, self.source.end(), NO_MAP));
        }
        let names = self.names.take().map(|words| self.checked_names(words)).transpose()?;
        let Some((width, _)) = self.width else {
            let message = "there is no string; an empty map needs a line such as `.width 4`";
            return self.source.fault(self.source.end(), message);
        };
        if !self.has_width && names.is_none() {
            self.warn_of_split_strings();
        }
        let map = Map::from_entries(width, self.entries)?;
        Ok(MapDocument::of_parts(map, names, std::mem::take(&mut self.source.warnings)))
    }

    fn checked_names(&mut self, words: Words<'a>) -> Result<Vec<String>> {
        let mut found = Vec::new();
        names::gather(words.clone(), self.width.map_or(0, |(width, _)| width), &mut found);
        self.source.within(found.len(), MAX_WIDTH, words.place(), "positions")?;
        let (width, origin) = *self.width.get_or_insert((found.len(), ""));
        if found.len() != width {
            let count = counted(found.len(), "name");
            let message =
                format!("found {count}, but {origin} {width}; give one for each position");
            return self.source.fault(words.place(), message);
        }
        names::checked(self.source, &found)
    }

    /// A set may have blanks between groups of digits. In a map without `.width`, the groups after
    /// the first would pass for the start of the value.
    fn warn_of_split_strings(&mut self) {
        let starts_with_trits = |value: &str| {
            let is_trit = |symbol| trit(symbol).is_some();
            value.split_once(is_blank).is_some_and(|(word, _)| word.chars().all(is_trit))
        };
        if self.entries.iter().all(|(_, value)| starts_with_trits(value))
            && let Some(line) = self.source.lines().find(|line| !line.starts_with(['#', '.']))
        {
            let message = "every value begins like more of its string, which ends at the first \
                           blank; group digits with _, or confirm the width with `.width`";
            self.source.warn(line, message);
        }
    }
}

pub(super) fn write(document: &MapDocument, out: &mut dyn Write) -> io::Result<()> {
    let map = document.map();
    writeln!(out, ".width {}", map.width())?;
    if let Some(names) = document.names() {
        writeln!(out, ".names {}", names.join(" "))?;
    }
    writeln!(out, "{VALUES}")?;
    // The one string of width 0 would leave the value first on its line.
    let filler = if map.width() == 0 { "_" } else { "" };
    map.iter().try_for_each(|entry| writeln!(out, "{filler}{entry}"))
}
