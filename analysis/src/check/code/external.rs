//! What a name calls, and what is known of it if the program does not define it.

use ahash::HashMap;
use smallvec::SmallVec;
use tritset_prolog::{Atom, Callee, Database, ModuleId, PredicateId};

use super::{Builtin, results};
use crate::builtins::{self, Called, Degree, Effect, Library, Need, Origin, Summary};
use crate::check::flow::Kinds;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Predicate(PredicateId),
    Builtin(Builtin),
    /// A place in [`Resolver::externals`].
    External(usize),
    /// The same, after the goals that it runs [in place](Timing::InPlace).
    Wrapper(usize),
    /// Something that exists, or may, and of which nothing is known.
    Unknown,
    Undefined,
}

/// What the checks need of the summary of a system or library predicate.
pub(crate) struct External {
    pub needs: Vec<Need>,
    pub arguments: SmallVec<[ExternalArgument; 4]>,
    /// Whether it is `format/2,3`, whose text says what it needs of the last argument.
    pub is_format: bool,
}

/// When a library predicate calls a goal that it is given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    /// At once, and its bindings stand, as in `with_output_to/2`.
    InPlace,
    /// On the terms as they are, and its bindings are undone, as in `thread_create/2`.
    Aside,
    Unknown,
}

impl Timing {
    fn of(summary: &Summary, place: usize) -> Timing {
        let calls = |effect: &Effect| matches!(effect, Effect::Calls(goal, more) if *goal == place && more.is_empty());
        let binds_no_goal = |effect: &&Effect| {
            matches!(effect, Effect::Ground(_) | Effect::IsGround(_) | Effect::IsBound(_))
        };
        match summary.effects.iter().find(|effect| !binds_no_goal(effect)) {
            _ if !summary.cases.is_empty() => Timing::Unknown,
            Some(first) if calls(first) => Timing::InPlace,
            Some(Effect::Undone(undone)) if undone.first().is_some_and(calls) => Timing::Aside,
            _ => Timing::Unknown,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ExternalArgument {
    pub called: Option<Called>,
    pub timing: Timing,
    /// How far it is instantiated on success.
    pub leaves: Option<Degree>,
    /// What it is on success, if it was unbound.
    pub gives: Option<Kinds>,
    /// Whether the predicate binds nothing through it.
    pub is_kept: bool,
}

pub(crate) struct Resolver<'p> {
    database: &'p Database,
    library: &'p Library<'p>,
    targets: HashMap<(ModuleId, Atom, usize), Target>,
    pub externals: Vec<External>,
}

impl<'p> Resolver<'p> {
    pub fn new(database: &'p Database, library: &'p Library<'p>) -> Self {
        Resolver { database, library, targets: HashMap::default(), externals: Vec::new() }
    }

    pub fn target(&mut self, module: ModuleId, name: Atom, arity: usize) -> Target {
        if let Some(&target) = self.targets.get(&(module, name, arity)) {
            return target;
        }
        let text = self.database.terms.atoms.name(name);
        let target = match self.database.resolve(module, name, arity) {
            Callee::Defined(predicate) => Target::Predicate(*predicate),
            Callee::Uncertain(candidates) => {
                match (&candidates[..], self.external(module, text, arity)) {
                    (&[only], Target::Undefined) => Target::Predicate(only),
                    _ => Target::Unknown,
                }
            }
            Callee::External if name == Atom::UNKNOWN => Target::Unknown,
            Callee::External => self.external(module, text, arity),
        };
        self.targets.insert((module, name, arity), target);
        target
    }

    fn external(&mut self, module: ModuleId, name: &str, arity: usize) -> Target {
        if let Some(builtin) = Builtin::named(name, arity) {
            return Target::Builtin(builtin);
        }
        let Some(definition) = self.library.resolve(Some(module), name, arity) else {
            let module = self.database.terms.atoms.name(self.database.modules[module].name);
            let is_hook = [module, "user"].iter().any(|home| builtins::is_hook(home, name, arity));
            // The sharing analysis distrusts a rare name beside a library that it does not know.
            let is_autoloaded =
                builtins::find(name, arity).any(|it| matches!(it.origin(), Origin::Autoloaded(_)));
            return if is_hook || is_autoloaded { Target::Unknown } else { Target::Undefined };
        };
        let summary = definition.summary();
        let is_plain = summary.is_described() && !matches!(definition.origin(), Origin::Hook(_));
        let is_bundled = matches!(definition.origin(), Origin::System | Origin::Autoloaded(_));
        let argument = |place| ExternalArgument {
            called: summary.called(place),
            timing: Timing::of(summary, place),
            gives: results::given(name, arity, place).filter(|_| is_bundled),
            leaves: summary.leaves(place),
            is_kept: is_plain && summary.keeps(place),
        };
        let arguments = (0..arity).map(argument).collect();
        let sinks = summary.effects.iter().filter_map(|effect| match *effect {
            Effect::Sink(place) if place < arity => {
                Some(Need { alternatives: vec![vec![(place, Degree::Bound)]] })
            }
            _ => None,
        });
        let needs = summary.needs().iter().cloned().chain(sinks).collect();
        self.externals.push(External {
            needs,
            arguments,
            is_format: name == "format" && arity > 1,
        });
        Target::External(self.externals.len() - 1)
    }
}
