//! The positions that a file marks as the ones that matter, the others being auxiliary.

/// What the lines `c p show` or `c ind` of a CNF say.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    /// Which of the two the source used, so that its tools can read what is written.
    pub keyword: &'static str,
    /// Ascending, each once.
    pub positions: Vec<usize>,
}

impl Projection {
    /// The keyword of the model counting competition.
    pub const SHOW: &str = "p show";
    /// That of ApproxMC and UniGen.
    pub const INDEPENDENT: &str = "ind";

    pub fn new(keyword: &'static str, mut positions: Vec<usize>) -> Self {
        positions.sort_unstable();
        positions.dedup();
        Projection { keyword, positions }
    }

    /// The positions counted from 1, each followed by a blank.
    pub fn numbers(&self) -> String {
        self.positions.iter().map(|position| format!("{} ", position + 1)).collect()
    }

    /// The same positions in a set whose position `i` was `columns[i]`.
    pub fn rearranged(&self, columns: impl Iterator<Item = Option<usize>>) -> Self {
        let is_marked = |column: usize| self.positions.binary_search(&column).is_ok();
        let marked = columns.enumerate().filter(|(_, column)| column.is_some_and(is_marked));
        Projection::new(self.keyword, marked.map(|(position, _)| position).collect())
    }
}
