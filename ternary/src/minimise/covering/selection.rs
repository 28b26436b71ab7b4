//! A set of chosen columns, with what each would gain or lose kept up to date.

use super::matrix::Matrix;

/// Marks a slot that holds no column.
const VACANT: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Row {
    /// How many chosen columns cover the row.
    count: u32,
    /// The exclusive-or of their slots, which is the slot itself when there is one.
    slots: u32,
    weight: u32,
    /// Where the row stands in `uncovered`, while it does.
    place: u32,
}

/// Chosen columns. Each sits in a slot, so that their losses lie side by side for a scan.
pub struct Selection<'a> {
    matrix: &'a Matrix,
    rows: Vec<Row>,
    uncovered: Vec<u32>,
    /// For each column, the weight of its uncovered rows.
    gains: Vec<u32>,
    /// For each slot, the weight of the rows that it alone covers; the maximum if vacant.
    losses: Vec<u32>,
    occupants: Vec<u32>,
    vacancies: Vec<u32>,
    /// The entries of the matrix touched so far.
    pub steps: usize,
}

impl<'a> Selection<'a> {
    /// No column yet. `weight` gives the weight of a row from its number of columns.
    pub fn new(matrix: &'a Matrix, weight: impl Fn(usize) -> u32) -> Self {
        let row =
            |row| Row { weight: weight(matrix.rows.get(row).len()), place: row, ..Row::default() };
        let rows: Vec<Row> = matrix.rows.indices().map(row).collect();
        let gain = |column| {
            matrix.columns.get(column).iter().map(|&row| rows[row as usize].weight).sum::<u32>()
        };
        Selection {
            matrix,
            gains: matrix.columns.indices().map(gain).collect(),
            rows,
            uncovered: matrix.rows.indices().collect(),
            losses: Vec::new(),
            occupants: Vec::new(),
            vacancies: Vec::new(),
            steps: matrix.rows.entries(),
        }
    }

    /// The number of chosen columns.
    pub fn len(&self) -> usize {
        self.occupants.len() - self.vacancies.len()
    }

    /// The chosen columns.
    pub fn columns(&self) -> Vec<u32> {
        self.occupants.iter().copied().filter(|&column| column != VACANT).collect()
    }

    /// The rows that no chosen column covers.
    pub fn uncovered(&self) -> &[u32] {
        &self.uncovered
    }

    /// Whether a chosen column covers `row`.
    pub fn covers(&self, row: u32) -> bool {
        self.rows[row as usize].count > 0
    }

    /// The weight that choosing `column` would cover.
    #[inline]
    pub fn gain(&self, column: u32) -> u32 {
        self.gains[column as usize]
    }

    /// For each slot, the weight that emptying it would uncover; the maximum if it is vacant.
    pub fn losses(&self) -> &[u32] {
        &self.losses
    }

    /// Chooses `column`, and gives its slot.
    pub fn add(&mut self, column: u32) -> usize {
        let slot = self.vacancies.pop().unwrap_or_else(|| {
            self.occupants.push(VACANT);
            self.losses.push(0);
            self.occupants.len() as u32 - 1
        });
        let rows = self.matrix.columns.get(column);
        let mut loss = 0;
        for &index in rows {
            let row = &mut self.rows[index as usize];
            let Row { count, slots, weight, place } = *row;
            row.count += 1;
            row.slots ^= slot;
            if count == 1 {
                self.losses[slots as usize] -= weight;
            } else if count == 0 {
                loss += weight;
                self.uncovered.swap_remove(place as usize);
                if let Some(&moved) = self.uncovered.get(place as usize) {
                    self.rows[moved as usize].place = place;
                }
                self.shift_gains(index, weight.wrapping_neg());
            }
        }
        self.steps += rows.len();
        self.occupants[slot as usize] = column;
        self.losses[slot as usize] = loss;
        slot as usize
    }

    /// Empties `slot`, and gives the column that it held.
    pub fn remove(&mut self, slot: usize) -> u32 {
        let column = std::mem::replace(&mut self.occupants[slot], VACANT);
        let rows = self.matrix.columns.get(column);
        for &index in rows {
            let row = &mut self.rows[index as usize];
            row.count -= 1;
            row.slots ^= slot as u32;
            let weight = row.weight;
            if row.count == 1 {
                self.losses[row.slots as usize] += weight;
            } else if row.count == 0 {
                row.place = self.uncovered.len() as u32;
                self.uncovered.push(index);
                self.shift_gains(index, weight);
            }
        }
        self.steps += rows.len();
        self.losses[slot] = u32::MAX;
        self.vacancies.push(slot as u32);
        column
    }

    /// Drops the columns that cover no row alone.
    pub fn prune(&mut self) {
        for slot in 0..self.losses.len() {
            if self.losses[slot] == 0 {
                self.remove(slot);
            }
        }
        self.steps += self.losses.len();
    }

    /// Adds one to the weight of every uncovered row.
    pub fn stress_uncovered(&mut self) {
        for place in 0..self.uncovered.len() {
            let row = self.uncovered[place];
            self.rows[row as usize].weight += 1;
            self.shift_gains(row, 1);
        }
    }

    #[inline]
    fn shift_gains(&mut self, row: u32, by: u32) {
        let columns = self.matrix.rows.get(row);
        for &column in columns {
            let gain = &mut self.gains[column as usize];
            *gain = gain.wrapping_add(by);
        }
        self.steps += columns.len();
    }
}
