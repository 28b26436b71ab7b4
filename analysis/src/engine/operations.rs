//! The domain's operations, memoised, and under the budget and widening policy of one analysis.

use std::collections::BTreeSet;
use std::rc::Rc;

use tritset_amgu::{Binding, Domain};
use tritset_prolog::PredicateId;
use tritset_trie::{Budget, Mask, Positions, Result};

use super::arrange::{Source, arrange};
use super::memo::{Key, Kind, Memo, State, ascending_word, list_words, set_word};
use super::widening::{Operation, full_budget};
use crate::{Optimization, Options, Progress, Statistics};

/// How many steps pass between two reports of progress.
const REPORT_EVERY: u64 = 1 << 22;
/// States up to this width are interned. Wider ones seldom recur, and cost more to compare.
const INTERNED_WIDTH: usize = 6;
/// What an operation that is not in the memo table costs, beside what the domain charges.
const OPERATION_COST: usize = 300;

pub(crate) struct Operations<'d, D: Domain> {
    pub domain: &'d D,
    pub budget: Budget,
    pub tracks_freeness: bool,
    pub(super) options: &'d Options,
    /// The predicate whose clause is being run.
    pub current: Option<PredicateId>,
    /// The steps that each predicate has spent, up to when the whole had spent `spent_before`.
    pub(super) spent_by: Vec<u64>,
    spent_before: u64,
    /// The predicates in which something was widened. None stands for the entries.
    pub widened: BTreeSet<Option<PredicateId>>,
    /// How often something was widened.
    pub(super) widenings: u64,
    pub statistics: Statistics,
    next_report: u64,
    memo: Memo<D>,
}

impl<'d, D: Domain> Operations<'d, D> {
    pub fn new(domain: &'d D, options: &'d Options, predicates: usize) -> Result<Self> {
        Ok(Operations {
            domain,
            budget: full_budget(options),
            tracks_freeness: !domain.free(&domain.init(1, &mut Budget::default())?).is_empty(),
            options,
            current: None,
            spent_by: vec![0; predicates],
            spent_before: 0,
            widened: BTreeSet::new(),
            widenings: 0,
            statistics: Statistics::default(),
            next_report: if options.progress.is_some() { REPORT_EVERY } else { u64::MAX },
            memo: Memo::new(),
        })
    }

    /// What the fixpoint has taken. The report is then made on a budget of its own.
    pub fn close_account(&mut self) -> Statistics {
        let steps = std::mem::replace(&mut self.budget, full_budget(self.options)).spent();
        self.spent_by.fill(0);
        self.spent_before = 0;
        Statistics { steps, ..self.statistics.clone() }
    }

    pub fn uses(&self, optimization: Optimization) -> bool {
        self.options.uses(optimization)
    }

    /// Puts the work from now on down to `predicate`, and gives the one before.
    pub fn work_on(&mut self, predicate: Option<PredicateId>) -> Option<PredicateId> {
        let steps = self.budget.spent().saturating_sub(self.spent_before);
        self.spent_before = self.budget.spent();
        if let Some(spent) = self.current.and_then(|current| self.spent_by.get_mut(current)) {
            *spent += steps;
        }
        std::mem::replace(&mut self.current, predicate)
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        if self.budget.spent() >= self.next_report {
            self.next_report = self.budget.spent() + REPORT_EVERY;
            if let Some(report) = &self.options.progress {
                report.0(Progress {
                    steps: self.budget.spent(),
                    variants: self.statistics.variants,
                });
            }
        }
        self.budget.spend(steps)
    }

    pub fn note_variant(&mut self) {
        self.statistics.variants += 1;
    }

    /// The result that `key` stands for, from the memo table or else from `compute`.
    #[inline]
    fn memoized(
        &mut self,
        key: Option<Key>,
        compute: &dyn Fn(&mut Self) -> Result<D::State>,
    ) -> Result<State<D>> {
        match key.and_then(|key| self.memo.result(&key)) {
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
        let result = match memoizes && self.domain.width(&value) <= INTERNED_WIDTH {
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
        (kind, arguments): (Kind, Option<[u64; 3]>),
        [left, right]: [&State<D>; 2],
        width: &dyn Fn() -> usize,
        operation: &Operation<D>,
    ) -> Result<State<D>> {
        let key = arguments.map(|arguments| Key::new(kind, Some(left), Some(right), arguments));
        self.memoized(key, &|this| this.guarded([&left.value, &right.value], width(), operation))
    }

    /// [`Domain::amgu_project`], for an ascending `keep`.
    pub fn amgu(
        &mut self,
        state: &State<D>,
        binding: &Binding,
        keep: &[usize],
    ) -> Result<State<D>> {
        let (domain, fuses) = (self.domain, self.uses(Optimization::Fuse));
        let arguments = || {
            let how = binding.variable() << 4
                | (binding.case() as usize) << 1
                | usize::from(binding.aliased().is_some());
            let repeated = set_word(binding.repeated_variables()).filter(|word| word >> 40 == 0)?;
            Some([
                repeated << 24 | how as u64,
                set_word(binding.term_variables())?,
                ascending_word(keep)?,
            ])
        };
        self.heavy(
            (Kind::Amgu, arguments()),
            [state, state],
            &|| keep.len(),
            &|state, _, budget| {
                if keep.len() == domain.width(state) {
                    domain.amgu(state, binding, budget)
                } else if fuses {
                    domain.amgu_project(state, binding, keep, budget)
                } else {
                    domain.project(&domain.amgu(state, binding, budget)?, keep, budget)
                }
            },
        )
    }

    /// [`Domain::extend_project`], for an ascending `keep`.
    pub fn extend(
        &mut self,
        call: &State<D>,
        goal: &[usize],
        prime: &State<D>,
        keep: &[usize],
    ) -> Result<State<D>> {
        let (domain, fuses) = (self.domain, self.uses(Optimization::Fuse));
        let arguments = list_words(goal.iter().copied().map(Some))
            .zip(ascending_word(keep))
            .map(|([low, high], keep)| [low, high, keep]);
        self.heavy(
            (Kind::Extend, arguments),
            [call, prime],
            &|| keep.len(),
            &|call, prime, budget| {
                if keep.len() == domain.width(call) {
                    domain.extend(call, goal, prime, budget)
                } else if fuses {
                    domain.extend_project(call, goal, prime, keep, budget)
                } else {
                    domain.project(&domain.extend(call, goal, prime, budget)?, keep, budget)
                }
            },
        )
    }

    pub fn bind_unknown(&mut self, state: &State<D>, variables: &Positions) -> Result<State<D>> {
        let (domain, arguments) = (self.domain, set_word(variables).map(|word| [word, 0, 0]));
        let operation: &Operation<D> =
            &|state, _, budget| domain.bind_unknown(state, variables, budget);
        self.heavy(
            (Kind::BindUnknown, arguments),
            [state, state],
            &|| domain.width(&state.value),
            operation,
        )
    }

    pub fn join(&mut self, left: &State<D>, right: &State<D>) -> Result<State<D>> {
        if Rc::ptr_eq(left, right) {
            return Ok(Rc::clone(left));
        }
        let domain = self.domain;
        let operation: &Operation<D> = &|left, right, budget| domain.join(left, right, budget);
        self.heavy(
            (Kind::Join, Some([0; 3])),
            [left, right],
            &|| domain.width(&left.value),
            operation,
        )
    }

    /// The state whose variable `i` comes from `sources[i]`.
    pub fn arrange(&mut self, state: Option<&State<D>>, sources: &[Source]) -> Result<State<D>> {
        let Some(state) = state else {
            let nothing = self.augment(None, 0)?;
            return self.arrange(Some(&nothing), sources);
        };
        let (domain, words) = (self.domain, list_words(sources.iter().map(|source| source.code())));
        let operation: &Operation<D> = &|state, _, budget| arrange(domain, state, sources, budget);
        self.heavy(
            (Kind::Arrange, words.map(|[low, high]| [low, high, 0])),
            [state, state],
            &|| sources.len(),
            operation,
        )
    }

    /// [`Domain::project`], for an ascending `keep`.
    pub fn project(&mut self, state: &State<D>, keep: &[usize]) -> Result<State<D>> {
        let (domain, arguments) = (self.domain, ascending_word(keep).map(|word| [word, 0, 0]));
        let operation: &Operation<D> = &|state, _, budget| domain.project(state, keep, budget);
        self.heavy((Kind::Project, arguments), [state, state], &|| keep.len(), operation)
    }

    pub fn product(&mut self, left: &State<D>, right: &State<D>) -> Result<State<D>> {
        let domain = self.domain;
        let width = || domain.width(&left.value) + domain.width(&right.value);
        let operation: &Operation<D> = &|left, right, budget| domain.product(left, right, budget);
        self.heavy((Kind::Product, Some([0; 3])), [left, right], &width, operation)
    }

    pub fn augment(&mut self, state: Option<&State<D>>, count: usize) -> Result<State<D>> {
        let key = Key::new(Kind::Augment, state.map(Rc::as_ref), None, [count as u64, 0, 0]);
        self.memoized(Some(key), &|this| match state {
            Some(state) => this.domain.augment(&state.value, count, &mut this.budget),
            None => this.domain.init(count, &mut this.budget),
        })
    }

    /// The state that knows nothing of `width` variables.
    pub fn anything(&mut self, width: usize) -> Result<State<D>> {
        let key = Key::new::<D::State>(Kind::Anything, None, None, [width as u64, 0, 0]);
        self.memoized(Some(key), &|this| this.top(width))
    }

    pub fn make_ground(&mut self, state: &State<D>, variables: &Positions) -> Result<State<D>> {
        let key = key_of::<D>(Kind::MakeGround, state, variables);
        self.memoized(key, &|this| {
            this.domain.make_ground(&state.value, variables, &mut this.budget)
        })
    }

    pub fn assume_free(&mut self, state: &State<D>, variables: &Positions) -> Result<State<D>> {
        let key = key_of::<D>(Kind::AssumeFree, state, variables);
        self.memoized(key, &|this| Ok(this.domain.assume_free(&state.value, variables)))
    }

    pub fn ground<'s>(&mut self, state: &'s State<D>) -> Result<&'s Positions> {
        state.ground(self.domain, &mut self.budget)
    }

    pub fn linear(&mut self, state: &State<D>) -> Result<Positions> {
        self.domain.linear(&state.value, &mut self.budget)
    }

    pub fn sharers(&mut self, state: &State<D>, variables: &Positions) -> Result<Positions> {
        let key = key_of::<D>(Kind::Sharers, state, variables)
            .filter(|_| self.uses(Optimization::Memoize));
        if let Some(word) = key.and_then(|key| self.memo.answer(&key)) {
            return Ok(Positions::from_words([word]));
        }
        let sharers = self.domain.sharers(&state.value, variables, &mut self.budget)?;
        if let (Some(key), Some(word)) = (key, set_word(&sharers)) {
            self.memo.remember_answer(key, word);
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

fn key_of<D: Domain>(kind: Kind, state: &State<D>, variables: &Positions) -> Option<Key> {
    set_word(variables).map(|word| Key::new(kind, Some(state), None, [word, 0, 0]))
}
