//! A binding on masks, and the formula of each of its cases.

use tritset_trie::{Mask, Result};

use super::Work;
use crate::{Binding, Case};

/// A binding `x = t` on masks.
pub(crate) struct Equation<M> {
    pub(crate) x: M,
    pub(crate) t: M,
    /// `x ∪ t`.
    pub(crate) both: M,
    pub(crate) case: Case,
}

pub(crate) type Unary<T> = fn(&T, &mut Work) -> Result<T>;
type Binary<T> = fn(&T, &T, &mut Work) -> Result<T>;

/// What a domain puts in place of each operator in the formulas of a binding.
pub(crate) struct Operators<T, M> {
    pub(crate) is_empty: fn(&T) -> bool,
    pub(crate) rel: fn(&T, &M, &mut Work) -> Result<T>,
    pub(crate) union: Binary<T>,
    pub(crate) cross: Binary<T>,
    pub(crate) close: Unary<T>,
}

impl<M: Mask> Equation<M> {
    pub(crate) fn new(binding: &Binding) -> Self {
        let (x, t) = (M::single(binding.variable()), binding.term_variables().cast::<M>());
        Equation { both: x.union(&t), x, t, case: binding.case() }
    }

    /// The groups that the binding makes: `bin(A*, B*)`, or what its [`Case`] has for that.
    #[inline]
    pub(crate) fn unions<T>(
        &self,
        before: &T,
        operators: &Operators<T, M>,
        work: &mut Work,
    ) -> Result<T> {
        let Operators { is_empty, rel, union, cross, close } = operators;
        let (mut a, mut b) = (rel(before, &self.x, work)?, rel(before, &self.t, work)?);
        if is_empty(&a) || is_empty(&b) {
            return cross(&a, &b, work);
        }
        if self.case == Case::BothLinear {
            let common = close(&rel(&a, &self.t, work)?, work)?;
            a = union(&a, &cross(&a, &common, work)?, work)?;
            b = union(&b, &cross(&b, &common, work)?, work)?;
        }
        if matches!(self.case, Case::General | Case::VariableLinear) {
            a = close(&a, work)?;
        }
        if matches!(self.case, Case::General | Case::TermLinear) {
            b = close(&b, work)?;
        }
        cross(&a, &b, work)
    }

    /// The groups that meet `x` alone, those that meet `t` alone, and those that meet both.
    pub(crate) fn sides(&self, groups: &[M]) -> [Vec<M>; 3] {
        let mut sides = [Vec::new(), Vec::new(), Vec::new()];
        for group in groups {
            match (group.intersects(&self.x), group.intersects(&self.t)) {
                (true, false) => sides[0].push(group.clone()),
                (false, true) => sides[1].push(group.clone()),
                (true, true) => sides[2].push(group.clone()),
                (false, false) => {}
            }
        }
        sides
    }
}
