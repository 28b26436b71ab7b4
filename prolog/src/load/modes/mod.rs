//! Declared modes: `:- mode`, Ciao's assertions and [PlDoc comments](pldoc).

mod pldoc;

use super::Loader;
use crate::{
    ArgumentMode, Atom, Indicator, Instantiation, ModeDeclaration, ModeSource, ModuleId, Term,
    TermId,
};
use Instantiation::{Any, Bound, Ground, Unbound};

/// Ciao's types that have only constants.
const GROUND_TYPES: &str = "atm atom atomic bytelist character_code constant float flt gnd ground int \
    integer nnegint num number string";

impl Loader {
    /// `:- mode p(+, -), q(?).`
    pub(super) fn declare_modes(&mut self, module: ModuleId, heads: TermId) {
        for head in self.items(heads) {
            let (module, head) = self.unqualify(module, head);
            let Some((name, signs)) = self.terms.callable(head) else { continue };
            let mode = |&sign: &TermId| {
                let call = Instantiation::of_sign(self.terms.named(sign)?.0, ModeSource::Mode)?;
                Some(ArgumentMode { call, ..ArgumentMode::default() })
            };
            if let Some(arguments) = signs.iter().map(mode).collect::<Option<Vec<_>>>() {
                self.add_modes(module, (name, arguments.len()), ModeSource::Mode, arguments);
            }
        }
    }

    fn add_modes(
        &mut self,
        module: ModuleId,
        indicator: Indicator,
        source: ModeSource,
        arguments: Vec<ArgumentMode>,
    ) {
        let declaration = ModeDeclaration { source, location: self.location, arguments };
        self.definition(module, indicator).predicate.declarations.modes.push(declaration);
    }

    /// `:- pred Head :: Types : Call => Success + Properties # Comment`, where all but the head may
    /// be left out.
    pub(super) fn declare_assertion(
        &mut self,
        module: ModuleId,
        assertion: TermId,
        variables: &[Atom],
    ) {
        let (mut head, mut call, mut success) = (assertion, None, None);
        loop {
            match self.terms.named(head) {
                Some(("=>", &[left, right])) => (head, success) = (left, Some(right)),
                Some((":", &[left, right])) => (head, call) = (left, Some(right)),
                Some(("#" | "+" | "is", &[left, _])) => head = left,
                // The types hold of what is bound, which says nothing of modes.
                Some(("::", &[left, types])) => {
                    head = left;
                    (call, success) = self.after_types(types);
                }
                _ => break,
            }
        }
        let (name, parts) = match (self.indicator(head), self.terms.callable(head)) {
            (Some((name, arity)), _) => (name, vec![None; arity]),
            (None, Some((name, parts))) => (name, parts.iter().copied().map(Some).collect()),
            _ => return,
        };
        let mut arguments: Vec<ArgumentMode> =
            parts.iter().map(|&part| self.argument_mode(part, variables)).collect();
        for (place, found) in self.properties(call, &parts) {
            arguments[place].call = stronger(arguments[place].call, found);
        }
        for (place, found) in self.properties(success, &parts) {
            arguments[place].success = stronger(arguments[place].success, found);
        }
        self.add_modes(module, (name, parts.len()), ModeSource::Assertion, arguments);
    }

    fn after_types(&self, types: TermId) -> (Option<TermId>, Option<TermId>) {
        let (before, success) = match self.terms.named(types) {
            Some(("=>", &[before, success])) => (before, Some(success)),
            _ => (types, None),
        };
        match self.terms.named(before) {
            Some((":", &[_, call])) => (Some(call), success),
            _ => (None, success),
        }
    }

    /// What an argument of an assertion's head, such as `X`, `+X` or `-int`, says by itself.
    fn argument_mode(&self, part: Option<TermId>, variables: &[Atom]) -> ArgumentMode {
        let Some(part) = part else { return ArgumentMode::default() };
        let name =
            self.terms.variables(part).next().and_then(|variable| variables.get(variable as usize));
        let sign = self
            .terms
            .named(part)
            .and_then(|(sign, _)| Instantiation::of_sign(sign, ModeSource::Assertion));
        ArgumentMode {
            name: name.map(|&name| self.terms.atoms.name(name).to_owned()),
            call: sign.unwrap_or(Any),
            success: Any,
        }
    }

    /// What `ground(X), var(Y)` or `ground * var` says, and of which argument.
    fn properties(
        &self,
        properties: Option<TermId>,
        parts: &[Option<TermId>],
    ) -> Vec<(usize, Instantiation)> {
        let Some(mut all) = properties else { return Vec::new() };
        while let Some(("#" | "+" | "is", &[left, _])) = self.terms.named(all) {
            all = left;
        }
        if self.is_ground(all) {
            let mut factors = Vec::new();
            while let Some(("*", &[left, right])) = self.terms.named(all) {
                factors.push(right);
                all = left;
            }
            factors.push(all);
            let meanings = factors.iter().rev().map(|&factor| self.meaning(factor));
            return meanings.enumerate().filter(|_| factors.len() == parts.len()).collect();
        }
        let subject = |property| {
            let (_, arguments) = self.terms.callable(property)?;
            let variable =
                arguments.iter().find_map(|&argument| match self.terms.get(argument) {
                    Term::Variable(variable) => Some(variable),
                    _ => None,
                })?;
            parts
                .iter()
                .position(|part| part.is_some_and(|part| self.terms.variables(part).eq([variable])))
        };
        self.items(all)
            .into_iter()
            .filter_map(|property| Some((subject(property)?, self.meaning(property))))
            .collect()
    }

    fn meaning(&self, property: TermId) -> Instantiation {
        let is_ground_type = |kind: &TermId| {
            self.terms.named(*kind).is_some_and(|(kind, _)| super::lists(GROUND_TYPES, kind))
        };
        match self.terms.named(property) {
            _ if is_ground_type(&property) => Ground,
            Some(("list", arguments)) if arguments.iter().any(is_ground_type) => Ground,
            Some(("list" | "nonvar" | "struct" | "callable" | "cgoal", _)) => Bound,
            Some(("var" | "ivar", _)) => Unbound,
            _ => Any,
        }
    }
}

/// The one that says more, of two things that hold of an argument.
fn stronger(first: Instantiation, second: Instantiation) -> Instantiation {
    if first == Ground || second == Any { first } else { second }
}
