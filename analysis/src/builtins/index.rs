//! The layout of the index that the build script writes and `bundled` reads.
//!
//! It is a hash table in three arrays of bytes, which hold no pointers and so cost nothing until
//! they are looked at. The buckets give the first row of each hash value. A row names a predicate,
//! its section and its clauses, all as places in one text. A section is what stands under a heading.

/// About as many as there are predicates, so that a look-up compares one name or two.
pub(crate) const BUCKETS: usize = 4096;

/// The bucket of a name, by the hash function FNV-1a.
pub(crate) fn bucket(name: &str) -> usize {
    let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    name.bytes().fold(0x811c_9dc5, step) as usize % BUCKETS
}

/// A predicate, or a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row {
    /// Where the name stands in the text. The clauses follow it at once.
    pub start: u32,
    pub name_length: u8,
    pub arity: u8,
    pub source_length: u16,
    /// A predicate's section, or a section's kind of heading.
    pub section: u16,
}

impl Row {
    pub const SIZE: usize = 10;

    #[allow(dead_code, reason = "only the build script writes rows")]
    pub fn to_bytes(self) -> [u8; Row::SIZE] {
        let [a, b, c, d] = self.start.to_le_bytes();
        let ([e, f], [g, h]) = (self.source_length.to_le_bytes(), self.section.to_le_bytes());
        [a, b, c, d, self.name_length, self.arity, e, f, g, h]
    }

    pub fn from_bytes(&[a, b, c, d, name_length, arity, e, f, g, h]: &[u8; Row::SIZE]) -> Row {
        let (source_length, section) = (u16::from_le_bytes([e, f]), u16::from_le_bytes([g, h]));
        Row { start: u32::from_le_bytes([a, b, c, d]), name_length, arity, source_length, section }
    }
}
