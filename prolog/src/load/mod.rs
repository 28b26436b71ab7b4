//! Sentences to a [`Database`]: what a Prolog system does on loading a file, short of running it.

mod clauses;
mod conditions;
mod declarations;
mod dicts;
mod directives;
mod expansion;
mod files;
mod grammar;
mod link;
mod modules;

use crate::source::Source;
use crate::syntax::operators::Operators;
use crate::syntax::{Fault, Reader, Sentence, Settings, TextAs, dialects};
use crate::{
    Atom, Database, Directive, FileId, Gap, GapKind, Indicator, LoadError, Location, ModuleId,
    SyntaxError, Term, TermId, Terms,
};
use clauses::Definition;
use conditions::{Conditional, Truth};
use expansion::Hook;
use modules::Scope;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use tritset_text::decode;

/// The module `user`.
const USER: ModuleId = 0;

/// Why a sentence was refused. It is reported at the start of the sentence.
struct Refusal {
    message: String,
    is_limit: bool,
}

impl<T: Into<String>> From<T> for Refusal {
    fn from(message: T) -> Self {
        Refusal { message: message.into(), is_limit: false }
    }
}

type Outcome<T = ()> = Result<T, Refusal>;

/// The state that lasts to the end of a loaded file, and that the files it includes share.
#[derive(Clone, Copy)]
struct Context {
    /// The loaded file.
    file: FileId,
    module: ModuleId,
    double_quotes: TextAs,
    back_quotes: TextAs,
    is_ciao: bool,
    /// Whether an `:- if` that could not be decided encloses the sentence in hand.
    is_conditional: bool,
}

pub(crate) struct Loader {
    terms: Terms,
    standard_operators: Operators,
    fallback_operators: Operators,
    paths: Vec<PathBuf>,
    /// The files that are being read, outermost first, by canonical path.
    reading: Vec<PathBuf>,
    /// For each file that was loaded and the module that loaded it, the module that it went into.
    loaded: BTreeMap<(PathBuf, ModuleId), ModuleId>,
    scopes: Vec<Scope>,
    definitions: BTreeMap<(ModuleId, Indicator), Definition>,
    /// Counts first clauses and declarations, to put predicates in source order.
    clock: usize,
    directives: Vec<Directive>,
    gaps: Vec<Gap>,
    hooks: Vec<Hook>,
    /// The predicates that were searched for goals that change the syntax.
    searched: BTreeSet<(ModuleId, Indicator)>,
    flags: Vec<(Atom, TermId)>,
    errors: Vec<SyntaxError>,
    context: Context,
    /// The sentence in hand.
    location: Location,
}

impl Loader {
    /// Loads the main file `path`, whose content `read` supplies.
    pub fn run(path: &Path, read: impl FnOnce(&mut Loader, FileId)) -> Result<Database, LoadError> {
        let mut terms = Terms::default();
        let mut loader = Loader {
            standard_operators: Operators::from_rows(dialects::STANDARD, &mut terms.atoms),
            fallback_operators: Operators::from_rows(dialects::FALLBACK, &mut terms.atoms),
            terms,
            paths: vec![path.to_owned()],
            reading: vec![files::identity(path)],
            loaded: BTreeMap::from([((files::identity(path), USER), USER)]),
            scopes: vec![Scope::new(Atom::USER)],
            definitions: BTreeMap::new(),
            clock: 0,
            directives: Vec::new(),
            gaps: Vec::new(),
            hooks: Vec::new(),
            searched: BTreeSet::new(),
            flags: Vec::new(),
            errors: Vec::new(),
            context: Context {
                file: 0,
                module: USER,
                double_quotes: TextAs::String,
                back_quotes: TextAs::Codes,
                is_ciao: false,
                is_conditional: false,
            },
            location: Location { file: 0, line: 1, column: 1 },
        };
        read(&mut loader, 0);
        if loader.errors.is_empty() {
            Ok(loader.link())
        } else {
            Err(LoadError::Syntax(loader.errors))
        }
    }

    pub fn read_bytes(&mut self, file: FileId, bytes: &[u8]) {
        match decode(bytes) {
            Ok(text) => self.read_text(file, &text),
            Err(error) => self.errors.push(SyntaxError {
                path: self.paths[file].display().to_string(),
                line: error.line,
                column: error.column,
                message: error.cause,
                is_limit: false,
                quotation: None,
            }),
        }
    }

    pub fn read_text(&mut self, file: FileId, text: &str) {
        let path = self.paths[file].display().to_string();
        let mut source = Source::new(&path, text);
        let mut reader = Reader::new(text);
        let mut conditional = Conditional::default();
        let was_conditional = self.context.is_conditional;
        self.offer_mark_to_hooks("begin_of_file");
        while let Some(read) = self.next_sentence(&mut reader) {
            let fault = match read {
                // A branch that is not taken may be in another system's syntax.
                Err(_) if conditional.truth() == Truth::False => continue,
                Err(fault) => fault,
                Ok((_, sentence))
                    if self.terms.named(sentence.term) == Some(("end_of_file", &[])) =>
                {
                    break;
                }
                Ok((at, sentence)) => {
                    let (line, column) = source.place(at);
                    self.location = Location { file, line, column };
                    self.context.is_conditional =
                        was_conditional || conditional.truth() == Truth::Unknown;
                    match self.sentence(sentence, at, &mut conditional) {
                        Ok(()) => continue,
                        Err(Refusal { message, is_limit }) => Fault { at, message, is_limit },
                    }
                }
            };
            self.errors.push(source.error(fault));
        }
        self.context.is_conditional = was_conditional;
        self.offer_mark_to_hooks("end_of_file");
        for at in conditional.unclosed() {
            self.errors.push(source.error(Fault::new(at, "this `:- if` has no `:- endif`")));
        }
    }

    fn next_sentence(
        &mut self,
        reader: &mut Reader<'_>,
    ) -> Option<Result<(usize, Sentence), Fault>> {
        let settings = Settings {
            scopes: &[
                &self.scopes[self.context.module].operators,
                &self.scopes[USER].operators,
                &self.standard_operators,
                &self.fallback_operators,
            ],
            double_quotes: self.context.double_quotes,
            back_quotes: self.context.back_quotes,
            variable_functors: self.context.is_ciao,
        };
        reader.next(&settings, &mut self.terms)
    }

    fn sentence(
        &mut self,
        sentence: Sentence,
        at: usize,
        conditional: &mut Conditional,
    ) -> Outcome {
        let goal = match self.terms.get(sentence.term) {
            Term::Compound(Atom::NECK | Atom::QUERY, &[goal]) => Some(goal),
            _ => None,
        };
        if let Some(goal) = goal
            && self.branch(goal, &sentence, at, conditional)?
        {
            return Ok(());
        }
        if conditional.truth() == Truth::False {
            return Ok(());
        }
        self.offer_to_hooks(sentence.term);
        match goal {
            Some(term) => self.directive(Sentence { term, ..sentence }),
            None => self.clause(sentence),
        }
    }

    fn gap(&mut self, kind: GapKind, message: String) {
        self.gaps.push(Gap { kind, message, location: self.location });
    }

    /// `term` for a message, cut short if it is long.
    fn show(&self, term: TermId, variables: &[Atom]) -> String {
        let text = self.terms.display(term, variables).to_string().replace(" / ", "/");
        format!("`{text:.80}{}`", if text.chars().count() > 80 { "…" } else { "" })
    }

    /// The items of `term`, where lists and conjunctions may nest to any depth.
    fn items(&self, term: TermId) -> Vec<TermId> {
        let (mut items, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop() {
            match self.terms.get(term) {
                Term::Compound(Atom::COMMA | Atom::CONS, &[first, rest]) => {
                    pending.extend([rest, first])
                }
                Term::Atom(Atom::NIL) => {}
                _ => items.push(term),
            }
        }
        items
    }

    /// `name/arity`, or `name//arity` with its two extra arguments.
    fn indicator(&self, term: TermId) -> Option<Indicator> {
        let (name, arity, extra) = match self.terms.get(term) {
            Term::Compound(Atom::SLASH, &[name, arity]) => (name, arity, 0),
            Term::Compound(Atom::DOUBLE_SLASH, &[name, arity]) => (name, arity, 2),
            _ => return None,
        };
        match self.terms.get(arity) {
            Term::Integer(arity) => {
                Some((self.terms.atom(name)?, usize::from(u16::try_from(arity).ok()?) + extra))
            }
            _ => None,
        }
    }
}
