//! Version 2 of a set: each string as the list of its entries, in checksummed blocks.
//!
//! The strings ascend, so a binary string is found among binary strings by bisecting the blocks.
//! Any other query reads the blocks in turn: there are few, as each entry takes a byte or two.

mod header;
mod labels;
mod row;
mod write;

use std::cmp::Ordering;
use std::ops::ControlFlow;

use tritset_trie::{
    Budget, Cube, CubeTrie, Demand, Entry, Pattern, Positions, Relation, SparseRows,
    compare_entries, count_stars,
};

use super::Labels;
use super::bytes::Bytes;
use super::envelope::{BYTES, PART, field};
use super::error::{Part, TritError};

pub(super) use self::header::Header;
pub(super) use self::write::Encoded;

/// The bytes of a block's record in the directory: its length and its checksum.
const RECORD_BYTES: usize = 8;

/// A file and its header.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a> {
    pub file: Bytes<'a>,
    pub header: &'a Header,
}

struct Block {
    part: Part,
    len: usize,
    checksum: u32,
}

impl Blocks<'_> {
    pub fn labels(self) -> Result<Labels, TritError> {
        labels::decode(self.file, self.header)
    }

    /// Calls `visit` with every string, and checks the rules that hold between them.
    pub fn check_each(self, mut visit: impl FnMut(&[Entry])) -> Result<(), TritError> {
        let Header { background, shape, .. } = *self.header;
        let (mut previous, mut strings, mut is_binary) = (Vec::new(), 0, true);
        for block in self.directory()? {
            let disorder = self.scan(&block, |row| {
                if strings > 0 && compare_entries(&previous, row, background).is_ge() {
                    return ControlFlow::Break(());
                }
                is_binary &= count_stars(row, shape.width, background) == 0;
                strings += 1;
                row.clone_into(&mut previous);
                visit(row);
                ControlFlow::Continue(())
            })?;
            block.part.require(disorder.is_none(), "is out of order or repeats a string")?;
        }
        PART.require(strings == self.header.strings, "miscounts the strings")?;
        PART.require(is_binary == self.header.is_binary, "is wrong about the stars in the strings")
    }

    /// All strings, checked.
    pub fn load(self) -> Result<CubeTrie, TritError> {
        let mut rows = self.no_rows();
        self.check_each(|row| rows.push(row))?;
        Ok(CubeTrie::from_distinct_sparse(rows))
    }

    /// Whether some stored string stands in `relation` to `pattern`.
    pub fn any(self, relation: Relation, pattern: &Pattern) -> Result<bool, TritError> {
        Ok(self.find(relation, pattern, |_| ControlFlow::Break(()))?.is_some())
    }

    /// The stored strings that match `pattern`.
    pub fn matching(self, pattern: &Pattern, budget: &Budget) -> Result<CubeTrie, TritError> {
        let mut rows = self.no_rows();
        let refusal = self.find(Relation::Matches, pattern, |row| {
            rows.push(row);
            budget.hold(rows.bytes()).map_or_else(ControlFlow::Break, ControlFlow::Continue)
        })?;
        refusal.map_or_else(|| Ok(CubeTrie::from_sparse(rows)), |error| Err(error.into()))
    }

    /// Between binary strings each relation is equality, so one block can hold the answer.
    pub fn can_bisect_for(self, pattern: &Pattern) -> bool {
        self.header.is_binary && pattern.is_binary()
    }

    /// Calls `visit` with the strings that stand in `relation` to `pattern`, until it breaks.
    fn find<T>(
        self,
        relation: Relation,
        pattern: &Pattern,
        mut visit: impl FnMut(&[Entry]) -> ControlFlow<T>,
    ) -> Result<Option<T>, TritError> {
        let (cube, directory) = (Cube::<Positions>::from_pattern(pattern), self.directory()?);
        let blocks = match self.can_bisect_for(pattern) {
            true => self.bisect(&directory, &cube)?,
            false => &directory,
        };
        let demand = Demand::new(relation, &cube, pattern.width(), self.header.background);
        for block in blocks {
            let sought = |row: &[Entry]| match demand.accepts(row) {
                true => visit(row),
                false => ControlFlow::Continue(()),
            };
            if let Some(value) = self.scan(block, sought)? {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// The last block that does not start after `cube`, if there is one.
    fn bisect<'b>(
        self,
        blocks: &'b [Block],
        cube: &Cube<Positions>,
    ) -> Result<&'b [Block], TritError> {
        let mut key = self.no_rows();
        key.push_cube(cube);
        let order =
            |row: &[Entry]| ControlFlow::Break(compare_entries(row, key.get(0), key.background()));
        let (mut low, mut high) = (0, blocks.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.scan(&blocks[middle], order)? {
                Some(Ordering::Greater) => high = middle,
                _ => low = middle + 1,
            }
        }
        Ok(&blocks[low.saturating_sub(1)..low])
    }

    /// Calls `visit` with the strings of a block that passes its checksum, until it breaks.
    fn scan<T>(
        self,
        block: &Block,
        mut visit: impl FnMut(&[Entry]) -> ControlFlow<T>,
    ) -> Result<Option<T>, TritError> {
        let bytes = block.part.checked(self.file, block.len, block.checksum)?;
        let (mut rest, mut entries) = (&bytes[..], Vec::new());
        while !rest.is_empty() {
            row::decode(&mut rest, self.header.shape.width, self.header.background, &mut entries)
                .ok_or_else(|| block.part.damaged("has a row that is no string of this width"))?;
            if let ControlFlow::Break(value) = visit(&entries) {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// The blocks, which are known to fill their section.
    fn directory(self) -> Result<Vec<Block>, TritError> {
        let (header, part) = (self.header, Part { name: "directory", offset: BYTES });
        let bytes =
            part.checked(self.file, header.rows_offset() - BYTES, header.directory_checksum)?;
        let mut end = header.rows_offset();
        let blocks = bytes.chunks_exact(RECORD_BYTES).map(|mut record| {
            let [len, checksum] = [(); 2].map(|()| u32::from_le_bytes(field(&mut record)));
            let part = Part { name: "block of strings", offset: end };
            end = end.saturating_add(len as usize);
            Block { part, len: len as usize, checksum }
        });
        let blocks: Vec<Block> = blocks.collect();
        let fills = end == header.labels_offset() && blocks.iter().all(|block| block.len > 0);
        part.require(fills, "does not divide the rows into blocks")?;
        Ok(blocks)
    }

    fn no_rows(self) -> SparseRows {
        SparseRows::new(self.header.shape.width, self.header.background)
    }
}
