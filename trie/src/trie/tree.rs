//! The Patricia nodes over a table of rows, and how they follow its changes.

use std::ops::Range;

use super::bucket::{Bucket, CAPACITY, Pool};
use super::filter::Filter;
use super::rows::{Rows, Word, branch_of, first_difference};
use super::simd::Kernel;

/// A node, a bucket or nothing, by its place in the tree's arenas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link(u32);

/// What a [`Link`] leads to.
pub(super) enum Target {
    Nothing,
    Node(usize),
    Bucket(usize),
}

impl Link {
    pub const NOTHING: Link = Link(u32::MAX);
    const BUCKET: u32 = 1 << 31;

    pub fn node(index: usize) -> Link {
        Link(index as u32)
    }

    pub fn bucket(index: usize) -> Link {
        Link(index as u32 | Self::BUCKET)
    }

    #[inline(always)]
    pub fn is_node(self) -> bool {
        self.0 < Self::BUCKET
    }

    #[inline(always)]
    pub fn is_bucket(self) -> bool {
        (Self::BUCKET..Self::NOTHING.0).contains(&self.0)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 & !Self::BUCKET) as usize
    }

    #[inline(always)]
    pub fn target(self) -> Target {
        match self {
            _ if self.is_node() => Target::Node(self.index()),
            Self::NOTHING => Target::Nothing,
            _ => Target::Bucket(self.index()),
        }
    }
}

/// A three-way branch at the first position where the strings below it differ.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// The position after the parent's.
    pub from: u16,
    pub position: u16,
    /// The strings with 0, 1 and \* at `position`.
    pub children: [Link; 3],
}

impl Node {
    /// The compressed path: the positions since the parent's, on which all strings below agree.
    #[inline(always)]
    pub fn skipped(&self) -> Range<usize> {
        self.from.into()..self.position.into()
    }
}

/// Where a link is kept.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Root,
    Child { node: usize, branch: usize },
}

/// The nodes and buckets that lead to every row of a table.
#[derive(Clone)]
pub(super) struct Tree {
    pub root: Link,
    pub nodes: Vec<Node>,
    /// For each node, a string that agrees with all below it up to its position.
    pub prefixes: Rows,
    pub buckets: Vec<Bucket>,
    pub pool: Pool,
    pub filter: Filter,
    /// The strings taken out since the tree was built.
    pub removals: usize,
}

impl Tree {
    pub fn heap_bytes(&self) -> usize {
        size_of::<Self>()
            + self.nodes.capacity() * size_of::<Node>()
            + self.prefixes.heap_bytes()
            + self.buckets.capacity() * size_of::<Bucket>()
            + self.pool.heap_bytes()
            + self.filter.heap_bytes()
    }

    /// The id of the string `row`.
    pub fn id_of(&self, rows: &Rows, row: &[Word]) -> Option<u32> {
        if !self.filter.may_have(row) {
            return None;
        }
        let bucket = &self.buckets[self.bucket_of(row)?];
        bucket.find(&self.pool, row, |id| rows.get(id) == row).map(|(_, id)| id)
    }

    /// The ids of each bucket, from left to right.
    pub fn buckets_ascending(&self) -> impl Iterator<Item = Vec<u32>> {
        let mut stack = vec![self.root];
        std::iter::from_fn(move || {
            loop {
                match stack.pop()?.target() {
                    Target::Nothing => {}
                    Target::Node(node) => stack.extend(self.nodes[node].children.iter().rev()),
                    Target::Bucket(bucket) => {
                        return Some(self.buckets[bucket].ids(&self.pool).collect());
                    }
                }
            }
        })
    }

    /// Takes in the new row `id`.
    pub fn insert(&mut self, rows: &Rows, id: u32) {
        self.filter.insert(rows, id);
        let row = rows.get(id);
        let mut place = Place::Root;
        loop {
            match self.link(place).target() {
                Target::Nothing => return self.put_bucket(place, rows, &[id], &mut None),
                Target::Bucket(bucket) => return self.insert_in_bucket(place, bucket, rows, id),
                Target::Node(mut node) => {
                    let prefix = self.prefixes.get(node as u32);
                    let skipped = self.nodes[node].skipped();
                    if !skipped.is_empty()
                        && let Some(position) = first_difference(prefix, row, skipped)
                    {
                        let branch = branch_of(prefix, position);
                        let fork = self.add_node(place, row, position);
                        self.nodes[fork].children[branch] = Link::node(node);
                        self.nodes[node].from = position as u16 + 1;
                        node = fork;
                    }
                    let branch = branch_of(row, self.nodes[node].position.into());
                    place = Place::Child { node, branch };
                }
            }
        }
    }

    /// Follows a [`Rows::swap_remove`] of `id` that is about to happen.
    ///
    /// Nodes stay, even over empty buckets, until the tree [is worn](Self::is_worn).
    pub fn swap_remove(&mut self, rows: &Rows, id: u32) {
        let (bucket, slot) = self.entry(rows, id);
        self.buckets[bucket].swap_remove(&mut self.pool, slot);
        let last = rows.ids().end - 1;
        if id != last {
            let (bucket, slot) = self.entry(rows, last);
            self.buckets[bucket].set_id(&mut self.pool, slot, id);
        }
        self.removals += 1;
    }

    /// Whether enough strings have left to pay for building the tree afresh.
    pub fn is_worn(&self, rows: &Rows) -> bool {
        self.removals > rows.len() / 2
    }

    /// The first position that the path to `place` leaves open.
    pub fn open_from(&self, place: Place) -> usize {
        match place {
            Place::Root => 0,
            Place::Child { node, .. } => usize::from(self.nodes[node].position) + 1,
        }
    }

    pub fn link(&mut self, place: Place) -> &mut Link {
        match place {
            Place::Root => &mut self.root,
            Place::Child { node, branch } => &mut self.nodes[node].children[branch],
        }
    }

    fn insert_in_bucket(&mut self, place: Place, index: usize, rows: &Rows, id: u32) {
        let bucket = &mut self.buckets[index];
        // A full bucket splits. A young one is redone as it doubles, to move its windows to where
        // its strings now part ways.
        if bucket.len() == CAPACITY || (bucket.len().is_power_of_two() && bucket.len() <= 64) {
            let ids = bucket.dissolve(&mut self.pool);
            let kernel = Kernel::best();
            ids.iter().for_each(|&id| kernel.prefetch(&rows.get(id)[0]));
            let ids = rows.sorted(ids.into_iter().chain([id]));
            self.graft(place, rows, &ids, Some(index));
        } else {
            bucket.push(&mut self.pool, rows.get(id), id);
        }
    }

    /// The only bucket that can hold `row`.
    #[inline]
    fn bucket_of(&self, row: &[Word]) -> Option<usize> {
        let mut link = self.root;
        loop {
            match link.target() {
                Target::Nothing => return None,
                Target::Bucket(bucket) => return Some(bucket),
                Target::Node(node) => {
                    let node = &self.nodes[node];
                    link = node.children[branch_of(row, node.position.into())];
                }
            }
        }
    }

    /// The bucket and slot of the row `id`.
    fn entry(&self, rows: &Rows, id: u32) -> (usize, usize) {
        let row = rows.get(id);
        let bucket = self.bucket_of(row).expect("every row has a bucket");
        let found = self.buckets[bucket].find(&self.pool, row, |other| other == id);
        (bucket, found.expect("every row is in its bucket").0)
    }
}
