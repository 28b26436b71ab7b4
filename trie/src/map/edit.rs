//! Inserting and removing one string.
//!
//! An edit follows one path and changes one bucket. A full bucket moves to the end of the words
//! with twice the room, or becomes a node. Masks that were chosen for other strings slowly stop
//! fitting, so a node is planned again once it has seen as many edits as it was planned with
//! strings. That spreads to a constant cost for each edit and level. When it is the root's turn,
//! the words that moves have left behind are given back.

use super::build::{SMALL_BUCKET, build};
use super::layout::{Head, Link, Record, Slot, Table, mask_words, record_words, table_words};
use super::{RankedTrie, Records};
use crate::Pattern;

impl RankedTrie {
    /// Adds a string under a rank that no other has.
    pub fn insert(&mut self, rank: u64, pattern: &Pattern) {
        self.root = self.insert_below(self.root, 0, Records::of(rank, pattern).get(0));
    }

    /// Takes out the string that has this rank, and says whether it was there.
    pub fn remove(&mut self, rank: u64, pattern: &Pattern) -> bool {
        let root = self.remove_below(self.root, 0, Records::of(rank, pattern).get(0));
        self.root = root.unwrap_or(self.root);
        root.is_some()
    }

    /// Visits the records of every bucket that could hold the string of `record`.
    pub(super) fn each_candidate<'a>(
        &'a self,
        link: Link,
        depth: u32,
        record: Record<'_>,
        visit: &mut impl FnMut(Record<'a>),
    ) {
        if !link.is_node() {
            return self.bucket(link).for_each(visit);
        }
        for (_, slot) in self.slots_for(link, depth, record) {
            self.each_candidate(slot.link(), depth + 1, record, visit);
        }
    }

    /// Gives the link that stands for `link` afterwards.
    fn insert_below(&mut self, link: Link, depth: u32, record: Record<'_>) -> Link {
        if !link.is_node() {
            return self.insert_in_bucket(link, depth, record);
        }
        let fitting =
            self.tables(link).enumerate().filter(|(_, table)| record.specifies(table.mask()));
        let positions =
            |table: &Table<'_>| table.mask().iter().map(|word| word.count_ones()).sum::<u32>();
        let (index, table) = fitting
            .max_by_key(|(_, table)| positions(table))
            .expect("each node has a table with the empty mask");
        let hash = record.hash(depth, table.mask());
        let slot_at = table.slot_at(hash);
        let slot = Slot(self.words[slot_at]);
        let child = match slot.is_empty() {
            true => build(&mut self.words, &[record], depth + 1),
            false => self.insert_below(slot.link(), depth + 1, record),
        };
        self.words[slot_at] = Slot::new(child, slot.filter() | hash.filter()).0;
        self.lower_bound(link, index, record.rank());
        self.count_edit(link, depth)
    }

    fn insert_in_bucket(&mut self, mut link: Link, depth: u32, record: Record<'_>) -> Link {
        let stride = record.0.len();
        let Head { count, mut spare } = Head::of(self.words[link.at()]);
        if spare == 0 {
            if count >= SMALL_BUCKET {
                link = self.plan_again(link, depth);
                if link.is_node() {
                    return self.insert_below(link, depth, record);
                }
            }
            let moved = Link::to_bucket(self.words.len());
            spare = count.max(1);
            self.words.extend_from_within(link.at()..=link.at() + count * stride);
            self.words.resize(self.words.len() + spare * stride, 0);
            link = moved;
        }
        let earlier = self.bucket(link).take_while(|other| other.rank() < record.rank()).count();
        let later = &mut self.words[link.at() + 1..][earlier * stride..(count + 1) * stride];
        later.rotate_right(stride);
        later[..stride].copy_from_slice(record.0);
        self.words[link.at()] = Head { count: count + 1, spare: spare - 1 }.word();
        link
    }

    /// As [`Self::insert_below`], if the record was there. Bounds and filters stay as they are,
    /// which costs searches a little until the node is planned again.
    fn remove_below(&mut self, link: Link, depth: u32, record: Record<'_>) -> Option<Link> {
        if link.is_node() {
            let slots: Vec<_> = self.slots_for(link, depth, record).collect();
            return slots.into_iter().find_map(|(at, slot)| {
                let child = self.remove_below(slot.link(), depth + 1, record)?;
                self.words[at] = Slot::new(child, slot.filter()).0;
                Some(self.count_edit(link, depth))
            });
        }
        let stride = record.0.len();
        let Head { count, spare } = Head::of(self.words[link.at()]);
        let index = self.bucket(link).position(|other| other.rank() == record.rank())?;
        self.words[link.at() + 1..][index * stride..count * stride].rotate_left(stride);
        self.words[link.at()] = Head { count: count - 1, spare: spare + 1 }.word();
        Some(link)
    }

    /// Lets table `index` of a node hold `rank`, and keeps the tables in order.
    fn lower_bound(&mut self, node: Link, index: usize, rank: u64) {
        let stride = table_words(mask_words(self.width));
        let earlier = self.tables(node).take_while(|table| table.bound() <= rank).count();
        if earlier <= index {
            let later = &mut self.words[node.at() + 1..][earlier * stride..(index + 1) * stride];
            later.rotate_right(stride);
            later[0] = rank;
        }
    }

    fn count_edit(&mut self, node: Link, depth: u32) -> Link {
        let Head { count, spare } = Head::of(self.words[node.at()]);
        if spare == 0 {
            return self.plan_again(node, depth);
        }
        self.words[node.at()] = Head { count, spare: spare - 1 }.word();
        node
    }

    fn plan_again(&mut self, link: Link, depth: u32) -> Link {
        let mut copy = Records::new(self.width);
        for record in self.records_below(link, depth) {
            copy.push_record(record.rank(), record);
        }
        if depth == 0 {
            self.words.clear();
            self.words.shrink_to(2 * copy.words().len());
        }
        build(&mut self.words, &copy.iter().collect::<Vec<_>>(), depth)
    }

    /// The slots of a node that could lead to the string of `record`, each with its place.
    fn slots_for(
        &self,
        node: Link,
        depth: u32,
        record: Record<'_>,
    ) -> impl Iterator<Item = (usize, Slot)> {
        let fitting = self.tables(node).filter(move |table| record.specifies(table.mask()));
        fitting.filter_map(move |table| {
            let hash = record.hash(depth, table.mask());
            let at = table.slot_at(hash);
            Some((at, Slot(self.words[at]))).filter(|(_, slot)| slot.admits(hash))
        })
    }

    fn tables(&self, node: Link) -> impl Iterator<Item = Table<'_>> {
        self.items(node, table_words(mask_words(self.width))).map(Table)
    }

    fn bucket(&self, bucket: Link) -> impl Iterator<Item = Record<'_>> {
        self.items(bucket, record_words(mask_words(self.width))).map(Record)
    }

    fn items(&self, link: Link, stride: usize) -> impl Iterator<Item = &[u64]> {
        let count = Head::of(self.words[link.at()]).count;
        self.words[link.at() + 1..][..count * stride].chunks_exact(stride)
    }
}
