//! Sharing among variables that have names, bound by equations in text.

mod error;
mod term;

use tritset_set::Set;
use tritset_trie::{Budget, Positions, check_same_width};

pub use error::SharingError;
use term::Term;

use crate::{AnyDomain, Binding, Domain, Guard};

type Result<T> = std::result::Result<T, SharingError>;

/// A state of some [`Domain`] whose variables have names, so that nobody counts positions.
///
/// # Errors
/// A method returns [`SharingError::UnknownVariable`] for a name that is not among the variables,
/// and [`SharingError::Set`] if the budget is spent. The state is then as it was.
#[derive(Clone, Debug)]
pub struct Sharing<D: Domain = AnyDomain> {
    domain: D,
    names: Vec<String>,
    state: D::State,
    guard: Option<Guard>,
}

impl<D: Domain> Sharing<D> {
    /// Fresh variables with these names: free, and sharing with nothing.
    pub fn new(
        domain: D,
        names: impl IntoIterator<Item = impl Into<String>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let names = distinct(names.into_iter().map(Into::into).collect())?;
        Ok(Sharing { state: domain.init(names.len(), budget)?, domain, names, guard: None })
    }

    /// Variables that may share as `groups` says, one name for each position, with nothing else known.
    pub fn from_set(
        domain: D,
        names: impl IntoIterator<Item = impl Into<String>>,
        groups: &Set,
        budget: &mut Budget,
    ) -> Result<Self> {
        let names = distinct(names.into_iter().map(Into::into).collect())?;
        check_same_width(groups.width(), names.len())?;
        Ok(Sharing { state: domain.import(groups, budget)?, domain, names, guard: None })
    }

    /// These variables with every binding made behind `guard`, such as [`AnyDomain::guard`].
    #[must_use]
    pub fn with_guard(self, guard: impl Into<Option<Guard>>) -> Self {
        Sharing { guard: guard.into(), ..self }
    }

    /// Unifies two terms, such as `X = f(Y, [Z|_], a)`, without the occurs check.
    ///
    /// A term is a variable, `_`, a constant, `f(…)` or a list. A name that is no single word goes
    /// in single quotes.
    ///
    /// # Errors
    /// Also [`SharingError::Syntax`], and [`SharingError::Clash`] if the terms cannot unify.
    pub fn unify(&mut self, equation: &str, budget: &mut Budget) -> Result<()> {
        let term::Equation { left, right, anonymous } = term::parse(equation, &self.names)?;
        let bindings = term::solve(left, right).ok_or(SharingError::Clash)?;
        let mut state = (anonymous > 0)
            .then(|| self.domain.augment(&self.state, anonymous, budget))
            .transpose()?;
        for (x, term) in bindings {
            let mut occurrences = Vec::new();
            term.occurrences(&mut occurrences);
            let binding = match term {
                Term::Variable(y) => Binding::alias(x, y),
                _ => Binding::term(x, occurrences),
            };
            let before = state.as_ref().unwrap_or(&self.state);
            state = Some(match self.guard {
                Some(guard) => guard.amgu(&self.domain, before, &binding, budget)?,
                None => self.domain.amgu(before, &binding, budget)?,
            });
        }
        let named: Vec<_> = (0..self.names.len()).collect();
        match state {
            Some(state) if anonymous > 0 => {
                self.state = self.domain.project(&state, &named, budget)?
            }
            Some(state) => self.state = state,
            None => {}
        }
        Ok(())
    }

    /// Adds fresh variables after the others.
    pub fn augment(
        &mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
        budget: &mut Budget,
    ) -> Result<()> {
        let names = distinct(
            self.names.iter().cloned().chain(names.into_iter().map(Into::into)).collect(),
        )?;
        self.state = self.domain.augment(&self.state, names.len() - self.names.len(), budget)?;
        self.names = names;
        Ok(())
    }

    /// Keeps only these variables, in this order.
    pub fn project(
        &mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
        budget: &mut Budget,
    ) -> Result<()> {
        let names = distinct(names.into_iter().map(Into::into).collect())?;
        self.state = self.state_on(&names, budget)?;
        self.names = names;
        Ok(())
    }

    /// Also allows what `other` allows of the variables of `self`, which it must have in any order.
    pub fn join(&mut self, other: &Sharing<D>, budget: &mut Budget) -> Result<()> {
        self.state =
            self.domain.join(&self.state, &other.state_on(&self.names, budget)?, budget)?;
        Ok(())
    }

    /// Whether the variable is certainly bound to a term without variables.
    pub fn is_ground(&self, name: &str, budget: &mut Budget) -> Result<bool> {
        Ok(self
            .domain
            .sharers(&self.state, &Positions::from([self.position(name)?]), budget)?
            .is_empty())
    }

    /// Whether the variable is certainly unbound.
    pub fn is_free(&self, name: &str) -> Result<bool> {
        Ok(self.domain.free(&self.state).contains(self.position(name)?))
    }

    /// Whether the variable's term certainly holds no variable twice.
    pub fn is_linear(&self, name: &str, budget: &mut Budget) -> Result<bool> {
        Ok(self.domain.linear(&self.state, budget)?.contains(self.position(name)?))
    }

    /// Whether the terms of the two variables may have a variable in common.
    pub fn may_share(&self, x: &str, y: &str, budget: &mut Budget) -> Result<bool> {
        Ok(self.domain.may_share(&self.state, self.position(x)?, self.position(y)?, budget)?)
    }

    /// The groups as a sharing set, with one position for each of [`Sharing::names`].
    pub fn groups(&self, budget: &mut Budget) -> Result<Set> {
        Ok(self.domain.groups(&self.state, budget)?)
    }

    /// Each group as the names of its variables, found as it is asked for.
    pub fn named_groups(
        &self,
        budget: &mut Budget,
    ) -> Result<impl Iterator<Item = Result<Vec<&str>>> + use<'_, D>> {
        let members = self.groups(budget)?.members(budget);
        Ok(members
            .map(|group| Ok(group?.ones().iter().map(|position| &*self.names[position]).collect())))
    }

    /// The variables, by position.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The position of a variable.
    pub fn position(&self, name: &str) -> Result<usize> {
        let found = self.names.iter().position(|known| known == name);
        found.ok_or_else(|| SharingError::unknown_variable(name, None, &self.names))
    }

    /// The state, for the methods of the [`Domain`].
    pub fn state(&self) -> &D::State {
        &self.state
    }

    fn state_on(&self, names: &[String], budget: &mut Budget) -> Result<D::State> {
        let keep = names.iter().map(|name| self.position(name)).collect::<Result<Vec<_>>>()?;
        Ok(self.domain.project(&self.state, &keep, budget)?)
    }
}

fn distinct(names: Vec<String>) -> Result<Vec<String>> {
    let mut seen = tritset_ternary::hash_set(names.len());
    match names.iter().find(|name| !seen.insert(name.as_str())) {
        Some(name) => Err(SharingError::RepeatedVariable { name: name.clone() }),
        None => Ok(names),
    }
}
