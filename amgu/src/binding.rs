//! One equation `x = t`, reduced to what a sharing domain needs of it.

use tritset_trie::{Positions, Result, check_position, check_positions};

/// The equation `x = t` between the variable at a position and a term.
///
/// Of the term, only its variables matter, which of them occur twice, and whether it is itself a
/// variable. `x` may occur in it: there is no occurs check.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    x: usize,
    t: Positions,
    repeated: Positions,
    is_alias: bool,
    case: Case,
}

/// What is known of the two sides of a binding before it is made, which decides how much of the
/// closure is needed (Hill, Zaffanella and Bagnara).
///
/// `A` is `rel(x)`, `B` is `rel(t)` and `C` is `A ∩ B`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Case {
    /// Nothing: `bin(A*, B*)`.
    #[default]
    General,
    /// `x` is linear: `bin(A*, B)`.
    VariableLinear,
    /// `t` is linear: `bin(A, B*)`.
    TermLinear,
    /// Both are linear: `bin(A ∪ bin(A, C*), B ∪ bin(B, C*))`.
    BothLinear,
    /// `x` or `t` is free: `bin(A, B)`.
    Free,
}

impl Binding {
    /// `x = f(…)`, for a term that is no variable. `occurrences` lists its variables, each as
    /// often as it occurs; none makes `x` ground.
    pub fn term(x: usize, occurrences: impl IntoIterator<Item = usize>) -> Self {
        let (mut t, mut repeated) = (Positions::new(), Positions::new());
        for variable in occurrences {
            if t.contains(variable) {
                repeated.insert(variable);
            }
            t.insert(variable);
        }
        Binding { x, t, repeated, is_alias: false, case: Case::General }
    }

    /// `x = y`, between two variables.
    pub fn alias(x: usize, y: usize) -> Self {
        Binding { is_alias: true, ..Binding::term(x, [y]) }
    }

    /// This binding, with the caller's word for what is known of its sides.
    #[must_use]
    pub fn assuming(mut self, case: Case) -> Self {
        self.case = case;
        self
    }

    /// The position of `x`.
    pub fn variable(&self) -> usize {
        self.x
    }

    /// The variables of the term.
    pub fn term_variables(&self) -> &Positions {
        &self.t
    }

    /// The variables that occur more than once in the term.
    pub fn repeated_variables(&self) -> &Positions {
        &self.repeated
    }

    /// The variable that the term is, if it is one.
    pub fn aliased(&self) -> Option<usize> {
        self.t.last().filter(|_| self.is_alias)
    }

    /// What is known of the two sides.
    pub fn case(&self) -> Case {
        self.case
    }

    /// `x` and the variables of the term.
    pub fn variables(&self) -> Positions {
        let mut variables = self.t.clone();
        variables.insert(self.x);
        variables
    }

    /// Whether this is `x = x`, which binds nothing.
    pub(crate) fn is_trivial(&self) -> bool {
        self.is_alias && self.t.contains(self.x)
    }

    /// Refuses a binding with a variable that a state of `width` variables does not have.
    #[inline]
    pub(crate) fn check(&self, width: usize) -> Result<()> {
        check_position(self.x, width)?;
        check_positions(&self.t, width)
    }
}
