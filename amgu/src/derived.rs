//! The provided methods of [`Domain`], written in terms of the required ones.

use std::hash::{BuildHasher, Hash, Hasher};

use tritset_trie::{Budget, Positions, Result, check_positions};

use crate::{Adaptive, Binding, Case, Domain};

/// amgu as the papers write it.
pub(crate) fn amgu<D: Domain + ?Sized>(
    domain: &D,
    state: &D::State,
    binding: &Binding,
    budget: &mut Budget,
) -> Result<D::State> {
    binding.check(domain.width(state))?;
    if binding.is_trivial() {
        return Ok(state.clone());
    }
    let mut a = domain.rel(state, &Positions::from([binding.variable()]), budget)?;
    let mut b = domain.rel(state, binding.term_variables(), budget)?;
    if binding.case() == Case::BothLinear {
        let common =
            domain.up_closure(&domain.rel(&a, binding.term_variables(), budget)?, budget)?;
        a = domain.join(&a, &domain.cross_union(&a, &common, budget)?, budget)?;
        b = domain.join(&b, &domain.cross_union(&b, &common, budget)?, budget)?;
    }
    if matches!(binding.case(), Case::General | Case::VariableLinear) {
        a = domain.up_closure(&a, budget)?;
    }
    if matches!(binding.case(), Case::General | Case::TermLinear) {
        b = domain.up_closure(&b, budget)?;
    }
    let untouched = domain.irrel(state, &binding.variables(), budget)?;
    domain.join(&untouched, &domain.cross_union(&a, &b, budget)?, budget)
}

/// extend on the groups that the states denote.
pub(crate) fn extend<D: Domain + ?Sized>(
    domain: &D,
    call: &D::State,
    goal: &[usize],
    prime: &D::State,
    budget: &mut Budget,
) -> Result<D::State> {
    let (call, prime) = (domain.groups(call, budget)?, domain.groups(prime, budget)?);
    domain.import(&Adaptive.extend(&call, goal, &prime, budget)?, budget)
}

pub(crate) fn product<D: Domain + ?Sized>(
    domain: &D,
    left: &D::State,
    right: &D::State,
    budget: &mut Budget,
) -> Result<D::State> {
    let (left, right) = (domain.groups(left, budget)?, domain.groups(right, budget)?);
    domain.import(&Adaptive.product(&left, &right, budget)?, budget)
}

pub(crate) fn sharers<D: Domain + ?Sized>(
    domain: &D,
    state: &D::State,
    variables: &Positions,
    budget: &mut Budget,
) -> Result<Positions> {
    check_positions(variables, domain.width(state))?;
    Adaptive.sharers(&domain.groups(state, budget)?, variables, budget)
}

/// A hash of the pairs that may share, which every domain's equivalence keeps.
pub(crate) fn fingerprint<D: Domain + ?Sized>(
    domain: &D,
    state: &D::State,
    budget: &mut Budget,
) -> Result<u64> {
    let mut hasher = tritset_ternary::hasher().build_hasher();
    for variable in 0..domain.width(state) {
        domain.sharers(state, &Positions::from([variable]), budget)?.hash(&mut hasher);
    }
    Ok(hasher.finish())
}
