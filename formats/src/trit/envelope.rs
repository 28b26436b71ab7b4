//! What the first 64 bytes of every `.trit` file have in common: a signature, a version, the kind of
//! content, and a checksum. The fields between them belong to that kind.

use super::bytes::Bytes;
use super::error::{Part, TritError};

/// The latest version that this release reads.
pub(crate) const VERSION: u32 = 2;
pub(crate) const BYTES: usize = 64;
pub(crate) const PART: Part = Part { name: "header", offset: 0 };

/// No text starts so, and a transfer that changes line ends or clears the high bit shows.
const SIGNATURE: [u8; 8] = *b"\x89TRIT\r\n\x1a";

const SPARSE_SET: u32 = 1;
const MAP: u32 = 2;

/// What a file holds, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A set as a trie over packed rows. That is all of version 1, so it has no number.
    PackedSet,
    /// A set as lists of entries.
    SparseSet,
    /// Strings with values.
    Map,
}

/// Whether `bytes` start as a `.trit` file does. Eight of them are enough to tell.
///
/// A signature that is cut short or slightly damaged counts, so that reading can say so.
pub fn is_trit(bytes: &[u8]) -> bool {
    let wrong = bytes.iter().zip(SIGNATURE).filter(|&(&found, expected)| found != expected).count();
    match bytes.len() {
        0 => false,
        1..8 => wrong == 0,
        _ => wrong <= 1 || bytes.starts_with(&SIGNATURE[..5]),
    }
}

/// The header with these `fields`, padded with zeros: 48 bytes at most in version 1, and else 44.
pub(crate) fn seal(kind: Kind, fields: &[u8]) -> Vec<u8> {
    let numbers: &[u32] = match kind {
        Kind::PackedSet => &[1],
        Kind::SparseSet => &[VERSION, SPARSE_SET],
        Kind::Map => &[VERSION, MAP],
    };
    let mut bytes = SIGNATURE.to_vec();
    bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
    bytes.extend(fields);
    assert!(bytes.len() <= BYTES - 4, "the fields of a header leave room for its checksum");
    bytes.resize(BYTES - 4, 0);
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// The kind and the fields of the file that starts with `head`: its first 64 bytes or more, or all
/// of a shorter one.
pub(crate) fn open(head: &[u8]) -> Result<(Kind, &[u8]), TritError> {
    if !head.is_empty() && !is_trit(head) {
        return Err(TritError::NotTrit);
    }
    let Some(header) = head.first_chunk::<BYTES>() else {
        return Err(TritError::Truncated { expected: BYTES as u64, found: head.len() as u64 });
    };
    let (mut fields, mut checksum) = header.split_at(BYTES - 4);
    let whole = crc32fast::hash(fields) == u32::from_le_bytes(field(&mut checksum));
    PART.require(field(&mut fields) == SIGNATURE, "has a wrong signature")?;
    let kind = match (u32::from_le_bytes(field(&mut fields)), whole) {
        (0, true) => Err(PART.damaged("states version 0")),
        (1, true) => Ok(Kind::PackedSet),
        (VERSION, true) => match u32::from_le_bytes(field(&mut fields)) {
            SPARSE_SET => Ok(Kind::SparseSet),
            MAP => Ok(Kind::Map),
            _ => Err(PART.damaged("states an unknown kind of content")),
        },
        (version, true) => Err(TritError::Newer { version }),
        (..=VERSION, false) => Err(PART.damaged("fails its checksum")),
        (_, false) => Err(PART.damaged("states a newer version but fails its checksum")),
    }?;
    Ok((kind, fields))
}

/// Refuses a file that is not just a header and sections of these lengths. `None` is an overflow.
pub(crate) fn check_length<const N: usize>(
    file: Bytes<'_>,
    sections: [Option<u64>; N],
) -> Result<(), TritError> {
    let found = file.len() as u64;
    match sections.into_iter().try_fold(BYTES as u64, |sum, section| sum.checked_add(section?)) {
        None => Err(PART.damaged("states an impossible length")),
        Some(expected) if found < expected => Err(TritError::Truncated { expected, found }),
        Some(expected) if found > expected => {
            Err(Part { name: "end", offset: expected as usize }
                .damaged("is followed by extra bytes"))
        }
        Some(_) => Ok(()),
    }
}

/// Takes the next field off a record whose length has been checked.
pub(crate) fn field<const N: usize>(record: &mut &[u8]) -> [u8; N] {
    let (field, rest) = record.split_first_chunk().expect("a record holds all its fields");
    *record = rest;
    *field
}
