//! Version 1: a Patricia trie over rows of two bits a position.
//!
//! Every link carries the checksum of what it leads to, so a query checks all that it reads and
//! reads nothing else.

mod header;
mod names;
mod node;
mod row;
mod tree;
mod verify;
mod write;

use tritset_trie::{Budget, Cube, CubeTrie, Pattern, Positions, Relation, with_mask};

use self::tree::Found;
use super::error::TritError;

pub(super) use self::header::Header;
pub(super) use self::row::bytes as row_bytes;
pub(super) use self::tree::Tree;
pub(super) use self::write::write;

impl<'a> Tree<'a> {
    pub fn names(self) -> Result<Option<Vec<String>>, TritError> {
        names::decode(self.file, self.header)
    }

    /// Checks the nodes and the rows.
    pub fn verify(self) -> Result<(), TritError> {
        verify::verify(self)
    }

    /// All strings, checked.
    pub fn load(self) -> Result<CubeTrie, TritError> {
        self.verify()?;
        let (start, width) = (self.header.row_offset(0), self.header.shape.width);
        let rows = self.file.read(start, self.header.names_offset() - start)?;
        let rows = rows.chunks_exact(row::bytes(width));
        Ok(
            with_mask!(width, M => CubeTrie::from_distinct(width, rows.map(row::decode::<M>).collect())),
        )
    }

    /// Whether some stored string stands in `relation` to `pattern`.
    pub fn any(self, relation: Relation, pattern: &Pattern) -> Result<bool, TritError> {
        Ok(self.rows(relation, pattern).next_row()?.is_some())
    }

    /// The stored strings that match `pattern`.
    pub fn matching(self, pattern: &Pattern, budget: &Budget) -> Result<CubeTrie, TritError> {
        let (mut found, width) = (self.rows(Relation::Matches, pattern), pattern.width());
        with_mask!(width, M => {
            let mut cubes = Vec::new();
            while let Some(row) = found.next_row()? {
                cubes.push(row::decode::<M>(row));
                budget.hold(cubes.len() * Cube::<M>::bytes(width))?;
            }
            Ok(CubeTrie::from_cubes(width, cubes))
        })
    }

    fn rows(self, relation: Relation, pattern: &Pattern) -> Found<'a> {
        let mut query = Vec::new();
        row::encode(&Cube::<Positions>::from_pattern(pattern), pattern.width(), &mut query);
        self.find(relation, query)
    }
}
