//! Listing the members of a family.

use std::borrow::Cow;
use std::fmt;

use tritset_trie::{Entry, Pattern, Positions, SparseRows, Trit};

/// One member of a [`Family`](super::Family): some of its names. It prints as `{bread, milk}`.
#[derive(Clone)]
pub struct Member<'a> {
    names: &'a [String],
    ones: Ones<'a>,
}

#[derive(Clone)]
enum Ones<'a> {
    /// A row of a table, which is not read until its names are asked for.
    Stored(&'a SparseRows, u32),
    Found(Box<[Entry]>),
}

impl<'a> Member<'a> {
    /// Its names, in the order of [`Family::names`](super::Family::names).
    #[inline]
    pub fn names(&self) -> impl ExactSizeIterator<Item = &'a str> {
        let names = self.names;
        self.entries().iter().map(move |entry| names[entry.position()].as_str())
    }

    /// The places of its names in [`Family::names`](super::Family::names), ascending.
    #[inline]
    pub fn positions(&self) -> impl ExactSizeIterator<Item = usize> {
        self.entries().iter().map(|entry| entry.position())
    }

    /// The number of its names.
    #[inline]
    pub fn len(&self) -> usize {
        match &self.ones {
            Ones::Stored(rows, id) => rows.row_len(*id as usize),
            Ones::Found(entries) => entries.len(),
        }
    }

    /// Whether it has no name.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn entries(&self) -> &[Entry] {
        match &self.ones {
            Ones::Stored(rows, id) => rows.get(*id as usize),
            Ones::Found(entries) => entries,
        }
    }
}

impl fmt::Display for Member<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.names().collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Debug for Member<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}

type Patterns = Box<dyn Iterator<Item = tritset_trie::Result<Pattern>> + Send>;

/// The iterator of [`Family::members`](super::Family::members).
pub(super) enum Members<'a> {
    /// Members that are stored one by one, and are lent as they lie.
    Stored { names: &'a [String], rows: &'a SparseRows, ids: Cow<'a, [u32]>, next: usize },
    /// Members that are worked out as they are asked for.
    Found { names: &'a [String], patterns: Patterns },
}

impl<'a> Iterator for Members<'a> {
    type Item = super::Result<Member<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Members::Stored { names, rows, ids, next } => {
                let id = *ids.get(*next)?;
                *next += 1;
                Some(Ok(Member { names, ones: Ones::Stored(rows, id) }))
            }
            Members::Found { names, patterns } => next_found(names, patterns),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Members::Stored { ids, next, .. } => (ids.len() - next, Some(ids.len() - next)),
            Members::Found { .. } => (0, None),
        }
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut step: F) -> B {
        match self {
            Members::Stored { names, rows, ids, next } => {
                ids[next..].iter().fold(start, |sum, &id| {
                    step(sum, Ok(Member { names, ones: Ones::Stored(rows, id) }))
                })
            }
            Members::Found { names, mut patterns } => {
                std::iter::from_fn(|| next_found(names, &mut patterns)).fold(start, step)
            }
        }
    }
}

fn next_found<'a>(
    names: &'a [String],
    patterns: &mut Patterns,
) -> Option<super::Result<Member<'a>>> {
    let member = |ones: Positions| Member {
        names,
        ones: Ones::Found(ones.iter().map(|position| Entry::new(position, Trit::One)).collect()),
    };
    Some(patterns.next()?.map(|pattern| member(pattern.ones())).map_err(Into::into))
}
