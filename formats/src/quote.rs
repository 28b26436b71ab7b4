//! Quoting the user's text in a message: briefly, and so that it cannot drive a terminal.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// How many characters are quoted on each side of a fault.
const CONTEXT: usize = 60;
/// How many characters of a word, and how many words of a list, a message shows.
const SHOWN: usize = 40;

/// A place in a text, which prints as its line with a mark below.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotation {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl Quotation {
    /// The place at the byte `offset` of `text`, whose lines end with `\n`.
    pub fn new(text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Quotation::at(text, offset, line, column)
    }

    /// The same in constant time, for a caller that knows the line and the column.
    pub fn at(text: &str, offset: usize, line: usize, column: usize) -> Self {
        let (before, after) = text.split_at(offset);
        let shown = before.char_indices().rev().take_while(|&(_, c)| c != '\n').take(CONTEXT);
        let (skipped, shown) = before.split_at(shown.last().map_or(offset, |(start, _)| start));
        let ellipsis = if skipped.is_empty() || skipped.ends_with('\n') { "" } else { "..." };
        let before = ellipsis.chars().chain(shown.chars()).map(harmless).collect();
        let after = after.chars().take_while(|&c| c != '\n').take(CONTEXT).map(harmless).collect();
        Quotation { line, column, before, after }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for Quotation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Quotation { line, before, after, .. } = self;
        let end = before.len() + after.chars().next().map_or(0, char::len_utf8);
        let mark = AnnotationKind::Primary.span(before.len()..end);
        let snippet = Snippet::source(format!("{before}{after}")).line_start(*line).fold(false);
        let group = Group::with_level(Level::ERROR).element(snippet.annotation(mark));
        out.write_str(&Renderer::plain().render(&[group]))
    }
}

fn harmless(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// A word in backquotes, cut short if it is long.
pub(crate) fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(SHOWN).map(harmless).collect();
    format!("`{shown}{}`", if word.chars().nth(SHOWN).is_some() { "..." } else { "" })
}

/// Items with commas between them. Of a long list, the first ones and the last.
pub(crate) fn listed(count: usize, item: impl Fn(usize) -> String) -> String {
    let mut shown: Vec<String> = (0..count.min(5 * SHOWN)).map(&item).collect();
    if count > shown.len() {
        shown.truncate(SHOWN);
        shown.extend(["...".to_owned(), item(count - 1)]);
    }
    shown.join(", ")
}

/// `1 row`, `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
