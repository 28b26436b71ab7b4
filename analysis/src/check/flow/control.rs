//! Runs the control constructs of a body, and joins the paths that meet after them.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, TermId};

use super::interpreter::{Cutting, Interpreter, States};
use super::join::add_alternative;
use super::kinds::Kinds;
use super::pattern::Pattern;
use super::state::{Addresses, Cell, Origin, State};
use super::unify::Truth;
use crate::check::code::{Builtin, Call, Conditional, Goal, SiteId, Target};

/// The runs that come to one place.
pub(super) struct Flow {
    pub states: States,
    /// Whether every run that entered the enclosing branch comes here, unless it stops altogether.
    pub is_sure: bool,
}

impl Flow {
    fn new(states: States) -> Flow {
        Flow { states, is_sure: true }
    }
}

impl<'c> Interpreter<'_, 'c, '_> {
    /// Takes `flow` past `goal`. `is_reached` is whether every run of the clause enters the branch.
    pub(super) fn run(&mut self, goal: &'c Goal, flow: &mut Flow, is_reached: bool) {
        if let Goal::Cut = goal {
            let cutting = match is_reached && flow.is_sure {
                true => Cutting::Always,
                false if flow.states.is_empty() => Cutting::Never,
                false => Cutting::Sometimes,
            };
            self.cutting = self.cutting.max(cutting);
        }
        if flow.states.is_empty() {
            return;
        }
        self.solver.depth += 1;
        let source = self.source();
        match goal {
            Goal::Cut => {}
            Goal::Call(call) => {
                let before = flow.states.len();
                for state in std::mem::take(&mut flow.states) {
                    flow.is_sure &= self.call(state, call, &mut flow.states);
                }
                if flow.states.len() > before {
                    self.merge(&mut flow.states, call.site + 1);
                }
            }
            Goal::And(goals) => goals.iter().for_each(|goal| self.run(goal, flow, is_reached)),
            Goal::Or(branches, next) => self.disjunction(branches, *next, flow, is_reached),
            Goal::If(parts, next) => self.conditional(parts, *next, flow, is_reached),
            Goal::Catch(parts, next) => {
                let [tried, recovered] =
                    parts.each_ref().map(|part| self.opaque(part, flow.states.clone()));
                self.meet(flow, [tried, recovered], *next);
            }
            Goal::Aside(goal) => drop(self.opaque(goal, flow.states.clone())),
            Goal::Collect { template, goal, list } => {
                for state in std::mem::take(&mut flow.states) {
                    flow.is_sure &= self.collect(state, (*template, goal, *list), &mut flow.states);
                }
            }
            Goal::Forget(term) => {
                for state in &mut flow.states {
                    state.passed_var = None;
                    for variable in source.terms.variables(*term) {
                        let address = state.variable(variable, source);
                        state.forget(address);
                    }
                }
            }
            Goal::Doubt => flow.is_sure = false,
            Goal::Fail => {
                self.fails_on_purpose = true;
                *flow = Flow { states: States::new(), is_sure: false };
            }
        }
        self.solver.depth -= 1;
    }

    /// Runs a goal whose cuts are its own.
    pub(super) fn opaque(&mut self, goal: &'c Goal, states: States) -> Flow {
        let (mut flow, outer) =
            (Flow::new(states), std::mem::replace(&mut self.cutting, Cutting::Never));
        self.run(goal, &mut flow, false);
        self.cutting = outer;
        flow
    }

    fn disjunction(
        &mut self,
        branches: &'c [Goal; 2],
        next: SiteId,
        flow: &mut Flow,
        is_reached: bool,
    ) {
        let is_reached = is_reached && flow.is_sure;
        let mut left = Flow::new(flow.states.clone());
        let mut right = Flow::new(std::mem::take(&mut flow.states));
        let outer = std::mem::replace(&mut self.cutting, Cutting::Never);
        self.run(&branches[0], &mut left, is_reached);
        let cutting = self.cutting;
        if cutting == Cutting::Always {
            right.states.clear();
        }
        self.run(&branches[1], &mut right, is_reached && cutting == Cutting::Never);
        self.cutting = self.cutting.max(outer);
        let is_sure = left.is_sure || (right.is_sure && cutting == Cutting::Never);
        (left.is_sure, right.is_sure) = (is_sure, is_sure);
        self.meet(flow, [left, right], next);
    }

    fn conditional(
        &mut self,
        parts: &'c Conditional,
        next: SiteId,
        flow: &mut Flow,
        is_reached: bool,
    ) {
        let (mut then, mut otherwise) = (Flow::new(States::new()), Flow::new(States::new()));
        for mut state in std::mem::take(&mut flow.states) {
            let passed = self.opaque(&parts.condition, smallvec![state.clone()]);
            then.states.extend(passed.states);
            if !passed.is_sure {
                if let Goal::Call(Call { target: Target::Builtin(Builtin::Test(_)), .. }) =
                    parts.condition
                {
                    self.rule_out(&parts.condition, &state.clone(), &mut state);
                }
                otherwise.states.push(state);
            }
        }
        let is_reached = is_reached && flow.is_sure;
        let (only_then, only_otherwise) = (otherwise.states.is_empty(), then.states.is_empty());
        self.has_open_choice |= !only_then && !only_otherwise;
        self.run(&parts.then, &mut then, is_reached && only_then);
        self.run(&parts.otherwise, &mut otherwise, is_reached && only_otherwise);
        self.meet(flow, [then, otherwise], next);
    }

    fn meet(&mut self, flow: &mut Flow, [one, other]: [Flow; 2], next: SiteId) {
        flow.is_sure &= one.is_sure && other.is_sure;
        flow.states = one.states;
        flow.states.extend(other.states);
        self.merge(&mut flow.states, next);
    }

    /// Joins the states that agree on the variables that are used from the site `next` on.
    fn merge(&self, states: &mut States, next: SiteId) {
        if states.len() < 2 {
            return;
        }
        let (source, slots) = (self.source(), states[0].slot_count());
        let is_live = |slot: usize| self.clause.last_use.get(slot).is_none_or(|&last| last >= next);
        let is_born = |slot: usize| states.iter().any(|state| state.slot(slot).is_some());
        let kept: SmallVec<[usize; 16]> =
            (0..slots).filter(|&slot| is_live(slot) && is_born(slot)).collect();
        let mut alternatives = Vec::new();
        for mut state in states.drain(..) {
            let roots: Addresses =
                kept.iter().map(|&slot| state.variable(slot as u32, source)).collect();
            add_alternative(
                &mut alternatives,
                Pattern::of(&state, &roots, self.solver.effort.meetings),
                self.solver.keeping(self.clause.procedure),
            );
        }
        states.extend(alternatives.iter().map(|pattern| {
            let mut state = State::with_slots(slots);
            for (&slot, address) in kept.iter().zip(pattern.load(&mut state)) {
                state.set_slot(slot, address);
            }
            state
        }));
    }

    /// `findall/3`.
    fn collect(
        &mut self,
        mut state: State,
        (template, goal, list): (TermId, &'c Goal, TermId),
        out: &mut States,
    ) -> bool {
        let source = self.source();
        let (mut is_ground, mut slip) = (true, None);
        for mut solved in self.opaque(goal, smallvec![state.clone()]).states {
            let item = solved.build(template, source);
            is_ground &= solved.is_ground(item);
            let is_slip = |cell| matches!(cell, Cell::Unbound(Origin { suspect: Some(_), .. }));
            if solved.find(item, |_, cell| is_slip(cell).then_some(())).is_some() {
                slip = Some(Pattern::of(&solved, &[item], self.solver.effort.answers));
            }
        }
        let list = state.build(list, source);
        state.passed_var = None;
        if let Some(item) = slip {
            // The list in which a slip shows is kept apart from the rest.
            let mut state = state.clone();
            let parts = [item.load(&mut state)[0], state.push(Cell::Unknown(Kinds::LIST))];
            let found = state.compound(Atom::CONS, &parts);
            if state.unify(list, found) != Truth::Never {
                out.push(state);
            }
        }
        let kinds = if is_ground { Kinds::GROUND_LIST } else { Kinds::LIST };
        let truth = state.assume(list, kinds);
        out.extend((truth != Truth::Never).then_some(state));
        truth == Truth::Always
    }
}
