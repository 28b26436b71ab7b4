//! Abstract unification by the cheapest of its routes.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{SignedCover, sharing as negative};
use tritset_set::Set;
use tritset_ternary::cover::cofactor;
use tritset_ternary::sharing::{self as positive, Bind, Closed};
use tritset_ternary::table::{Kernel, Table};
use tritset_trie::{Budget, Cube, Mask, Result};

use super::Storage;
use super::closure::cheapest;
use super::columns::{dropped, projected};
use super::parts::irrelevant;
use crate::{Binding, Case};

/// Fewer untouched strings than this are read back from the table with the rest, to be shorter.
const WORTH_PASSING_ON: usize = 64;

pub(super) fn amgu<M: Mask>(
    storage: Storage,
    state: &Set,
    binding: &Binding,
    keep: Option<&[usize]>,
    budget: &mut Budget,
) -> Result<Set> {
    let form = SignedCover::<M>::from(state);
    let width = form.width;
    let closed = match binding.case() {
        Case::General => Closed::Both,
        Case::VariableLinear => Closed::Left,
        Case::TermLinear => Closed::Right,
        Case::BothLinear => Closed::Common,
        Case::Free => Closed::Neither,
    };
    let bind = Bind { x: binding.variable(), t: binding.term_variables().cast::<M>(), closed };
    if binding.is_trivial() || bind.t.is_empty() {
        let form =
            if bind.t.is_empty() { irrelevant(&form, &bind.variables(), budget)? } else { form };
        return storage.store(projected(form, keep, budget)?, budget);
    }
    if closed == Closed::Both && keep.is_none() && table_is_cheap(&form) {
        return by_table(storage, &form, &bind, budget).map(Storage::store_as_it_is);
    }
    let by_positive = |budget: &mut Budget| {
        let cubes = positive::amgu(
            &form.strings_in(Positive, budget)?,
            &bind,
            &dropped(keep, width),
            width,
            budget,
        )?;
        projected(SignedCover::new(width, Positive, cubes), keep, budget)
    };
    let by_negative = |budget: &mut Budget| {
        let cubes = if closed == Closed::Both && form.polarity == Positive {
            let variables = bind.variables();
            let relevant = positive::rel(&form.cubes, &variables, width, budget)?;
            let bound = negative::closure_of_positive(&relevant, width, budget)?;
            let untouched = SignedCover::new(
                width,
                Positive,
                cofactor(&form.cubes, &Cube::of_zeros(variables)),
            );
            negative::glue(&untouched.strings_in(Negative, budget)?, &bound, &bind, width, budget)?
        } else {
            negative::amgu(&form.strings_in(Negative, budget)?, &bind, width, budget)?
        };
        projected(SignedCover::new(width, Negative, cubes), keep, budget)
    };
    let result = cheapest(
        &form,
        keep.is_none() && closed == Closed::Both,
        &by_positive,
        &by_negative,
        budget,
    )?;
    storage.store(result, budget)
}

/// Whether one table of all positions costs less than even a good run on the strings.
#[inline]
fn table_is_cheap<M: Mask>(form: &SignedCover<'_, M>) -> bool {
    let strings = form.cubes.len();
    let list_steps = match form.polarity {
        Positive if strings <= 24 => return false,
        Positive => 64 * strings,
        Negative => 32 * form.width * (strings + 4),
    };
    form.table_steps() + Table::closure_steps(form.width) + 16 * Table::pass_steps(form.width)
        <= list_steps
}

/// `bin(A*, B*)` is the unions of relevant groups that have `x` and meet `t`.
fn by_table<M: Mask>(
    storage: Storage,
    form: &SignedCover<'_, M>,
    bind: &Bind<M>,
    budget: &mut Budget,
) -> Result<SignedCover<'static, M>> {
    let variables = bind.variables();
    let untouched = Cube::of_zeros(variables.cast());
    let mut table = form.table(budget)?;
    budget.spend(Table::closure_steps(form.width))?;
    let mut bound = table.clone();
    bound.remove(untouched);
    bound = bound.closure(Kernel::best());
    bound.retain(Cube::of_ones(1 << bind.x));
    bound.remove(Cube::of_zeros(bind.t.cast()));
    table.retain(untouched);

    // Reading strings back is the dear part, and the untouched groups have their strings already.
    let polarity = storage.0.unwrap_or(form.polarity);
    let kept: Vec<_> = positive::irrel(&form.cubes, &variables).collect();
    if polarity == form.polarity && kept.len() >= WORTH_PASSING_ON {
        let covered = match polarity {
            Positive => table.count(),
            Negative => (1 << (form.width - variables.len())) - table.count(),
        };
        let is_compressed = 8 * kept.len() as u64 <= 7 * covered;
        if is_compressed {
            if polarity == Negative {
                bound.insert(untouched);
            }
            let mut result = SignedCover::from_table(&bound, polarity, false, true, budget)?;
            result.cubes.to_mut().extend(kept);
            return Ok(result);
        }
    }
    table.unite(&bound);
    SignedCover::from_table(&table, polarity, storage.0.is_none(), true, budget)
}
