//! Runs the clauses of one variant: their heads, and the cuts that choose among them.

use smallvec::{SmallVec, smallvec};
use tritset_prolog::{ClauseKind, Term};

use super::control::Flow;
use super::pattern::Pattern;
use super::solver::Solver;
use super::state::{Addresses, Origin, Source, State};
use super::unify::{Truth, Unifier};
use super::variant::{Event, Outcome, VariantId, Visit};
use crate::check::code::{Builtin, Call, Clause, Goal, SiteId, Target, repeated_variables};

pub(super) type States = SmallVec<[State; 2]>;

/// How the runs of a clause come to its cuts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cutting {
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
    pub fails_on_purpose: bool,
    pub has_open_choice: bool,
    pub cutting: Cutting,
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
            if repeated_variables(source.terms, rule.head).next().is_some() {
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
                self.solver.answer_detail(clause.procedure),
            );
            answer.change_origins(|_, origin| Origin { parameter: None, ..origin });
            self.solver.add_answer(self.variant, answer);
            *state = reached;
        }
        (flow.is_sure, goes_on || flow.is_sure)
    }

    /// If `test` is one type test, notes in `failed` that it has failed on the term that it sees in
    /// `state`, which has grown out of `failed`.
    pub fn rule_out(&self, test: &Goal, state: &State, failed: &mut State) {
        let code = self.solver.code;
        if let Goal::Call(Call { site, target: Target::Builtin(Builtin::Test(kinds)), .. }) = *test
            && let &[argument] = code.arguments_at(site)
            && let Term::Variable(variable) = code.database.terms.get(argument)
            && let Some(address) = state.slot(variable as usize).filter(|&at| failed.has(at))
        {
            failed.rule_out(address, kinds);
        }
    }
}
