//! Interned states, and the results of operations on them.
//!
//! A clause is run again and again, and small states recur all over a program, so most operations
//! have been done before.

use std::cell::OnceCell;
use std::rc::Rc;

use tritset_amgu::Domain;
use tritset_trie::{Budget, Mask, Positions, Result};

use super::cache::{Cache, Words};

/// The tables are emptied when their states hold this many short strings, which bounds their memory.
const CAPACITY: usize = 1 << 20;

/// A state of the domain `D`, with what has been asked of it.
pub(crate) type State<D> = Rc<Stored<<D as Domain>::State>>;

pub(crate) struct Stored<S> {
    pub value: S,
    /// No other state of the analysis has this number.
    id: u64,
    pub size: usize,
    pub free: Positions,
    ground: OnceCell<Positions>,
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

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Anything,
    Augment,
    Amgu,
    Extend,
    Join,
    Project,
    Arrange,
    Product,
    MakeGround,
    BindUnknown,
    AssumeFree,
    Sharers,
}

/// An operation with its operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key([u64; 5]);

impl Key {
    pub fn new<S>(
        kind: Kind,
        left: Option<&Stored<S>>,
        right: Option<&Stored<S>>,
        arguments: [u64; 3],
    ) -> Self {
        let id = |state: Option<&Stored<S>>| state.map_or(0, |state| state.id);
        Key([id(left) << 8 | kind as u64, id(right), arguments[0], arguments[1], arguments[2]])
    }
}

impl Words for Key {
    fn words(&self) -> &[u64] {
        &self.0
    }
}

/// `positions` as an argument of a [`Key`], if they fit.
pub(super) fn set_word(positions: &Positions) -> Option<u64> {
    (positions.word_count() == 1).then(|| positions.word(0))
}

/// An ascending list as an argument of a [`Key`], if it fits.
pub(super) fn ascending_word(list: &[usize]) -> Option<u64> {
    list.iter().try_fold(0, |word, &position| (position < 64).then(|| word | 1 << position))
}

/// A list in any order as two arguments of a [`Key`], if it fits.
pub(super) fn list_words(
    mut list: impl ExactSizeIterator<Item = Option<usize>>,
) -> Option<[u64; 2]> {
    let fits = list.len() <= 21;
    let pack = |words: u128, item: Option<usize>| {
        Some(words << 6 | item.filter(|&item| fits && item < 64)? as u128)
    };
    let words = list.try_fold(1, pack)?;
    Some([words as u64, (words >> 64) as u64])
}

pub(super) struct Memo<D: Domain> {
    results: Cache<Key, State<D>>,
    /// The answers that are no states.
    answers: Cache<Key, u64>,
    by_fingerprint: Cache<u64, State<D>>,
    stored: u64,
    /// The short strings' worth of the states that were stored since the tables were last emptied.
    load: usize,
}

impl<D: Domain> Memo<D> {
    pub fn new() -> Self {
        Memo {
            results: Cache::new(),
            answers: Cache::new(),
            by_fingerprint: Cache::new(),
            stored: 0,
            load: 0,
        }
    }

    /// `value` as a state of its own.
    pub fn store(&mut self, domain: &D, value: D::State, fingerprint: Option<u64>) -> State<D> {
        let (size, free) = (domain.size(&value), domain.free(&value));
        self.stored += 1;
        self.load += size * (1 + domain.width(&value) / 32);
        if self.load > CAPACITY {
            self.results.clear();
            self.by_fingerprint.clear();
            self.load = 0;
        }
        let fingerprint = fingerprint.map_or(OnceCell::new(), OnceCell::from);
        Rc::new(Stored { value, id: self.stored, size, free, ground: OnceCell::new(), fingerprint })
    }

    /// The state that is equivalent to `value`, if there is one already.
    pub fn intern(&mut self, domain: &D, value: D::State, budget: &mut Budget) -> Result<State<D>> {
        let (fingerprint, width) = (domain.fingerprint(&value, budget)?, domain.width(&value));
        let key = fingerprint.wrapping_add(width as u64);
        if let Some(known) = self.by_fingerprint.get(&key)
            && domain.width(&known.value) == width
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
    pub fn answer(&self, key: &Key) -> Option<u64> {
        self.answers.get(key).copied()
    }

    pub fn remember_answer(&mut self, key: Key, answer: u64) {
        self.answers.insert(key, answer);
    }
}
