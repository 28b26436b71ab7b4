//! What a program declares about the way its predicates are called.

use crate::Location;

/// One way to call a predicate. Several declarations of one predicate are alternatives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModeDeclaration {
    /// The notation that it is written in.
    pub source: ModeSource,
    /// Where it starts.
    pub location: Location,
    /// One for each argument, the two lists of a grammar rule included.
    pub arguments: Vec<ArgumentMode>,
}

/// A notation for modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeSource {
    /// A comment such as `%! len(++List, --N) is det.`
    PlDoc,
    /// `:- mode len(+, -).`
    Mode,
    /// Ciao's `:- pred len(L, N) : (ground(L), var(N)) => ground(N).`, or its `calls`.
    Assertion,
}

/// What is declared of one argument.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ArgumentMode {
    /// The name that the declaration gives it.
    pub name: Option<String>,
    /// What it is when the predicate is called.
    pub call: Instantiation,
    /// What it is when that call succeeds.
    pub success: Instantiation,
}

/// How far an argument is instantiated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Instantiation {
    /// Nothing is declared: `?`, `@`, `:` or no sign.
    #[default]
    Any,
    /// It holds no variable: `++`, `ground/1`, or a type of constants such as `int/1`.
    Ground,
    /// It is no variable, though it may hold some: `+` or `nonvar/1`.
    Bound,
    /// PlDoc's `-`: a result, which the caller is still allowed to have bound.
    Output,
    /// It is a variable: `--`, `var/1`, or `-` outside PlDoc.
    Unbound,
}

impl Instantiation {
    /// What `sign` says in the notation `source`, if it is a mode's sign.
    pub(crate) fn of_sign(sign: &str, source: ModeSource) -> Option<Instantiation> {
        Some(match sign {
            "++" => Instantiation::Ground,
            "+" => Instantiation::Bound,
            "-" if source == ModeSource::PlDoc => Instantiation::Output,
            "-" | "--" => Instantiation::Unbound,
            "?" | "@" | ":" | "!" => Instantiation::Any,
            _ => return None,
        })
    }
}
