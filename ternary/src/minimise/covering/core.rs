//! The cyclic core of a covering problem: what is left after every choice that cannot be wrong.

use tritset_trie::{Budget, Result};

use super::matrix::{Lists, Matrix};

/// Shrinking stops when a round takes off less than one entry in this many.
const WORTHWHILE: usize = 32;
/// The steps that one test for dominance may take for each entry of the matrix.
const STEPS_PER_ENTRY: usize = 16;
/// Past this many entries, a sample decides whether to test for dominance at all.
const LARGE: usize = 16_384;

/// A smaller problem whose best covers, with `forced`, are best covers of the whole.
pub struct Core {
    pub matrix: Matrix,
    /// The column of the whole problem that each column of `matrix` is.
    pub origins: Vec<u32>,
    /// Columns of the whole problem that were alone in a row.
    pub forced: Vec<u32>,
}

impl Core {
    /// Takes essential columns, and drops dominated rows and columns, while that pays.
    pub fn of(matrix: Matrix, budget: &mut Budget) -> Result<Core> {
        let origins = matrix.columns.indices().collect();
        let mut core = Core { matrix, origins, forced: Vec::new() };
        loop {
            let before = core.matrix.rows.entries();
            core.take_essentials(budget)?;
            core.drop_dominated_rows(budget)?;
            core.drop_dominated_columns(budget)?;
            if before - core.matrix.rows.entries() <= before / WORTHWHILE {
                return Ok(core);
            }
        }
    }

    /// A size that no cover of the core is below: a count of rows that share no column.
    pub fn lower_bound(&self) -> usize {
        let mut taken = vec![false; self.matrix.columns.len()];
        let mut independent = 0;
        for row in self.matrix.rows_by_length() {
            let columns = self.matrix.rows.get(row);
            if columns.iter().all(|&column| !taken[column as usize]) {
                columns.iter().for_each(|&column| taken[column as usize] = true);
                independent += 1;
            }
        }
        independent
    }

    fn take_essentials(&mut self, budget: &mut Budget) -> Result<()> {
        let Matrix { rows, columns } = &self.matrix;
        let (mut keep_row, mut keep_column) = (vec![true; rows.len()], vec![true; columns.len()]);
        for row in rows.indices() {
            if let &[column] = rows.get(row)
                && std::mem::take(&mut keep_column[column as usize])
            {
                self.forced.push(self.origins[column as usize]);
                columns.get(column).iter().for_each(|&row| keep_row[row as usize] = false);
            }
        }
        self.restrict(&keep_row, &keep_column, budget)
    }

    /// Whatever covers a row also covers the rows that have all of its columns.
    fn drop_dominated_rows(&mut self, budget: &mut Budget) -> Result<()> {
        let Matrix { rows, columns } = &self.matrix;
        let keep_row = undominated(rows, columns, Keep::Subset, budget)?;
        self.restrict(&keep_row, &vec![true; columns.len()], budget)
    }

    /// A column can give way to one that has all of its rows.
    fn drop_dominated_columns(&mut self, budget: &mut Budget) -> Result<()> {
        let Matrix { rows, columns } = &self.matrix;
        let keep_column = undominated(columns, rows, Keep::Superset, budget)?;
        self.restrict(&vec![true; rows.len()], &keep_column, budget)
    }

    fn restrict(
        &mut self,
        keep_row: &[bool],
        keep_column: &[bool],
        budget: &mut Budget,
    ) -> Result<()> {
        if keep_row.contains(&false) || keep_column.contains(&false) {
            budget.spend(2 * self.matrix.rows.entries())?;
            self.matrix = self.matrix.restrict(keep_row, keep_column);
            let mut keep = keep_column.iter();
            self.origins.retain(|_| keep.next() == Some(&true));
        }
        Ok(())
    }
}

/// Which of two nested lists stays.
#[derive(Clone, Copy, PartialEq)]
enum Keep {
    Subset,
    Superset,
}

/// Marks the `lists` that stay. `holders` is their transpose. An empty list never stays.
///
/// It gives up on a matrix where the tests would cost more than they save.
fn undominated(
    lists: &Lists,
    holders: &Lists,
    keep: Keep,
    budget: &mut Budget,
) -> Result<Vec<bool>> {
    let mut stays: Vec<bool> = lists.indices().map(|index| !lists.get(index).is_empty()).collect();
    if lists.entries() > LARGE && !nesting_is_common(lists, holders, budget)? {
        return Ok(stays);
    }
    let signatures: Vec<u64> = lists.indices().map(|index| signature(lists.get(index))).collect();
    let mut steps = 2 * lists.entries();
    for index in lists.indices() {
        if steps > LARGE + STEPS_PER_ENTRY * lists.entries() {
            break;
        }
        if !stays[index as usize] {
            continue;
        }
        let (list, own) = (lists.get(index), signatures[index as usize]);
        let candidates = possible_supersets(list, holders);
        steps += candidates.len();
        for &other in candidates {
            if own & !signatures[other as usize] != 0 || other == index || !stays[other as usize] {
                continue;
            }
            if is_subset(list, lists.get(other), &mut steps) {
                if keep == Keep::Superset {
                    stays[index as usize] = false;
                    break;
                }
                stays[other as usize] = false;
            }
        }
    }
    budget.spend(steps)?;
    Ok(stays)
}

/// Whether a fair share of some evenly spaced lists lie inside others.
fn nesting_is_common(lists: &Lists, holders: &Lists, budget: &mut Budget) -> Result<bool> {
    const PROBES: usize = 32;
    let mut steps = 0;
    let nested = |&index: &u32| {
        let list = lists.get(index);
        let mut others = possible_supersets(list, holders).iter().filter(|&&other| other != index);
        others.any(|&other| is_subset(list, lists.get(other), &mut steps))
    };
    let found = lists.indices().step_by(lists.len().div_ceil(PROBES)).filter(nested).count();
    budget.spend(steps)?;
    Ok(found > PROBES / 8)
}

/// A superset has every item of the list, so it is among the holders of the rarest.
fn possible_supersets<'a>(list: &[u32], holders: &'a Lists) -> &'a [u32] {
    list.iter().map(|&item| holders.get(item)).min_by_key(|all| all.len()).unwrap_or_default()
}

/// One hashed bit for each item, so that a subset has a subset of the bits.
fn signature(list: &[u32]) -> u64 {
    list.iter().fold(0, |bits, item| bits | 1 << (item.wrapping_mul(0x9E37_79B1) >> 26))
}

fn is_subset(small: &[u32], large: &[u32], steps: &mut usize) -> bool {
    let mut rest = large.iter();
    let found = small.len() <= large.len()
        && small.iter().all(|item| rest.find(|other| *other >= item) == Some(item));
    *steps += 2 + large.len() - rest.len();
    found
}
