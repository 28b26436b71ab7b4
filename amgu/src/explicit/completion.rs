//! The search behind `extend` in the domains that never build a closure.

use ahash::AHashMap;
use tritset_ternary::{hash_set, hasher};
use tritset_trie::{Mask, Result};

use super::{Work, groups};

/// Grows each seed by unions with `parts` until the success of a call allows it, in every way.
///
/// `lacks` looks at the goal's variables in a union. It gives `None` if they are allowed, and
/// otherwise some variables of which every allowed superset has one more. So any allowed union of
/// parts that holds a seed also holds a result that holds that seed.
pub(crate) fn completions<M: Mask>(
    seeds: &[M],
    parts: &[M],
    goal: &M,
    mut lacks: impl FnMut(&M, &mut Work) -> Result<Option<M>>,
    work: &mut Work,
) -> Result<Vec<M>> {
    let (mut allowed, mut pending) = (Vec::new(), seeds.to_vec());
    let mut verdicts: AHashMap<M, Option<M>> = AHashMap::with_hasher(hasher());
    let mut seen = hash_set(seeds.len());
    seen.extend(seeds.iter().cloned());
    while let Some(union) = pending.pop() {
        work.file::<M>(2)?;
        let inside = union.intersection(goal);
        if !verdicts.contains_key(&inside) {
            verdicts.insert(inside.clone(), lacks(&inside, work)?);
        }
        match &verdicts[&inside] {
            None => allowed.push(union),
            Some(wanted) if wanted.is_empty() => {}
            Some(wanted) => {
                work.scan::<M>(parts.len())?;
                for part in parts.iter().filter(|part| part.intersects(wanted)) {
                    work.file::<M>(1)?;
                    let grown = union.union(part);
                    if seen.insert(grown.clone()) {
                        pending.push(grown);
                    }
                }
                work.reserve::<M>(seen.len() + verdicts.len())?;
            }
        }
    }
    groups::sorted(allowed, work)
}
