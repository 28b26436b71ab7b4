//! From the clauses of an entry to its summary.
//!
//! Each variable gets an operand. The `head` of a clause gives effects before and after those of its
//! `body`, and several clauses become alternatives. What the clauses need comes first of all.

mod body;
mod head;

use super::file::{Clause, Entry};
use super::syntax::{Node, Term};
use super::{Called, Degree, Effect, Need, Operand, Result, Summary, fault};

/// How many goals a summary may have, with those of the summaries that it calls. Each call of the
/// predicate is compiled to about as many steps.
const MAX_SIZE: usize = 2000;

/// The summary that `entry` gives. `others` finds those that its body calls, by name and arity.
pub(crate) fn lower(entry: &Entry, others: &Others) -> Result<Summary> {
    let count = entry.clauses.iter().take_while(|clause| clause.is_case).count();
    let (cases, general) = entry.clauses.split_at(count);
    if general.iter().any(|clause| clause.is_case) || (general.is_empty() && count > 0) {
        let message = "clauses with => come first, and one without must follow for all other goals";
        return fault(entry.source.start, message);
    }
    let mut summary = summary_of(entry, general, others)?;
    for case in cases.chunks(1) {
        let case = summary_of(entry, case, others)?;
        if case.is_recursive {
            return fault(entry.source.start, "a clause with => cannot call its own summary");
        }
        summary.size = summary.size.max(case.size);
        summary.cases.push(case);
    }
    if summary.size > MAX_SIZE {
        let message = format!("this summary has over {MAX_SIZE} goals, with those that it calls");
        return fault(entry.source.start, message);
    }
    Ok(summary)
}

fn summary_of(entry: &Entry, clauses: &[Clause], others: &Others) -> Result<Summary> {
    let arity = entry.arity;
    let summary = Summary { arity, operands: arity, ..Summary::default() };
    let mut lowering =
        Lowering { name: &entry.name, others, summary, variables: Vec::new(), repeats: Vec::new() };
    let clauses = clauses.iter().map(|clause| lowering.clause(clause));
    let mut clauses = clauses.collect::<Result<Vec<_>>>()?;
    let mut effects = lowering.tests_of_needs();
    match clauses.len() {
        0 => {
            effects.push(Effect::Any((0..arity).collect()));
            lowering.unknown((0..arity).collect(), &mut effects);
        }
        1 => effects.append(&mut clauses[0]),
        _ => effects.push(Effect::Either(clauses)),
    }
    lowering.check_repeats()?;
    Ok(Summary { effects, ..lowering.summary })
}

type Others<'a> = dyn Fn(&str, usize) -> Option<Summary> + 'a;

struct Lowering<'a> {
    name: &'a str,
    others: &'a Others<'a>,
    summary: Summary,
    /// The named variables of the clause at hand.
    variables: Vec<(&'a str, Operand)>,
    /// The place and the arguments of each call of the summary by itself.
    repeats: Vec<(usize, Vec<Operand>)>,
}

impl<'a> Lowering<'a> {
    fn clause(&mut self, clause: &Clause<'a>) -> Result<Vec<Effect>> {
        self.variables.clear();
        self.summary.size += 1;
        let mut effects = Vec::new();
        let modes = self.enter(clause, &mut effects)?;
        match &clause.body {
            Some(body) if matches!(body.named(), Some(("unknown", []))) => {
                self.unknown(modes.open(), &mut effects)
            }
            Some(body) => self.goal(body, &mut effects)?,
            None => {}
        }
        self.leave(&modes, &mut effects);
        Ok(effects)
    }

    fn unknown(&mut self, open: Vec<Operand>, effects: &mut Vec<Effect>) {
        self.summary.is_unknown = true;
        effects.extend([Effect::MayConstrain(open), Effect::CallsAnyHook]);
    }

    fn new_operand(&mut self) -> Operand {
        self.summary.operands += 1;
        self.summary.operands - 1
    }

    fn new_operands(&mut self, count: usize) -> Vec<Operand> {
        (0..count).map(|_| self.new_operand()).collect()
    }

    fn variable(&self, name: &str) -> Option<Operand> {
        self.variables.iter().find(|variable| variable.0 == name).map(|variable| variable.1)
    }

    /// The operand that stands for `node`, after the effects that make it so.
    fn operand(&mut self, node: &Node<'a>, effects: &mut Vec<Effect>) -> Result<Operand> {
        if let Term::Variable(name) = node.term
            && let Some(known) = self.variable(name)
        {
            return Ok(known);
        }
        let new = self.new_operand();
        match node.term {
            Term::Variable("_") => {}
            Term::Variable(name) => self.variables.push((name, new)),
            _ => self.bind(new, node, effects)?,
        }
        Ok(new)
    }

    fn operands(&mut self, nodes: &[Node<'a>], effects: &mut Vec<Effect>) -> Result<Vec<Operand>> {
        nodes.iter().map(|node| self.operand(node, effects)).collect()
    }

    /// Unifies `operand` with the term `node`.
    fn bind(&mut self, operand: Operand, node: &Node<'a>, effects: &mut Vec<Effect>) -> Result<()> {
        let effect = match &node.term {
            Term::Variable(_) => Effect::Equal(operand, self.operand(node, effects)?),
            Term::Braces(parts) | Term::List(parts) if parts.is_empty() => {
                Effect::Ground(vec![operand])
            }
            Term::Braces(parts) => Effect::Holds(operand, self.operands(parts, effects)?),
            Term::List(parts) => {
                let parts = self.operands(parts, effects)?;
                effects.push(Effect::Holds(operand, parts));
                Effect::BecameBound(operand)
            }
            _ if matches!(node.named(), Some(("any", []))) => Effect::Any(vec![operand]),
            _ => {
                let message = "expected a variable, {Parts}, [Parts] or any; a ground term is {}";
                return fault(node.offset, message);
            }
        };
        effects.push(effect);
        Ok(())
    }

    fn note_called(&mut self, operand: Operand, how: Called) {
        if operand < self.summary.arity && self.summary.called(operand).is_none() {
            self.summary.called.push((operand, how));
        }
    }

    fn note_need(&mut self, need: Need) {
        if !self.summary.needs.contains(&need) {
            self.summary.needs.push(need);
        }
    }

    /// No call succeeds whose needs are not met. Those with alternatives tell too little to test.
    fn tests_of_needs(&self) -> Vec<Effect> {
        let (mut ground, mut tests) = (Vec::new(), Vec::new());
        for need in self.summary.needs.iter().filter(|need| need.alternatives.len() == 1) {
            for &(argument, degree) in &need.alternatives[0] {
                match degree {
                    Degree::Ground => ground.push(argument),
                    Degree::Bound | Degree::List => tests.push(Effect::IsBound(argument)),
                }
            }
        }
        if !ground.is_empty() {
            tests.push(Effect::IsGround(ground));
        }
        tests
    }

    /// A loop is compiled around the goals that it was given, so these cannot change on the way.
    fn check_repeats(&self) -> Result<()> {
        for (offset, arguments) in &self.repeats {
            if self.summary.called.iter().any(|&(place, _)| arguments[place] != place) {
                return fault(
                    *offset,
                    "a summary that calls itself must pass its goals on as they are",
                );
            }
        }
        Ok(())
    }
}
