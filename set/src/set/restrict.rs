//! The members of a set that match one string.

use tritset_trie::{Cube, CubeTrie, Entry, Mask, Relation, SparseRows, Trit};

use crate::{Polarity, Set};

impl Set {
    /// The members that match `within`, in the same polarity, from the stored strings that do. That
    /// takes at most one more string for each position that `within` specifies.
    pub(crate) fn restricted<M: Mask>(&self, within: &Cube<M>) -> Set {
        let near = self.store().filter(Relation::Matches, within);
        self.with_strings(match self.polarity {
            Polarity::Positive if near.is_binary() => near,
            Polarity::Positive => CubeTrie::collect(
                self.width(),
                near.each_cube().filter_map(|cube| within.meet(&cube)),
            ),
            Polarity::Negative => outside(&near, within),
        })
    }

    /// The set of this polarity and kind with other strings.
    pub(crate) fn with_strings(&self, strings: CubeTrie) -> Set {
        Set::from_trie(strings.into(), self.polarity).with_sharing(self.sharing)
    }
}

/// The negative strings of the members within `within`, given the strings `near` that match it.
///
/// One string for each specified position rules out the other value there. That settles those
/// positions, so the other strings need not name them.
fn outside<M: Mask>(near: &CubeTrie, within: &Cube<M>) -> CubeTrie {
    let (width, settled) = (near.width(), within.care());
    let mut units = SparseRows::new(width, Trit::Star);
    for position in settled.iter() {
        units.push(&[Entry::new(position, within.zeros.contains(position).into())]);
    }
    let units = CubeTrie::from_distinct_sparse(units);
    match near.background() {
        None => {
            let rest = near.each_cube().map(|cube| cube.without(&settled));
            CubeTrie::collect(width, rest.chain(units.each_cube()))
        }
        Some(Trit::Star) => {
            let open: Vec<_> = (0..width).map(|at| (!settled.contains(at)).then_some(at)).collect();
            near.rearranged(&open, Trit::Star).union(&units)
        }
        // On another background, stars would lengthen the lists.
        Some(_) => near.union(&units),
    }
}
