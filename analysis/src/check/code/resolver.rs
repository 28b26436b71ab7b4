//! What a name calls.

use ahash::HashMap;
use tritset_prolog::{Atom, Callee, Database, ModuleId, PredicateId};

use super::Builtin;
use super::external::External;
use crate::builtins::{self, Library, Origin};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Predicate(PredicateId),
    Builtin(Builtin),
    /// A place in [`Resolver::externals`].
    External(usize),
    /// The same, after the goals that it runs [in place](super::Timing::InPlace).
    Wrapper(usize),
    /// Something that exists, or may, and of which nothing is known.
    Unknown,
    Undefined,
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
        self.externals.push(External::new(name, arity, definition.summary(), definition.origin()));
        Target::External(self.externals.len() - 1)
    }
}
