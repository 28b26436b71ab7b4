//! Output, which can call hooks and goals.

use tritset_prolog::{Atom, Term, TermId};

use super::unknown::Caller;
use super::{Argument, Compiler, Steps, act_on};
use crate::code::{Action, ProcedureId, Step};

/// The hooks that print a term in the system's place, each with its module if that is fixed.
const PRINTING_HOOKS: [(Option<&str>, &str, usize); 2] =
    [(Some("user"), "portray", 1), (None, "attr_portray_hook", 2)];

impl Compiler<'_> {
    /// `format/1,2,3`, whose directives `~p` and `~@` call hooks and goals.
    pub(super) fn format(&mut self, arguments: &[Argument], steps: &mut Steps) {
        let (template, values) = match *arguments {
            [sink, template, values] => {
                self.sink(sink, steps);
                (template, values)
            }
            [template, values] => (template, values),
            _ => (arguments[0], super::control::NIL),
        };
        // A directive of the program's own may bind the values.
        if self.terms.atoms.find("format_predicate").is_some() {
            self.unknown_code(Caller::UnknownPredicate, &[values], steps);
        }
        if arguments.len() == 1 {
            return;
        }
        let text = match self.resolved(template) {
            Argument::Term(term) => self.text(term),
            Argument::Variable(_) => None,
        };
        match text {
            Some(text) if calls_goals(&text) => {
                self.undone(steps, |this, steps| this.unknown_goal(&[values], steps))
            }
            Some(text) if !directives(&text).any(|letter| matches!(letter, 'p' | 'W')) => {}
            _ => self.print(steps),
        }
    }

    /// Prints terms. That calls the hooks, and goals too if the program has a way to ask for it.
    pub(super) fn print(&mut self, steps: &mut Steps) {
        let atoms = &self.terms.atoms;
        let has_goals = *self
            .unknowns
            .prints_goals
            .get_or_init(|| atoms.find("portray_goal").is_some() || atoms.names().any(calls_goals));
        if has_goals {
            self.undone(steps, Self::call_back);
        }
        for (module, name, arity) in PRINTING_HOOKS {
            for hook in self.hooks_named(module, name, arity) {
                self.undone(steps, |this, steps| this.call_with_anything(hook, steps));
            }
        }
    }

    /// The program's predicates of this name in `module`, or in any.
    pub(super) fn hooks_named(
        &self,
        module: Option<&str>,
        name: &str,
        arity: usize,
    ) -> Vec<ProcedureId> {
        let Some(name) = self.terms.atoms.find(name) else { return Vec::new() };
        let mut found = self.predicates_named(name, Some(arity));
        found.retain(|&hook| {
            let home = self.database.modules[self.database.predicates[hook].module].name;
            module.is_none_or(|module| module == self.name(home))
        });
        found
    }

    /// Steps whose bindings are undone.
    pub(super) fn undone(&mut self, steps: &mut Steps, build: impl FnOnce(&mut Self, &mut Steps)) {
        let trial = self.trial(build);
        let only_binds = |step: &Step| {
            matches!(
                step.action,
                Action::Unify(_) | Action::Ground(_) | Action::Unknown(_) | Action::Note(_)
            )
        };
        if !trial.steps.iter().all(only_binds) {
            steps.push(Action::Try(trial).into());
        }
    }

    /// The text of an atom, a string, or a list of codes or characters.
    fn text(&self, term: TermId) -> Option<String> {
        if let Term::Atom(text) | Term::String(text) = self.terms.get(term) {
            return Some(self.name(text).into());
        }
        let (items, end) = self.terms.list(term);
        let character = |&item| match self.terms.get(item) {
            Term::Integer(code) => char::from_u32(u32::try_from(code).ok()?),
            Term::Atom(character) => self.name(character).chars().next(),
            _ => None,
        };
        items
            .iter()
            .map(character)
            .collect::<Option<_>>()
            .filter(|_| self.terms.atom(end) == Some(Atom::NIL))
    }

    /// Binds a term such as `atom(A)` or `codes(Codes, Tail)` to some output.
    pub(super) fn sink(&mut self, sink: Argument, steps: &mut Steps) {
        let has_no_tail = self.callable(sink).is_some_and(|(_, arguments)| arguments.len() == 1);
        act_on(
            if has_no_tail { Action::Ground } else { Action::Unknown },
            self.variables([sink]),
            steps,
        );
    }
}

/// The letter of each directive in a template, after any argument such as `1`, `*` or `` `c ``.
fn directives(template: &str) -> impl Iterator<Item = char> {
    template.match_indices('~').filter_map(|(start, _)| {
        let mut rest = template[start + 1..].chars();
        if rest.as_str().starts_with('`') {
            rest.nth(1);
        }
        rest.find(|symbol| !matches!(symbol, '0'..='9' | '*' | ':'))
    })
}

fn calls_goals(template: &str) -> bool {
    directives(template).any(|letter| letter == '@')
}
