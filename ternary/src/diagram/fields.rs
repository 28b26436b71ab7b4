//! Choosing the order of a diagram for strings that are made of fields, such as packet filters.
//!
//! One order of the fields can take a hundred times the nodes of another, and which is the good one
//! differs from table to table. The positions are first tried as they stand, which mostly does. If
//! that takes long, orders are compared on a sample of the strings, and the best gets the work.
//!
//! Nothing says where the fields are. But within a prefix no literal follows a star, so a field
//! begins wherever one does.

use tritset_trie::{Budget, Result};

use super::{Diagram, Order};
use crate::literals::{Literal, LiteralLists, position};

/// Strings with more fields than this are not taken to have any.
const MOST_FIELDS: usize = 16;
/// The positions as they stand get so many steps, and the second number for each literal.
const FIRST_STEPS: u64 = 1 << 24;
const FIRST_STEPS_PER_LITERAL: u64 = 48;
/// Orders are compared on so many strings.
const SAMPLE: usize = 512;
/// One order gets at most so many steps on the sample, and all together the second number.
const STEPS_PER_ORDER: u64 = 1 << 25;
const STEPS_TO_COMPARE: u64 = 1 << 27;
/// The best order leaves this part of the budget to the first, in case the sample has misled.
const LEFT_TO_FIRST: u64 = 3;

#[derive(Clone, Default, PartialEq)]
struct Field {
    positions: Vec<u32>,
    /// How many literals the strings have in it.
    literals: usize,
}

impl Diagram {
    /// A diagram on the positions that `lists` specify, and what `work` has made in it. The work may
    /// be begun again in another order.
    pub fn in_good_order<T>(
        lists: &[&LiteralLists],
        width: usize,
        budget: &mut Budget,
        mut work: impl FnMut(&mut Diagram, &mut Budget) -> Result<T>,
    ) -> Result<(Diagram, T)> {
        let mut in_order = |fields: &[Field], budget: &mut Budget| {
            let mut diagram = Diagram::new(order_of(fields, width), budget)?;
            let made = work(&mut diagram, budget)?;
            Ok((diagram, made))
        };
        let given = fields_of(lists, width);
        if (2..=MOST_FIELDS).contains(&given.len()) {
            let size: usize = lists.iter().map(|list| list.size()).sum();
            let steps = FIRST_STEPS + FIRST_STEPS_PER_LITERAL * size as u64;
            if let Some(done) = budget.attempt(steps, |budget| in_order(&given, budget))? {
                return Ok(done);
            }
            let best = best_order(&given, &sample_of(lists), width, budget)?;
            let steps = budget.remaining() - budget.remaining() / LEFT_TO_FIRST;
            if best != given
                && let Some(done) = budget.attempt(steps, |budget| in_order(&best, budget))?
            {
                return Ok(done);
            }
        }
        in_order(&given, budget)
    }
}

/// The positions that `lists` specify, in fields from the left.
fn fields_of(lists: &[&LiteralLists], width: usize) -> Vec<Field> {
    let (mut literals, mut follows_star) = (vec![0; width], vec![false; width]);
    for string in lists.iter().flat_map(|list| list.iter()) {
        let mut next = 0;
        for at in string.iter().map(|&literal| position(literal)) {
            literals[at] += 1;
            follows_star[at] |= at != next;
            next = at + 1;
        }
    }
    let specified = Vec::from_iter((0..width as u32).filter(|&at| literals[at as usize] > 0));
    let field = |positions: &[u32]| Field {
        positions: positions.to_vec(),
        literals: positions.iter().map(|&at| literals[at as usize]).sum(),
    };
    specified.chunk_by(|_, &next| !follows_star[next as usize]).map(field).collect()
}

fn order_of(fields: &[Field], width: usize) -> Order {
    Order::new(fields.iter().flat_map(|field| &field.positions).copied().collect(), width)
}

/// Some evenly spaced strings. The narrow ones come first, so that none hides the others.
fn sample_of<'a>(lists: &[&'a LiteralLists]) -> Vec<&'a [Literal]> {
    let strings: usize = lists.iter().map(|list| list.len()).sum();
    let all = lists.iter().flat_map(|list| list.iter());
    let mut sample = Vec::from_iter(all.step_by(strings.div_ceil(SAMPLE).max(1)));
    sample.sort_by_key(|string| std::cmp::Reverse(string.len()));
    sample
}

/// The cheapest order found for the sample, read as rules that accept and refuse in turn: in that
/// set every overlap shows. The fields are tried as given and by their size, and then each in every
/// place, as in Rudell's sifting.
fn best_order(
    given: &[Field],
    sample: &[&[Literal]],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Field>> {
    let (mut best, mut least_steps) = (given.to_vec(), STEPS_PER_ORDER);
    let end = budget.spent().saturating_add(STEPS_TO_COMPARE);
    let mut compare = |fields: Vec<Field>, best: &mut Vec<Field>| -> Result<()> {
        let before = budget.spent();
        let finished = budget.attempt(least_steps.min(end.saturating_sub(before)), |budget| {
            let rules = sample.iter().copied().zip([true, false].into_iter().cycle());
            Diagram::new(order_of(&fields, width), budget)?.accepted_by(rules, budget)
        })?;
        if finished.is_some() {
            (*best, least_steps) = (fields, budget.spent() - before);
        }
        Ok(())
    };
    let mut by_size = given.to_vec();
    by_size.sort_by_key(|field| field.literals);
    for fields in [by_size.clone(), by_size.into_iter().rev().collect(), given.to_vec()] {
        compare(fields, &mut best)?;
    }
    for field in given {
        let others = Vec::from_iter(best.iter().filter(|&other| other != field).cloned());
        for place in 0..given.len() {
            let mut fields = others.clone();
            fields.insert(place, field.clone());
            if fields != best {
                compare(fields, &mut best)?;
            }
        }
    }
    Ok(best)
}
