//! The goals in the body of a clause.

use std::sync::Arc;

use super::super::Hook;
use super::super::syntax::{Node, Term};
use super::{Called, Degree, Effect, Lowering, Need, Operand, Result, fault};

impl<'a> Lowering<'a> {
    pub(super) fn goal(&mut self, goal: &Node<'a>, effects: &mut Vec<Effect>) -> Result<()> {
        let Some((name, arguments)) = goal.named() else {
            return fault(goal.offset, "expected a goal; to call an argument, write call(Goal)");
        };
        self.summary.size += 1;
        let effect = match (name, arguments) {
            ("true", []) => return Ok(()),
            (",", goals) => return goals.iter().try_for_each(|goal| self.goal(goal, effects)),
            ("=", [left, right]) => {
                let left = self.operand(left, effects)?;
                return self.bind(left, right, effects);
            }
            ("needs", [condition]) => {
                return self.need(condition).map(|need| self.note_need(need));
            }
            (";", goals) => {
                Effect::Either(goals.iter().map(|goal| self.block(goal)).collect::<Result<_>>()?)
            }
            ("\\+", [goal]) => Effect::Undone(self.block(goal)?),
            ("later", [goal]) => Effect::Later(self.block(goal)?),
            ("findall", [template, goal, list]) => {
                let mut inner = self.block(goal)?;
                let template = self.operand(template, &mut inner)?;
                Effect::Collects(template, inner, self.operand(list, effects)?)
            }
            ("hook", [call]) => Effect::CallsHook(Box::new(self.hook(call, effects)?)),
            ("unknown", []) => return fault(goal.offset, "unknown must be the whole body"),
            _ => {
                let operands = self.operands(arguments, effects)?;
                match self.primitive(name, &operands) {
                    Some(effect) => effect,
                    None => self.other_summary(name, operands, goal.offset)?,
                }
            }
        };
        effects.push(effect);
        Ok(())
    }

    fn block(&mut self, goal: &Node<'a>) -> Result<Vec<Effect>> {
        let mut effects = Vec::new();
        self.goal(goal, &mut effects).map(|()| effects)
    }

    /// The effect of a goal whose arguments are all terms.
    fn primitive(&mut self, name: &str, operands: &[Operand]) -> Option<Effect> {
        Some(match (name, operands) {
            ("fail", []) => Effect::Fails,
            ("ground", &[term]) => Effect::IsGround(vec![term]),
            ("nonground", &[term]) => Effect::IsNonGround(term),
            ("var", &[term]) => Effect::IsFree(term),
            ("nonvar", &[term]) => Effect::IsBound(term),
            ("==", &[left, right]) => Effect::Identical(left, right),
            ("any", [_, ..]) => Effect::Any(operands.to_vec()),
            ("splits", [whole, parts @ ..]) => Effect::Splits(*whole, parts.to_vec()),
            ("inspects", &[term]) => Effect::Inspects(term),
            ("copy_term", &[original, copy]) => Effect::Copies(original, copy),
            ("constrains", [_, ..]) => Effect::Constrains(operands.to_vec()),
            ("fetches", &[term]) => Effect::Fetches(term),
            ("assigns", &[target, value]) => Effect::Assigns(target, value),
            ("assigns_for_good", &[target, value]) => Effect::AssignsForGood(target, value),
            ("puts", &[container, item]) => Effect::Puts(container, item),
            ("takes", &[container, items]) => Effect::Takes(container, items),
            ("prints", []) => Effect::Prints,
            ("hooks", []) => Effect::CallsAnyHook,
            ("call", [goal, more @ ..]) => {
                self.note_called(*goal, Called::Goal(more.len()));
                Effect::Calls(*goal, more.to_vec())
            }
            ("phrase", &[body, from, to]) => {
                self.note_called(body, Called::Grammar);
                Effect::Parses(body, from, to)
            }
            ("calls_within", &[term]) => {
                self.note_called(term, Called::Within);
                Effect::CallsWithin(term)
            }
            _ => return None,
        })
    }

    fn other_summary(
        &mut self,
        name: &str,
        operands: Vec<Operand>,
        offset: usize,
    ) -> Result<Effect> {
        if name == self.name && operands.len() == self.summary.arity {
            self.summary.is_recursive = true;
            self.repeats.push((offset, operands.clone()));
            return Ok(Effect::Repeats(operands));
        }
        let Some(other) = (self.others)(name, operands.len()) else {
            let message = format!(
                "{name}/{} is no effect, and has no summary above this one or in the library",
                operands.len()
            );
            return fault(offset, message);
        };
        self.summary.size += other.size;
        other.called.iter().for_each(|&(place, how)| self.note_called(operands[place], how));
        Ok(Effect::Like(Arc::new(other), operands))
    }

    fn hook(&mut self, call: &Node<'a>, effects: &mut Vec<Effect>) -> Result<Hook> {
        let (module, goal) = match call.named() {
            Some((":", [module, goal])) => (Some(module.named()), goal),
            _ => (None, call),
        };
        let (None | Some(Some((_, []))), Some((name, arguments))) = (module, goal.named()) else {
            return fault(call.offset, "expected a goal such as user:portray(Term)");
        };
        let module = module.flatten().map(|(module, _)| module.into());
        Ok(Hook { module, name: name.into(), arguments: self.operands(arguments, effects)? })
    }

    fn need(&self, condition: &Node<'a>) -> Result<Need> {
        let alternative =
            |tests: &Node| tests.chain(",").iter().map(|test| self.test(test)).collect();
        let alternatives = condition.chain(";").iter().map(alternative);
        Ok(Need { alternatives: alternatives.collect::<Result<_>>()? })
    }

    fn test(&self, test: &Node) -> Result<(usize, Degree)> {
        let (degree, tested) = match test.named() {
            Some(("nonvar", [tested])) => (Degree::Bound, tested),
            Some(("is_list", [tested])) => (Degree::List, tested),
            Some(("ground", [tested])) => (Degree::Ground, tested),
            _ => return fault(test.offset, "a need is made of nonvar/1, is_list/1 and ground/1"),
        };
        if let Term::Variable(name) = tested.term
            && let Some(argument) = self.variable(name).filter(|&found| found < self.summary.arity)
        {
            return Ok((argument, degree));
        }
        fault(tested.offset, "a need tests a variable that is a whole argument of the head")
    }
}
