//! The one trait behind every sharing domain.

use std::fmt::Debug;

use tritset_set::Set;
use tritset_trie::{Budget, Pattern, Positions, Result};

use crate::{Backlog, Binding, Widening, derived};

/// A sharing domain: a way to describe which variables may share, and to compute with it.
///
/// The domain is a small value, such as `Binary`; its descriptions are values of
/// [`Domain::State`]. A state of width `n` speaks of the variables `0..n` and denotes a set of
/// groups of them. An exact domain computes the formulas given here; any other computes a state
/// that denotes at least the pairs of the result.
///
/// The provided methods work from the required ones. Override them for speed.
///
/// # Errors
/// An operation returns [`Error::Budget`](tritset_trie::Error::Budget) if it outgrows `budget`, and
/// another [`Error`](tritset_trie::Error) for operands of different widths or a variable that the
/// state does not have. No operation changes its operands.
pub trait Domain {
    /// A description of the sharing among some variables.
    type State: Clone + Debug;

    /// The state that denotes `groups`, with nothing else known. The all-zero string is ignored.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Domain};
    ///
    /// let budget = &mut Budget::default();
    /// let state = Adaptive.import(&tritset::Set::from_strs(3, ["1*0"])?, budget)?;
    /// assert_eq!(Adaptive.ground(&state, budget)?, [2].into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Self::State>;

    /// The groups that `state` denotes, as a sharing set. `nonredundant` and `widening` give the
    /// groups that they store.
    fn groups(&self, state: &Self::State, budget: &mut Budget) -> Result<Set>;

    /// The number of variables.
    fn width(&self, state: &Self::State) -> usize;

    /// The number of groups, strings or cliques that the state stores.
    fn size(&self, state: &Self::State) -> usize;

    /// The groups that meet `variables`.
    fn rel(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State>;

    /// The groups that do not meet `variables`.
    fn irrel(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State>;

    /// `{ a ∪ b : a ∈ left, b ∈ right }`.
    #[doc(alias = "bin")]
    fn cross_union(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State>;

    /// Every union of one or more groups.
    #[doc(alias = "star_union")]
    fn up_closure(&self, state: &Self::State, budget: &mut Budget) -> Result<Self::State>;

    /// `left ∪ right`: what holds after either of two branches.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Binding, Domain};
    ///
    /// let budget = &mut Budget::default();
    /// let fresh = Adaptive.init(2, budget)?;
    /// let aliased = Adaptive.amgu(&fresh, &Binding::alias(0, 1), budget)?;
    /// let either = Adaptive.join(&fresh, &aliased, budget)?;
    /// assert!(Adaptive.leq(&aliased, &either, budget)? && !Adaptive.leq(&either, &fresh, budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn join(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State>;

    /// Each group cut down to the distinct variables `keep`. Variable `i` of the result is
    /// `keep[i]`, so this also reorders.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Domain};
    ///
    /// let budget = &mut Budget::default();
    /// let state = Adaptive.import(&tritset::Set::from_strs(3, ["110"])?, budget)?;
    /// let kept = Adaptive.project(&state, &[2, 0], budget)?;
    /// assert_eq!(Adaptive.ground(&kept, budget)?, [0].into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn project(
        &self,
        state: &Self::State,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State>;

    /// The state with `count` fresh variables after its own: free, and sharing with nothing.
    fn augment(
        &self,
        state: &Self::State,
        count: usize,
        budget: &mut Budget,
    ) -> Result<Self::State>;

    /// The order: whether `right` allows all that `left` does. Spellings do not matter.
    fn leq(&self, left: &Self::State, right: &Self::State, budget: &mut Budget) -> Result<bool>;

    /// Whether the two states allow the same.
    fn equivalent(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<bool> {
        Ok(self.leq(left, right, budget)? && self.leq(right, left, budget)?)
    }

    /// `width` fresh variables: the singletons.
    fn init(&self, width: usize, budget: &mut Budget) -> Result<Self::State> {
        let nothing = self.import(&Set::empty(0)?, budget)?;
        self.augment(&nothing, width, budget)
    }

    /// Binds `x` to a term with the variables `t`: `irrel(x ∪ t) ∪ (rel(x) ⊠ rel(t))*`, or the
    /// smaller set that the binding's [`Case`](crate::Case) allows.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Binding, Domain};
    ///
    /// let budget = &mut Budget::default();
    /// // X0 = f(X1, X2)
    /// let state = Adaptive.amgu(&Adaptive.init(4, budget)?, &Binding::term(0, [1, 2]), budget)?;
    /// assert_eq!(Adaptive.sharers(&state, &[1].into(), budget)?, [0, 1, 2].into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn amgu(
        &self,
        state: &Self::State,
        binding: &Binding,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        derived::amgu(self, state, binding, budget)
    }

    /// [`amgu`](Domain::amgu) and then [`project`](Domain::project), which is often cheaper in one.
    fn amgu_project(
        &self,
        state: &Self::State,
        binding: &Binding,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        self.project(&self.amgu(state, binding, budget)?, keep, budget)
    }

    /// The state after a call: `irrel(call, goal) ∪ { S ∈ rel(call, goal)* : S ∩ goal ∈ prime }`.
    ///
    /// `prime` describes the success on the distinct variables `goal`: its variable `i` is `goal[i]`.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Binding, Domain};
    ///
    /// let budget = &mut Budget::default();
    /// // X0 = X1, and then a call on X1 and X2 that unifies its arguments.
    /// let alias = Binding::alias(0, 1);
    /// let call = Adaptive.amgu(&Adaptive.init(3, budget)?, &alias, budget)?;
    /// let prime = Adaptive.amgu(&Adaptive.init(2, budget)?, &alias, budget)?;
    /// let after = Adaptive.extend(&call, &[1, 2], &prime, budget)?;
    /// assert!(Adaptive.may_share(&after, 0, 2, budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn extend(
        &self,
        call: &Self::State,
        goal: &[usize],
        prime: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        derived::extend(self, call, goal, prime, budget)
    }

    /// [`extend`](Domain::extend) and then [`project`](Domain::project), which is often cheaper in one.
    fn extend_project(
        &self,
        call: &Self::State,
        goal: &[usize],
        prime: &Self::State,
        keep: &[usize],
        budget: &mut Budget,
    ) -> Result<Self::State> {
        self.project(&self.extend(call, goal, prime, budget)?, keep, budget)
    }

    /// Two states side by side, sharing nothing. The variables of `right` follow those of `left`.
    fn product(
        &self,
        left: &Self::State,
        right: &Self::State,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        derived::product(self, left, right, budget)
    }

    /// The state after `variables` are bound to ground terms.
    fn make_ground(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        self.irrel(state, variables, budget)
    }

    /// The state after anything at all is done to `variables`: `irrel ∪ rel*`.
    fn bind_unknown(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        let closed = self.up_closure(&self.rel(state, variables, budget)?, budget)?;
        self.join(&self.irrel(state, variables, budget)?, &closed, budget)
    }

    /// The state once it is known that `variables` are free, as after `var/1`.
    fn assume_free(&self, state: &Self::State, _variables: &Positions) -> Self::State {
        state.clone()
    }

    /// The union of the groups that meet `variables`: all that may share with one of them.
    fn sharers(
        &self,
        state: &Self::State,
        variables: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        derived::sharers(self, state, variables, budget)
    }

    /// The union of the groups that meet `variables` and do not meet `avoided`.
    fn sharers_avoiding(
        &self,
        state: &Self::State,
        variables: &Positions,
        avoided: &Positions,
        budget: &mut Budget,
    ) -> Result<Positions> {
        self.sharers(&self.irrel(state, avoided, budget)?, variables, budget)
    }

    /// The variables that are certainly ground: those in no group.
    fn ground(&self, state: &Self::State, budget: &mut Budget) -> Result<Positions> {
        let all = Positions::below(self.width(state));
        Ok(all.difference(&self.sharers(state, &all, budget)?))
    }

    /// The variables that are certainly unbound.
    fn free(&self, _state: &Self::State) -> Positions {
        Positions::new()
    }

    /// The variables whose terms certainly hold no variable twice. Ground ones are among them.
    fn linear(&self, state: &Self::State, budget: &mut Budget) -> Result<Positions> {
        self.ground(state, budget)
    }

    /// Whether the terms of `x` and `y` may have a variable in common.
    fn may_share(
        &self,
        state: &Self::State,
        x: usize,
        y: usize,
        budget: &mut Budget,
    ) -> Result<bool> {
        tritset_trie::check_position(y, self.width(state))?;
        Ok(self.sharers(state, &Positions::from([x]), budget)?.contains(y))
    }

    /// Whether exactly the variables `group` are one of the [groups](Domain::groups).
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Binding, Domain};
    ///
    /// let budget = &mut Budget::default();
    /// let state = Adaptive.amgu(&Adaptive.init(3, budget)?, &Binding::term(0, [1, 2]), budget)?;
    /// assert!(Adaptive.has_group(&state, &[0, 2].into(), budget)?);
    /// assert!(!Adaptive.has_group(&state, &[1, 2].into(), budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn has_group(
        &self,
        state: &Self::State,
        group: &Positions,
        budget: &mut Budget,
    ) -> Result<bool> {
        let string = Pattern::from_ones(self.width(state), group)?;
        Ok(!group.is_empty() && self.groups(state, budget)?.contains(&string, budget)?)
    }

    /// A number that [equivalent](Domain::equivalent) states have in common, for memo tables.
    fn fingerprint(&self, state: &Self::State, budget: &mut Budget) -> Result<u64> {
        derived::fingerprint(self, state, budget)
    }

    /// A state that allows at least as much and is cheaper to compute with.
    ///
    /// ```
    /// use tritset::Budget;
    /// use tritset::sharing::{Adaptive, Domain, Widening};
    ///
    /// let budget = &mut Budget::default();
    /// let state = Adaptive.import(&tritset::Set::from_strs(3, ["111"])?, budget)?;
    /// let widened = Adaptive.widen(&state, Widening::Fecht, budget)?;
    /// assert!(Adaptive.has_group(&widened, &[1].into(), budget)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn widen(
        &self,
        state: &Self::State,
        widening: Widening,
        budget: &mut Budget,
    ) -> Result<Self::State> {
        self.import(&widening.apply(&self.groups(state, budget)?, budget)?, budget)
    }

    /// The same state in a form that leaves bindings pending, if the domain has one and the state is
    /// not in it yet. Like the next two, it is for the analyser and no part of the supported interface.
    #[doc(hidden)]
    fn postpone(&self, _state: &Self::State, _budget: &mut Budget) -> Result<Option<Self::State>> {
        Ok(None)
    }

    /// The same state with nothing pending.
    #[doc(hidden)]
    fn force(&self, state: &Self::State, _budget: &mut Budget) -> Result<Self::State> {
        Ok(state.clone())
    }

    /// What the state has left undone.
    #[doc(hidden)]
    fn backlog(&self, _state: &Self::State) -> Backlog {
        Backlog::Empty
    }
}
