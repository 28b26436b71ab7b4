//! Abstract unification by the cheapest of its routes.
//!
//! A binding to a ground term only drops groups. A plain binding on a dense, narrow set goes through
//! one truth table, whose cost is known beforehand. Any other races the route on positive strings
//! against that on negative ones, since no estimate tells which of them will stay short.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::{SignedCover, sharing as negative};
use tritset_set::Set;
use tritset_ternary::cover::cofactor;
use tritset_ternary::sharing::{self as positive, Bind, Closed};
use tritset_ternary::table::{Kernel, Table};
use tritset_trie::{Budget, Cube, Mask, Result};

use super::Storage;
use super::closure::{NegativeWork, cheapest};
use super::columns::{dropped, projected};
use super::parts::irrelevant;
use crate::{Binding, Case};

/// Fewer untouched strings than this are read back from the table with the rest, to be shorter.
const WORTH_PASSING_ON: usize = 64;
/// Up to this many positive strings are always cheaper than a table of all positions.
const FEW_STRINGS: usize = 24;
/// The steps of a good run on positive strings, for each string.
const STEPS_PER_POSITIVE_STRING: usize = 64;
/// The steps of a good run on negative strings, for each string and position. Its set-up costs as
/// much as [`NEGATIVE_SET_UP`] more strings.
const STEPS_PER_NEGATIVE_TRIT: usize = 32;
const NEGATIVE_SET_UP: usize = 4;
/// The passes over a table that cutting it and reading it back come to, beside its closure.
const TABLE_PASSES: usize = 16;
/// Strings are passed on as they are only if they number at most this many eighths of their members.
const COMPRESSED_EIGHTHS: u64 = 7;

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
    let work = match (closed, keep) {
        (Closed::Both, None) => NegativeWork::ClosureAlone,
        _ => NegativeWork::Resolution,
    };
    let result = cheapest(&form, work, &by_positive, &by_negative, budget)?;
    storage.store(result, budget)
}

/// Whether one table of all positions costs less than even a good run on the strings.
#[inline]
fn table_is_cheap<M: Mask>(form: &SignedCover<'_, M>) -> bool {
    let strings = form.cubes.len();
    let list_steps = match form.polarity {
        Positive if strings <= FEW_STRINGS => return false,
        Positive => STEPS_PER_POSITIVE_STRING * strings,
        Negative => STEPS_PER_NEGATIVE_TRIT * form.width * (strings + NEGATIVE_SET_UP),
    };
    form.table_steps()
        + Table::closure_steps(form.width)
        + TABLE_PASSES * Table::pass_steps(form.width)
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
        let is_compressed = 8 * kept.len() as u64 <= COMPRESSED_EIGHTHS * covered;
        if is_compressed {
            if polarity == Negative {
                bound.insert(untouched);
            }
            let mut result = SignedCover::from_table(&bound, polarity, true, budget)?;
            result.cubes.to_mut().extend(kept);
            return Ok(result);
        }
    }
    table.unite(&bound);
    match storage.0 {
        Some(_) => SignedCover::from_table(&table, polarity, true, budget),
        None => SignedCover::shorter_from_table(&table, polarity, budget),
    }
}
