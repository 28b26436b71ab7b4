//! Growing nodes and buckets over sorted rows.

use super::bucket::{Bucket, CAPACITY, Pool};
use super::filter::Filter;
use super::rows::{Rows, Word, branch_of, first_difference};
use super::tree::{Link, Node, Place, Tree};

impl Tree {
    /// The tree of all `rows`.
    pub fn new(rows: &Rows) -> Self {
        let mut tree = Tree {
            root: Link::NOTHING,
            nodes: Vec::new(),
            prefixes: Rows::from_cubes::<u64>(rows.width(), Vec::new()),
            buckets: Vec::new(),
            pool: Pool::default(),
            filter: Filter::new(rows),
            removals: 0,
        };
        tree.graft(Place::Root, rows, &rows.sorted(rows.ids()), None);
        tree.nodes.shrink_to_fit();
        tree.buckets.shrink_to_fit();
        tree.pool.shrink_to_fit();
        tree
    }

    /// Puts the subtree of the ascending rows `ids` at `place`. Its first bucket replaces the
    /// bucket `spare`, if there is one.
    pub fn graft(&mut self, place: Place, rows: &Rows, ids: &[u32], mut spare: Option<usize>) {
        let mut pending = vec![(place, ids)];
        while let Some((place, mut ids)) = pending.pop() {
            let [first, .., last] = *ids else {
                self.put_bucket(place, rows, ids, &mut spare);
                continue;
            };
            let open = self.open_from(place)..rows.width();
            match first_difference(rows.get(first), rows.get(last), open) {
                Some(position) if ids.len() > CAPACITY => {
                    let node = self.add_node(place, rows.get(first), position);
                    for branch in (0..3).rev() {
                        let before = |&id: &u32| branch_of(rows.get(id), position) < branch;
                        let (rest, part) = ids.split_at(ids.partition_point(before));
                        pending.push((Place::Child { node, branch }, part));
                        ids = rest;
                    }
                }
                _ => self.put_bucket(place, rows, ids, &mut spare),
            }
        }
    }

    /// Puts a node without children at `place`, and gives its index.
    pub fn add_node(&mut self, place: Place, prefix: &[Word], position: usize) -> usize {
        let (index, from) = (self.nodes.len(), self.open_from(place) as u16);
        self.nodes.push(Node { from, position: position as u16, children: [Link::NOTHING; 3] });
        self.prefixes.push(prefix);
        *self.link(place) = Link::node(index);
        index
    }

    /// Puts the bucket of `ids` at `place`, unless there are none.
    pub fn put_bucket(
        &mut self,
        place: Place,
        rows: &Rows,
        ids: &[u32],
        spare: &mut Option<usize>,
    ) {
        if ids.is_empty() {
            return;
        }
        let from = self.open_from(place);
        let bucket = Bucket::new(&mut self.pool, rows, ids, from);
        let index = spare.take().unwrap_or(self.buckets.len());
        match self.buckets.get_mut(index) {
            Some(old) => *old = bucket,
            None => self.buckets.push(bucket),
        }
        *self.link(place) = Link::bucket(index);
    }
}
