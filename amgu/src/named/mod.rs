//! Sharing among variables that have names, bound by equations in text.

mod error;
mod names;
mod parser;
mod term;

use tritset_set::Set;
use tritset_trie::{Budget, Positions, check_same_width};

pub use error::SharingError;
use names::Names;
use term::Term;

use crate::{AnyDomain, Binding, Domain, Guard};

/// What [`Sharing::postpone`] may spend on turning a negative set into positive strings.
const POSTPONING_STEPS: u64 = 1 << 26;

type Result<T> = std::result::Result<T, SharingError>;

/// A state of some [`Domain`] whose variables have names, so that nobody counts positions.
///
/// # Errors
/// A method returns [`SharingError::UnknownVariable`] for a name that is not among the variables,
/// and [`SharingError::Set`] if the budget is spent. The state is then as it was.
#[derive(Clone, Debug)]
pub struct Sharing<D: Domain = AnyDomain> {
    domain: D,
    names: Names,
    state: D::State,
    guard: Option<Guard>,
}

impl<D: Domain> Sharing<D> {
    /// Fresh variables with these names: free, and sharing with nothing.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let state = Sharing::new(Adaptive, ["X", "Y"], budget)?;
    /// assert!(!state.may_share("X", "Y", budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        domain: D,
        names: impl IntoIterator<Item = impl Into<String>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let names = Names::new(names)?;
        Ok(Sharing { state: domain.init(names.len(), budget)?, domain, names, guard: None })
    }

    /// Variables that may share as `groups` says, one name for each position, with nothing else known.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let groups = tritset::Set::from_strs(3, ["110", "011"])?;
    /// let state = Sharing::from_set(Adaptive, ["X", "Y", "Z"], &groups, budget)?;
    /// assert!(state.may_share("X", "Y", budget)? && !state.may_share("X", "Z", budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_set(
        domain: D,
        names: impl IntoIterator<Item = impl Into<String>>,
        groups: &Set,
        budget: &mut Budget,
    ) -> Result<Self> {
        let names = Names::new(names)?;
        check_same_width(groups.width(), names.len())?;
        groups.pay_for_masks(budget)?;
        Ok(Sharing { state: domain.import(groups, budget)?, domain, names, guard: None })
    }

    /// These variables with every binding made behind `guard`, such as [`AnyDomain::guard`].
    #[must_use]
    pub fn with_guard(self, guard: impl Into<Option<Guard>>) -> Self {
        Sharing { guard: guard.into(), ..self }
    }

    /// Lets each of `names` stand for the variable at its place too, unless it names another. For the
    /// command line; no part of the supported interface.
    #[doc(hidden)]
    pub fn add_other_names(&mut self, names: impl IntoIterator<Item = String>) {
        self.names.add_others(names);
    }

    /// Leaves the bindings that follow pending, if the domain can and that changes no result. For
    /// the command line; no part of the supported interface.
    #[doc(hidden)]
    pub fn postpone(&mut self, budget: &mut Budget) -> Result<()> {
        let domain = &self.domain;
        let tracks_modes = !domain.linear(&domain.init(1, budget)?, budget)?.is_empty();
        let postponed = |budget: &mut Budget| domain.postpone(&self.state, budget);
        if !tracks_modes && let Some(Some(state)) = budget.attempt(POSTPONING_STEPS, postponed)? {
            self.state = state;
        }
        Ok(())
    }

    /// Unifies two terms, such as `X = f(Y, [Z|_], a)`, without the occurs check.
    ///
    /// A term is a variable, `_`, a constant, `f(…)` or a list. A name that is no single word goes
    /// in single quotes.
    ///
    /// # Errors
    /// Also [`SharingError::Syntax`], and [`SharingError::Clash`] if the terms cannot unify.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let mut state = Sharing::new(Adaptive, ["X", "Y", "Z"], budget)?;
    /// state.unify("f(X, a) = f([Y|_], Z)", budget)?;
    /// assert!(state.may_share("X", "Y", budget)? && state.is_ground("Z", budget)?);
    /// assert!(state.unify("f(X) = g(X)", budget).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unify(&mut self, equation: &str, budget: &mut Budget) -> Result<()> {
        let parser::Equation { left, right, anonymous } = parser::parse(equation, &self.names)?;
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
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let mut state = Sharing::new(Adaptive, ["X"], budget)?;
    /// state.augment(["Y"], budget)?;
    /// assert_eq!(state.names(), ["X", "Y"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn augment(
        &mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
        budget: &mut Budget,
    ) -> Result<()> {
        let names =
            Names::new(self.names().iter().cloned().chain(names.into_iter().map(Into::into)))?;
        self.state = self.domain.augment(&self.state, names.len() - self.names.len(), budget)?;
        self.names = names;
        Ok(())
    }

    /// Keeps only these variables, in this order.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let mut state = Sharing::new(Adaptive, ["X", "Y", "Z"], budget)?;
    /// state.unify("f(X, Y) = f(Z, Z)", budget)?;
    /// state.project(["Y", "X"], budget)?;
    /// assert_eq!(state.named_groups(budget)?.collect::<Result<Vec<_>, _>>()?, [["Y", "X"]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn project(
        &mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
        budget: &mut Budget,
    ) -> Result<()> {
        let names = Names::new(names)?;
        self.state = self.state_on(&names.list, budget)?;
        self.names = names;
        Ok(())
    }

    /// Also allows what `other` allows of the variables of `self`, which it must have in any order.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let mut then = Sharing::new(Adaptive, ["X", "Y"], budget)?;
    /// let mut otherwise = then.clone();
    /// then.unify("f(X, Y) = f(a, b)", budget)?;
    /// otherwise.unify("X = c", budget)?;
    /// then.join(&otherwise, budget)?;
    /// assert!(then.is_ground("X", budget)? && !then.is_ground("Y", budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn join(&mut self, other: &Sharing<D>, budget: &mut Budget) -> Result<()> {
        self.state =
            self.domain.join(&self.state, &other.state_on(self.names(), budget)?, budget)?;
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

    /// Whether the terms of exactly these variables may have a variable in common that no other has.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let mut state = Sharing::new(Adaptive, ["X", "Y", "Z"], budget)?;
    /// state.unify("X = f(Y, Z)", budget)?;
    /// assert!(state.has_group(["X", "Y"], budget)? && !state.has_group(["Y", "Z"], budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn has_group(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let group =
            names.into_iter().map(|name| self.position(name.as_ref())).collect::<Result<_>>()?;
        Ok(self.domain.has_group(&self.state, &group, budget)?)
    }

    /// The groups as a sharing set, with one position for each of [`Sharing::names`].
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Sharing};
    ///
    /// let budget = &mut Budget::default();
    /// let mut state = Sharing::new(Adaptive, ["X", "Y", "Z"], budget)?;
    /// state.unify("X = f(Y, Z)", budget)?;
    /// let expected = tritset::Set::from_strs(3, ["110", "101", "111"])?.into_sharing();
    /// assert!(state.groups(budget)?.equals(&expected, budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn groups(&self, budget: &mut Budget) -> Result<Set> {
        Ok(self.domain.groups(&self.domain.force(&self.state, budget)?, budget)?)
    }

    /// Each group as the names of its variables, found as it is asked for.
    pub fn named_groups(
        &self,
        budget: &mut Budget,
    ) -> Result<impl Iterator<Item = Result<Vec<&str>>> + use<'_, D>> {
        let members = self.groups(budget)?.members(budget);
        Ok(members.map(|group| {
            Ok(group?.ones().iter().map(|position| &*self.names()[position]).collect())
        }))
    }

    /// The variables, by position.
    pub fn names(&self) -> &[String] {
        &self.names.list
    }

    /// The position of a variable.
    pub fn position(&self, name: &str) -> Result<usize> {
        let found = self.names.position(name);
        found.ok_or_else(|| SharingError::unknown_variable(name, None, self.names()))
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
