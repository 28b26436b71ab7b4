//! Directives: those that the reader acts on, and the goals that it hands on.

use super::declarations::Declaration;
use super::{Loader, Outcome, dicts, lists};
use crate::syntax::{Sentence, dialects};
use crate::{Atom, Directive, DirectiveKind, GapKind, ModuleId, Term, TermId};

/// Directives that change neither the clauses nor what they compute.
const INERT: &str = "attribute built_in built_in_fd chr_option chr_type comment det doc encoding \
    ensure_linked foreign impl_defined index json_object license no_style_check \
    non_counted_backtracking non_terminal noprofile pred predicate_options require style_check \
    use_foreign_library volatile";

/// Directives of libraries that rewrite clauses in ways that the reader does not follow.
const REWRITING: &str = "add_clause_trans add_goal_trans add_sentence_trans add_term_trans \
    char_conversion lazy_list_iterator pce_begin_class pce_extend_class";

impl Loader {
    pub(super) fn directive(&mut self, sentence: Sentence) -> Outcome {
        let (module, location) = (self.context.module, self.location);
        let mut pending = vec![(module, sentence.term)];
        while let Some((inner, goal)) = pending.pop() {
            let (inner, goal) = self.unqualify(inner, goal);
            if let Term::Compound(Atom::COMMA, &[first, rest]) = self.terms.get(goal) {
                pending.extend([(inner, rest), (inner, first)]);
            } else if !self.act(inner, goal, &sentence)? {
                // From here on the goals may compute what they ask of the loader.
                pending.push((inner, goal));
                let goals: Vec<TermId> = pending
                    .iter()
                    .rev()
                    .map(|&(inner, goal)| self.qualified(inner, goal))
                    .collect();
                let term = self.terms.chain(Atom::COMMA, &goals);
                self.follow(module, &Sentence { term, ..sentence.clone() })?;
                self.hand_on_expanded(DirectiveKind::Goal, module, sentence);
                break;
            }
            self.location = location;
        }
        Ok(())
    }

    fn hand_on_expanded(&mut self, kind: DirectiveKind, module: ModuleId, mut goal: Sentence) {
        self.expand_goals(module, goal.term, &mut goal.variables);
        self.hand_on(kind, module, goal.term, &goal);
    }

    /// Leaves `goal`, a part of `sentence`, to the analysis.
    pub(super) fn hand_on(
        &mut self,
        kind: DirectiveKind,
        module: ModuleId,
        goal: TermId,
        sentence: &Sentence,
    ) {
        let mut sentence = sentence.clone();
        let (evaluated, _) = dicts::rewrite(&mut self.terms, &mut sentence, goal, true);
        if evaluated != goal {
            self.dict_callers.push(evaluated);
        }
        self.hand_on_as_it_is(kind, module, Sentence { term: evaluated, ..sentence });
    }

    /// As [`Loader::hand_on`], where a dict access in `goal` is data and is not evaluated.
    pub(super) fn hand_on_as_it_is(
        &mut self,
        kind: DirectiveKind,
        module: ModuleId,
        goal: Sentence,
    ) {
        let is_deferred = self.context.is_deferred && kind != DirectiveKind::Entry;
        self.directives.push(Directive {
            kind: if is_deferred { DirectiveKind::Deferred } else { kind },
            goal: goal.term,
            module,
            variables: goal.variables,
            location: self.location,
        });
    }

    /// Does what `goal` asks of the loader. False if it asks nothing, and is a goal to run.
    pub(super) fn act(
        &mut self,
        module: ModuleId,
        goal: TermId,
        sentence: &Sentence,
    ) -> Outcome<bool> {
        let Some((name, arguments)) = self.terms.named(goal) else {
            return Ok(false);
        };
        let (name, arguments, variables) =
            (name.to_owned(), arguments.to_vec(), &sentence.variables);
        let is_ground = self.is_ground(goal);
        if let Some(declaration) = Declaration::named(&name, arguments.len()) {
            if declaration == Declaration::Dynamic && !is_ground {
                return Ok(false);
            }
            // The second argument of dynamic/2 is a list of options.
            let has_options = arguments.len() == 2 && self.indicator(arguments[1]).is_none();
            for &specification in &arguments[..arguments.len() - usize::from(has_options)] {
                self.declare(declaration, module, specification, variables)?;
            }
            return Ok(true);
        }
        if let Some((files, loading)) = self.loading(goal) {
            self.files.followed_loads.insert(goal);
            return self.load_all(module, files, loading, variables).map(|()| true);
        }
        match (name.as_str(), &arguments[..]) {
            ("module", &[name, exports]) => self.begin_module(name, exports, variables)?,
            ("module", &[name, exports, packages]) => {
                self.begin_module(name, exports, variables)?;
                self.use_packages(packages);
            }
            ("use_package", &[packages]) => self.use_packages(packages),
            ("expects_dialect", &[dialect]) => {
                self.context.emulated = self.terms.atom(dialect);
                self.import_library_operators(module, &self.path_of(dialect).unwrap_or_default())
            }
            ("export", &[exports]) if is_ground => self.export(module, exports, variables)?,
            ("op", [_, _, _]) if is_ground => _ = self.declare_operators(module, goal)?,
            ("set_prolog_flag", &[flag, value]) if is_ground => self.set_flag(flag, value)?,
            ("include", &[file]) => self.include(file, variables)?,
            ("add_import_module", &[heir, base, _]) if is_ground => {
                let heir = self.terms.atom(heir).ok_or("the name of a module must be an atom")?;
                let heir = self.module_named(heir);
                self.inherit(heir, base);
            }
            ("set_module", &[property]) if is_ground => {
                let (module, property) = self.unqualify(module, property);
                self.option(property, "base")
                    .into_iter()
                    .for_each(|base| self.inherit(module, base));
            }
            ("attach_packs" | "pack_attach", &[folder] | &[folder, _]) => self.attach_packs(folder),
            ("initialization" | "thread_initialization", &[goal] | &[goal, _]) => {
                self.initialization(module, goal, arguments.get(1).copied(), sentence)?;
            }
            ("entry", &[entry] | &[_, entry]) => {
                self.hand_on(DirectiveKind::Entry, module, entry, sentence)
            }
            _ if self.is_own(module, goal) => return Ok(false),
            ("mode", &[heads]) => self.declare_modes(module, heads),
            ("pred" | "calls", &[assertion] | &[_, assertion]) if self.context.is_ciao() => {
                self.declare_assertion(module, assertion, variables);
            }
            (name, [_, ..]) if lists(INERT, name) || name == "mode" => {}
            (name, [_, ..]) if self.context.is_ciao() && lists(dialects::CIAO_ASSERTIONS, name) => {
            }
            (name, [_, ..]) if lists(REWRITING, name) => {
                let message = format!(
                    "the directive {name}/{} generates or rewrites clauses",
                    arguments.len()
                );
                self.gap(GapKind::TermExpansion, message);
            }
            (name, arguments) => return self.library_directive(module, name, arguments, sentence),
        }
        Ok(true)
    }

    fn initialization(
        &mut self,
        module: ModuleId,
        goal: TermId,
        when: Option<TermId>,
        sentence: &Sentence,
    ) -> Outcome {
        let when = when.and_then(|when| self.terms.named(when)).map(|(when, _)| when);
        let (is_main, is_now) = (when == Some("main"), when == Some("now"));
        let running = Sentence { term: goal, ..sentence.clone() };
        if is_now {
            self.follow(module, &running)?;
        } else if !is_main {
            self.effects.initializations.push((module, running, self.location));
        }
        let kind = if is_main { DirectiveKind::Main } else { DirectiveKind::Initialization };
        self.hand_on_expanded(kind, module, Sentence { term: goal, ..sentence.clone() });
        Ok(())
    }

    /// Whether `goal` calls a predicate that the program has defined by now.
    pub(super) fn is_own(&self, module: ModuleId, goal: TermId) -> bool {
        self.terms.functor(goal).is_some_and(|indicator| self.home(module, indicator).is_some())
    }
}
