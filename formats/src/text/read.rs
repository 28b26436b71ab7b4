//! Reading the text format, and sets pasted as `{100*, 010*}`.

use tritset_set::Polarity;
use tritset_trie::{MAX_WIDTH, Pattern};

use super::{DIRECTIVES, lookalike};
use crate::error::Result;
use crate::marks::Marks;
use crate::quote::{counted, quoted};
use crate::row::{Row, trit};
use crate::source::{Source, Words, is_blank};
use crate::strings::Strings;
use crate::{Document, names};

pub(crate) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut reader = Reader::new(source, None);
    reader.read_lines()?;
    if reader.directives.is_empty() {
        lookalike::warn(reader.source);
    }
    let names = reader.names()?;
    let polarity = if reader.has(".negative") { Polarity::Negative } else { Polarity::Positive };
    let sharing = reader.has(".sharing");
    let Some((strings, _)) = reader.strings else {
        let message = "there is no string; an empty set needs a line such as `.width 4`";
        return source.fault(source.end(), message);
    };
    let projection = reader.marks.projection(strings.width());
    let mut document = Document::named(strings.into_set(polarity).with_sharing(sharing), names);
    document.projection = projection;
    Ok(document)
}

/// The strings in the order of the file, with their repeats. All must have `width` positions.
pub(crate) fn read_patterns(
    source: &mut Source<'_>,
    width: usize,
) -> Result<(Vec<Pattern>, Option<Vec<String>>)> {
    let mut reader = Reader::new(source, Some((Strings::new(width), "the set has")));
    reader.read_lines()?;
    let patterns = reader.strings.iter().flat_map(|(strings, _)| strings.patterns()).collect();
    Ok((patterns, reader.names()?))
}

/// Where the reader is with respect to a pasted `{...}`.
#[derive(Clone, Copy, PartialEq)]
enum Braces<'a> {
    None,
    Open(&'a str),
    Closed,
}

struct Reader<'s, 'a> {
    source: &'s mut Source<'a>,
    /// The strings so far, once the width is known, and the words that say how it is known.
    strings: Option<(Strings, &'static str)>,
    /// The directives so far, each with the rest of its line.
    directives: Vec<(&'static str, Words<'a>)>,
    braces: Braces<'a>,
    marks: Marks<'a>,
    row: Row,
}

impl<'s, 'a> Reader<'s, 'a> {
    fn new(source: &'s mut Source<'a>, strings: Option<(Strings, &'static str)>) -> Self {
        Reader {
            source,
            strings,
            directives: Vec::new(),
            braces: Braces::None,
            marks: Marks::default(),
            row: Row::default(),
        }
    }

    fn read_lines(&mut self) -> Result<()> {
        for line in self.source.lines() {
            if line.len() <= MAX_WIDTH && self.row.fill(line.as_bytes()) {
                self.finish_string(line)?;
            } else if let Some(comment) = line.strip_prefix('#') {
                self.marks.read(comment);
            } else if line.starts_with('.') {
                self.directive(line)?;
            } else {
                self.loose_line(line)?;
            }
        }
        match self.braces {
            Braces::Open(at) => self.source.fault(at, "this `{` is never closed; add the `}`"),
            _ => Ok(()),
        }
    }

    fn has(&self, directive: &str) -> bool {
        self.directives.iter().any(|(seen, _)| *seen == directive)
    }

    fn has_strings(&self) -> bool {
        self.strings.as_ref().is_some_and(|(strings, _)| strings.len() > 0)
    }

    fn directive(&mut self, line: &'a str) -> Result<()> {
        let mut words = Words(line);
        let word = words.next_before_comment().unwrap_or_default();
        let Some(&directive) = DIRECTIVES.iter().find(|known| known.eq_ignore_ascii_case(word))
        else {
            let (found, known) = (quoted(word), DIRECTIVES.join(", "));
            return self
                .source
                .fault(line, format!("{found} is no directive; write one of {known}"));
        };
        if let Some((_, earlier)) = self.directives.iter().find(|(seen, _)| *seen == directive) {
            // After strings, a repeat is the head of a second set, whose directives may differ.
            if self.has_strings() || !before_comment(earlier.clone()).eq(before_comment(words)) {
                let message = format!("`{directive}` is given twice; a file holds one set");
                return self.source.fault(line, message);
            }
            return Ok(());
        }
        self.directives.push((directive, words.clone()));
        match directive {
            ".names" => return Ok(()),
            ".width" => {
                let at = words.place();
                let width = self.source.width(&mut words)?;
                let (strings, origin) =
                    self.strings.get_or_insert((Strings::new(width), "`.width` says"));
                if strings.width() != width {
                    let message = format!(
                        "this says {width}, but {origin} {}; correct one of them",
                        strings.width()
                    );
                    return self.source.fault(at, message);
                }
            }
            _ => {}
        }
        self.source.finish_line(&words)
    }

    /// A line with more than trits: grouped digits, a comment, braces and commas, or a fault.
    fn loose_line(&mut self, line: &'a str) -> Result<()> {
        let mut start = None;
        self.row.reset(0);
        for (offset, symbol) in line.char_indices().take_while(|&(_, symbol)| symbol != '#') {
            let at = &line[offset..];
            if let Some(trit) = trit(symbol) {
                let start = *start.get_or_insert(at);
                self.row.push(trit);
                self.source.within(self.row.len(), MAX_WIDTH, start, "positions")?;
            } else if symbol == '_' {
                start.get_or_insert(at);
            } else if !is_blank(symbol) {
                let braces = self.punctuation(symbol, at, start.is_some())?;
                start.take().map_or(Ok(()), |start| self.finish_string(start))?;
                self.braces = braces;
                self.row.reset(0);
            }
        }
        start.map_or(Ok(()), |start| self.finish_string(start))
    }

    /// Where the reader is after a character that is no part of a string.
    fn punctuation(&self, symbol: char, at: &'a str, in_string: bool) -> Result<Braces<'a>> {
        let remedy = match (symbol, self.braces) {
            ('{', Braces::None) if !in_string && !self.has_strings() => {
                return Ok(Braces::Open(at));
            }
            (',', Braces::Open(_)) | ('.' | ';' | ',', Braces::Closed) => return Ok(self.braces),
            ('}', Braces::Open(_)) => return Ok(Braces::Closed),
            ('{' | '}', _) => {
                "a file holds one set, with all its strings in one pair of braces or none"
            }
            (',' | ';', _) => "write one string a line, or a set such as {100*, 010*}",
            ('2'..='9', _) => {
                "write 0, 1 or *; a PLA needs `.i` and `.o` first, a CNF `p cnf`, and an item list \
                 the extension .items or --read-as items"
            }
            _ if symbol.is_alphabetic() && !self.has_strings() => {
                "write 0, 1 or *, and begin a comment with #; a list of names needs the extension \
                 .items or --read-as items"
            }
            _ => "write 0, 1 or *, and begin a comment with #",
        };
        self.source.fault(at, format!("found {symbol:?} in a string; {remedy}"))
    }

    #[inline]
    fn finish_string(&mut self, at: &'a str) -> Result<()> {
        if matches!(self.braces, Braces::Closed) {
            return self.source.fault(at, "this string comes after the `}`; move it inside");
        }
        let found = self.row.len();
        let (strings, origin) =
            self.strings.get_or_insert_with(|| (Strings::new(found), "the first string has"));
        if found != strings.width() {
            let (found, width) = (counted(found, "position"), strings.width());
            let message = format!(
                "this string has {found}, but {origin} {width}; write one string a line, all of one width"
            );
            return self.source.fault(at, message);
        }
        self.source.keep(strings, &self.row, at)
    }

    /// The names, read last because their number depends on the width. They give it if nothing did.
    fn names(&mut self) -> Result<Option<Vec<String>>> {
        let Some((_, words)) = self.directives.iter().find(|(seen, _)| *seen == ".names") else {
            return Ok(None);
        };
        let mut found = Vec::new();
        let wanted = self.strings.as_ref().map_or(0, |(strings, _)| strings.width());
        names::gather(words.clone(), wanted, &mut found);
        self.source.within(found.len(), MAX_WIDTH, words.place(), "positions")?;
        let (strings, origin) = self.strings.get_or_insert((Strings::new(found.len()), ""));
        if found.len() != strings.width() {
            let (count, width) = (counted(found.len(), "name"), strings.width());
            let message = format!(
                "found {count}, but {origin} {width}; give one for each position, with blanks between"
            );
            return self.source.fault(found.get(width).unwrap_or(&words.place()), message);
        }
        names::checked(self.source, &found).map(Some)
    }
}

fn before_comment(words: Words<'_>) -> impl Iterator<Item = &str> {
    words.take_while(|word| *word != "#")
}
