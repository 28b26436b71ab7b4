//! Lays the columns of a state out anew.

use smallvec::SmallVec;
use tritset_amgu::{Binding, Case, Domain};
use tritset_trie::{Budget, Positions, Result};

/// Where a variable of a new state comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// This variable of the old state.
    Old(usize),
    /// The same as this earlier variable of the new state.
    Twin(usize),
    Fresh,
    Ground,
}

/// The state whose variable `i` comes from `sources[i]`.
pub(super) fn arrange<D: Domain>(
    domain: &D,
    state: &D::State,
    sources: &[Source],
    budget: &mut Budget,
) -> Result<D::State> {
    let old = |source: &Source| if let Source::Old(column) = *source { Some(column) } else { None };
    let kept: SmallVec<[usize; 16]> = sources.iter().filter_map(old).collect();
    if kept.len() == sources.len() {
        return domain.project(state, &kept, budget);
    }
    let added = sources.len() - kept.len();
    let mut state = match kept.len() {
        0 => domain.init(added, budget)?,
        _ if kept.iter().copied().eq(0..domain.width(state)) => {
            domain.augment(state, added, budget)?
        }
        _ => domain.augment(&domain.project(state, &kept, budget)?, added, budget)?,
    };
    let (mut next_kept, mut next_added) = (0, kept.len());
    let (mut order, mut ground) = (SmallVec::<[usize; 16]>::new(), Positions::new());
    for source in sources {
        match *source {
            Source::Twin(earlier) => {
                state = domain.amgu(
                    &state,
                    &Binding::alias(next_added, order[earlier]).assuming(Case::Free),
                    budget,
                )?;
            }
            Source::Ground => ground.insert(next_added),
            Source::Old(_) | Source::Fresh => {}
        }
        let next = if old(source).is_some() { &mut next_kept } else { &mut next_added };
        order.push(*next);
        *next += 1;
    }
    if !ground.is_empty() {
        state = domain.make_ground(&state, &ground, budget)?;
    }
    if order.is_sorted() { Ok(state) } else { domain.project(&state, &order, budget) }
}
