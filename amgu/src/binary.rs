//! bSH: every group written out. It is the reference that the other domains are tested against, so
//! it follows the definitions and uses nothing of the ternary engine.

use std::fmt;
use std::sync::Arc;

use radix_trie::{NibbleVec, Trie, TrieCommon, TrieKey};
use tritset_trie::{Cube, Mask, Positions, Result};

use crate::Widening;
use crate::explicit::{Equation, Renaming, Store, Work, cliques, explicit_domain, groups};

/// bSH of the Ternary paper: explicit groups in a binary Patricia trie. Its name is `binary`.
///
/// It is exact, and its cost grows with the number of groups, which can double with each variable.
#[doc(alias = "bSH")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Binary;

explicit_domain!(Binary, BinaryState, Explicit<u64>, Explicit<Positions>);

/// About the bytes that the trie takes for one group, the group's own aside.
const BYTES_PER_NODE: usize = 320;
/// About the steps that putting a group into the trie costs.
const STEPS_PER_INSERTION: usize = 64;

#[derive(Clone, PartialEq, Eq)]
struct Key<M>(M);

impl<M: Mask> TrieKey for Key<M> {
    /// Four variables a nibble, from the first to the last that the group has.
    fn encode(&self) -> NibbleVec<[u8; 64]> {
        let (mut nibbles, last) = (NibbleVec::new(), self.0.word_count() - 1);
        for index in 0..=last {
            let word = self.0.word(index);
            let bits = if index == last { 64 - word.leading_zeros() } else { 64 };
            (0..bits).step_by(4).for_each(|shift| nibbles.push((word >> shift) as u8 & 0xF));
        }
        nibbles
    }
}

#[derive(Clone)]
struct Explicit<M>(Arc<Trie<Key<M>, ()>>);

impl<M: Mask> Explicit<M> {
    fn iter(&self) -> impl Iterator<Item = &M> {
        self.0.keys().map(|key| &key.0)
    }

    fn contains(&self, group: M) -> bool {
        self.0.get(&Key(group)).is_some()
    }

    /// The groups that pass `test`, as a list.
    fn list(&self, test: impl Fn(&M) -> bool, work: &mut Work) -> Result<Vec<M>> {
        work.file::<M>(self.size())?;
        groups::sorted(self.iter().filter(|group| test(group)).cloned().collect(), work)
    }

    fn all(&self, work: &mut Work) -> Result<Vec<M>> {
        self.list(|_| true, work)
    }
}

impl<M: Mask> fmt::Debug for Explicit<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Mask::cast::<Positions>)).finish()
    }
}

impl<M: Mask> Store<M> for Explicit<M> {
    type On<N: Mask> = Explicit<N>;

    fn of_groups(groups: Vec<M>, work: &mut Work) -> Result<Self> {
        let bytes = BYTES_PER_NODE + Cube::<M>::bytes(work.width);
        work.budget.hold(groups.len().saturating_mul(bytes))?;
        work.budget.spend(groups.len().saturating_mul(STEPS_PER_INSERTION + work.width / 4))?;
        Ok(Explicit(Arc::new(groups.into_iter().map(|group| (Key(group), ())).collect())))
    }

    fn strings(&self, work: &mut Work) -> Result<Vec<Cube<M>>> {
        Ok(groups::points(&self.all(work)?, work.width))
    }

    fn size(&self) -> usize {
        self.0.len()
    }

    fn each_span(&self, visit: impl FnMut(&M)) {
        self.iter().for_each(visit);
    }

    fn image<N: Mask>(
        &self,
        rename: impl Fn(&M) -> N,
        _: Renaming,
        work: &mut Work,
    ) -> Result<Explicit<N>> {
        Explicit::of_groups(groups::image(self.iter(), rename, work)?, work)
    }

    fn rel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        Self::of_groups(self.list(|group| group.intersects(variables), work)?, work)
    }

    fn irrel(&self, variables: &M, work: &mut Work) -> Result<Self> {
        Self::of_groups(self.list(|group| !group.intersects(variables), work)?, work)
    }

    fn cross_union(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Self::of_groups(groups::bin(&self.all(work)?, &other.all(work)?, work)?, work)
    }

    fn up_closure(&self, work: &mut Work) -> Result<Self> {
        Self::of_groups(groups::star_union(&self.all(work)?, work)?, work)
    }

    fn join(&self, other: &Self, work: &mut Work) -> Result<Self> {
        Self::of_groups(groups::union(&self.all(work)?, &other.all(work)?, work)?, work)
    }

    fn leq(&self, other: &Self, work: &mut Work) -> Result<bool> {
        work.file::<M>(self.size())?;
        Ok(self.size() <= other.size() && self.iter().all(|group| other.contains(group.clone())))
    }

    fn equivalent(&self, other: &Self, work: &mut Work) -> Result<bool> {
        Ok(self.size() == other.size() && self.leq(other, work)?)
    }

    fn amgu(&self, equation: &Equation<M>, work: &mut Work) -> Result<Self> {
        let before = self.all(work)?;
        let operators = groups::operators(|list, work| groups::star_union(list, work));
        let bound = equation.unions(&before, &operators, work)?;
        Self::of_groups(groups::union(&groups::irrel(&before, &equation.both), &bound, work)?, work)
    }

    fn extend(&self, goal: &M, prime: &Self, work: &mut Work) -> Result<Self> {
        let before = self.all(work)?;
        // A group with a variable that the call made ground is in no union that `prime` allows.
        let ground = goal.difference(&cliques::span(prime.iter()));
        let relevant = groups::irrel(&groups::rel(&before, goal), &ground);
        let mut unions = groups::star_union(&relevant, work)?;
        work.file::<M>(4 * unions.len())?;
        unions.retain(|union| prime.contains(union.intersection(goal)));
        Self::of_groups(groups::union(&groups::irrel(&before, goal), &unions, work)?, work)
    }

    fn widen(&self, widening: Widening, work: &mut Work) -> Result<Self> {
        let before = self.all(work)?;
        let cliques = groups::powersets(&widening.cliques(&[], &before, work)?, work.width);
        Self::of_groups(groups::union(&before, &groups::members(&cliques, work)?, work)?, work)
    }
}
