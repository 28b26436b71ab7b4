//! Finding the cliques among groups: Figure 1 of Navas, Bueno and Hermenegildo, "A study of
//! set-sharing analysis via cliques".

use std::cmp::Reverse;

use tritset_ternary::cover::{Columns, count};
use tritset_trie::{Mask, Result};

use crate::explicit::{Pair, Work, cliques, groups};

/// The subsets of a larger group are too many to count in 128 bits, so no threshold takes it.
const LARGEST_CANDIDATE: usize = 120;

/// The same groups, with every powerset of two or more variables as a clique.
///
/// This is Figure 1 without its counting: all subsets of a group are there if that holds for each
/// subset with one variable fewer, and those come earlier in the list.
pub(super) fn normalise<M: Mask>(pair: Pair<M>, work: &mut Work) -> Result<Pair<M>> {
    let mut whole: Vec<M> = Vec::new();
    for group in &pair.groups {
        let mut looked_at = 0;
        let is_whole = group.is_single()
            || group.iter().all(|variable| {
                looked_at += 1;
                let subset = group.difference(&M::single(variable));
                whole.binary_search(&subset).is_ok() || cliques::covers(&pair.cliques, &subset)
            });
        work.scan::<M>(looked_at * (4 + pair.cliques.len()))?;
        if is_whole {
            whole.push(group.clone());
        }
    }
    whole.retain(|group| !group.is_single());
    if whole.is_empty() {
        return Ok(pair);
    }
    whole.extend(pair.cliques);
    Pair::new(whole, pair.groups, work)
}

/// The cliques of `pair`, and its groups of which `percent` of the subsets are there, largest first.
pub(crate) fn above_threshold<M: Mask>(
    pair: Pair<M>,
    percent: u8,
    work: &mut Work,
) -> Result<Vec<M>> {
    let Pair { mut cliques, mut groups } = pair;
    work.file::<M>(groups.len())?;
    let mut candidates = groups.clone();
    candidates.retain(|group| (2..=LARGEST_CANDIDATE).contains(&group.len()));
    candidates.sort_by_key(|group| Reverse(group.len()));
    for candidate in candidates {
        work.scan::<M>(1 + 2 * cliques.len())?;
        if cliques::covers(&cliques, &candidate) {
            continue;
        }
        let needed = (subsets(&candidate) * u128::from(percent.min(100))).div_ceil(100);
        // The paper bounds a candidate's size by the number of groups alone, which overlooks the
        // subsets that are in cliques.
        let overlaps: Vec<_> = cliques.iter().map(|c| c.intersection(&candidate)).collect();
        let at_most = overlaps.iter().map(subsets).fold(0, u128::saturating_add);
        if at_most.saturating_add(groups.len() as u128) < needed {
            continue;
        }
        work.scan::<M>(groups.len())?;
        let present = groups.iter().filter(|group| group.is_subset(&candidate)).count() as u128;
        if at_most.saturating_add(present) >= needed
            && present + subsets_of_any(&overlaps, &candidate, work)? >= needed
        {
            groups.retain(|group| !group.is_subset(&candidate));
            cliques.push(candidate);
        }
    }
    cliques::maximal(cliques, work)
}

/// The number of subsets of `set` that are not empty.
fn subsets<M: Mask>(set: &M) -> u128 {
    (1 << set.len()) - 1
}

/// The paper's `[S]`: how many groups are inside one of `overlaps`, which are inside `candidate`.
fn subsets_of_any<M: Mask>(overlaps: &[M], candidate: &M, work: &mut Work) -> Result<u128> {
    let columns = Columns::of(candidate);
    let packed: Vec<M> = overlaps.iter().map(|overlap| columns.gather_mask(overlap)).collect();
    let strings = groups::powersets(&cliques::maximal(packed, work)?, candidate.len());
    let with_empty = count(&strings, candidate.len(), work.budget)?;
    Ok(u128::try_from(with_empty).unwrap_or(u128::MAX).saturating_sub(1))
}
