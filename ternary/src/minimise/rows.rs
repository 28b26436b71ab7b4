//! The covering problem of a list of candidate strings: a column for each, and a row for each
//! thing that one of them must cover.

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::Problem;
use super::covering::{Lists, Matrix};
use super::neighbours::{binate, pivot};
use super::subtable::Slice;

/// The steps for finding the row of a point and entering it in the matrix and its transpose.
const STEPS_PER_ENTRY: usize = 4;
/// What splitting a region costs in any case, for its two new lists.
const STEPS_PER_REGION: usize = 64;
/// The passes over a string that cuts a region, to find unate positions, the pivot and the halves.
const STEPS_PER_CUTTING_STRING: usize = 12;
/// Stands for the column of a free string, which is chosen from the start.
const FREE: u32 = u32::MAX;

/// A row for each needed point of `slice`.
pub fn by_points(slice: Slice, candidates: &[Cube<u64>], budget: &mut Budget) -> Result<Matrix> {
    let (width, mut needed) = (slice.positions, slice.needed.to_vec());
    // A short table repeats itself within its word.
    needed[0] &= u64::below(1 << width.min(6));
    let entries = points(width, candidates);
    Matrix::afford(entries, budget)?;
    budget.spend(STEPS_PER_ENTRY * entries)?;
    let mut rows = 0;
    let mut number = |word: &u64| {
        rows += word.count_ones();
        rows - word.count_ones()
    };
    let first_rows: Vec<u32> = needed.iter().map(&mut number).collect();
    let row_of = |point: u64| {
        let (index, bit) = (point as usize / 64, point as usize % 64);
        let before = (needed[index] & ((1 << bit) - 1)).count_ones();
        needed[index].contains(bit).then_some(first_rows[index] + before)
    };
    // Where candidates cover each point many times over, looking its row up beats counting bits.
    let row_by_point = if entries >> width > 0 { 1 << width } else { 0 };
    let row_by_point: Vec<Option<u32>> = (0..row_by_point).map(row_of).collect();
    let mut columns = Lists::with_capacity(entries);
    for cube in candidates {
        let stars = u64::below(width) & !cube.care();
        let points = points_of(cube.ones, stars);
        columns.push(
            points.filter_map(|at| {
                row_by_point.get(at as usize).map_or_else(|| row_of(at), |&row| row)
            }),
        );
    }
    Ok(Matrix::from_columns(columns, rows as usize))
}

/// The binary strings with 1 at `ones` and anything at `stars`, ascending.
#[inline]
pub fn points_of(ones: u64, stars: u64) -> impl Iterator<Item = u64> {
    let next =
        move |&filling: &u64| (filling != stars).then(|| filling.wrapping_sub(stars) & stars);
    std::iter::successors(Some(0), next).map(move |filling| ones | filling)
}

/// How many binary strings `cubes` stand for, with repeats.
pub fn points(width: usize, cubes: &[Cube<u64>]) -> usize {
    cubes.iter().map(|cube| 1 << (width - cube.specified())).sum()
}

/// A part of the space, as the candidates see it.
struct Region<M> {
    /// The columns that have all of it.
    containing: Vec<u32>,
    /// The columns that have some of it, and what is left of their strings there.
    cutting: Vec<(u32, Cube<M>)>,
}

impl<M: Mask> Region<M> {
    /// The part of this region inside `choice`, unless a `settled` column or a free string has it.
    fn narrowed(&self, choice: &Cube<M>, settled: &[bool]) -> Option<Self> {
        let fixed = choice.care();
        let mut part = Region { containing: self.containing.clone(), cutting: Vec::new() };
        for (column, cube) in self.cutting.iter().filter(|(_, cube)| cube.matches(choice)) {
            if !cube.subsumes(choice) {
                part.cutting.push((*column, cube.without(&fixed)));
            } else if *column == FREE || settled[*column as usize] {
                return None;
            } else {
                part.containing.push(*column);
            }
        }
        Some(part)
    }

    /// Moves to the side of each unate position that no string has, where rows are shortest.
    /// Gives the positions that are left, which are all binate.
    fn shun_unate(&mut self) -> M {
        loop {
            let before = self.cutting.len();
            let open = binate(self.cutting.iter().map(|(_, cube)| cube));
            self.cutting.retain(|(_, c)| c.ones.is_subset(&open) && c.zeros.is_subset(&open));
            if self.cutting.len() == before {
                return open;
            }
        }
    }
}

/// Rows found by cutting the problem's strings until no candidate cuts a part. It leaves out most
/// rows that another implies, so its size does not follow the number of members.
///
/// `candidates` begin with the problem's own strings.
pub fn by_regions<M: Mask>(
    problem: &Problem<M>,
    candidates: &[Cube<M>],
    budget: &mut Budget,
) -> Result<Matrix> {
    let steps = Cube::<M>::steps(problem.width);
    let free = problem.free.iter().map(|cube| (FREE, cube.clone()));
    let cutting = (0..).zip(candidates.iter().cloned()).chain(free).collect();
    let whole = Region { containing: Vec::new(), cutting };
    // Columns whose every point already has a row, or one that implies its row.
    let mut settled = vec![false; candidates.len()];
    let mut rows = Lists::with_capacity(candidates.len());
    for (index, cube) in problem.cover.iter().enumerate() {
        budget.spend(whole.cutting.len() * steps)?;
        let mut pending = Vec::from_iter(whole.narrowed(cube, &settled));
        while let Some(mut region) = pending.pop() {
            budget.spend(
                (STEPS_PER_REGION + STEPS_PER_CUTTING_STRING * region.cutting.len()) * steps
                    + region.containing.len(),
            )?;
            let open = region.shun_unate();
            if let Some(position) = pivot(region.cutting.iter().map(|(_, cube)| cube), &open) {
                let halves = [Trit::Zero, Trit::One].map(|bit| Cube::stars().with(position, bit));
                pending.extend(halves.iter().filter_map(|half| region.narrowed(half, &settled)));
                continue;
            }
            if region.containing.len() == 1 {
                // The string is essential, which covers the rest of it too.
                pending.clear();
            }
            region.containing.sort_unstable();
            rows.push(region.containing);
            Matrix::afford(rows.entries(), budget)?;
        }
        settled[index] = true;
    }
    Ok(Matrix::from_rows(rows, candidates.len()))
}
