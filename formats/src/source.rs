//! The text that a reader works through: its lines and words, its faults, and the room it takes.
//!
//! A place in the text is a slice of it, so readers keep no line numbers.

use tritset_trie::{Budget, MAX_WIDTH};

use crate::error::{Error, ErrorKind, Result};
use crate::quote::quoted;
use crate::row::Row;
use crate::strings::Strings;

/// The most strings that a file may have or declare: the trie numbers them in 32 bits.
pub(crate) const MAX_STRINGS: usize = 4_000_000_000;
/// Strings may take this many bytes for each byte of the file before the budget pays for room.
/// Only a PLA, whose rows may go to several sets, or very narrow strings can ask for more.
const FREE_ROOM: usize = 8;
const MAX_WARNINGS: usize = 10;

pub(crate) struct Source<'a> {
    file: &'a str,
    text: &'a str,
    pub(crate) budget: &'a mut Budget,
    pub(crate) warnings: Vec<String>,
    held: usize,
}

impl<'a> Source<'a> {
    pub(crate) fn new(file: &'a str, text: &'a str, budget: &'a mut Budget) -> Self {
        Source { file, text, budget, warnings: Vec::new(), held: 0 }
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        lines(self.text)
    }

    /// The place after the last word.
    pub(crate) fn end(&self) -> &'a str {
        end_of(self.text.trim_end())
    }

    #[cold]
    pub(crate) fn error(&self, kind: ErrorKind, at: &str, message: impl Into<String>) -> Error {
        let offset = at.as_ptr().addr() - self.text.as_ptr().addr();
        Error::new(kind, message).in_file(self.file).at(self.text, offset)
    }

    #[cold]
    pub(crate) fn fault<T>(&self, at: &str, message: impl Into<String>) -> Result<T> {
        Err(self.error(ErrorKind::Malformed, at, message))
    }

    /// Notes something that was read in one way where the writer may have meant another.
    #[cold]
    pub(crate) fn warn(&mut self, at: &str, message: impl Into<String>) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(self.error(ErrorKind::Malformed, at, message).headline());
        } else if self.warnings.len() == MAX_WARNINGS {
            self.warnings.push(format!("{}: further warnings are left out", self.file));
        }
    }

    /// Adds `row`, which was read at `at`, to `strings`, if the budget has room for it.
    #[inline]
    pub(crate) fn keep(&mut self, strings: &mut Strings, row: &Row, at: &str) -> Result<()> {
        self.held += strings.push(row);
        let excess = self.held.saturating_sub(self.text.len().saturating_mul(FREE_ROOM));
        if self.budget.hold(excess).is_err() {
            let message = format!(
                "the first {} strings of width {} take {} MB, which is more room than the budget \
                 allows; raise the budget to go on",
                strings.len(),
                strings.width(),
                self.held / 1_000_000
            );
            return Err(self.error(ErrorKind::Budget, at, message));
        }
        self.within(strings.len(), MAX_STRINGS, at, "strings").map(drop)
    }

    /// The next word as a width.
    pub(crate) fn width(&self, words: &mut Words<'a>) -> Result<usize> {
        let at = words.place();
        self.within(self.number(words, "positions")?, MAX_WIDTH, at, "positions")
    }

    /// The next word as the number of strings that a header declares.
    pub(crate) fn declared(&self, words: &mut Words<'a>, what: &str) -> Result<usize> {
        let at = words.place();
        self.within(self.number(words, what)?, MAX_STRINGS, at, what)
    }

    #[inline]
    pub(crate) fn within(&self, count: usize, limit: usize, at: &str, what: &str) -> Result<usize> {
        if count > limit {
            let message = format!("this is above the limit of {limit} {what}");
            return Err(self.error(ErrorKind::Limit, at, message));
        }
        Ok(count)
    }

    /// Refuses anything but a comment in what is left of a line.
    pub(crate) fn finish_line(&self, words: &Words<'a>) -> Result<()> {
        match words.clone().next() {
            Some(word) if !word.starts_with('#') => {
                let found = quoted(word);
                self.fault(word, format!("expected the end of the line but found {found}"))
            }
            _ => Ok(()),
        }
    }

    fn number(&self, words: &mut Words<'a>, what: &str) -> Result<usize> {
        let at = words.place();
        match words.next_before_comment() {
            Some(word) if word.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(word.parse().unwrap_or(usize::MAX))
            }
            other => {
                let found = other.map_or("the end of the line".to_owned(), quoted);
                self.fault(at, format!("expected the number of {what} but found {found}"))
            }
        }
    }
}

/// White space, and the invisible characters that joining and pasting text leave behind.
#[inline]
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}')
}

/// The lines that are not blank, without the blanks at their ends.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').map(|line| line.trim_matches(is_blank)).filter(|line| !line.is_empty())
}

/// The place just after `text`.
pub(crate) fn end_of(text: &str) -> &str {
    &text[text.len()..]
}

/// The words of a line, between blanks.
#[derive(Clone)]
pub(crate) struct Words<'a>(pub(crate) &'a str);

impl<'a> Words<'a> {
    /// The line from the next word on.
    pub(crate) fn place(&self) -> &'a str {
        self.0.trim_start_matches(is_blank)
    }

    /// The next word, which a `#` ends too.
    pub(crate) fn next_before_comment(&mut self) -> Option<&'a str> {
        self.until(|character| is_blank(character) || character == '#')
    }

    #[inline]
    fn until(&mut self, ends: impl Fn(char) -> bool) -> Option<&'a str> {
        let rest = self.place();
        let word;
        (word, self.0) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        (!word.is_empty()).then_some(word)
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        self.until(is_blank)
    }
}
