//! The calls that a top-down analysis starts from.

use std::str::FromStr;

use tritset_prolog::{Atom, Term, TermId, Terms, read_term};
use tritset_trie::MAX_WIDTH;

use crate::Error;
use crate::report::{indicator, is_symbol};

/// What is known of one argument of an [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// A term without variables.
    Ground,
    /// An unbound variable that occurs in no other argument.
    Free,
    /// Any term. It may share with the other arguments of this mode.
    Any,
}

impl Mode {
    pub(crate) fn named(name: &str) -> Option<Mode> {
        match name {
            "ground" => Some(Mode::Ground),
            "free" => Some(Mode::Free),
            "any" => Some(Mode::Any),
            _ => None,
        }
    }
}

/// A predicate that is called from outside the program, and the mode of each argument.
///
/// It parses from `top`, from `name/arity` or `name//arity` (all modes [`Mode::Any`]), and from a goal
/// such as `qsort(ground, free, any)`. Each form may have `module:` before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    module: Option<String>,
    name: String,
    modes: Vec<Mode>,
}

impl Entry {
    /// The predicate `name`, as the program's main file sees it, with one mode for each argument.
    pub fn new(name: impl Into<String>, modes: impl IntoIterator<Item = Mode>) -> Self {
        Entry { module: None, name: name.into(), modes: modes.into_iter().collect() }
    }

    /// This entry, as `module` sees it.
    #[must_use]
    pub fn in_module(self, module: impl Into<String>) -> Self {
        Entry { module: Some(module.into()), ..self }
    }

    /// The module, if one was named.
    pub fn module(&self) -> Option<&str> {
        self.module.as_deref()
    }

    /// The name of the predicate.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The mode of each argument.
    pub fn modes(&self) -> &[Mode] {
        &self.modes
    }

    pub(crate) fn indicator(&self) -> String {
        let module = self.module.as_ref().map(|module| format!("{module}:")).unwrap_or_default();
        module + &indicator(&self.name, self.modes.len())
    }

    /// `module:name/arity` as a report prints it. That need not read as a term: in `~/1` the slash
    /// joins the name, and in `dynamic/1` the name is an operator.
    fn as_printed(text: &str) -> Option<Entry> {
        let atom = |text: &str| {
            let mut terms = Terms::default();
            let is_word = text.starts_with(char::is_lowercase)
                && text.chars().all(|c| c.is_alphanumeric() || c == '_');
            if is_word || is_symbol(text) {
                return Some(text.to_string());
            }
            let term = read_term(&mut terms, text).ok().filter(|_| text.starts_with('\''))?.term;
            Some(terms.atoms.name(terms.atom(term)?).to_string())
        };
        let (name, arity) = text.rsplit_once('/')?;
        let modes = vec![Mode::Any; arity.parse().ok().filter(|&arity| arity <= MAX_WIDTH)?];
        let (module, name) = atom(name).map(|name| (None, name)).or_else(|| {
            let mut colons = name.match_indices(':').map(|(at, _)| at);
            colons.find_map(|at| Some((Some(atom(&name[..at])?), atom(&name[at + 1..])?)))
        })?;
        Some(Entry { module, name, modes })
    }

    fn from_term(terms: &Terms, term: TermId, variables: &[Atom]) -> Result<Entry, String> {
        let (name, arguments) = terms.named(term).ok_or("it names no predicate")?;
        let with_arity = |name: TermId, arity: TermId, more: usize| {
            let entry = Entry::from_term(terms, name, variables)?;
            match terms.get(arity) {
                _ if !entry.modes.is_empty() => Err("it has both modes and an arity".to_string()),
                Term::Integer(arity) if (0..=MAX_WIDTH as i64).contains(&arity) => {
                    Ok(Entry { modes: vec![Mode::Any; arity as usize + more], ..entry })
                }
                _ => Err(format!("{} is no arity", terms.display(arity, variables))),
            }
        };
        let mode =
            |argument| terms.atom(argument).and_then(|mode| Mode::named(terms.atoms.name(mode)));
        match (name, arguments) {
            (":", &[module, inner]) => {
                let module = terms.atom(module).ok_or("its module is no atom")?;
                let entry = Entry::from_term(terms, inner, variables)?;
                Ok(if entry.module.is_some() {
                    entry
                } else {
                    entry.in_module(terms.atoms.name(module))
                })
            }
            ("/", &[name, arity]) if mode(arity).is_none() => with_arity(name, arity, 0),
            ("//", &[name, arity]) if mode(arity).is_none() => with_arity(name, arity, 2),
            _ => {
                let no_mode = |argument| {
                    format!("{} is not ground, free or any", terms.display(argument, variables))
                };
                let modes = arguments
                    .iter()
                    .map(|&argument| mode(argument).ok_or_else(|| no_mode(argument)));
                Ok(Entry::new(name, modes.collect::<Result<Vec<_>, _>>()?))
            }
        }
    }
}

impl FromStr for Entry {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bad = |cause| Error::BadEntry { text: text.into(), cause };
        if text.matches([':', '/']).count() > 100 {
            return Err(bad("it has too many qualifiers".into()));
        }
        if let Some(entry) = Entry::as_printed(text) {
            return Ok(entry);
        }
        let mut terms = Terms::default();
        let sentence = read_term(&mut terms, text).map_err(|error| bad(error.message().into()))?;
        Entry::from_term(&terms, sentence.term, &sentence.variables).map_err(bad)
    }
}
