//! Comments that carry what a format has no place for. They never change the members.

use std::io::{self, Write};

use tritset_set::{Polarity, Set};
use tritset_trie::{Cube, CubeTrie, Positions, Relation};

use crate::Document;
use crate::document::Projection;
use crate::source::Words;

const PREFIX: &str = "tritset:";

#[derive(Default)]
pub(crate) struct Marks<'a> {
    sharing: bool,
    /// The numbers of the positions to project on.
    shown: Option<Words<'a>>,
    /// What the file calls a position, and its real name.
    pub(crate) names: Vec<(&'a str, &'a str)>,
}

impl<'a> Marks<'a> {
    /// Takes note of a comment, given without its leading `#` or `c`.
    pub(crate) fn read(&mut self, comment: &'a str) {
        let mut words = Words(comment);
        if !words.next().is_some_and(|word| word.eq_ignore_ascii_case(PREFIX)) {
            return;
        }
        let mark = words.next().unwrap_or_default().to_ascii_lowercase();
        if mark == "show" {
            return self.shown = Some(words);
        }
        match (mark.as_str(), words.next(), words.next(), words.next()) {
            ("sharing", None, ..) => self.sharing = true,
            ("name", Some(key), Some(name), None) => self.names.push((key, name)),
            _ => {}
        }
    }

    /// The projection, if one is marked and no edit has made it unfit for `width`.
    pub(crate) fn projection(&self, width: usize) -> Option<Projection> {
        let position =
            |word: &str| word.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < width);
        let positions = self.shown.clone()?.map(position).collect::<Option<_>>()?;
        Some(Projection::new(Projection::SHOW, positions))
    }

    /// `set` as a sharing set, if it is marked so and no edit has put the all-zero string in.
    pub(crate) fn apply(&self, set: Set) -> Set {
        let has_zero = || {
            let zero = Cube::of_zeros(Positions::below(set.width()));
            CubeTrie::of(set.trie()).any(Relation::Subsumes, &zero)
                == (set.polarity() == Polarity::Positive)
        };
        if self.sharing && !has_zero() { set.into_sharing() } else { set }
    }
}

pub(crate) fn write_sharing(comment: char, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{comment} {PREFIX} sharing")
}

pub(crate) fn write_projection(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let Some(projection) = &document.projection else { return Ok(()) };
    writeln!(out, "{}", format!("# {PREFIX} show {}", projection.numbers()).trim_end())
}

pub(crate) fn write_name(
    comment: char,
    key: &str,
    name: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{comment} {PREFIX} name {key} {name}")
}
