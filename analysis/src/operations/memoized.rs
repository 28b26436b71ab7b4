//! Each operation of the domain, on interned states and behind the memo tables.

use std::rc::Rc;

use tritset_amgu::{Backlog, Binding, Domain};
use tritset_trie::{Positions, Result};

use super::arrange::{Source, arrange};
use super::key::{Key, SharersKey, ShortBinding, ShortList, ShortSet};
use super::widening::{Operation, Timing};
use super::{Operations, State};
use crate::Optimization;

/// States up to this width are interned. Wider ones seldom recur, and cost more to compare.
const INTERNED_WIDTH: usize = 6;
/// What an operation that is not in the memo table costs, beside what the domain charges.
const OPERATION_COST: usize = 300;

impl<D: Domain> Operations<'_, D> {
    /// The result that `key` stands for, from the memo table or else from `compute`.
    #[inline]
    fn memoized(
        &mut self,
        key: Option<Key>,
        compute: &dyn Fn(&mut Self) -> Result<D::State>,
    ) -> Result<State<D>> {
        match key.as_ref().and_then(|key| self.memo.result(key)) {
            Some(known) => Ok(Rc::clone(known)),
            None => self.compute(key, compute),
        }
    }

    fn compute(
        &mut self,
        key: Option<Key>,
        compute: &dyn Fn(&mut Self) -> Result<D::State>,
    ) -> Result<State<D>> {
        self.budget.spend(OPERATION_COST)?;
        let (widenings, memoizes) = (self.widenings, self.uses(Optimization::Memoize));
        let value = compute(self)?;
        let is_interned = self.domain.width(&value) <= INTERNED_WIDTH
            && self.domain.backlog(&value) == Backlog::Empty;
        let result = match memoizes && is_interned {
            true => self.memo.intern(self.domain, value, &mut self.budget)?,
            false => self.memo.store(self.domain, value, None),
        };
        // A widened result would spread to predicates that are not named as widened.
        if let Some(key) = key.filter(|_| memoizes && widenings == self.widenings) {
            self.memo.remember(key, &result);
        }
        Ok(result)
    }

    /// An operation that may blow up, with a result of `width` variables.
    #[inline]
    fn heavy(
        &mut self,
        key: Option<Key>,
        [left, right]: [&State<D>; 2],
        width: usize,
        timing: Timing,
        operation: &Operation<D>,
    ) -> Result<State<D>> {
        self.memoized(key, &|this| {
            this.guarded([&left.value, &right.value], width, timing, operation)
        })
    }

    /// [`Domain::amgu_project`].
    pub fn amgu(
        &mut self,
        state: &State<D>,
        binding: &Binding,
        keep: &[usize],
    ) -> Result<State<D>> {
        let (domain, fuses) = (self.domain, self.uses(Optimization::Fuse));
        let operands = ShortBinding::of(binding).zip(ShortSet::of_ascending(keep));
        let key = operands.map(|(binding, keep)| Key::Amgu { state: state.id, binding, keep });
        let keeps_all = keep.len() == state.width;
        self.heavy(key, [state, state], keep.len(), Timing::MayWait, &|state, _, budget| {
            if keeps_all && keep.is_sorted() {
                domain.amgu(state, binding, budget)
            } else if fuses {
                domain.amgu_project(state, binding, keep, budget)
            } else {
                domain.project(&domain.amgu(state, binding, budget)?, keep, budget)
            }
        })
    }

    /// [`Domain::extend_project`].
    pub fn extend(
        &mut self,
        call: &State<D>,
        goal: &[usize],
        prime: &State<D>,
        keep: &[usize],
    ) -> Result<State<D>> {
        let (domain, fuses) = (self.domain, self.uses(Optimization::Fuse));
        let operands = ShortList::of_columns(goal).zip(ShortSet::of_ascending(keep));
        let key =
            operands.map(|(goal, keep)| Key::Extend { call: call.id, prime: prime.id, goal, keep });
        let keeps_all = keep.len() == call.width;
        self.heavy(key, [call, prime], keep.len(), Timing::MayWait, &|call, prime, budget| {
            if keeps_all && keep.is_sorted() {
                domain.extend(call, goal, prime, budget)
            } else if fuses {
                domain.extend_project(call, goal, prime, keep, budget)
            } else {
                domain.project(&domain.extend(call, goal, prime, budget)?, keep, budget)
            }
        })
    }

    pub fn bind_unknown(&mut self, state: &State<D>, variables: &Positions) -> Result<State<D>> {
        let domain = self.domain;
        let key = ShortSet::of(variables)
            .map(|variables| Key::BindUnknown { state: state.id, variables });
        self.heavy(key, [state, state], state.width, Timing::MayWait, &|state, _, budget| {
            domain.bind_unknown(state, variables, budget)
        })
    }

    pub fn join(&mut self, left: &State<D>, right: &State<D>) -> Result<State<D>> {
        if Rc::ptr_eq(left, right) {
            return Ok(Rc::clone(left));
        }
        let (domain, key) = (self.domain, Key::Join { left: left.id, right: right.id });
        self.heavy(Some(key), [left, right], left.width, Timing::AtOnce, &|left, right, budget| {
            domain.join(left, right, budget)
        })
    }

    /// The state whose variable `i` comes from `sources[i]`.
    pub fn arrange(&mut self, state: Option<&State<D>>, sources: &[Source]) -> Result<State<D>> {
        let Some(state) = state else {
            let nothing = self.augment(None, 0)?;
            return self.arrange(Some(&nothing), sources);
        };
        let (domain, short) = (self.domain, ShortList::of(sources.iter().copied()));
        let key = short.map(|sources| Key::Arrange { state: state.id, sources });
        self.heavy(key, [state, state], sources.len(), Timing::AtOnce, &|state, _, budget| {
            arrange(domain, state, sources, budget)
        })
    }

    pub fn project(&mut self, state: &State<D>, keep: &[usize]) -> Result<State<D>> {
        let domain = self.domain;
        let key = ShortSet::of_ascending(keep).map(|keep| Key::Project { state: state.id, keep });
        self.heavy(key, [state, state], keep.len(), Timing::AtOnce, &|state, _, budget| {
            domain.project(state, keep, budget)
        })
    }

    pub fn product(&mut self, left: &State<D>, right: &State<D>) -> Result<State<D>> {
        let (domain, key) = (self.domain, Key::Product { left: left.id, right: right.id });
        self.heavy(
            Some(key),
            [left, right],
            left.width + right.width,
            Timing::AtOnce,
            &|left, right, budget| domain.product(left, right, budget),
        )
    }

    /// `state` with no binding pending, as patterns and reports need it.
    #[inline]
    pub fn force(&mut self, state: State<D>) -> Result<State<D>> {
        if self.domain.backlog(&state.value) == Backlog::Empty {
            return Ok(state);
        }
        let (domain, key) = (self.domain, Key::Force { state: state.id });
        self.heavy(Some(key), [&state, &state], state.width, Timing::AtOnce, &|state, _, budget| {
            domain.force(state, budget)
        })
    }

    pub fn augment(&mut self, state: Option<&State<D>>, count: usize) -> Result<State<D>> {
        let key = Key::Augment { state: state.map(|state| state.id), count };
        self.memoized(Some(key), &|this| match state {
            Some(state) => this.domain.augment(&state.value, count, &mut this.budget),
            None => this.domain.init(count, &mut this.budget),
        })
    }

    /// The state that knows nothing of `width` variables.
    pub fn anything(&mut self, width: usize) -> Result<State<D>> {
        self.memoized(Some(Key::Anything { width }), &|this| this.top(width))
    }

    pub fn make_ground(&mut self, state: &State<D>, variables: &Positions) -> Result<State<D>> {
        let key =
            ShortSet::of(variables).map(|variables| Key::MakeGround { state: state.id, variables });
        self.memoized(key, &|this| {
            this.domain.make_ground(&state.value, variables, &mut this.budget)
        })
    }

    pub fn assume_free(&mut self, state: &State<D>, variables: &Positions) -> Result<State<D>> {
        let key =
            ShortSet::of(variables).map(|variables| Key::AssumeFree { state: state.id, variables });
        self.memoized(key, &|this| Ok(this.domain.assume_free(&state.value, variables)))
    }

    pub fn ground<'s>(&mut self, state: &'s State<D>) -> Result<&'s Positions> {
        state.ground(self.domain, &mut self.budget)
    }

    pub fn linear<'s>(&mut self, state: &'s State<D>) -> Result<&'s Positions> {
        state.linear(self.domain, &mut self.budget)
    }

    pub fn sharers(&mut self, state: &State<D>, variables: &Positions) -> Result<Positions> {
        let short = ShortSet::of(variables).filter(|_| self.uses(Optimization::Memoize));
        let key = short.map(|variables| SharersKey { state: state.id, variables });
        if let Some(known) = key.and_then(|key| self.memo.sharers(&key)) {
            return Ok(known.positions());
        }
        let sharers = self.domain.sharers(&state.value, variables, &mut self.budget)?;
        if let Some((key, short)) = key.zip(ShortSet::of(&sharers)) {
            self.memo.remember_sharers(key, short);
        }
        Ok(sharers)
    }

    pub fn leq(&mut self, left: &State<D>, right: &State<D>) -> Result<bool> {
        Ok(Rc::ptr_eq(left, right)
            || self.domain.leq(&left.value, &right.value, &mut self.budget)?)
    }

    pub fn equivalent(&mut self, left: &State<D>, right: &State<D>) -> Result<bool> {
        Ok(Rc::ptr_eq(left, right)
            || self.domain.equivalent(&left.value, &right.value, &mut self.budget)?)
    }

    pub fn fingerprint(&mut self, state: &State<D>) -> Result<u64> {
        state.fingerprint(self.domain, &mut self.budget)
    }
}
