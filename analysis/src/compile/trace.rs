//! How the names of terms flow through a built-in predicate: by its signature, or else by the
//! effects of its summary.

use tritset_prolog::{Atom, Term};

use super::builtin::Instance;
use super::{Argument, Arguments, Compiler, Steps};
use crate::builtins::{Builtin, Effect, Operand, Origin};
use crate::code::{Action, Variable};
use crate::flow::{
    Class, Marks, Name, Symbol, keeps_terms, makes_no_names, reads_terms, signature,
};

/// A call of a built-in predicate, while its steps are being made.
pub(super) struct Site {
    pub arguments: Arguments,
    pub name: Atom,
    /// The variables of which it was asked whether they are outputs, each with its probe.
    pub probes: Vec<(Variable, usize)>,
    tracing: Tracing,
}

#[derive(Clone, Copy, PartialEq)]
enum Tracing {
    /// The signature has told all.
    Done,
    /// It has, and the terms that closures are given are in this class.
    Gives(Class),
    /// By the effects, which only rearrange terms.
    Rearranges,
    /// By the effects, of which `ground` may make atoms, and `any` may give terms that the system
    /// has been given.
    System,
    /// By the effects, as for the system, but each may make atoms.
    MakesText,
    /// By the effects, any of which may make any term.
    Reads,
}

impl Compiler<'_> {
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
        let site =
            Site { arguments: arguments.into(), name, probes: Vec::new(), tracing: Tracing::Done };
        let (outer, start) = (self.scope.builtin.replace(site), steps.len());
        steps.extend(self.outputs.map(|_| Action::Probe(Vec::new()).into()));
        let tracing = self.trace(self.name(name), arguments);
        self.scope.builtin.iter_mut().for_each(|site| site.tracing = tracing);
        self.builtin(name, builtin, arguments, steps);
        match std::mem::replace(&mut self.scope.builtin, outer) {
            Some(site) if !site.probes.is_empty() => {
                steps[start] = Action::Probe(site.probes).into()
            }
            _ if self.outputs.is_some() => drop(steps.remove(start)),
            _ => {}
        }
        self.note_builtin(name, arguments, steps);
        // None of its variables is new from here on.
        self.variables(arguments.iter().copied()).into_iter().for_each(|variable| {
            self.class_of(Argument::Variable(variable));
        });
    }

    /// Runs `build` on a goal with `more` arguments, which a built-in predicate may be calling.
    pub(super) fn called_by_builtin(&mut self, more: &[Argument], build: impl FnOnce(&mut Self)) {
        let Some(site) = self.scope.builtin.take() else { return build(self) };
        if let Tracing::Gives(class) = site.tracing {
            more.iter().for_each(|&term| self.put_in(term, class));
        }
        build(self);
        self.scope.builtin = Some(site);
    }

    /// Tells the graph of one effect of a predicate without a signature.
    pub(super) fn trace_effect(&mut self, effect: &Effect, call: &mut Instance) {
        let tracing = self.scope.builtin.as_ref().map_or(Tracing::Done, |site| site.tracing);
        if !self.has_flow() || matches!(tracing, Tracing::Done | Tracing::Gives(_)) {
            return;
        }
        let (operands, are_mixed): (Vec<Operand>, bool) = match *effect {
            Effect::Ground(ref all) => (all.clone(), false),
            Effect::Any(ref all) => (all.clone(), true),
            Effect::Fetches(one) | Effect::Sink(one) => (vec![one], false),
            Effect::Holds(whole, ref parts) | Effect::Splits(whole, ref parts) => {
                ([&[whole], &parts[..]].concat(), true)
            }
            Effect::Copies(one, other)
            | Effect::Identical(one, other)
            | Effect::Collects(one, _, other)
            | Effect::Assigns(one, other)
            | Effect::AssignsForGood(one, other) => (vec![one, other], true),
            _ => return,
        };
        let terms = self.operands(&operands, call);
        match (effect, tracing, &terms[..]) {
            (Effect::Copies(..) | Effect::Identical(..), _, &[one, other]) => {
                return self.link(one, other);
            }
            (Effect::Collects(..), _, &[template, list]) => {
                self.trace_signature("aA", &[template, list]);
                return;
            }
            (Effect::Sink(_), _, &[sink]) => return self.trace_output(sink),
            (_, Tracing::Reads, _) => {
                let outputs = self.outputs_in(&terms);
                return self
                    .mark_anything(&outputs, &crate::report::indicator(call.goal.0, call.goal.1));
            }
            (Effect::Fetches(_), ..) => return self.exchange(&terms, Marks::FOREIGN),
            (Effect::Any(_), Tracing::System | Tracing::MakesText, _) => {
                return self.exchange(&terms, Marks::FOREIGN.with(Marks::TEXT));
            }
            (Effect::Ground(_), Tracing::System, _) | (_, Tracing::MakesText, _) => {
                let outputs = self.outputs_in(&terms);
                self.mark(&outputs, Marks::TEXT)
            }
            _ => {}
        }
        if are_mixed && !self.occurrences(terms.iter().copied()).is_empty() {
            let classes: Vec<Class> = terms.iter().map(|&term| self.class_of(term)).collect();
            self.flows.graph.smash(&classes);
        }
    }

    /// Shows `terms` to code that is not followed, which gives their outputs these `marks`.
    fn exchange(&mut self, terms: &[Argument], marks: Marks) {
        self.mark(terms, Marks::SHOWN);
        let outputs = self.outputs_in(terms);
        self.mark(&outputs, marks);
    }

    /// The value of `term`, if it is written as an integer that is not negative.
    pub(super) fn count_in(&self, term: Argument) -> Option<usize> {
        match self.terms.get(self.resolved(term).term()?) {
            Term::Integer(value) => usize::try_from(value).ok(),
            _ => None,
        }
    }

    /// Whether `term` is a variable that occurs here first, and so is surely no input.
    fn is_new(&self, term: Argument) -> bool {
        matches!(term, Argument::Variable(variable) if !self.scope.classes.contains_key(&variable))
    }

    fn trace(&mut self, name: &str, arguments: &[Argument]) -> Tracing {
        match (name, arguments) {
            ("=..", &[term, list]) => match self.items(list) {
                (items, rest) if !items.is_empty() => {
                    self.trace_parts(term, items[0], &items[1..], rest)
                }
                _ => {
                    // The name is one of the items, which may all be new.
                    let name = Argument::Variable(self.temporary());
                    if !self.is_new(list) {
                        self.class_of(name);
                    }
                    self.trace_parts(term, name, &[], Some(list));
                    self.trace_signature("aA", &[name, list]);
                }
            },
            ("compound_name_arguments", &[term, name, list]) => {
                let (parts, rest) = self.items(list);
                self.trace_parts(term, name, &parts, rest);
            }
            ("functor" | "compound_name_arity", &[term, name, arity]) => {
                self.trace_name(term, name, self.count_in(arity));
            }
            ("atom_concat", &[start, end, whole]) => {
                if !self.is_new(whole) {
                    self.trace_signature("tt", &[start, end]);
                }
                self.trace_concatenation(&[start, end], whole);
            }
            ("atomic_list_concat", &[list, .., whole]) => {
                if arguments.len() == 3 && !self.is_new(whole) {
                    self.trace_signature("T", &[list]);
                }
                match self.items(list) {
                    (parts, None) => self.trace_concatenation(&parts, whole),
                    _ => self.trace_concatenation(&[], whole),
                }
            }
            // A conversion whose second side is new only reads the first.
            (
                "atom_codes" | "atom_string" | "atom_chars" | "atom_number" | "term_string"
                | "term_to_atom" | "name",
                &[_, text],
            ) if self.is_new(text) => {
                let letter = match name {
                    "atom_chars" => "C",
                    "term_to_atom" => "t",
                    _ => "s",
                };
                self.trace_signature(letter, &[text]);
            }
            ("catch" | "catch_with_backtrace", &[_, ball, _])
            | ("setup_call_catcher_cleanup", &[_, _, ball, _]) => {
                self.mark(&[ball], Marks::FOREIGN)
            }
            // What is caught is a copy.
            ("throw", _) => self.mark(arguments, Marks::SHOWN),
            _ if keeps_terms(name) => self.exchange(arguments, Marks::FOREIGN),
            (".", &[dict, key, value]) | ("get_dict", &[key, dict, value])
                if self.trace_value(dict, key, value) => {}
            // The key may be a function, which can give the whole dict.
            (".", _) => {
                let classes: Vec<Class> =
                    arguments.iter().map(|&term| self.class_of(term)).collect();
                self.flows.graph.smash(&classes);
            }
            ("put_dict", &[key, dict, value, changed]) if self.trace_value(dict, key, value) => {
                self.link(dict, changed)
            }
            ("put_dict", &[new, _, _]) if self.view(new).is_some_and(|new| new.0 == Atom::DICT) => {
                self.trace_signature("aaa", arguments);
            }
            _ => {
                return match signature(name, arguments.len()) {
                    Some(letters) => self.trace_signature(letters, arguments),
                    None => self.tracing_of(name, arguments.len()),
                };
            }
        }
        Tracing::Done
    }

    /// Notes that `value` is that of `key` in `dict`, if the key is known, and tells whether it is.
    pub(super) fn trace_value(&mut self, dict: Argument, key: Argument, value: Argument) -> bool {
        let Some(key) = self.resolved(key).term().and_then(|key| self.terms.atom(key)) else {
            return false;
        };
        if self.has_flow() {
            let dict = self.class_of(dict);
            self.flows.graph.note_built_open(dict);
            let values = self.flows.graph.value(dict, key);
            self.put_in(value, values);
        }
        true
    }

    fn tracing_of(&self, name: &str, arity: usize) -> Tracing {
        match self.library.resolve(self.scope.module, name, arity).map(|found| found.origin()) {
            Some(Origin::Autoloaded(library) | Origin::Library(library))
                if makes_no_names(library) =>
            {
                Tracing::Rearranges
            }
            // A summary says which variables a term has, and not whether it is a goal.
            Some(Origin::Trusted) => Tracing::Reads,
            _ if reads_terms(name) => Tracing::Reads,
            Some(Origin::System) => Tracing::System,
            _ => Tracing::MakesText,
        }
    }

    /// `term` has the name `name`. Gives the class of `term`.
    fn trace_name(&mut self, term: Argument, name: Argument, arity: Option<usize>) -> Class {
        let is_built = !self.is_new(name) && self.has_outputs(term);
        let is_inspected = !self.is_new(term) && self.has_outputs(name);
        let (term, name) = (self.class_of(term), self.class_of(name));
        if is_built {
            self.flows.graph.build_named(term, name, arity);
        }
        if is_inspected {
            self.flows.graph.take_name(term, name, arity);
        }
        term
    }

    /// `term` has the name `name`, and its arguments are `parts` and the items of `rest`.
    fn trace_parts(
        &mut self,
        term: Argument,
        name: Argument,
        parts: &[Argument],
        rest: Option<Argument>,
    ) {
        let term = self.trace_name(term, name, rest.is_none().then_some(parts.len()));
        let class = self.flows.graph.any_argument(term);
        parts.iter().for_each(|&part| self.put_in(part, class));
        if let Some(rest) = rest {
            let rest = self.class_of(rest);
            let items = self.flows.graph.items(rest);
            self.flows.graph.merge(items, class);
        }
    }

    fn trace_concatenation(&mut self, parts: &[Argument], whole: Argument) {
        if !self.has_outputs(whole) {
            return;
        }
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
    fn trace_signature(&mut self, letters: &str, arguments: &[Argument]) -> Tracing {
        let mut tracing = Tracing::Done;
        if letters.bytes().all(|letter| letter == b'.') {
            return tracing;
        }
        let [a, b] = [(); 2].map(|()| self.flows.graph.new_class());
        for (letter, &argument) in letters.bytes().zip(arguments) {
            match letter {
                b'.' => {}
                b't' | b'T' | b'c' | b'C' | b'>' if !self.has_outputs(argument) => {}
                b'k' => tracing = Tracing::Gives(a),
                b'>' => self.trace_output(argument),
                _ => {
                    let class = self.class_of(argument);
                    self.flows.graph.describe(class, letter, [a, b]);
                }
            }
        }
        tracing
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
            _ => return self.mark(&parts, Marks::TEXT),
        };
        self.trace_signature(letters, &parts);
    }
}
