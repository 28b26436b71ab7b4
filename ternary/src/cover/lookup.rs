//! Queries on a list of strings: by a scan, or through a trie where that pays.

use tritset_trie::{Budget, Cube, CubeTrie, Mask, Relation, Result};

use super::{charge, support};
use crate::cost;

/// Below this many strings, or this many queries, building a trie costs more than it saves.
const WORTH_A_TRIE: usize = 96;
/// What a query of the trie is charged as, in strings, if no star makes it fork.
const STRAIGHT_QUERY: usize = 64;

/// A list of strings that is about to be queried many times.
#[derive(Debug)]
pub struct Lookup<'a, M> {
    cubes: &'a [Cube<M>],
    trie: Option<CubeTrie>,
    /// What one query is charged as, in strings.
    price: usize,
    width: usize,
}

impl<'a, M: Mask> Lookup<'a, M> {
    /// Prepares `cubes` for about `queries` queries.
    #[inline]
    pub fn new(cubes: &'a [Cube<M>], width: usize, queries: usize) -> Self {
        if cubes.len() <= 2 * WORTH_A_TRIE || queries <= WORTH_A_TRIE {
            return Lookup { cubes, trie: None, price: 1 + cubes.len(), width };
        }
        let trie = Some(CubeTrie::from_cubes(width, cubes.to_vec()));
        Lookup { cubes, trie, price: Self::price(cubes), width }
    }

    /// About how many strings' worth of work one query of these strings takes, among many queries.
    pub fn price(cubes: &[Cube<M>]) -> usize {
        let (stride, positions) = (cubes.len() / 64 + 1, support(cubes).len().max(1));
        let sample = cubes.iter().step_by(stride);
        let star_percent =
            sample.clone().map(|cube| 100 - 100 * cube.specified() / positions).sum::<usize>()
                / sample.count().max(1);
        // Fitted to random strings: stars make a query fork, and reach some √n of them.
        (STRAIGHT_QUERY + cubes.len().isqrt() * (1 + star_percent.min(40)) / 4).min(1 + cubes.len())
    }

    /// Whether one of the strings subsumes `query`.
    #[inline]
    pub fn subsumes(&self, query: &Cube<M>, budget: &mut Budget) -> Result<bool> {
        self.pay(budget)?;
        Ok(match &self.trie {
            Some(trie) => trie.any(Relation::Subsumes, query),
            None => self.cubes.iter().any(|cube| cube.subsumes(query)),
        })
    }

    /// Calls `visit` with each string that stands in `relation` to `query`.
    #[inline]
    pub fn each(
        &self,
        relation: Relation,
        query: &Cube<M>,
        budget: &mut Budget,
        mut visit: impl FnMut(&Cube<M>),
    ) -> Result<()> {
        self.pay(budget)?;
        let mut found = 0;
        let mut visit = |cube: &Cube<M>| {
            found += 1;
            visit(cube);
        };
        match &self.trie {
            Some(trie) => trie.find(relation, query.clone()).for_each(|cube| visit(&cube)),
            None => self.cubes.iter().filter(|cube| relation.holds(cube, query)).for_each(visit),
        }
        charge::<M>(cost::COPY * found, self.width, budget)
    }

    /// The strings as seen from inside `within`: see [`cofactor`](super::cofactor).
    pub fn cofactor(&self, within: &Cube<M>, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let (care, mut seen) = (within.care(), Vec::new());
        self.each(Relation::Matches, within, budget, |cube| seen.push(cube.without(&care)))?;
        Ok(seen)
    }

    #[inline]
    fn pay(&self, budget: &mut Budget) -> Result<()> {
        charge::<M>(self.price, self.width, budget)
    }
}
