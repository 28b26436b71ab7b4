//! Any domain, chosen by name at run time.

mod base;
mod forward;

use std::fmt;
use std::str::FromStr;

use tritset_set::Set;
use tritset_trie::{Budget, Positions, Result};

use crate::{Backlog, Binding, Domain, Guard, Modes, Widening};
use base::{Base, Kind};
use forward::{finish, forward_domain};

/// The names that CiaoPP has for three of the domains.
const ALIASES: [(&str, &str); 3] =
    [("share", "set"), ("shfr", "set+free"), ("shfrlin", "set+free+linear")];

/// A domain chosen by name: a base with any refinements, such as `set+free+linear`, the default.
#[derive(Clone, Debug)]
pub struct AnyDomain {
    inner: Modes<Base>,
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
        match self.inner.base.kind {
            Kind::Widened => Some(Guard::new(Widening::Fecht, 100)),
            Kind::Downward => Some(Guard::new(Widening::Pairs, 100)),
            Kind::Clique => Some(Guard::new(Widening::Cliques { percent: 50 }, 1000)),
            _ => None,
        }
    }
}

impl Default for AnyDomain {
    fn default() -> Self {
        let base = Base { kind: Kind::Adaptive, pos: false };
        AnyDomain { inner: Modes::new(base).with_freeness().with_linearity() }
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
        let mut inner = Modes::new(Base { kind, pos: false });
        for refinement in parts {
            match refinement {
                "free" => inner = inner.with_freeness(),
                "linear" => inner = inner.with_linearity(),
                "pos" => inner.base.pos = true,
                _ => return Err(unknown()),
            }
        }
        Ok(AnyDomain { inner })
    }
}

fn spelled_out(name: &str) -> &str {
    ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, full)| full)
}

impl fmt::Display for AnyDomain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Modes { base, freeness, linearity } = self.inner;
        let refinements = [(freeness, "+free"), (linearity, "+linear"), (base.pos, "+pos")];
        let refinements: String =
            refinements.iter().filter(|(on, _)| *on).map(|(_, name)| *name).collect();
        f.pad(&format!("{}{refinements}", base.kind.name()))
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

    fn init(&self, width: usize, budget: &mut Budget) -> Result<AnyState> {
        self.inner.init(width, budget).map(AnyState)
    }

    fn postpone(&self, state: &AnyState, budget: &mut Budget) -> Result<Option<AnyState>> {
        Ok(self.inner.postpone(&state.0, budget)?.map(AnyState))
    }

    fn force(&self, state: &AnyState, budget: &mut Budget) -> Result<AnyState> {
        self.inner.force(&state.0, budget).map(AnyState)
    }

    forward_domain!(on_inner);
}
