//! A sparse 0–1 matrix that can be read by row and by column.

use tritset_trie::{Budget, Result};

/// Indices and sums of weights have 32 bits, which is enough for this many entries.
const MOST_ENTRIES: usize = 1 << 26;

/// Lists of indices, stored end to end.
#[derive(Clone, Debug)]
pub struct Lists {
    /// List `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    /// No list yet, with room for so many items.
    pub fn with_capacity(items: usize) -> Self {
        Lists { bounds: vec![0], items: Vec::with_capacity(items) }
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The number of items in all lists.
    pub fn entries(&self) -> usize {
        self.items.len()
    }

    /// The list at `index`.
    #[inline]
    pub fn get(&self, index: u32) -> &[u32] {
        let index = index as usize;
        &self.items[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// The indices of the lists.
    pub fn indices(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    /// Adds a list, which must ascend.
    #[inline]
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        list.into_iter().for_each(|item| self.items.push(item));
        self.bounds.push(self.items.len() as u32);
    }

    /// For each item below `count`, the lists that have it.
    fn transpose(&self, count: usize) -> Lists {
        // Shifted by one, so that the places to write at end up as the bounds.
        let mut bounds = vec![0; count + 2];
        for &item in &self.items {
            bounds[item as usize + 2] += 1;
        }
        for index in 2..bounds.len() {
            bounds[index] += bounds[index - 1];
        }
        let mut items = vec![0; self.items.len()];
        for index in self.indices() {
            for &item in self.get(index) {
                let place = &mut bounds[item as usize + 1];
                items[*place as usize] = index;
                *place += 1;
            }
        }
        bounds.pop();
        Lists { bounds, items }
    }
}

/// A covering problem: choose few columns so that every row has one. No row is empty.
#[derive(Clone, Debug)]
pub struct Matrix {
    /// The columns of each row.
    pub rows: Lists,
    /// The rows of each column.
    pub columns: Lists,
}

impl Matrix {
    /// Checks that `budget` has room for a matrix of so many entries.
    pub fn afford(entries: usize, budget: &Budget) -> Result<()> {
        let countable = entries <= MOST_ENTRIES;
        budget.hold(if countable { 2 * size_of::<u32>() * entries } else { usize::MAX })
    }

    /// The matrix with these rows over `columns` columns.
    pub fn from_rows(rows: Lists, columns: usize) -> Self {
        Matrix { columns: rows.transpose(columns), rows }
    }

    /// The matrix with these columns over `rows` rows.
    pub fn from_columns(columns: Lists, rows: usize) -> Self {
        Matrix { rows: columns.transpose(rows), columns }
    }

    /// The matrix of the rows and columns that are marked, numbered anew in their order.
    pub fn restrict(&self, keep_row: &[bool], keep_column: &[bool]) -> Matrix {
        let mut kept = 0;
        let mut number = |&keep: &bool| {
            kept += u32::from(keep);
            kept.wrapping_sub(1)
        };
        let numbers: Vec<u32> = keep_column.iter().map(&mut number).collect();
        let mut rows = Lists::with_capacity(self.rows.entries());
        for row in self.rows.indices().filter(|&row| keep_row[row as usize]) {
            let columns = self.rows.get(row).iter().map(|&column| column as usize);
            rows.push(columns.filter(|&column| keep_column[column]).map(|column| numbers[column]));
        }
        Matrix::from_rows(rows, kept as usize)
    }

    /// The rows, from the one with the fewest columns up.
    pub fn rows_by_length(&self) -> Vec<u32> {
        let mut rows: Vec<u32> = self.rows.indices().collect();
        rows.sort_by_key(|&row| self.rows.get(row).len());
        rows
    }
}
