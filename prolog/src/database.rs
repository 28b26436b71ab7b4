//! A loaded program: predicates, modules and directives.

use crate::load::Nameable;
use crate::{Atom, Gap, ModeDeclaration, TermId, Terms};
use ahash::{HashMap, HashSet};
use std::sync::Arc;

/// A place in [`Database::files`].
pub type FileId = usize;
/// A place in [`Database::modules`]. The module `user` is 0.
pub type ModuleId = usize;
/// A place in [`Database::predicates`].
pub type PredicateId = usize;
/// A name and an arity.
pub type Indicator = (Atom, usize);

/// Where a clause or directive starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

/// How a clause is selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseKind {
    /// By unifying the call with the head.
    Unifying,
    /// `Head, Guard => Body`: only if the call is an instance of the head. The clause's body is
    /// `Guard, Body`. A call that no such clause takes raises an error.
    SingleSided,
}

/// Where a clause comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It stands in the text.
    Source,
    /// The program's `term_expansion` made it of the sentence at its location.
    Expansion,
    /// A directive such as `record` made it, or it stands for answers that no clause shows.
    Generated,
}

/// A clause, with grammar rules and dict accesses already translated.
///
/// Where only a run could tell a term, its body has the goal `'$unknown'(Term)`, which may bind and
/// alias the variables of `Term` in any way, and calls nothing.
#[derive(Clone, Debug)]
pub struct Clause {
    /// An atom or compound term, without module qualifier.
    pub head: TermId,
    /// `true` for a fact.
    pub body: TermId,
    /// The guard of a `=>` rule, with which its body starts.
    pub guard: Option<TermId>,
    /// How the clause is selected.
    pub kind: ClauseKind,
    /// The module in which the goals of the body are looked up.
    pub module: ModuleId,
    /// The name of each variable; `_` if it is anonymous or a translation brought it in.
    pub variables: Vec<Atom>,
    /// Where the clause starts.
    pub location: Location,
    /// Whether it may be absent: an `:- if` could not be decided, or an expansion may drop it.
    pub conditional: bool,
    /// Where it comes from.
    pub origin: Origin,
    /// If it is the body of a plunit test: the test's options, over the same variables.
    pub test_options: Option<TermId>,
}

/// What directives say about a predicate.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    /// `dynamic`, `thread_local`, or Ciao's `data` and `concurrent`.
    pub dynamic: bool,
    /// `multifile`: files that were not read may add clauses.
    pub multifile: bool,
    /// `public`: called from outside in ways that the source does not show.
    pub public: bool,
    /// `module_transparent`: goals that it calls are looked up in the caller's module.
    pub transparent: bool,
    /// `table`, with the mode of each argument (`_`, `max`, `lattice(or/3)`…), or none for `p/2`.
    pub table: Option<Vec<TermId>>,
    /// `meta_predicate`, with the specifier of each argument (`0`, `:`, `^`, `//`, `?`…).
    /// SWI-Prolog wraps the module-sensitive arguments in `Module:` on entry.
    pub meta: Option<Vec<TermId>>,
    /// SICStus's and Ciao's `block`: a call may be delayed and run at any later binding.
    pub block: bool,
    /// Whether a clause of it is a grammar rule.
    pub is_nonterminal: bool,
    /// PlDoc comments, `mode` directives and Ciao's assertions.
    pub modes: Vec<ModeDeclaration>,
}

/// A predicate that has clauses, or is declared dynamic, multifile or discontiguous.
#[derive(Clone, Debug)]
pub struct Predicate {
    /// The module that it belongs to.
    pub module: ModuleId,
    /// Its name.
    pub name: Atom,
    /// Its number of arguments.
    pub arity: usize,
    /// Its clauses, in source order.
    pub clauses: Vec<Clause>,
    /// What directives say about it.
    pub declarations: Declarations,
    /// Its first clause, or failing that its declaration.
    pub location: Location,
}

/// A module. Files without a `module` directive belong to the module that loads them.
#[derive(Clone, Debug)]
pub struct Module {
    /// Its name.
    pub name: Atom,
    /// What it exports, re-exports included. [`Database::resolve`] finds the definitions.
    pub exports: Vec<Indicator>,
    /// The libraries that it imports, which are not read: `lists`, `dcg/basics`…
    pub libraries: Vec<String>,
    /// The meaning of each name that is defined here or imported.
    pub(crate) visible: HashMap<Indicator, Visible>,
    /// The modules in which other names are looked up, in order. As a rule that is `user` alone.
    pub(crate) ancestors: Vec<ModuleId>,
    /// Whether it may have names that were not read, and that hide those of its ancestors.
    pub(crate) has_unread_names: bool,
}

/// What a name of a module means.
#[derive(Clone, Debug)]
pub(crate) struct Visible {
    pub here: Callee,
    /// In a module that inherits the name, but may have it from a library as well.
    pub if_hidden: Callee,
}

/// What a goal calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Callee {
    /// This predicate of the program.
    Defined(PredicateId),
    /// One of these, or a built-in or library predicate of that name: it depends on an `:- if`
    /// that could not be decided, or on what a library that was not read exports.
    Uncertain(Vec<PredicateId>),
    /// Nothing that the program defines: a built-in, a library predicate, or nothing at all.
    External,
}

/// Why a goal outside any clause is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveKind {
    /// `:- Goal`, other than the declarations that the reader acts on. Runs while loading.
    Goal,
    /// `:- initialization(Goal)`.
    Initialization,
    /// `:- initialization(Goal, main)`.
    Main,
    /// `:- entry Spec`. The goal is `Spec` as written, such as `p(X, Y) : (ground(X), var(Y))`.
    Entry,
    /// A goal that may run at any time while the program does, whatever its entries are: a directive
    /// of a file that a clause loads, a test if a clause runs the tests, or a CHR rule.
    Deferred,
}

/// A goal outside any clause.
#[derive(Clone, Debug)]
pub struct Directive {
    /// Why it is run.
    pub kind: DirectiveKind,
    /// The goal.
    pub goal: TermId,
    /// The module in which it is looked up.
    pub module: ModuleId,
    /// The name of each variable.
    pub variables: Vec<Atom>,
    /// Where the directive starts.
    pub location: Location,
}

/// Everything that was read.
#[derive(Clone, Debug)]
pub struct Database {
    /// Every term and atom.
    pub terms: Terms,
    /// The path of each file that was read, the main file first.
    pub files: Vec<String>,
    /// The text of each of those, with LF as the end of a line.
    pub sources: Vec<Arc<str>>,
    /// The modules, `user` first.
    pub modules: Vec<Module>,
    /// The module of the main file.
    pub main_module: ModuleId,
    /// The modules of all files that were asked for, each once.
    pub root_modules: Vec<ModuleId>,
    /// The predicates, in source order.
    pub predicates: Vec<Predicate>,
    /// The names that an import with `as` gives to predicates of libraries.
    pub renamed: Vec<Indicator>,
    /// The goals outside clauses, in source order.
    pub directives: Vec<Directive>,
    /// What could not be known without running the program.
    pub gaps: Vec<Gap>,
    /// Each `set_prolog_flag(Flag, Value)` directive, in source order.
    pub flags: Vec<(Atom, TermId)>,
    /// The goals that `goal_expansion` may replace by any other where a closure stands for them.
    pub expanded_goals: Vec<Indicator>,
    /// Whether the program loads foreign code, which defines predicates that have no clauses.
    pub has_foreign_code: bool,
    /// The folders of the search paths that were given and that hold no file that was asked for.
    pub(crate) library_folders: Vec<std::path::PathBuf>,
    pub(crate) module_ids: HashMap<Atom, ModuleId>,
    pub(crate) followed_loads: HashSet<TermId>,
    pub(crate) generated_names: Nameable,
}

impl Database {
    /// What the goal `name/arity` calls in `module`: the module's own predicate, or else an
    /// imported one, or else one that it inherits, as from `user`.
    pub fn resolve(&self, module: ModuleId, name: Atom, arity: usize) -> &Callee {
        let mut may_be_hidden = false;
        for &holder in [module].iter().chain(&self.modules[module].ancestors) {
            match self.modules[holder].visible.get(&(name, arity)) {
                Some(visible) if may_be_hidden => return &visible.if_hidden,
                Some(visible) => return &visible.here,
                None => may_be_hidden |= self.modules[holder].has_unread_names,
            }
        }
        &Callee::External
    }

    /// What `name/arity` calls in a module that the program does not hold, such as `lists`: that
    /// module's own predicate if it has one, or else one of `user`.
    pub fn resolve_in_unread_module(&self, name: Atom, arity: usize) -> Callee {
        match self.resolve(0, name, arity) {
            Callee::Defined(predicate) => Callee::Uncertain(vec![*predicate]),
            other => other.clone(),
        }
    }

    /// The module of this name, if the program holds or declares anything in it.
    pub fn module_named(&self, name: Atom) -> Option<ModuleId> {
        self.module_ids.get(&name).copied()
    }

    /// Whether `goal`, such as `consult(data)` in a clause, loads only what the reader has read or
    /// a library. Any other goal that loads a file brings unknown code.
    pub fn is_followed_load(&self, goal: TermId) -> bool {
        self.followed_loads.contains(&goal)
    }

    /// Whether `file` is someone else's: it was found by a search path outside the project.
    pub fn is_library_file(&self, file: FileId) -> bool {
        let path = std::path::Path::new(&self.files[file]);
        self.library_folders.iter().any(|folder| path.starts_with(folder))
    }

    /// Whether an expansion may have defined a predicate of this name that no clause shows.
    pub fn may_generate(&self, name: Atom) -> bool {
        self.generated_names.contains(name, &self.terms.atoms)
    }

    /// The line and column of the byte `offset` of `file`, such as the start of a [`Terms::span`].
    pub fn locate(&self, file: FileId, offset: usize) -> Location {
        let (line, column) = crate::source::Source::new("", &self.sources[file]).place(offset);
        Location { file, line, column }
    }

    /// The text of a line of `file`, counted from 1. Past the last line it is empty.
    pub fn line(&self, file: FileId, line: usize) -> &str {
        self.sources[file].lines().nth(line.saturating_sub(1)).unwrap_or_default()
    }
}
