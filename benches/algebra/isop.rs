//! The length of Minato and Morreale's cover, on OxiDD's BDDs and apart from tritset's own search.
//!
//! This is the recursion as published (Minato, 1992), with a count in place of each cover.

use std::time::Duration;

use ahash::AHashMap;
use cpu_time::ThreadTime;
use oxidd::bdd::BDDFunction;
use oxidd::util::{AllocResult, OutOfMemory};
use oxidd::{BooleanFunction, Function, HasLevel, Manager, Node};

use crate::bdd::Bdd;

/// The search is stopped after so much processor time.
const PATIENCE: Duration = Duration::from_secs(30);

/// The strings of the cover of `set`, with the positions in their order. If the time or the nodes
/// run out, the error has the strings that were found until then.
pub fn length(bdd: &Bdd, set: &BDDFunction) -> Result<u128, u128> {
    let mut search = Search { bdd, known: AHashMap::new(), found: 0, start: ThreadTime::now() };
    search.cover(set.clone(), set.clone()).map(|cover| cover.length).map_err(|_| search.found)
}

#[derive(Clone)]
struct Cover {
    length: u128,
    union: BDDFunction,
}

struct Search<'a> {
    bdd: &'a Bdd,
    known: AHashMap<[BDDFunction; 2], Cover>,
    found: u128,
    start: ThreadTime,
}

impl Search<'_> {
    /// A cover of all of `least` within `most`.
    fn cover(&mut self, least: BDDFunction, most: BDDFunction) -> AllocResult<Cover> {
        if !least.satisfiable() {
            return Ok(Cover { length: 0, union: least });
        }
        if most.valid() {
            self.found += 1;
            return Ok(Cover { length: 1, union: most });
        }
        let bounds = [least, most];
        if let Some(cover) = self.known.get(&bounds) {
            self.found += cover.length;
            return Ok(cover.clone());
        }
        if self.start.elapsed() > PATIENCE {
            return Err(OutOfMemory);
        }
        let at = level(&bounds[0]).min(level(&bounds[1]));
        let [[least0, least1], [most0, most1]] = bounds.each_ref().map(|set| cofactors(set, at));
        let zero = self.cover(less(&least0, &most1)?, most0.clone())?;
        let one = self.cover(less(&least1, &most0)?, most1.clone())?;
        let left = less(&least0, &zero.union)?.or(&less(&least1, &one.union)?)?;
        let star = self.cover(left, most0.and(&most1)?)?;
        let union = self.bdd.one_at(at).ite(&one.union, &zero.union)?.or(&star.union)?;
        let cover = Cover { length: zero.length + one.length + star.length, union };
        self.known.insert(bounds, cover.clone());
        Ok(cover)
    }
}

fn less(kept: &BDDFunction, removed: &BDDFunction) -> AllocResult<BDDFunction> {
    removed.imp_strict(kept)
}

/// The first position that `set` depends on.
fn level(set: &BDDFunction) -> usize {
    set.with_manager_shared(|manager, edge| match manager.get_node(edge) {
        Node::Inner(node) => node.level() as usize,
        Node::Terminal(_) => usize::MAX,
    })
}

/// `set` with 0, and with 1, at a position that is no later than its first.
fn cofactors(set: &BDDFunction, at: usize) -> [BDDFunction; 2] {
    match set.cofactors().filter(|_| level(set) == at) {
        Some((one, zero)) => [zero, one],
        None => [set.clone(), set.clone()],
    }
}
