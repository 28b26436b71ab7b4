//! The predicates that the system calls while it loads, and the offering of a term to them.

use crate::load::unfold::{Unfolding, Wanted};
use crate::load::{Loader, USER};
use crate::syntax::Sentence;
use crate::{Atom, Clause, DirectiveKind, GapKind, Indicator, ModuleId, TermId};

/// How many calls of one hook the analysis gets. The last is with any term, and stands for the rest.
const CALLS_LIMIT: usize = 256;

impl Loader {
    pub(in crate::load) fn is_hook(&self, (name, arity): Indicator) -> bool {
        self.is_expansion_hook((name, arity))
            || matches!(
                (self.terms.atoms.name(name), arity),
                ("file_search_path", 2) | ("library_directory", 1)
            )
    }

    fn is_expansion_hook(&self, (name, arity): Indicator) -> bool {
        matches!((arity, self.terms.atoms.name(name)), (2 | 4, "term_expansion" | "goal_expansion"))
    }

    /// Takes note that `indicator` has a clause.
    pub(in crate::load) fn note_hook(&mut self, indicator: Indicator) {
        self.expansions.has_hooks |= self.is_expansion_hook(indicator);
    }

    /// Takes note of a clause that a goal may assert, if it is a hook's. If it `is_open`, its
    /// variables may be bound by then.
    pub(in crate::load) fn note_asserted(
        &mut self,
        module: ModuleId,
        indicator: Indicator,
        mut clause: Clause,
        is_open: bool,
    ) {
        if self.is_hook(indicator) {
            self.note_hook(indicator);
            if is_open {
                let unknown = self.terms.unknown(&[clause.head, clause.body]);
                clause.body = self.terms.chain(Atom::COMMA, &[unknown, clause.body]);
            }
            // Its place among the other clauses is not followed.
            clause.conditional = true;
            self.expansions.asserted.entry((module, indicator)).or_default().push(clause);
        }
    }

    pub(in crate::load) fn asserted_clauses(
        &self,
        module: ModuleId,
        indicator: Indicator,
    ) -> &[Clause] {
        self.expansions.asserted.get(&(module, indicator)).map_or(&[], Vec::as_slice)
    }

    /// Whether a goal may have removed a clause of the hook `indicator`.
    pub(in crate::load) fn may_be_retracted(&self, (name, _): Indicator) -> bool {
        self.effects.may_have_changed(name)
    }

    /// Whether `module` itself has a clause for the hook `indicator`.
    pub(in crate::load) fn has_hook(&self, module: ModuleId, indicator: Indicator) -> bool {
        let written = self.definitions.get(&(module, indicator));
        written.is_some_and(|hook| !hook.predicate.clauses.is_empty())
            || !self.asserted_clauses(module, indicator).is_empty()
    }

    /// `module`, if it has a hook that exists only by being asserted.
    pub(in crate::load) fn hook_home(
        &self,
        module: ModuleId,
        indicator: Indicator,
    ) -> Option<ModuleId> {
        Some(module).filter(|_| !self.asserted_clauses(module, indicator).is_empty())
    }

    /// The modules whose hooks `name` apply to the code of the module `own`, in order.
    pub(super) fn hook_modules(&self, name: &str, own: ModuleId) -> Vec<ModuleId> {
        let Some(name) = self.terms.atoms.find(name).filter(|_| self.expansions.has_hooks) else {
            return Vec::new();
        };
        let imported = [2, 4].into_iter().filter_map(|arity| self.home(own, (name, arity)));
        let bases = self.scopes[own].bases.iter().copied();
        let mut modules = Vec::new();
        for module in [own]
            .into_iter()
            .chain(imported.filter(|&home| Some(home) != self.system()))
            .chain(bases)
            .chain([USER])
            .chain(self.system())
        {
            if !modules.contains(&module)
                && [2, 4].iter().any(|&arity| self.has_hook(module, (name, arity)))
            {
                modules.push(module);
            }
        }
        modules
    }

    /// Unfolds the hook `name` of `module` on `input`. The answers are its outputs, each with the
    /// values that it has given to `watched`.
    pub(super) fn offer(
        &mut self,
        name: &str,
        module: ModuleId,
        input: &Sentence,
        premise: &[TermId],
        watched: TermId,
    ) -> (Unfolding, Vec<TermId>) {
        let (name, mut goal) = (self.terms.atoms.intern(name), input.clone());
        let [output, from, to] = [(); 3].map(|()| goal.fresh_variable(&mut self.terms));
        let mut calls = Vec::new();
        for arguments in [&[input.term, from, output, to][..], &[input.term, output]] {
            if self.has_hook(module, (name, arguments.len())) {
                calls.push(self.terms.apply(name, arguments));
            }
        }
        goal.term = self.terms.chain(Atom::SEMICOLON, &calls);
        let template = self.terms.apply(Atom::MINUS, &[output, watched]);
        let mut unfolding = self.unfold(module, &goal, premise, template, Wanted::First);
        let mut values = Vec::new();
        for answer in &mut unfolding.answers {
            if let Some((_, &[output, value])) = self.terms.callable(answer.term) {
                answer.term = output;
                values.push(value);
            }
        }
        if let Err(refusal) = self.follow_events(&unfolding.events) {
            self.gap(
                GapKind::IgnoredClause,
                format!("left out of an expansion: {}", refusal.message),
            );
        }
        if !unfolding.events.is_empty() {
            self.hand_on_hook(module, name, goal, input.term);
        }
        (unfolding, values)
    }

    /// A hook may do more than give its output, so the analysis must see its call on `input`.
    fn hand_on_hook(&mut self, module: ModuleId, name: Atom, mut call: Sentence, input: TermId) {
        let calls = self.expansions.calls_handed_on.entry((module, name)).or_default();
        *calls += 1;
        let calls = *calls;
        if calls > CALLS_LIMIT {
            return;
        }
        let written = self.terms.duplicate(input);
        let mut goals = Vec::new();
        if calls == CALLS_LIMIT {
            let anything = call.fresh_variable(&mut self.terms);
            goals.push(self.terms.unknown(&[anything]));
            self.terms.replace(input, anything);
        }
        // A copy, since the goals of the input may still be replaced.
        goals.push(self.terms.renamed(call.term, |variable| variable));
        self.terms.replace(input, written);
        call.term = self.terms.chain(Atom::COMMA, &goals);
        self.hand_on_as_it_is(DirectiveKind::Goal, module, call);
    }
}
