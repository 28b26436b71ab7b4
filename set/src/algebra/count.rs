//! Counting the members of a formula.
//!
//! The diagram counts any formula as it is. The other two kernels count what one list of strings
//! leaves uncovered, so a formula is a signed sum of such counts. Where that sum would be long, the
//! model counter gets the formula as clauses instead.

use num_bigint::BigUint;
use tritset_negative::counter::Counter;
use tritset_ternary::cover;
use tritset_ternary::literals::LiteralLists;
use tritset_trie::{Budget, Result, out_of_budget, with_mask};

use super::clauses::Clauses;
use super::contest::{contest, contest_on, get_or_make};
use super::formula::{Formula, OverSets};
use super::shape::Kernel;
use crate::Set;

/// Inclusion and exclusion is used up to this many terms.
const MOST_TERMS: usize = 64;

/// The routes to a count, with what each has done so far.
pub(super) struct Counting<'a> {
    over_sets: &'a OverSets<'a>,
    width: usize,
    formula: Option<Formula>,
    sum: Sum,
    counter: Option<Counter>,
}

/// The terms that have been counted.
#[derive(Default)]
struct Sum {
    terms: usize,
    added: BigUint,
    subtracted: BigUint,
}

impl Sum {
    fn add(&mut self, count: BigUint, is_subtracted: bool) {
        self.terms += 1;
        *if is_subtracted { &mut self.subtracted } else { &mut self.added } += count;
    }

    fn total(&self) -> BigUint {
        &self.added - &self.subtracted
    }
}

impl<'a> Counting<'a> {
    pub(super) fn new(over_sets: &'a OverSets<'a>, width: usize) -> Self {
        Counting { over_sets, width, formula: None, sum: Sum::default(), counter: None }
    }

    pub(super) fn by(&mut self, kernel: Kernel, budget: &mut Budget) -> Result<BigUint> {
        let width = self.width;
        if kernel == Kernel::Masks {
            return self.on_masks(budget);
        }
        let formula = get_or_make(&mut self.formula, || self.over_sets.to_lists(width, budget))?;
        if kernel == Kernel::Diagram {
            let (diagram, members) = formula.to_diagram(width, budget)?;
            return diagram.count(members, budget);
        }
        let is_within_one_string = formula.as_difference().is_some_and(|(kept, _)| kept.len() <= 1);
        if is_within_one_string || formula.term_count() > MOST_TERMS {
            let counter = get_or_make(&mut self.counter, || {
                let clauses = Clauses::of(formula, width);
                Counter::new(&clauses.strings, &vec![true; clauses.width], budget)
            })?;
            return counter.run(budget);
        }
        for term in &formula.terms()[self.sum.terms..] {
            let counter = get_or_make(&mut self.counter, || {
                let mut strings = LiteralLists::default();
                term.covers.iter().for_each(|cover| strings.append(cover));
                Counter::new(&strings, &vec![true; width], budget)
            })?;
            self.sum.add(counter.run(budget)?, term.is_subtracted);
            self.counter = None;
        }
        Ok(self.sum.total())
    }

    fn on_masks(&self, budget: &mut Budget) -> Result<BigUint> {
        if self.over_sets.term_count() > MOST_TERMS {
            return Err(out_of_budget(budget));
        }
        let mut sum = Sum::default();
        for term in self.over_sets.terms() {
            let count = with_mask!(self.width, M => match term.covers[..] {
                [] => BigUint::from(1u8) << self.width,
                [only] => cover::count_uncovered(&only.cover::<M>(budget)?.cubes, self.width, budget)?,
                _ => {
                    let covers: Result<Vec<_>> = term.covers.iter().map(|set| set.store().paid_cubes::<M>(budget)).collect();
                    cover::count_uncovered(&covers?.concat(), self.width, budget)?
                }
            });
            sum.add(count, term.is_subtracted);
        }
        Ok(sum.total())
    }
}

pub(super) fn count(over_sets: &OverSets, width: usize, budget: &mut Budget) -> Result<BigUint> {
    if let Some(family) = over_sets.to_family(budget)? {
        return Ok(family.count(budget)?.0);
    }
    let mut counting = Counting::new(over_sets, width);
    contest_on(over_sets, budget, |kernel, budget| counting.by(kernel, budget))
}

/// The members of a negative general set, cut down to the distinct positions `keep`.
///
/// The counter chooses values for those positions only. The other routes build the projection.
pub(crate) fn count_projected(set: &Set, keep: &[usize], budget: &mut Budget) -> Result<BigUint> {
    let mut counted = vec![false; set.width()];
    keep.iter().for_each(|&position| counted[position] = true);
    let mut counter = None;
    contest(&[set], budget, |kernel, budget| match kernel {
        Kernel::Masks => Ok(set.project(keep, budget)?.count(budget)?.0),
        Kernel::Diagram | Kernel::Clauses => {
            let prepare =
                || Counter::new(&LiteralLists::of_store(set.store(), budget)?, &counted, budget);
            get_or_make(&mut counter, prepare)?.run(budget)
        }
    })
}
