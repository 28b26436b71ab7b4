//! Directives: those that the reader acts on, and the goals that it hands on.

use super::declarations::Declaration;
use super::files::Loading;
use super::{Loader, Outcome, dicts};
use crate::syntax::{Sentence, TextAs, dialects};
use crate::{Atom, Directive, DirectiveKind, GapKind, ModuleId, Term, TermId};

/// Directives that change neither the clauses nor what they compute.
const INERT: &str = "built_in built_in_fd comment det doc encoding ensure_linked foreign impl_defined \
    index license mode no_style_check non_terminal noprofile pred predicate_options require \
    style_check use_foreign_library volatile";

/// Directives of libraries that generate or rewrite clauses.
const EXPANDING: &str = "add_clause_trans add_goal_trans add_sentence_trans add_term_trans \
    arithmetic_function char_conversion chr_constraint coinductive constraints json_object \
    lazy_list_iterator pce_begin_class pce_extend_class persistent record";

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}

impl Loader {
    pub(super) fn directive(&mut self, sentence: Sentence) -> Outcome {
        let mut running = Vec::new();
        let mut pending = vec![(self.context.module, sentence.term)];
        let (module, location) = (self.context.module, self.location);
        while let Some((module, goal)) = pending.pop() {
            let (module, goal) = self.unqualify(module, goal);
            if let Term::Compound(Atom::COMMA, &[first, rest]) = self.terms.get(goal) {
                pending.extend([(module, rest), (module, first)]);
            } else if !self.act(module, goal, &sentence)? {
                running.push(goal);
            }
            self.location = location;
        }
        if !running.is_empty() {
            running.into_iter().for_each(|goal| self.note_syntax_changes(goal));
            self.hand_on(DirectiveKind::Goal, module, sentence.term, &sentence);
        }
        Ok(())
    }

    fn hand_on(
        &mut self,
        kind: DirectiveKind,
        module: ModuleId,
        goal: TermId,
        sentence: &Sentence,
    ) {
        self.note_asserted_hook(goal);
        let mut sentence = sentence.clone();
        let (goal, _) = dicts::rewrite(&mut self.terms, &mut sentence, goal, true);
        self.directives.push(Directive {
            kind,
            goal,
            module,
            variables: sentence.variables,
            location: self.location,
        });
    }

    /// Does what `goal` asks of the loader. False if it asks nothing, and is a goal to run.
    fn act(&mut self, module: ModuleId, goal: TermId, sentence: &Sentence) -> Outcome<bool> {
        let Some((name, arguments)) = self.terms.named(goal) else {
            return Ok(false);
        };
        let (name, arguments, variables) =
            (name.to_owned(), arguments.to_vec(), &sentence.variables);
        let is_ground = self.terms.variables(goal).next().is_none();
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
        match (name.as_str(), &arguments[..]) {
            ("module", &[name, exports]) => self.begin_module(name, exports, variables)?,
            ("module", &[name, exports, packages]) => {
                self.begin_module(name, exports, variables)?;
                self.use_packages(packages);
            }
            ("use_package", &[packages]) => self.use_packages(packages),
            ("expects_dialect", &[dialect]) => {
                self.import_library_operators(module, &self.path_of(dialect).unwrap_or_default())
            }
            ("export", &[exports]) if is_ground => self.export(module, exports, variables)?,
            ("op", _) if is_ground && arguments.len() == 3 => {
                self.declare_operators(module, goal)?;
            }
            ("set_prolog_flag", &[flag, value]) if is_ground => self.set_flag(flag, value)?,
            ("include", &[file]) => self.include(file, variables)?,
            ("[|]", [_, _]) => self.load_all(module, goal, Loading::default(), variables)?,
            (
                "consult" | "reconsult" | "compile" | "ensure_loaded" | "use_module" | "autoload",
                &[files],
            )
            | ("load_files", &[files] | &[files, _]) => {
                self.load_all(module, files, Loading::default(), variables)?
            }
            ("use_module" | "autoload", &[file, imports]) => {
                self.load_all(
                    module,
                    file,
                    Loading { imports: Some(imports), reexports: false },
                    variables,
                )?;
            }
            ("reexport", &[files] | &[files, _]) => {
                self.load_all(
                    module,
                    files,
                    Loading { imports: arguments.get(1).copied(), reexports: true },
                    variables,
                )?;
            }
            ("initialization", &[goal, when]) if self.terms.named(when) == Some(("main", &[])) => {
                self.hand_on(DirectiveKind::Main, module, goal, sentence);
            }
            ("initialization" | "thread_initialization", &[goal] | &[goal, _]) => {
                self.hand_on(DirectiveKind::Initialization, module, goal, sentence);
            }
            ("entry", &[entry] | &[_, entry]) => {
                self.hand_on(DirectiveKind::Entry, module, entry, sentence)
            }
            _ if self.is_own(module, goal) => return Ok(false),
            (name, [_, ..]) if lists(INERT, name) => {}
            (name, [_, ..]) if self.context.is_ciao && lists(dialects::CIAO_ASSERTIONS, name) => {}
            (name, [_, ..]) if lists(EXPANDING, name) => {
                self.gap(
                    GapKind::TermExpansion,
                    format!(
                        "the directive {name}/{} generates or rewrites clauses",
                        arguments.len()
                    ),
                );
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Whether `goal` calls a predicate that the program has defined by now.
    fn is_own(&self, module: ModuleId, goal: TermId) -> bool {
        self.terms.callable(goal).is_some_and(|(name, arguments)| {
            let is_defined =
                |module| self.definitions.contains_key(&(module, (name, arguments.len())));
            is_defined(module) || is_defined(super::USER)
        })
    }

    fn set_flag(&mut self, flag: TermId, value: TermId) -> Outcome {
        let flag = self.terms.atom(flag).ok_or("the name of a flag must be an atom")?;
        self.flags.push((flag, value));
        let value = self.terms.named(value).map_or("", |(name, _)| name);
        let setting = match self.terms.atoms.name(flag) {
            "double_quotes" => &mut self.context.double_quotes,
            "back_quotes" => &mut self.context.back_quotes,
            "var_prefix" | "allow_variable_name_as_functor" if value == "true" => {
                return Err(
                    "this flag changes what is a variable, which the reader does not follow".into(),
                );
            }
            _ => return Ok(()),
        };
        *setting = match value {
            // A string stands for a text of any form.
            _ if self.context.is_conditional => TextAs::String,
            "string" => TextAs::String,
            "codes" => TextAs::Codes,
            "chars" => TextAs::Chars,
            "atom" | "symbol_char" => TextAs::Atom,
            _ => {
                return Err(
                    "expected `codes`, `chars`, `atom` or `string` as the value of this flag"
                        .into(),
                );
            }
        };
        Ok(())
    }
}
