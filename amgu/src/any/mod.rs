//! Any domain, chosen by name at run time.

mod base;
mod forward;

use std::fmt;
use std::str::FromStr;

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result};

use crate::{Binding, Domain, Guard, Modes, Widening};
use base::{Base, Kind};
use forward::{finish, forward_domain};

/// The names that CiaoPP has for three of the domains.
const ALIASES: [(&str, &str); 3] =
    [("share", "set"), ("shfr", "set+free"), ("shfrlin", "set+free+linear")];

/// A domain chosen by name: a base with any refinements, such as `set+free+linear`, the default.
#[derive(Clone, Debug)]
pub struct AnyDomain {
    inner: Modes<Base>,
    base: Base,
    free: bool,
    linear: bool,
}

/// A state of an [`AnyDomain`].
#[derive(Clone, Debug)]
pub struct AnyState(<Modes<Base> as Domain>::State);

/// A name that is none of the valid ones, which its message lists.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no {kind} named {name:?}; choose from {valid}")]
pub struct NameError {
    pub(crate) kind: &'static str,
    pub(crate) name: String,
    pub(crate) valid: String,
}

impl AnyDomain {
    /// The names of the bases.
    pub fn base_names() -> impl Iterator<Item = &'static str> {
        Kind::ALL.iter().map(|kind| kind.name())
    }

    /// The guard that keeps a run of bindings small, for the bases that are meant to be widened:
    /// `widening`, `clique` and `downward`.
    pub fn guard(&self) -> Option<Guard> {
        match self.base.kind {
            Kind::Widened => Some(Guard::new(Widening::Fecht, 100)),
            Kind::Downward => Some(Guard::new(Widening::Pairs, 100)),
            Kind::Clique => Some(Guard::new(Widening::Cliques { percent: 50 }, 1000)),
            _ => None,
        }
    }

    fn new(base: Base, free: bool, linear: bool) -> Self {
        let mut inner = Modes::new(base);
        if free {
            inner = inner.with_freeness();
        }
        if linear {
            inner = inner.with_linearity();
        }
        AnyDomain { inner, base, free, linear }
    }
}

impl Default for AnyDomain {
    fn default() -> Self {
        AnyDomain::new(Base { kind: Kind::Adaptive, pos: false }, true, true)
    }
}

impl FromStr for AnyDomain {
    type Err = NameError;

    fn from_str(name: &str) -> Result<Self, NameError> {
        let unknown = || {
            let bases: Vec<_> = AnyDomain::base_names().collect();
            let valid = format!(
                "{}, each with any of +free, +linear and +pos, or share, shfr and shfrlin",
                bases.join(", ")
            );
            NameError { kind: "domain", name: name.to_owned(), valid }
        };
        let mut parts =
            name.split('+').map(str::trim).flat_map(|part| spelled_out(part).split('+'));
        let first = parts.next();
        let kind = *Kind::ALL.iter().find(|kind| Some(kind.name()) == first).ok_or_else(unknown)?;
        let (mut free, mut linear, mut pos) = (false, false, false);
        for refinement in parts {
            match refinement {
                "free" => free = true,
                "linear" => linear = true,
                "pos" => pos = true,
                _ => return Err(unknown()),
            }
        }
        Ok(AnyDomain::new(Base { kind, pos }, free, linear))
    }
}

fn spelled_out(name: &str) -> &str {
    ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, full)| full)
}

impl fmt::Display for AnyDomain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let refinements = [(self.free, "+free"), (self.linear, "+linear"), (self.base.pos, "+pos")];
        let refinements: String =
            refinements.iter().filter(|(on, _)| *on).map(|(_, name)| *name).collect();
        f.pad(&format!("{}{refinements}", self.base.kind.name()))
    }
}

macro_rules! on_inner {
    ($self:ident, [$($state:ident),+], $domain:ident => $how:ident $call:expr) => {{
        let ($domain, $($state),+) = (&$self.inner, $(&$state.0),+);
        finish!($how AnyState, $call)
    }};
}

impl Domain for AnyDomain {
    type State = AnyState;

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<AnyState> {
        self.inner.import(groups, budget).map(AnyState)
    }

    forward_domain!(on_inner);
}
