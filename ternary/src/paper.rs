//! Figure 1 of the Ternary paper, as published: from binary strings to ternary ones.
//!
//! In all of them `k` is the number of specified positions that a string keeps at least.

use tritset_trie::{Budget, Cube, CubeTrie, Mask, Relation, Result, Trit, check_k};

/// What a query costs that follows one path. Stars fork it, about √n / 2 times among n strings.
const STEPS_PER_WALK: usize = 32;
/// ManagedGrowth walks the trie for subsumed strings, for a subsuming one, and to insert.
const WALKS_TO_GROW: usize = 3;

/// A positive set with the members of `strings`. Its size depends on their order.
///
/// # Errors
/// [`Error::KOutOfRange`](tritset_trie::Error::KOutOfRange), or
/// [`Error::Budget`](tritset_trie::Error::Budget) if the work outgrows `budget`.
#[doc(alias = "Convert")]
pub fn convert<M: Mask>(
    width: usize,
    strings: impl IntoIterator<Item = Cube<M>>,
    k: usize,
    budget: &mut Budget,
) -> Result<CubeTrie> {
    check_k(k, width)?;
    let mut set = CubeTrie::new(width);
    for string in strings {
        let pattern = pattern_generate(&set, string, k, budget)?;
        managed_growth(&mut set, &pattern, budget)?;
    }
    Ok(set)
}

/// Widens `string` within `set ∪ string`: from the left, a position becomes a star if the string
/// with the opposite bit there is subsumed by one of `set`.
///
/// # Errors
/// [`Error::Budget`](tritset_trie::Error::Budget) if the work outgrows `budget`.
#[doc(alias = "PatternGenerate")]
pub fn pattern_generate<M: Mask>(
    set: &CubeTrie,
    mut string: Cube<M>,
    k: usize,
    budget: &mut Budget,
) -> Result<Cube<M>> {
    let care = string.care();
    let mut specified = care.len();
    for position in care.iter() {
        if specified <= k {
            break;
        }
        budget.spend(query_steps::<M>(set))?;
        let bit = string.ones.contains(position);
        string.set(position, Trit::from(!bit));
        if set.any(Relation::Subsumes, &string) {
            string.set(position, Trit::Star);
            specified -= 1;
        } else {
            string.set(position, Trit::from(bit));
        }
    }
    Ok(string)
}

/// `set ∪ string`, in which `string` replaces the strings that it subsumes, or is left out if one
/// of them subsumes it.
///
/// # Errors
/// [`Error::Budget`](tritset_trie::Error::Budget) if the work outgrows `budget`; `set` is then as
/// it was.
#[doc(alias = "ManagedGrowth")]
pub fn managed_growth<M: Mask>(
    set: &mut CubeTrie,
    string: &Cube<M>,
    budget: &mut Budget,
) -> Result<()> {
    budget.hold((set.len() + 1) * Cube::<M>::bytes(set.width()))?;
    let subsumed: Vec<_> = set.find(Relation::SubsumedBy, string.clone()).collect();
    budget.spend((WALKS_TO_GROW + subsumed.len()) * query_steps::<M>(set))?;
    if subsumed.is_empty() && set.any(Relation::Subsumes, string) {
        return Ok(());
    }
    for redundant in &subsumed {
        set.remove(redundant);
    }
    set.insert(string);
    Ok(())
}

/// The strings in a fixed pseudo-random order, whatever order they came in. The sizes that the
/// algorithms reach depend on the order, and the paper feeds its strings in at random.
pub fn shuffled<M: Mask>(mut strings: Vec<Cube<M>>) -> Vec<Cube<M>> {
    strings.sort_unstable();
    fastrand::Rng::with_seed(0).shuffle(&mut strings);
    strings
}

/// What one query of `set` is charged: a walk that stars fork now and then.
pub fn query_steps<M: Mask>(set: &CubeTrie) -> usize {
    (STEPS_PER_WALK + set.len().isqrt() / 2) * Cube::<M>::steps(set.width())
}
