//! The two layouts of a set behind one interface, and the writer's choice between them.

use std::io::{self, Write};

use tritset_set::Set;
use tritset_trie::{Budget, CubeTrie, Pattern, Relation, check_same_width};

use super::bytes::Bytes;
use super::envelope::{self, BYTES, Kind};
use super::error::TritError;
use super::shape::Shape;
use super::{Labels, packed, sparse};
use crate::document::Projection;

/// Version 1 holds any set of up to this width well: a row is 16 bytes at most.
const ALWAYS_PACKED_WIDTH: usize = 64;
/// So it does if its rows take no more than a page.
const ALWAYS_PACKED_BYTES: usize = 4096;
/// And so it does unless lists are this many times shorter, since its trie is quicker to query.
const LEAST_SAVING: usize = 4;

#[derive(Clone, Debug)]
pub(super) enum Header {
    Packed(packed::Header),
    Sparse(sparse::Header),
}

impl Header {
    /// The header of `file`, whose sections are then known to lie within it.
    pub fn decode(file: Bytes<'_>) -> Result<Header, TritError> {
        match envelope::open(&file.read(0, BYTES.min(file.len()))?)? {
            (Kind::PackedSet, fields) => packed::Header::decode(fields, file).map(Header::Packed),
            (Kind::SparseSet, fields) => sparse::Header::decode(fields, file).map(Header::Sparse),
            (Kind::Map, _) => Err(TritError::IsMap),
        }
    }

    pub fn shape(&self) -> Shape {
        match self {
            Header::Packed(header) => header.shape,
            Header::Sparse(header) => header.shape,
        }
    }

    pub fn shape_mut(&mut self) -> &mut Shape {
        match self {
            Header::Packed(header) => &mut header.shape,
            Header::Sparse(header) => &mut header.shape,
        }
    }

    pub fn strings(&self) -> u64 {
        match self {
            Header::Packed(header) => header.root.strings,
            Header::Sparse(header) => header.strings,
        }
    }

    /// The strings that this header describes in `file`.
    pub fn stored<'a>(&'a self, file: Bytes<'a>) -> Stored<'a> {
        match self {
            Header::Packed(header) => Stored::Packed(packed::Tree { file, header }),
            Header::Sparse(header) => Stored::Sparse(sparse::Blocks { file, header }),
        }
    }
}

/// The strings in a file.
#[derive(Clone, Copy)]
pub(super) enum Stored<'a> {
    Packed(packed::Tree<'a>),
    Sparse(sparse::Blocks<'a>),
}

impl Stored<'_> {
    pub fn shape(self) -> Shape {
        match self {
            Stored::Packed(tree) => tree.header.shape,
            Stored::Sparse(blocks) => blocks.header.shape,
        }
    }

    pub fn labels(self) -> Result<Labels, TritError> {
        match self {
            Stored::Packed(tree) => Ok(Labels { names: tree.names()?, projection: None }),
            Stored::Sparse(blocks) => blocks.labels(),
        }
    }

    /// Checks all but the labels.
    pub fn verify(self) -> Result<(), TritError> {
        match self {
            Stored::Packed(tree) => tree.verify(),
            Stored::Sparse(blocks) => blocks.check_each(|_| {}),
        }
    }

    /// All strings, checked as by [`verify`](Self::verify).
    pub fn load(self) -> Result<CubeTrie, TritError> {
        match self {
            Stored::Packed(tree) => tree.load(),
            Stored::Sparse(blocks) => blocks.load(),
        }
    }

    /// Whether some stored string stands in `relation` to `pattern`.
    pub fn any(self, relation: Relation, pattern: &Pattern) -> Result<bool, TritError> {
        check_same_width(self.shape().width, pattern.width())?;
        match self {
            Stored::Packed(tree) => tree.any(relation, pattern),
            Stored::Sparse(blocks) => blocks.any(relation, pattern),
        }
    }

    /// A set that agrees with this one on all that `pattern` stands for.
    pub fn set_near(self, pattern: &Pattern, budget: &Budget) -> Result<Set, TritError> {
        check_same_width(self.shape().width, pattern.width())?;
        Ok(self.shape().set(match self {
            Stored::Packed(tree) => tree.matching(pattern, budget),
            Stored::Sparse(blocks) => blocks.matching(pattern, budget),
        }?))
    }

    /// Whether a query about `pattern` may have to read every string.
    pub fn is_scanned_for(self, pattern: &Pattern) -> bool {
        matches!(self, Stored::Sparse(blocks) if !blocks.can_bisect_for(pattern))
    }
}

/// Writes version 1 if that holds the set well, and else version 2.
pub(super) fn write(
    set: &Set,
    names: Option<&[String]>,
    projection: Option<&Projection>,
    out: &mut dyn Write,
) -> io::Result<()> {
    if let Some(count) = names.map(<[_]>::len).filter(|&count| count != set.width()) {
        let message = format!("{count} names were given for {} positions", set.width());
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
    }
    let strings = CubeTrie::of(set.trie());
    let packed_bytes = set.string_count() * packed::row_bytes(set.width());
    let may_save = set.width() > ALWAYS_PACKED_WIDTH && packed_bytes > ALWAYS_PACKED_BYTES;
    if may_save || projection.is_some() {
        let background = strings.commonest_symbol();
        let saves = |bytes: usize| projection.is_some() || LEAST_SAVING * bytes < packed_bytes;
        // An entry takes a byte at least, which mostly settles it before any is encoded.
        if saves(strings.entry_count(background)) {
            let encoded = sparse::Encoded::new(strings, background);
            if saves(encoded.bytes()) {
                return encoded.write(Shape::of(set, names), names, projection, out);
            }
        }
    }
    packed::write(set, names, out)
}
