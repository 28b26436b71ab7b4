//! Interned states, and the results of operations on them.
//!
//! A clause is run again and again, and small states recur all over a program, so most operations
//! have been done before.

use std::cell::OnceCell;
use std::num::NonZeroU64;
use std::rc::Rc;

use tritset_amgu::Domain;
use tritset_trie::{Budget, Positions, Result};

use super::cache::Cache;
use super::key::{Key, SharersKey, ShortSet, StateId};

/// The tables are emptied when their states hold this many short strings, which bounds their memory.
const CAPACITY: usize = 1 << 20;
/// A string counts as one more short string for each time that it has this many positions.
const SHORT_STRING: usize = 32;

/// A state of the domain `D`, with what has been asked of it.
pub(crate) type State<D> = Rc<Stored<<D as Domain>::State>>;

pub(crate) struct Stored<S> {
    pub value: S,
    pub id: StateId,
    pub width: usize,
    pub size: usize,
    pub free: Positions,
    ground: OnceCell<Positions>,
    linear: OnceCell<Positions>,
    fingerprint: OnceCell<u64>,
}

impl<S> Stored<S> {
    pub fn ground<D: Domain<State = S>>(
        &self,
        domain: &D,
        budget: &mut Budget,
    ) -> Result<&Positions> {
        once(&self.ground, || domain.ground(&self.value, budget))
    }

    pub fn linear<D: Domain<State = S>>(
        &self,
        domain: &D,
        budget: &mut Budget,
    ) -> Result<&Positions> {
        once(&self.linear, || domain.linear(&self.value, budget))
    }

    pub fn fingerprint<D: Domain<State = S>>(
        &self,
        domain: &D,
        budget: &mut Budget,
    ) -> Result<u64> {
        once(&self.fingerprint, || domain.fingerprint(&self.value, budget)).copied()
    }
}

#[inline]
fn once<T>(cell: &OnceCell<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

pub(super) struct Memo<D: Domain> {
    results: Cache<Key, State<D>>,
    sharers: Cache<SharersKey, ShortSet>,
    by_fingerprint: Cache<u64, State<D>>,
    next_id: NonZeroU64,
    /// The short strings' worth of the states that were stored since the tables were last emptied.
    load: usize,
}

impl<D: Domain> Memo<D> {
    pub fn new() -> Self {
        Memo {
            results: Cache::new(),
            sharers: Cache::new(),
            by_fingerprint: Cache::new(),
            next_id: NonZeroU64::MIN,
            load: 0,
        }
    }

    /// `value` as a state of its own.
    pub fn store(&mut self, domain: &D, value: D::State, fingerprint: Option<u64>) -> State<D> {
        let (width, size, free) = (domain.width(&value), domain.size(&value), domain.free(&value));
        let id = StateId(self.next_id);
        self.next_id = self.next_id.saturating_add(1);
        self.load += size * (1 + width / SHORT_STRING);
        if self.load > CAPACITY {
            self.results.clear();
            self.by_fingerprint.clear();
            self.load = 0;
        }
        let fingerprint = fingerprint.map_or(OnceCell::new(), OnceCell::from);
        Rc::new(Stored {
            value,
            id,
            width,
            size,
            free,
            ground: OnceCell::new(),
            linear: OnceCell::new(),
            fingerprint,
        })
    }

    /// The state that is equivalent to `value`, if there is one already.
    pub fn intern(&mut self, domain: &D, value: D::State, budget: &mut Budget) -> Result<State<D>> {
        let (fingerprint, width) = (domain.fingerprint(&value, budget)?, domain.width(&value));
        let key = fingerprint.wrapping_add(width as u64);
        if let Some(known) = self.by_fingerprint.get(&key)
            && known.width == width
            && domain.equivalent(&known.value, &value, budget)?
        {
            return Ok(Rc::clone(known));
        }
        let state = self.store(domain, value, Some(fingerprint));
        self.by_fingerprint.insert(key, Rc::clone(&state));
        Ok(state)
    }

    #[inline]
    pub fn result(&self, key: &Key) -> Option<&State<D>> {
        self.results.get(key)
    }

    pub fn remember(&mut self, key: Key, result: &State<D>) {
        self.results.insert(key, Rc::clone(result));
    }

    #[inline]
    pub fn sharers(&self, key: &SharersKey) -> Option<ShortSet> {
        self.sharers.get(key).copied()
    }

    pub fn remember_sharers(&mut self, key: SharersKey, sharers: ShortSet) {
        self.sharers.insert(key, sharers);
    }
}
