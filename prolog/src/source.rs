//! Byte offsets to lines and columns.

use crate::SyntaxError;
use crate::syntax::Fault;

/// How many characters of a long line are quoted on each side of a fault.
const CONTEXT: usize = 100;

/// A text, and a cursor that makes it cheap to ask for places in ascending order.
pub(crate) struct Source<'t> {
    path: &'t str,
    text: &'t str,
    at: usize,
    line: usize,
    column: usize,
}

impl<'t> Source<'t> {
    pub fn new(path: &'t str, text: &'t str) -> Self {
        Source { path, text, at: 0, line: 1, column: 1 }
    }

    /// The line and column of the byte `at`.
    pub fn place(&mut self, at: usize) -> (usize, usize) {
        if at < self.at {
            *self = Source::new(self.path, self.text);
        }
        let passed = &self.text[self.at..at];
        self.at = at;
        self.line += passed.matches('\n').count();
        self.column = match passed.rsplit_once('\n') {
            Some((_, last_line)) => 1 + last_line.chars().count(),
            None => self.column + passed.chars().count(),
        };
        (self.line, self.column)
    }

    pub fn error(&mut self, fault: Fault) -> SyntaxError {
        let (line, column) = self.place(fault.at);
        let (before, after) = self.text.split_at(fault.at);
        let before: String = clip(before.chars().rev()).chars().rev().collect();
        SyntaxError {
            path: self.path.to_owned(),
            line,
            column,
            message: fault.message,
            is_limit: fault.is_limit,
            quotation: Some((before, clip(after.chars()))),
        }
    }
}

/// The characters up to the end of the line, with an ellipsis for those past [`CONTEXT`].
fn clip(characters: impl Iterator<Item = char>) -> String {
    let mut line = characters.take_while(|&c| c != '\n');
    let mut clipped: String = line.by_ref().take(CONTEXT).collect();
    clipped.extend(line.next().map(|_| '…'));
    clipped
}
