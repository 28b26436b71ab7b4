//! Runs the clauses of one variant: heads, cuts and control constructs.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{Atom, ClauseKind, Term, TermId};

use super::join::add_alternative;
use super::kinds::Kinds;
use super::pattern::Pattern;
use super::solver::Solver;
use super::state::{Addresses, Cell, Origin, Source, State};
use super::unify::{Truth, Unifier};
use super::variant::{Event, Outcome, VariantId, Visit};
use crate::check::code::{Builtin, Call, Clause, Conditional, Goal, SiteId, Target};

pub(super) type States = SmallVec<[State; 2]>;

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

/// How the runs of a clause come to its cuts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cutting {
    Never,
    Sometimes,
    Always,
}

pub(super) struct Interpreter<'s, 'c, 'p> {
    pub solver: &'s mut Solver<'c, 'p>,
    pub variant: VariantId,
    pub clause: &'c Clause<'p>,
    pub visits: Vec<Visit>,
    pub origins: Vec<Origin>,
    fails_on_purpose: bool,
    has_open_choice: bool,
    cutting: Cutting,
}

impl<'s, 'c, 'p> Interpreter<'s, 'c, 'p> {
    /// Runs each clause that a call can come to. True if the call cannot fail outright.
    pub fn run_variant(solver: &'s mut Solver<'c, 'p>, id: VariantId) -> bool {
        let (code, variant) = (solver.code, &mut solver.variants[id]);
        let range = code.procedures[variant.procedure].clone();
        let Some(clause) = code.clauses[range.clone()].first() else { return false };
        let mut call = State::with_slots(code.arity(variant.procedure));
        for (slot, address) in variant.call.load(&mut call).into_iter().enumerate() {
            call.set_slot(slot, address);
        }
        let (mut visits, mut origins) =
            (std::mem::take(&mut variant.visits), std::mem::take(&mut variant.origins));
        visits.clear();
        origins.clear();
        let mut this = Interpreter {
            solver,
            variant: id,
            clause,
            visits,
            origins,
            fails_on_purpose: false,
            has_open_choice: false,
            cutting: Cutting::Never,
        };
        let (mut is_sure, mut may_fail_after_cut) = (false, false);
        let mut state = State::default();
        for clause in range {
            (this.clause, this.cutting) = (&code.clauses[clause], Cutting::Never);
            state.start_clause(&call, this.clause.names.len());
            let matches = this.match_head(&mut state);
            if matches == Truth::Never {
                continue;
            }
            this.solver.is_entered[clause] = true;
            let matches =
                matches == Truth::Always && !this.clause.source.is_some_and(|it| it.conditional);
            if matches && this.clause.committed.is_some() {
                this.rule_out(&this.clause.guard, &state, &mut call);
            }
            let (succeeds, goes_on) = this.body(&mut state, matches);
            is_sure |= succeeds && !may_fail_after_cut;
            may_fail_after_cut |= !goes_on;
            this.has_open_choice |= this.cutting == Cutting::Sometimes;
            if this.cutting == Cutting::Always {
                break;
            }
        }
        this.visits.sort_by_key(|visit| visit.site);
        let variant = &mut this.solver.variants[id];
        (variant.visits, variant.origins) = (this.visits, this.origins);
        variant.fails_on_purpose = this.fails_on_purpose;
        variant.has_open_choice = this.has_open_choice;
        is_sure
    }

    pub fn source(&self) -> Source<'c> {
        Source { terms: &self.solver.code.database.terms, suspects: &self.clause.suspects }
    }

    pub fn visit(&mut self, site: SiteId, outcome: Outcome, event: Event) {
        self.visits.push(Visit { site, outcome, event });
    }

    fn match_head(&mut self, state: &mut State) -> Truth {
        let (source, head) = (self.source(), self.clause.head);
        let arguments = Addresses::from_slice(state.arguments(head.len()));
        let pairs = || head.iter().copied().zip(arguments.iter().copied());
        let mut at_best = Truth::Always;
        if let Some(rule) = self.clause.source.filter(|it| it.kind == ClauseKind::SingleSided) {
            if !pairs().all(|(term, argument)| state.may_be_instance(argument, term, source)) {
                return Truth::Never;
            }
            if crate::check::code::repeated_variables(source.terms, rule.head).next().is_some() {
                arguments.iter().for_each(|&argument| state.forget(argument));
                at_best = Truth::Sometimes;
            }
        }
        let mut unifier = Unifier::new(state);
        pairs().for_each(|(term, argument)| unifier.source_term(term, argument, source));
        let knot = unifier.knot.filter(|_| at_best == Truth::Always);
        if unifier.succeeds != Truth::Never && (knot.is_some() || self.clause.sites.len() > 1) {
            let event = knot.map_or(Event::Plain, Event::Ties);
            self.visit(self.clause.sites.start, Outcome::MaySucceed, event);
        }
        unifier.succeeds.min(at_best)
    }

    /// Runs the body and adds its answers. Tells whether the clause is sure to succeed, and whether
    /// it is once it has passed a cut. `state` is left as spare memory.
    fn body(&mut self, state: &mut State, is_sure: bool) -> (bool, bool) {
        let clause = self.clause;
        let mut flow = Flow { states: smallvec![std::mem::take(state)], is_sure };
        self.run(&clause.guard, &mut flow, true);
        let mut goes_on = self.cutting == Cutting::Never;
        if let Some(committed) = &clause.committed {
            self.run(&Goal::Cut, &mut flow, true);
            let passes_guard = std::mem::replace(&mut flow.is_sure, true);
            self.run(committed, &mut flow, false);
            goes_on &= flow.is_sure;
            flow.is_sure &= passes_guard;
        }
        for reached in flow.states {
            let mut answer = Pattern::of(
                &reached,
                reached.arguments(clause.head.len()),
                self.solver.effort.answers,
            );
            answer.change_origins(|_, origin| Origin { parameter: None, ..origin });
            self.solver.add_answer(self.variant, answer);
            *state = reached;
        }
        (flow.is_sure, goes_on || flow.is_sure)
    }

    /// If `test` is one type test, notes in `failed` that it has failed on the term that it sees in
    /// `state`, which has grown out of `failed`.
    fn rule_out(&self, test: &Goal, state: &State, failed: &mut State) {
        let code = self.solver.code;
        if let Goal::Call(Call { site, target: Target::Builtin(Builtin::Test(kinds)), .. }) = *test
            && let &[argument] = code.arguments_at(site)
            && let Term::Variable(variable) = code.database.terms.get(argument)
            && let Some(address) = state.slot(variable as usize).filter(|&at| failed.has(at))
        {
            failed.rule_out(address, kinds);
        }
    }

    /// Takes `flow` past `goal`. `is_reached` is whether every run of the clause enters the branch.
    fn run(&mut self, goal: &'c Goal, flow: &mut Flow, is_reached: bool) {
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
    fn opaque(&mut self, goal: &'c Goal, states: States) -> Flow {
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
                if let Goal::Call(_) = parts.condition {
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
        if let Some(item) = slip {
            // The list in which a slip shows is kept apart from the rest.
            let mut state = state.clone();
            let parts = [item.load(&mut state)[0], state.push(Cell::Unknown(Kinds::LIST))];
            let found = state.compound(Atom::CONS, &parts);
            if state.unify(list, found) != Truth::Never {
                out.push(state);
            }
        }
        let kinds = if is_ground { Kinds::LIST & Kinds::GROUND } else { Kinds::LIST };
        let truth = state.assume(list, kinds);
        out.extend((truth != Truth::Never).then_some(state));
        truth == Truth::Always
    }
}
