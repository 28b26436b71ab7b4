//! How closely the interpreter looks.

use super::pattern::{Detail, Rest};

/// The limits that trade time for precision. None of them can make "unbound" untrue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Each level of detail for calls, and the variants of a predicate up to which it makes new ones.
    /// Past the last there is only the most general call.
    pub(super) calls: [(Detail, usize); 3],
    /// What an answer keeps of its terms.
    pub(super) answers: Detail,
    /// The same, once the predicate is taken coarsely.
    pub(super) coarse_answers: Detail,
    /// What is kept where paths through a clause meet.
    pub(super) meetings: Detail,
    /// How often the clauses of a predicate are run before it is taken coarsely: its further calls
    /// have the last level of detail, and its paths are kept apart only for the sake of a slip.
    pub(super) runs: usize,
    /// The same as a number of goals that are run again, which a large predicate reaches first.
    pub(super) goals: usize,
}

const fn detail(open_depth: usize, ground_depth: usize, nodes: usize) -> Detail {
    Detail { open_depth, ground_depth, nodes, rest: Rest::Kinds }
}

/// No functor and no constant.
const fn flat(rest: Rest) -> Detail {
    Detail { rest, ..detail(0, 0, 0) }
}

impl Effort {
    /// Enough to see whether anything is wrong, in about the time of the sharing analysis.
    pub const QUICK: Effort = Effort {
        calls: [(detail(4, 3, 20), 2), (detail(2, 1, 20), 4), (flat(Rest::Nothing), 12)],
        answers: detail(3, 2, 20),
        coarse_answers: detail(2, 1, 20),
        meetings: detail(4, 3, 20),
        runs: 4,
        goals: 32,
    };

    /// Enough to follow small inputs through recursion.
    pub const THOROUGH: Effort = Effort {
        calls: [(detail(4, 4, 48), 8), (detail(2, 1, 24), 16), (flat(Rest::Mode), 32)],
        answers: detail(4, 4, 48),
        coarse_answers: detail(4, 2, 48),
        meetings: detail(6, 4, 48),
        runs: 24,
        goals: usize::MAX,
    };
}
