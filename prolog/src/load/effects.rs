//! What goals ask of the loader: `catch(consult(extra), _, true)`, a helper that asserts a hook or
//! declares an operator, a search path that is computed.
//!
//! A goal that runs while loading, and can reach such a request, is unfolded, and the requests that
//! come out are acted on in order. The goals that stay undecided are searched for requests that are
//! written out. So are all clauses at the end, since the running program may load files too.

use super::flags::SYNTAX_FLAGS;
use super::reach::Reach;
use super::unfold::{Event, Wanted};
use super::{Loader, Outcome, lists};
use crate::syntax::Sentence;
use crate::{Atom, Clause, GapKind, Indicator, Location, ModuleId, Term, TermId};
use ahash::HashSet;

/// The goals that change what is loaded or how it is read.
const REQUESTS: &str = "[|] add_import_module attach_packs autoload consult discontiguous dynamic \
    ensure_loaded export include initialization load_files meta_predicate module_transparent multifile op \
    pack_attach qcompile reconsult reexport set_module set_prolog_flag table thread_local use_module";

/// The goals that add a clause.
const ASSERTIONS: &str = "assert asserta assertz";

/// A directive that reaches more predicates than this is unfolded without a further search.
const SEARCHED_PREDICATES: usize = 200;

/// How many goals may be unfolded within each other, by way of the files that they load or of
/// `initialization(Goal, now)`.
const NESTING_LIMIT: usize = 12;

#[derive(Default)]
pub(super) struct Effects {
    /// How many goals are being followed.
    nesting: usize,
    /// What the goals that have run so far can reach.
    reach: Reach,
    /// The predicates that such goals may have called before the program defined them.
    pub called_undefined: HashSet<(ModuleId, Indicator)>,
    /// The goals that run once the files in hand are loaded.
    pub initializations: Vec<(ModuleId, Sentence, Location)>,
}

impl Effects {
    /// Whether a goal may have changed the clauses of a dynamic predicate of this name by now.
    pub fn may_have_changed(&self, name: Atom) -> bool {
        self.reach.data.contains(&name)
    }

    /// The names that may be in the clauses that goals have asserted by now.
    pub fn stored_names(&self) -> impl Iterator<Item = Atom> {
        self.reach.data.iter().copied()
    }
}

pub(super) fn is_request(name: &str, arity: usize) -> bool {
    lists(REQUESTS, name) && (1..=3).contains(&arity) && (name, arity) != ("include", 3)
        || lists(ASSERTIONS, name) && arity == 1
        || (name, arity) == ("retractall", 1)
}

impl Loader {
    /// Follows `goal`, which runs now.
    pub(super) fn follow(&mut self, module: ModuleId, goal: &Sentence) -> Outcome {
        let mut reach = Reach::default();
        let goals = self.explore(&mut reach, module, goal.term, SEARCHED_PREDICATES);
        // What a goal asserts matters to the loader only if it is a hook, which must then be named.
        let matters = |name, arity| is_request(name, arity) && !lists(ASSERTIONS, name);
        let mut functors = goals.iter().filter_map(|&(_, goal)| self.terms.named(goal));
        let may_request = reach.predicates.len() >= SEARCHED_PREDICATES
            || functors.any(|(name, arguments)| matters(name, arguments.len()))
            || reach.data.iter().any(|&name| {
                name != Atom::CONS && matters(self.terms.atoms.name(name), 1)
                    || self.is_hook((name, 1))
                    || self.is_hook((name, 2))
            });
        if !may_request || self.effects.nesting == NESTING_LIMIT {
            self.search(module, goal.term);
            return Ok(());
        }
        let unfolding = self.unfold(module, goal, &[], goal.term, Wanted::First);
        self.effects.nesting += 1;
        let outcome = self.follow_events(&unfolding.events);
        self.effects.nesting -= 1;
        outcome
    }

    pub(super) fn follow_events(&mut self, events: &[Event]) -> Outcome {
        let location = self.location;
        for event in events {
            let is_request = self
                .terms
                .named(event.goal)
                .is_some_and(|(name, arguments)| is_request(name, arguments.len()));
            if is_request && !self.is_own(event.module, event.goal) {
                self.with_certainty(event.is_certain, |this| this.request(event))?;
            } else {
                self.search(event.module, event.goal);
            }
            self.location = location;
        }
        Ok(())
    }

    fn request(&mut self, event: &Event) -> Outcome {
        let (sentence, _) = self.compacted(event.goal, &[], &[]);
        if self.change_database(event.module, &sentence, event.is_open) {
            return Ok(());
        }
        let is_load = self.loading(sentence.term).is_some();
        if event.is_open && !is_load {
            self.note_syntax_change(sentence.term);
            return Ok(());
        }
        self.files.followed_loads.extend(event.source.filter(|_| is_load));
        let errors = self.errors.len();
        match self.act(event.module, sentence.term, &sentence) {
            // The goal may never run, or have its error caught.
            Err(refusal) if !event.is_certain && !refusal.is_limit => {}
            outcome => _ = outcome?,
        }
        if !event.is_certain {
            self.excuse_errors(errors);
        }
        Ok(())
    }

    /// A file that may never be loaded is no fault of the program, but it has not been read.
    fn excuse_errors(&mut self, first: usize) {
        if let Some(error) = self.errors.split_off(first).first() {
            let (file, line, cause) = (error.file(), error.line(), error.message());
            self.gap(
                GapKind::UnreadFile,
                format!("this may load {file}, which cannot be read at line {line}: {cause}"),
            );
        }
    }

    /// Takes note of `goal` if it asserts or retracts, and says whether it does. If it `is_open`, its
    /// variables may be bound.
    fn change_database(&mut self, module: ModuleId, goal: &Sentence, is_open: bool) -> bool {
        let Some((name, &[clause])) = self.terms.named(goal.term) else { return false };
        let adds = lists(ASSERTIONS, name);
        if !adds && name != "retractall" {
            return false;
        }
        let names = self.terms.subterms(clause).filter_map(|part| self.terms.functor(part));
        self.effects.reach.data.extend(names.map(|(name, _)| name));
        if let Ok((module, indicator, clause)) =
            self.translate_in(module, Sentence { term: clause, ..goal.clone() })
        {
            // Either goal makes a predicate dynamic that does not exist yet.
            if self.home(module, indicator).is_none() {
                self.definition(module, indicator).predicate.declarations.dynamic = true;
            }
            if adds {
                self.note_asserted(module, indicator, clause, is_open);
            }
        }
        true
    }

    pub(super) fn translate_in(
        &mut self,
        module: ModuleId,
        sentence: Sentence,
    ) -> Outcome<(ModuleId, Indicator, Clause)> {
        let term = self.qualified(module, sentence.term);
        self.translate(Sentence { term, ..sentence })
    }

    /// Searches what `goal` can reach, where it could not be unfolded.
    fn search(&mut self, module: ModuleId, goal: TermId) {
        let mut reach = std::mem::take(&mut self.effects.reach);
        let goals = self.explore(&mut reach, module, goal, usize::MAX);
        self.effects.reach = reach;
        for (module, goal) in goals {
            let Some(indicator @ (name, arity)) = self.terms.functor(goal) else { continue };
            if self.home(module, indicator).is_some() {
                continue;
            }
            self.effects.called_undefined.insert((module, indicator));
            if is_request(self.terms.atoms.name(name), arity) {
                let (sentence, _) = self.compacted(goal, &[], &[]);
                if !self.change_database(module, &sentence, true) {
                    self.note_syntax_change(goal);
                }
            }
        }
    }

    fn note_syntax_change(&mut self, goal: TermId) {
        let is_syntax =
            |flag| self.terms.named(flag).is_none_or(|(flag, _)| lists(SYNTAX_FLAGS, flag));
        let goal = match self.terms.named(goal) {
            Some(("op", [_, _, _])) => "op/3",
            Some(("set_prolog_flag", &[flag, _])) if is_syntax(flag) => "set_prolog_flag/2",
            _ => return,
        };
        let message = format!(
            "this directive may call {goal}, which the reader does not follow: the later text is taken to mean the same"
        );
        self.gap(GapKind::SyntaxChange, message);
    }

    /// Follows the `initialization` goals of the file in hand, which come after `waiting` others.
    /// Such a goal may be the whole program, so nothing that it does is taken for certain.
    pub(super) fn finish_file(&mut self, waiting: usize) {
        let outer = self.location;
        for (module, goal, location) in self.effects.initializations.split_off(waiting) {
            self.location = location;
            self.follow_written(module, goal.term, &goal.variables);
            if self.files.is_reading() {
                self.search(module, goal.term);
            }
        }
        self.location = outer;
    }

    /// Acts on the requests that clauses spell out, and on those of the files that this loads.
    pub(super) fn follow_clauses(&mut self) {
        let mut files_done = 0;
        while files_done < self.files.paths.len() {
            let clauses = self.definitions.values().flat_map(|each| &each.predicate.clauses);
            let may_request = |clause: &Clause| {
                let is_wanted = |(_, goal)| {
                    self.terms.named(goal).is_some_and(|(name, _)| is_lasting_request(name))
                };
                self.terms.atom(clause.body).is_none()
                    && self.goals(clause.module, clause.body).into_iter().any(is_wanted)
            };
            let mut clauses: Vec<_> = clauses
                .filter(|clause| clause.location.file >= files_done && may_request(clause))
                .cloned()
                .collect();
            clauses.sort_by_key(|clause| clause.location);
            files_done = self.files.paths.len();
            self.context.is_deferred = true;
            for clause in clauses {
                self.location = clause.location;
                self.follow_written(clause.module, clause.body, &clause.variables);
            }
        }
    }

    /// Acts on each goal of `body` that loads files that are found, or changes a table or a module.
    fn follow_written(&mut self, module: ModuleId, body: TermId, variables: &[Atom]) {
        for (module, goal) in self.goals(module, body) {
            let is_wanted =
                self.terms.named(goal).is_some_and(|(name, _)| is_lasting_request(name));
            if !is_wanted || self.is_own(module, goal) || !self.names_known_files(goal) {
                continue;
            }
            let (errors, location) = (self.errors.len(), self.location);
            let sentence = Sentence { term: goal, variables: variables.to_vec() };
            // A refused goal raises an error if it runs, and has no effect.
            if self.with_certainty(false, |this| this.act(module, goal, &sentence)).is_err() {
                self.files.followed_loads.remove(&goal);
            }
            self.location = location;
            self.excuse_errors(errors);
        }
    }

    /// False if `goal` loads a file that is no library and is not found.
    fn names_known_files(&mut self, goal: TermId) -> bool {
        let Some((files, _)) = self.loading(goal) else { return true };
        self.items(files).into_iter().all(|mut file| {
            while let Term::Compound(Atom::COLON, &[_, inner]) = self.terms.get(file) {
                file = inner;
            }
            self.library_of(file).is_some() || self.find_file(file).is_some()
        })
    }
}

/// The requests that bear on the clauses even after the text has been read.
fn is_lasting_request(name: &str) -> bool {
    matches!(
        name,
        "[|]"
            | "add_import_module"
            | "consult"
            | "ensure_loaded"
            | "load_files"
            | "reconsult"
            | "set_module"
            | "table"
            | "use_module"
    )
}
