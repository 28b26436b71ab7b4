//! Reading an item list. Its positions are its names, in the order in which they first appear.

use std::borrow::Cow;
use std::collections::HashMap;

use tritset_set::{Polarity, Set};
use tritset_trie::{CubeTrie, Entry, MAX_WIDTH, Pattern, Positions, SparseRows, Trit};

use super::tokens::{Token, is_wrapping, tokens};
use crate::error::{ErrorKind, Result};
use crate::quote::quoted;
use crate::source::{MAX_STRINGS, Source, is_blank};
use crate::{Document, names};

pub(crate) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut reader = Reader::new(source, Names::Open);
    reader.read_lines()?;
    if reader.members.is_empty() {
        reader.source.warn(reader.source.end(), "the list has no member; `{}` is the empty one");
    }
    let set = Set::from_trie(CubeTrie::from_sparse(reader.members).into(), Polarity::Positive);
    Ok(Document::of_items(set, reader.names))
}

/// The members in the order of the file, with their repeats, on the positions called `names`.
pub(crate) fn read_patterns(source: &mut Source<'_>, names: Vec<String>) -> Result<Vec<Pattern>> {
    let mut reader = Reader::new(source, Names::Closed);
    reader.members.widen(names.len());
    reader.positions = names.iter().map(|name| Cow::Owned(name.clone())).zip(0..).collect();
    reader.names = names;
    reader.read_lines()?;
    let members = &reader.members;
    let pattern = |index| members.cube::<Positions>(index).to_pattern(members.width());
    Ok((0..members.len()).map(pattern).collect())
}

/// Whether a new name makes a new position.
#[derive(PartialEq)]
enum Names {
    Open,
    Closed,
}

/// A way of writing that may not mean what it is read as. Each gets one warning in a file.
#[derive(Clone, Copy, PartialEq)]
enum Doubt {
    BlankBetweenCommas,
    BlankInQuotes,
    Comment,
    Brackets,
    Strings,
}

struct Reader<'s, 'a> {
    source: &'s mut Source<'a>,
    kind: Names,
    names: Vec<String>,
    /// By a name as it is written, which differs from that in `names` if it has a blank.
    positions: HashMap<Cow<'a, str>, usize>,
    /// The names that stand for one with blanks.
    joined: HashMap<String, usize>,
    members: SparseRows,
    member: Vec<Entry>,
    doubts: Vec<Doubt>,
}

impl<'s, 'a> Reader<'s, 'a> {
    fn new(source: &'s mut Source<'a>, kind: Names) -> Self {
        Reader {
            source,
            kind,
            names: Vec::new(),
            positions: HashMap::new(),
            joined: HashMap::new(),
            members: SparseRows::new(0, Trit::Zero),
            member: Vec::new(),
            doubts: Vec::new(),
        }
    }

    fn read_lines(&mut self) -> Result<()> {
        for line in self.source.lines().filter(|line| !is_wrapping(line)) {
            self.read_line(line)?;
            self.question(line);
        }
        Ok(())
    }

    /// A line is the names of one member, or members in braces.
    fn read_line(&mut self, line: &'a str) -> Result<()> {
        let (mut open, mut has_braces) = (None, false);
        let (mut has_comma, mut after_name, mut adjacent) = (false, None, None);
        for (token, at) in tokens(line) {
            let previous =
                std::mem::replace(&mut after_name, matches!(token, Token::Name(_)).then_some(at));
            match token {
                Token::Name(name) if name.trim_matches(is_blank).is_empty() => {}
                Token::Name(_) if has_braces && open.is_none() => {
                    return self.source.fault(at, "this name comes after the `}`; move it inside");
                }
                Token::Name(name) => {
                    adjacent = adjacent.or(previous.zip(Some(at)));
                    let position = self.position(name, at)?;
                    self.member.push(Entry::new(position, Trit::One));
                }
                Token::Comma => has_comma |= open.is_some() || !has_braces,
                Token::Open if open.is_none() && self.member.is_empty() => {
                    (open, has_braces) = (Some(at), true);
                }
                Token::Close if open.take().is_some() => self.finish_member(at)?,
                Token::Open | Token::Close => {
                    let message = "this brace is out of place; write one member a line, as `a b` or \
                                   `{a, b}`, and put a name that holds a brace in double quotes";
                    return self.source.fault(at, message);
                }
                Token::StrayQuote => {
                    let message = "this quote is not closed at the end of its name; close it, and \
                                   write \"\" for a quote within quotes";
                    return self.source.fault(at, message);
                }
            }
        }
        if let Some(at) = open {
            return self.source.fault(at, "this `{` is not closed on its line; add the `}`");
        }
        if let Some((first, second)) = adjacent.filter(|_| has_comma) {
            self.warn(Doubt::BlankBetweenCommas, first, || {
                let (first, second) = (quoted(first), quoted(second));
                format!(
                    "{first} and {second} are read as two names, since a blank parts names as a \
                     comma does; if they are one, join them with _ or put them in double quotes"
                )
            });
        }
        if self.member.is_empty() { Ok(()) } else { self.finish_member(line) }
    }

    /// Warns of a line that looks like something else than names.
    fn question(&mut self, line: &'a str) {
        let is_string = |word: &str| word.len() > 3 && word.bytes().all(|b| b"01*-".contains(&b));
        if line.starts_with('#') && tokens(line).next().is_some() {
            self.warn(Doubt::Comment, line, || {
                "this line is read as names; a comment begins with # and a blank".into()
            });
        } else if line.starts_with(['[', '(']) && line.trim_end_matches(',').ends_with([']', ')']) {
            self.warn(Doubt::Brackets, line, || {
                "the brackets are read as parts of names; write a member as `a b` or `{a, b}`"
                    .into()
            });
        } else if self.members.len() == 1 && is_string(line) && line.contains(['*', '-']) {
            self.warn(Doubt::Strings, line, || {
                "this is read as a name; a file of strings over 0, 1 and * is read as text".into()
            });
        }
    }

    fn warn(&mut self, doubt: Doubt, at: &str, message: impl FnOnce() -> String) {
        if !self.doubts.contains(&doubt) {
            self.doubts.push(doubt);
            self.source.warn(at, message());
        }
    }

    fn finish_member(&mut self, at: &str) -> Result<()> {
        self.member.sort_unstable();
        self.member.dedup();
        self.members.push(&self.member);
        self.member.clear();
        self.source.within(self.members.len(), MAX_STRINGS, at, "members").map(drop)
    }

    #[inline]
    fn position(&mut self, name: Cow<'a, str>, at: &'a str) -> Result<usize> {
        if let Some(&position) = self.positions.get(&name) {
            return Ok(position);
        }
        let position = self.first_sight(&name, at)?;
        self.positions.insert(name, position);
        Ok(position)
    }

    /// The position of a spelling that has not come before.
    fn first_sight(&mut self, spelling: &str, at: &'a str) -> Result<usize> {
        let words: Vec<&str> = spelling.split(is_blank).filter(|word| !word.is_empty()).collect();
        let name = words.join("_");
        let (as_joined, as_word) = (self.joined.get(&name), self.positions.get(name.as_str()));
        let (alike, other) =
            if words.len() > 1 { (as_joined, as_word) } else { (as_word, as_joined) };
        match (alike, other) {
            (Some(&position), _) => return Ok(position),
            (None, Some(&position)) if self.kind == Names::Closed => return Ok(position),
            (None, Some(_)) => {
                let message = format!(
                    "{} is written both with blanks and with _, and a name has no blanks; spell it \
                     one way, or rename one",
                    quoted(&name)
                );
                return self.source.fault(at, message);
            }
            (None, None) => {}
        }
        let position = self.add_position(&name, at)?;
        if words.len() > 1 {
            self.warn(Doubt::BlankInQuotes, at, || {
                format!(
                    "a name has no blanks, so this is read as {}, and others alike",
                    quoted(&name)
                )
            });
            self.joined.insert(name, position);
        } else {
            self.positions.insert(name.into(), position);
        }
        Ok(position)
    }

    fn add_position(&mut self, name: &str, at: &str) -> Result<usize> {
        let (kind, message) = match names::first_unfit(&[name]) {
            _ if self.kind == Names::Closed => (
                ErrorKind::Names,
                format!("the set has no position named {}; correct the name", quoted(name)),
            ),
            Some((_, message)) => (ErrorKind::Malformed, message),
            None if self.names.len() == MAX_WIDTH => (
                ErrorKind::Limit,
                format!(
                    "{} is one name more than the {MAX_WIDTH} that a set can have; drop the rarest \
                     names or a column of identifiers, or split the list",
                    quoted(name)
                ),
            ),
            None => {
                self.names.push(name.to_owned());
                self.members.widen(self.names.len());
                return Ok(self.names.len() - 1);
            }
        };
        Err(self.source.error(kind, at, message))
    }
}
