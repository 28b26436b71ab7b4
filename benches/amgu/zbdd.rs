//! The peer on decision diagrams: a memoised amgu on OxiDD's ZBDDs.
//!
//! It gets the same identity as our own amgu, one closure and no cross-union, works on edges under
//! one lock as OxiDD's own operators do, and is timed from diagram to diagram.

use std::time::Instant;

use ahash::AHashMap;
use oxidd::util::Ref;
use oxidd::zbdd::{ZBDDFunction, ZBDDManagerRef, make_node, new_manager};
use oxidd::{BooleanVecSet, Function, HasLevel, InnerNode, Manager, ManagerRef, Node, NodeID};
use oxidd_core::util::EdgeDropGuard;

type Diagrams<'id> = <ZBDDFunction as Function>::Manager<'id>;
type Family<'a, 'id> = EdgeDropGuard<'a, Diagrams<'id>>;
type Borrowed<'a, 'id> = Ref<'a, <Diagrams<'id> as Manager>::Edge>;

pub struct Peer {
    manager: ZBDDManagerRef,
    width: u32,
}

impl Peer {
    pub fn new(width: usize) -> Self {
        // Room for every node, so that nothing is collected during a run, and a cache to suit.
        let manager = new_manager(1 << 25, 16 << width.min(18), 1);
        manager.with_manager_exclusive(|manager| manager.add_vars(width as u32));
        Peer { manager, width: width as u32 }
    }

    /// The groups after the binding, ascending, and the seconds that it took from empty caches.
    pub fn amgu(&self, sh: &[u64], x: u64, t: u64) -> (Vec<u64>, f64) {
        self.manager.with_manager_shared(|manager| {
            let mut algebra = Algebra::new(manager, self.width);
            let before = algebra.build(&mut sh.to_vec(), 0);
            manager.gc();
            let start = Instant::now();
            let after = algebra.amgu(before.borrowed(), x, t);
            let seconds = start.elapsed().as_secs_f64();
            let mut groups = Vec::new();
            algebra.list(after.borrowed(), 0, &mut groups);
            groups.sort_unstable();
            (groups, seconds)
        })
    }
}

/// Families of sets, with the two operators that OxiDD lacks. Level `i` is position `i`.
struct Algebra<'a, 'id: 'a> {
    manager: &'a Diagrams<'id>,
    singletons: Vec<Family<'a, 'id>>,
    empty: Family<'a, 'id>,
    /// The family of the empty set alone.
    base: Family<'a, 'id>,
    joins: AHashMap<(NodeID, NodeID), Family<'a, 'id>>,
    closures: AHashMap<NodeID, Family<'a, 'id>>,
}

impl<'a, 'id> Algebra<'a, 'id> {
    fn new(manager: &'a Diagrams<'id>, width: u32) -> Self {
        let singleton =
            |var| Family::new(manager, ZBDDFunction::singleton_edge(manager, var).unwrap());
        Algebra {
            manager,
            singletons: (0..width).map(singleton).collect(),
            empty: Family::new(manager, ZBDDFunction::empty_edge(manager)),
            base: Family::new(manager, ZBDDFunction::base_edge(manager)),
            joins: AHashMap::new(),
            closures: AHashMap::new(),
        }
    }

    fn amgu(&mut self, sh: Borrowed<'_, 'id>, x: u64, t: u64) -> Family<'a, 'id> {
        let untouched = self.irrel(sh, x | t);
        let mut bound = self.closure(self.difference(sh, untouched.borrowed()).borrowed());
        for side in [x, t] {
            bound =
                self.difference(bound.borrowed(), self.irrel(bound.borrowed(), side).borrowed());
        }
        self.union(untouched.borrowed(), bound.borrowed())
    }

    /// Every union of members, the empty one included.
    fn closure(&mut self, family: Borrowed<'_, 'id>) -> Family<'a, 'id> {
        let Some((level, with, without)) = self.split(family) else {
            return self.own(self.base.borrowed());
        };
        if let Some(known) = self.closures.get(&family.node_id()) {
            return self.own(known.borrowed());
        }
        let rest = self.closure(self.union(with, without).borrowed());
        let (with, without) = (self.join(with, rest.borrowed()), self.closure(without));
        let result = self.node(level, with, without);
        self.closures.insert(family.node_id(), self.own(result.borrowed()));
        result
    }

    /// `{ a ∪ b }`.
    fn join(&mut self, f: Borrowed<'_, 'id>, g: Borrowed<'_, 'id>) -> Family<'a, 'id> {
        let (Some(top_f), Some(top_g)) = (self.split(f), self.split(g)) else {
            let absorbs = f == self.empty.borrowed() || g == self.base.borrowed();
            let g_wins = g == self.empty.borrowed() || f == self.base.borrowed();
            return self.own(if absorbs || !g_wins { f } else { g });
        };
        let key = (f.node_id().min(g.node_id()), f.node_id().max(g.node_id()));
        if let Some(known) = self.joins.get(&key) {
            return self.own(known.borrowed());
        }
        let ((level, f1, f0), (other_level, g1, g0), g) =
            if top_f.0 <= top_g.0 { (top_f, top_g, g) } else { (top_g, top_f, f) };
        let (with, without) = if level < other_level {
            (self.join(f1, g), self.join(f0, g))
        } else {
            let (first, second) = (self.join(f1, self.union(g0, g1).borrowed()), self.join(f0, g1));
            (self.union(first.borrowed(), second.borrowed()), self.join(f0, g0))
        };
        let result = self.node(level, with, without);
        self.joins.insert(key, self.own(result.borrowed()));
        result
    }

    fn irrel(&self, family: Borrowed<'_, 'id>, variables: u64) -> Family<'a, 'id> {
        let positions = (0..64).filter(|position| variables >> position & 1 == 1);
        positions.fold(self.own(family), |family, position| {
            Family::new(
                self.manager,
                ZBDDFunction::subset0_edge(self.manager, family.borrowed(), position).unwrap(),
            )
        })
    }

    fn union(&self, f: Borrowed<'_, 'id>, g: Borrowed<'_, 'id>) -> Family<'a, 'id> {
        Family::new(self.manager, ZBDDFunction::union_edge(self.manager, f, g).unwrap())
    }

    fn difference(&self, f: Borrowed<'_, 'id>, g: Borrowed<'_, 'id>) -> Family<'a, 'id> {
        Family::new(self.manager, ZBDDFunction::diff_edge(self.manager, f, g).unwrap())
    }

    fn own(&self, family: Borrowed<'_, 'id>) -> Family<'a, 'id> {
        Family::new(self.manager, self.manager.clone_edge(family))
    }

    fn node(
        &self,
        level: usize,
        with: Family<'a, 'id>,
        without: Family<'a, 'id>,
    ) -> Family<'a, 'id> {
        let node = make_node(
            self.manager,
            self.singletons[level].borrowed(),
            with.into_edge(),
            without.into_edge(),
        );
        Family::new(self.manager, node.unwrap())
    }

    /// The top level, the sets with it, and those without; `None` for a terminal.
    fn split<'f>(
        &self,
        family: Borrowed<'f, 'id>,
    ) -> Option<(usize, Borrowed<'f, 'id>, Borrowed<'f, 'id>)>
    where
        'a: 'f,
    {
        match self.manager.get_node(family) {
            Node::Inner(node) => Some((node.level() as usize, node.child(0), node.child(1))),
            Node::Terminal(_) => None,
        }
    }

    fn build(&self, groups: &mut [u64], level: usize) -> Family<'a, 'id> {
        if groups.is_empty() || level == self.singletons.len() {
            return self.own(if groups.is_empty() {
                self.empty.borrowed()
            } else {
                self.base.borrowed()
            });
        }
        groups.sort_unstable_by_key(|group| group >> level & 1);
        let (without, with) =
            groups.split_at_mut(groups.partition_point(|group| group >> level & 1 == 0));
        self.node(level, self.build(with, level + 1), self.build(without, level + 1))
    }

    fn list(&self, family: Borrowed<'_, 'id>, prefix: u64, groups: &mut Vec<u64>) {
        match self.split(family) {
            Some((level, with, without)) => {
                self.list(with, prefix | 1 << level, groups);
                self.list(without, prefix, groups);
            }
            None => groups.extend((family == self.base.borrowed()).then_some(prefix)),
        }
    }
}
