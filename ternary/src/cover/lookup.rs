//! Queries on a list of strings: by a scan, or through a trie where that pays.

use tritset_trie::{Budget, Cube, Mask, Relation, Result, Trie};

use super::charge;

/// Below this many strings, or this many queries, building a trie costs more than it saves.
const WORTH_A_TRIE: usize = 96;
/// What one query of the trie is charged as, in strings.
const TRIE_QUERY: usize = 64;

/// A list of strings that is about to be queried many times.
#[derive(Debug)]
pub struct Lookup<'a, M> {
    cubes: &'a [Cube<M>],
    trie: Option<Trie>,
    width: usize,
}

impl<'a, M: Mask> Lookup<'a, M> {
    /// Prepares `cubes` for about `queries` queries.
    #[inline]
    pub fn new(cubes: &'a [Cube<M>], width: usize, queries: usize) -> Self {
        let indexed = cubes.len() > 2 * WORTH_A_TRIE && queries > WORTH_A_TRIE;
        Lookup { cubes, trie: indexed.then(|| Trie::from_cubes(width, cubes.to_vec())), width }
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
        charge::<M>(4 * found, self.width, budget)
    }

    /// The strings as seen from inside `within`: see [`cofactor`](super::cofactor).
    pub fn cofactor(&self, within: &Cube<M>, budget: &mut Budget) -> Result<Vec<Cube<M>>> {
        let (care, mut seen) = (within.care(), Vec::new());
        self.each(Relation::Matches, within, budget, |cube| seen.push(cube.without(&care)))?;
        Ok(seen)
    }

    #[inline]
    fn pay(&self, budget: &mut Budget) -> Result<()> {
        let strings = match self.trie {
            Some(_) => TRIE_QUERY + self.cubes.len().isqrt() / 4,
            None => self.cubes.len(),
        };
        charge::<M>(1 + strings, self.width, budget)
    }
}
