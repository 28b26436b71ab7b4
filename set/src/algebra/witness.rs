//! Finding one member of a formula, or showing that it has none.

use tritset_negative::Polarity::{Negative, Positive};
use tritset_negative::SignedCover;
use tritset_negative::sat::Solver;
use tritset_ternary::literals::{Literal, bit, position};
use tritset_trie::{Budget, Mask, Positions, Result, out_of_budget, with_mask};

use super::clauses::Clauses;
use super::contest::{contest_on, get_or_make};
use super::formula::{Formula, OverSets};
use super::shape::Kernel;
use crate::{Polarity, Set};

/// A long difference most often has a member within its first strings, so these are tried alone.
const FIRST_STRINGS: usize = 32;

/// The routes to a member, with what each has done so far.
pub(super) struct Finding<'a> {
    over_sets: &'a OverSets<'a>,
    width: usize,
    formula: Option<Formula>,
    solver: Option<Solver>,
    /// The strings of a difference in which the solver has found no member.
    refuted: usize,
}

impl<'a> Finding<'a> {
    pub(super) fn new(over_sets: &'a OverSets<'a>, width: usize) -> Self {
        Finding { over_sets, width, formula: None, solver: None, refuted: 0 }
    }

    /// The ones of a member.
    pub(super) fn by(&mut self, kernel: Kernel, budget: &mut Budget) -> Result<Option<Positions>> {
        let width = self.width;
        if kernel == Kernel::Masks {
            return with_mask!(width, M => Ok(self.on_masks::<M>(budget)?.map(|ones| ones.cast())));
        }
        let formula = get_or_make(&mut self.formula, || self.over_sets.to_lists(width, budget))?;
        if kernel == Kernel::Diagram {
            return in_diagram(formula, width, budget);
        }
        let Some((kept, removed)) = formula.as_difference() else {
            let solver = get_or_make(&mut self.solver, || {
                let clauses = Clauses::of(formula, width);
                Solver::new(&clauses.strings, clauses.width, budget)
            })?;
            return Ok(solver.solve(&[], budget)?.then(|| ones_of(solver.model(), width)));
        };
        for string in kept.iter().skip(self.refuted) {
            let solver = get_or_make(&mut self.solver, || Solver::new(removed, width, budget))?;
            if solver.solve(string, budget)? {
                return Ok(Some(ones_of(solver.model(), width)));
            }
            self.refuted += 1;
        }
        Ok(None)
    }

    /// The operations on masks intersect one set with another, and no more.
    fn on_masks<M: Mask>(&self, budget: &mut Budget) -> Result<Option<M>> {
        let mut operands: Vec<(&Set, Polarity)> =
            self.over_sets.covers.iter().map(|&set| (set, Negative)).collect();
        for part in &self.over_sets.parts {
            match (&part.covers[..], &part.parts[..]) {
                ([only], []) => operands.push((only, Positive)),
                _ => return Err(out_of_budget(budget)),
            }
        }
        if operands.len() > 2 || self.over_sets.has_table() {
            return Err(out_of_budget(budget));
        }
        let mut next = || {
            let Some((set, polarity)) = operands.pop() else {
                return Ok(SignedCover::new(self.width, Negative, Vec::new()));
            };
            Ok(SignedCover { polarity, ..set.cover(budget)? })
        };
        let (first, second): (Result<SignedCover<M>>, _) = (next(), next());
        first?.excess(&second?.complement(), false, budget)
    }
}

fn in_diagram(formula: &Formula, width: usize, budget: &mut Budget) -> Result<Option<Positions>> {
    if let Some((kept, removed)) = formula.as_difference()
        && kept.len() > FIRST_STRINGS
    {
        let mut first =
            Formula::difference(kept.iter().take(FIRST_STRINGS).collect(), removed.clone());
        first.focus(width, budget)?;
        if let Some(member) = in_diagram(&first, width, budget)? {
            return Ok(Some(member));
        }
    }
    let (diagram, members) = formula.to_diagram(width, budget)?;
    Ok(diagram.witness(members).map(|literals| ones_of(&literals, width)))
}

fn ones_of(literals: &[Literal], width: usize) -> Positions {
    literals.iter().filter(|&&l| bit(l) && position(l) < width).map(|&l| position(l)).collect()
}

/// The ones of a member, if there is one.
pub(super) fn witness(
    over_sets: &OverSets,
    width: usize,
    budget: &mut Budget,
) -> Result<Option<Positions>> {
    // A member of any operand is one of their union.
    if let ([], [operands]) = (&over_sets.covers[..], &over_sets.parts[..])
        && !over_sets.has_table()
    {
        if let Some(string) = operands.covers.iter().find_map(|set| set.store().each_cube().next())
        {
            return Ok(Some(string.ones));
        }
        for operand in &operands.parts {
            if let Some(member) = witness(operand, width, budget)? {
                return Ok(Some(member));
            }
        }
        return Ok(None);
    }
    if let Some(family) = over_sets.to_family(budget)? {
        return Ok(family.members(budget).next().transpose()?.map(|member| member.ones()));
    }
    let mut finding = Finding::new(over_sets, width);
    contest_on(over_sets, budget, |kernel, budget| finding.by(kernel, budget))
}
