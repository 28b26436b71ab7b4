//! Writing the text format, and plain lists of strings.

use std::io::{self, Write};

use tritset_set::{Polarity, Set};
use tritset_trie::{Budget, Cube, CubeTrie, Mask, with_mask};

use crate::error::Result;
use crate::row::spell;
use crate::{Document, marks};

pub(crate) fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let set = document.set();
    marks::write_projection(document, out)?;
    writeln!(out, ".width {}", set.width())?;
    if let Some(names) = document.names() {
        writeln!(out, ".names {}", names.join(" "))?;
    }
    if set.is_sharing() {
        writeln!(out, ".sharing")?;
    }
    if set.polarity() == Polarity::Negative {
        writeln!(out, ".negative")?;
    }
    write_strings(set, b'*', line_end(set), out)
}

/// The one string of width 0 would be a blank line, which readers skip.
fn line_end(set: &Set) -> &'static str {
    if set.width() == 0 { "_\n" } else { "\n" }
}

/// The stored strings, ascending, each followed by `end`.
pub(crate) fn write_strings(set: &Set, star: u8, end: &str, out: &mut dyn Write) -> io::Result<()> {
    let mut lines = Lines { width: set.width(), star, end, line: Vec::new(), out };
    with_mask!(set.width(), M => CubeTrie::of(set.trie()).ascending::<M>().try_for_each(|cube| lines.write(&cube)))
}

pub(crate) fn write_members(set: &Set, out: &mut dyn Write, budget: &Budget) -> Result<()> {
    let mut lines =
        Lines { width: set.width(), star: b'*', end: line_end(set), line: Vec::new(), out };
    for member in set.members(budget) {
        with_mask!(set.width(), M => lines.write(&Cube::<M>::from_pattern(&member?)))?;
    }
    Ok(())
}

struct Lines<'a> {
    width: usize,
    star: u8,
    end: &'a str,
    line: Vec<u8>,
    out: &'a mut dyn Write,
}

impl Lines<'_> {
    fn write<M: Mask>(&mut self, cube: &Cube<M>) -> io::Result<()> {
        self.line.clear();
        spell(cube, self.width, self.star, &mut self.line);
        self.line.extend_from_slice(self.end.as_bytes());
        self.out.write_all(&self.line)
    }
}
