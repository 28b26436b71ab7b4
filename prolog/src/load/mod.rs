//! Sentences to a [`Database`](crate::Database): what a Prolog system does on loading a file, short
//! of running it.
//!
//! 1. Each file that was asked for is read sentence by sentence ([`roots`], [`text`]), since a
//!    directive may change how the next one reads.
//! 2. A sentence goes through the program's expansion hooks ([`expansion`]). What comes out is a
//!    clause ([`clauses`]) or a directive ([`directives`]), which may load other files ([`files`]).
//! 3. Where a hook or a directive computes what it does, its goals are unfolded as far as the text
//!    decides them ([`unfold`]). What stays undecided is left for the analysis.
//! 4. After the last file come the files that clauses load ([`effects`]), and each name is given
//!    its meaning in each module ([`link`]).

mod clauses;
mod conditions;
mod declarations;
mod dicts;
mod directives;
mod effects;
mod expansion;
mod files;
mod flags;
mod grammar;
mod libraries;
mod link;
mod modes;
mod modules;
mod overrides;
mod reach;
mod roots;
mod search;
mod text;
mod unfold;

pub(crate) use expansion::Nameable;
pub(crate) use files::identity;
pub(crate) use roots::Root;

use crate::syntax::operators::Operators;
use crate::syntax::{Flags, dialects};
use crate::{
    Atom, Dialect, Directive, FileId, Gap, GapKind, Indicator, Location, ModuleId, Origin, Project,
    SyntaxError, Term, TermId, Terms,
};
use ahash::HashMap;
use clauses::Definition;
use modules::Scope;
use std::collections::{BTreeMap, BTreeSet};

/// The module `user`.
const USER: ModuleId = 0;

/// Whether `name` is one of `names`, which blanks separate.
fn lists(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|listed| listed == name)
}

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
    flags: Flags,
    /// None while nothing has shown which system the file is for.
    dialect: Option<Dialect>,
    /// The system that `expects_dialect/1` has SWI-Prolog emulate.
    emulated: Option<Atom>,
    /// Whether the sentence in hand may not be loaded at all.
    is_conditional: bool,
    /// Whether a clause loads the file, so that its directives run while the program does.
    is_deferred: bool,
    origin: Origin,
}

impl Context {
    /// The state at the start of a file that `module` loads.
    fn new(file: FileId, module: ModuleId, dialect: Option<Dialect>) -> Context {
        Context {
            file,
            module,
            flags: flags::defaults(dialect),
            dialect,
            emulated: None,
            is_conditional: false,
            is_deferred: false,
            origin: Origin::Source,
        }
    }

    fn is_ciao(&self) -> bool {
        self.dialect == Some(Dialect::Ciao)
    }
}

pub(crate) struct Loader {
    project: Project,
    terms: Terms,
    standard_operators: Operators,
    fallback_operators: Operators,
    files: files::Files,
    scopes: Vec<Scope>,
    module_ids: HashMap<Atom, ModuleId>,
    root_modules: Vec<ModuleId>,
    definitions: BTreeMap<(ModuleId, Indicator), Definition>,
    /// The module and arity of each definition, by its name.
    namesakes: HashMap<Atom, Vec<(ModuleId, usize)>>,
    /// Counts first clauses and declarations, to put predicates in source order.
    clock: usize,
    directives: Vec<Directive>,
    gaps: Vec<Gap>,
    effects: effects::Effects,
    expansions: expansion::Expansions,
    unfolder: unfold::Shared,
    tests: libraries::Tests,
    /// The functions that `arithmetic_function/1` has declared.
    functions: BTreeSet<Indicator>,
    /// The clauses that call a function on dicts, by their bodies.
    dict_callers: Vec<TermId>,
    flags: Vec<(Atom, TermId)>,
    errors: Vec<SyntaxError>,
    context: Context,
    /// The sentence in hand.
    location: Location,
}

impl Loader {
    fn new(project: &Project) -> Loader {
        let mut terms = Terms::default();
        Loader {
            project: project.clone(),
            standard_operators: Operators::from_rows(dialects::STANDARD, &mut terms.atoms),
            fallback_operators: Operators::from_rows(dialects::FALLBACK, &mut terms.atoms),
            terms,
            files: Default::default(),
            scopes: vec![Scope::new(Atom::USER)],
            module_ids: [(Atom::USER, USER)].into_iter().collect(),
            root_modules: Vec::new(),
            definitions: BTreeMap::new(),
            namesakes: HashMap::default(),
            clock: 0,
            directives: Vec::new(),
            gaps: Vec::new(),
            effects: Default::default(),
            expansions: Default::default(),
            unfolder: Default::default(),
            tests: Default::default(),
            functions: BTreeSet::new(),
            dict_callers: Vec::new(),
            flags: Vec::new(),
            errors: Vec::new(),
            context: Context::new(0, USER, project.dialect),
            location: Location { file: 0, line: 1, column: 1 },
        }
    }

    /// Does `work`, whose effects may not come about unless `is_certain`.
    fn with_certainty<T>(&mut self, is_certain: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_conditional = self.context.is_conditional;
        self.context.is_conditional |= !is_certain;
        let result = work(self);
        self.context.is_conditional = was_conditional;
        result
    }

    /// Does `work`, whose clauses come from `origin`.
    fn with_origin<T>(&mut self, origin: Origin, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context.origin, origin);
        let result = work(self);
        self.context.origin = outer;
        result
    }

    fn gap(&mut self, kind: GapKind, message: String) {
        let gap = Gap { kind, message, location: self.location };
        if self.gaps.last() != Some(&gap) {
            self.gaps.push(gap);
        }
    }

    fn is_ground(&self, term: TermId) -> bool {
        self.terms.variables(term).next().is_none()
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
