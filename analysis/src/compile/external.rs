//! Goals that the program does not define, and how terms flow through the built-in ones.

use tritset_prolog::{Atom, Term};

use super::dynamic::Relation;
use super::unknown::Caller;
use super::{Argument, Arguments, Compiler, Steps, act_on};
use crate::builtins::{self, Builtin};
use crate::code::{Action, Variables};
use crate::flow::{Class, Marks, Name, Symbol, signature};

/// A call of a built-in predicate, while its steps are being made.
pub(super) struct Site {
    pub arguments: Arguments,
    /// Those that it has called as goals so far.
    called: Arguments,
    /// What becomes of the terms that it gives its closures.
    given: Given,
}

#[derive(Clone, Copy)]
enum Given {
    /// They are arguments of the goal, or made by steps that tell the graph themselves.
    Traced,
    In(Class),
    Anything,
}

impl<'p> Compiler<'p> {
    pub(super) fn external_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) {
        let predicate = (name, arguments.len());
        let undefined = |this: &mut Self, steps: &mut Steps| {
            let procedure = this.undefined_procedure(predicate);
            this.call(procedure, arguments, steps);
        };
        let module = self.scope.module;
        if !is_control(name, arguments.len()) {
            self.scope.module = self.context_module();
        }
        if !self.modelled_goal(name, arguments, steps) {
            match self.builtin_named(name, arguments.len()) {
                Some(builtin) if self.is_shadowed(predicate) => {
                    let library =
                        self.branch(|this, steps| this.traced(name, builtin, arguments, steps));
                    steps.push(Action::Or(vec![library, self.branch(undefined)]).into());
                }
                Some(builtin) => self.traced(name, builtin, arguments, steps),
                None => undefined(self, steps),
            }
        }
        self.scope.module = module;
    }

    /// Whether the program asserts clauses that take the place of a library's.
    fn is_shadowed(&self, (name, arity): tritset_prolog::Indicator) -> bool {
        self.survey.asserted.contains(&(name, arity))
            && builtins::system(self.name(name), arity).is_none()
    }

    pub(super) fn builtin_named(&self, name: Atom, arity: usize) -> Option<Builtin<'p>> {
        // A file that was not read, or an import with `as`, may give a library's name another meaning.
        let has_usual_meaning =
            || !self.unknowns.has_unread_file && !self.database.renamed.contains(&(name, arity));
        self.library.builtin(self.scope.module, (self.name(name), arity), has_usual_meaning)
    }

    /// Compiles a goal of the system that builds, stores or calls terms, if its arguments show
    /// enough to do better than its entry in the table. Tells whether it did.
    fn modelled_goal(&mut self, name: Atom, arguments: &[Argument], steps: &mut Steps) -> bool {
        match (self.name(name), arguments) {
            ("=", &[left, right]) => self.unify(left, right, steps),
            ("$unknown", &[term]) => {
                self.mark(&[term], Marks::ANYTHING);
                act_on(Action::Unknown, self.variables([term]), steps);
            }
            ("=..", &[term, list]) => return self.built_term(term, list, steps),
            ("strip_module", &[term, module, plain]) => {
                let (qualifier, inner) = self.unqualified(term);
                let Some(qualifier) = qualifier.filter(|&module| self.view(module).is_some())
                else {
                    return false;
                };
                if self.known(inner).is_none() {
                    return false;
                }
                self.unify(module, qualifier, steps);
                self.unify(plain, inner, steps);
            }
            ("apply", &[closure, list]) => match self.items(list) {
                (more, None) => self.closure(closure, &more, steps),
                _ => self.unknown_goal(arguments, steps),
            },
            ("retract", &[clause]) => self.retract(clause, steps),
            ("recorda" | "recordz", [key, value, reference @ ..]) if reference.len() < 2 => {
                self.store_fact(Relation::Records, &[*key, *value], steps);
                act_on(Action::Ground, self.variables(reference.iter().copied()), steps);
            }
            // With a reference, the record may be one that a library has made.
            ("recorded", &[key, value]) if self.view(key).is_some_and(|key| key.1.is_empty()) => {
                self.stored_fact(Relation::Records, &[key, value], steps);
            }
            ("b_setval" | "nb_setval", &[key, value]) => return self.set_global(key, value, steps),
            ("b_getval" | "nb_getval", &[key, value]) => {
                return self.get_global(name, key, value, steps);
            }
            ("consult" | "ensure_loaded" | "load_files" | "use_module" | "[|]", &[files, ..])
                if self.owner().is_some()
                    && self.view(files).is_none_or(|(alias, _)| self.name(alias) != "library") =>
            {
                let cause = "loads a file at run time, which may call any predicate";
                self.untold_code(Caller::Anything, cause, arguments, steps);
            }
            _ => return false,
        }
        true
    }

    /// `term =.. list`, if the name and the length of the list are known.
    fn built_term(&mut self, term: Argument, list: Argument, steps: &mut Steps) -> bool {
        let (items, None) = self.items(list) else { return false };
        let Some((&name, arguments)) = items.split_first() else { return false };
        let Some((name, _)) = self.view(name).filter(|(_, parts)| parts.is_empty()) else {
            return false;
        };
        let built = self.structure(name, arguments, steps);
        self.unify(term, built, steps);
        if let Argument::Variable(variable) = term {
            self.learn(variable, name, arguments);
        }
        true
    }

    /// The steps of a built-in predicate, with what flows through it.
    pub(super) fn traced(
        &mut self,
        name: Atom,
        builtin: Builtin,
        arguments: &[Argument],
        steps: &mut Steps,
    ) {
        if !self.has_flow() {
            return self.builtin(name, builtin, arguments, steps);
        }
        let given = self.trace(self.name(name), arguments);
        let site = Site { arguments: arguments.into(), called: Arguments::new(), given };
        let outer = self.scope.builtin.replace(site);
        // Its first equations may join the run of equations before it.
        let start = steps.len();
        let joined = match steps.last().map(|step| &step.action) {
            Some(Action::Unify(equations)) => Some(equations.len()),
            _ => None,
        };
        self.builtin(name, builtin, arguments, steps);
        let site = std::mem::replace(&mut self.scope.builtin, outer);
        let (Some(site), Given::Anything) = (site, given) else { return };

        let mut bound = Variables::new();
        steps[start..].iter().for_each(|step| step.action.collect_bound(&mut bound));
        if let Some(before) = joined
            && let Action::Unify(equations) = &steps[start - 1].action
        {
            bound.extend(equations[before..].iter().flat_map(|equation| equation.variables()));
        }
        bound.sort_unstable();
        let data = arguments.iter().copied().filter(|argument| !site.called.contains(argument));
        for variable in self.variables(data) {
            if bound.binary_search(&variable).is_ok() {
                self.mark(&[Argument::Variable(variable)], Marks::ANYTHING);
            }
        }
    }

    /// Runs `build` on a `goal` with `more` arguments, which a built-in predicate may be calling.
    pub(super) fn called_by_builtin(
        &mut self,
        goal: Argument,
        more: &[Argument],
        build: impl FnOnce(&mut Self),
    ) {
        let Some(mut site) = self.scope.builtin.take() else { return build(self) };
        site.called.push(goal);
        match site.given {
            Given::Traced => {}
            Given::In(class) => more.iter().for_each(|&term| self.put_in(term, class)),
            Given::Anything => self.mark(more, Marks::ANYTHING),
        }
        build(self);
        self.scope.builtin = Some(site);
    }

    /// Tells the graph what flows through the built-in predicate, as far as that is known.
    fn trace(&mut self, name: &str, arguments: &[Argument]) -> Given {
        match (name, arguments) {
            ("=..", &[term, list]) => {
                let (items, end) = self.items(list);
                match items.split_first() {
                    Some((&name, parts)) => self.trace_parts(term, name, parts, end),
                    None => {
                        self.trace_parts(term, Argument::Variable(crate::code::GROUND), &[], end)
                    }
                }
                if items.is_empty() {
                    let (term, list) = (self.class_of(term), self.class_of(list));
                    let names = self.flows.graph.items(list);
                    self.flows.graph.name_by(term, names, None);
                }
            }
            ("compound_name_arguments", &[term, name, list]) => {
                let (parts, end) = self.items(list);
                self.trace_parts(term, name, &parts, end);
            }
            ("functor" | "compound_name_arity", &[term, name, arity]) => {
                let arity = match arity.term().map(|arity| self.terms.get(arity)) {
                    Some(Term::Integer(arity)) => usize::try_from(arity).ok(),
                    _ => None,
                };
                let (term, name) = (self.class_of(term), self.class_of(name));
                self.flows.graph.name_by(term, name, arity);
            }
            ("atom_concat", &[start, end, whole]) => {
                self.trace_signature("tt", &[start, end]);
                self.trace_concatenation(&[start, end], whole);
            }
            ("atomic_list_concat", &[list, whole]) => match self.items(list) {
                (parts, None) => self.trace_concatenation(&parts, whole),
                _ => self.trace_concatenation(&[], whole),
            },
            ("atomic_list_concat", _) => return self.trace_signature("T.t", arguments),
            _ => {
                let Some(letters) = signature(name, arguments.len()) else {
                    return Given::Anything;
                };
                return self.trace_signature(letters, arguments);
            }
        }
        Given::Traced
    }

    /// `term` is named by `name`, and its arguments are `parts` and the items of `rest`.
    fn trace_parts(
        &mut self,
        term: Argument,
        name: Argument,
        parts: &[Argument],
        rest: Option<Argument>,
    ) {
        let (term, name) = (self.class_of(term), self.class_of(name));
        self.flows.graph.name_by(term, name, rest.is_none().then_some(parts.len()));
        let class = self.flows.graph.any_argument(term);
        parts.iter().for_each(|&part| self.put_in(part, class));
        if let Some(rest) = rest {
            let rest = self.class_of(rest);
            let items = self.flows.graph.items(rest);
            self.flows.graph.merge(items, class);
        }
    }

    fn trace_concatenation(&mut self, parts: &[Argument], whole: Argument) {
        let atom = |part: Option<&Argument>| self.view(*part?).filter(|view| view.1.is_empty());
        let name = match (atom(parts.first()), atom(parts.last())) {
            (Some((prefix, _)), _) => Name::StartsWith(prefix),
            (_, Some((suffix, _))) => Name::EndsWith(suffix),
            _ => Name::Any,
        };
        let whole = self.class_of(whole);
        self.flows.graph.add(whole, Symbol::atom(name));
    }

    /// Applies the letters of a [signature].
    fn trace_signature(&mut self, letters: &str, arguments: &[Argument]) -> Given {
        let mut given = Given::Traced;
        if letters.bytes().all(|letter| letter == b'.') {
            return given;
        }
        let [a, b] = [(); 2].map(|()| self.flows.graph.new_class());
        for (letter, &argument) in letters.bytes().zip(arguments) {
            match letter {
                b'.' => {}
                b'k' => given = Given::In(a),
                b'>' => self.trace_output(argument),
                _ => {
                    let class = self.class_of(argument);
                    self.flows.graph.describe(class, letter, [a, b]);
                }
            }
        }
        given
    }

    /// The term that takes the output of `format/3`, or the type of `code_type/2`.
    fn trace_output(&mut self, sink: Argument) {
        let Some((kind, parts)) = self.view(sink) else {
            let class = self.class_of(sink);
            let parts = self.flows.graph.any_argument(class);
            return self.flows.graph.describe(parts, b't', [parts; 2]);
        };
        let letters = match (self.name(kind), parts.len()) {
            ("atom", 1) => "t",
            ("string" | "codes", 1) => "s",
            (_, 1) if self.name(kind) != "chars" => "c",
            _ => return self.mark(&parts, Marks::ANYTHING),
        };
        self.trace_signature(letters, &parts);
    }
}

/// Whether the goal is compiled in line, so that its goal arguments stay in the clause's module.
fn is_control(name: Atom, arity: usize) -> bool {
    use Atom as A;
    matches!(
        (name, arity),
        (A::COMMA | A::SEMICOLON | A::BAR | A::ARROW | A::SOFT_ARROW, 2) | (A::NOT, 1)
    )
}
