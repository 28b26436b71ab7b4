//! New stores from old, string by string. Lists of entries stay lists throughout.

use std::sync::Arc;

use super::{CubeTrie, Found, Layout, Relation};
use crate::{Cube, Entry, Mask, Positions, SparseRows, Trit, count_stars, with_mask};

impl CubeTrie {
    /// The strings that stand in `relation` to `query`.
    pub fn filter<M: Mask>(&self, relation: Relation, query: &Cube<M>) -> CubeTrie {
        match self.find_sparse(relation, query) {
            Some((rows, found)) => {
                CubeTrie::from_distinct_sparse(rows.pick(found.into_ids().iter().copied()))
            }
            None => {
                CubeTrie::from_distinct(self.width(), self.find(relation, query.clone()).collect())
            }
        }
    }

    /// The strings that some string of `other`, of the same width, matches.
    pub fn matching_any(&self, other: &CubeTrie) -> CubeTrie {
        let queries = other.each_cube::<Positions>();
        let Layout::Inverted(store) = &self.0 else {
            let is_matched = |cube: &Cube<Positions>| other.any(Relation::Matches, cube);
            return CubeTrie::collect(self.width(), self.each_cube().filter(is_matched));
        };
        let mut is_matched = vec![false; store.table().len()];
        for query in queries {
            let ids = store.search(Relation::Matches, &query, usize::MAX).into_ids();
            ids.iter().for_each(|&id| is_matched[id as usize] = true);
        }
        let ids = store.ids().filter(|&id| is_matched[id as usize]);
        CubeTrie::from_distinct_sparse(store.table().pick(ids))
    }

    /// If the strings are stored as lists: a table of them, and the places in it of those that stand
    /// in `relation` to `query`. Nothing is copied.
    pub fn find_sparse<M: Mask>(
        &self,
        relation: Relation,
        query: &Cube<M>,
    ) -> Option<(&SparseRows, Found<'_>)> {
        let Layout::Inverted(store) = &self.0 else { return None };
        Some((store.table(), store.search(relation, query, usize::MAX)))
    }

    /// As [`find_sparse`](Self::find_sparse), for the strings that have all of `entries`.
    #[inline]
    pub fn having(&self, entries: &[Entry]) -> Option<(&SparseRows, Found<'_>)> {
        let Layout::Inverted(store) = &self.0 else { return None };
        Some((store.table(), store.having(entries)))
    }

    /// If the strings are lists on 0 or 1, and stand for at most `factor` times as many binary
    /// strings as there are of them: those binary strings, to be made on demand.
    pub fn expansion(&self, factor: usize) -> Option<impl FnOnce() -> CubeTrie> {
        let Layout::Inverted(store) = &self.0 else { return None };
        let background = store.table().background();
        let is_short = background != Trit::Star && store.points() <= (factor * store.len()) as u128;
        is_short.then_some(move || {
            if store.is_binary() {
                return self.clone();
            }
            let other = Trit::from(background == Trit::Zero);
            let (mut points, mut point) = (SparseRows::new(self.width(), background), Vec::new());
            for row in store.rows().iter() {
                for choice in 0..1_u64 << count_stars(row, self.width(), background) {
                    let mut takes_other = (0..u64::BITS).map(|star| choice >> star & 1 == 1);
                    let kept = row
                        .iter()
                        .filter(|entry| entry.trit() == other || takes_other.next() == Some(true));
                    point.clear();
                    point.extend(kept.map(|entry| Entry::new(entry.position(), other)));
                    points.push(&point);
                }
            }
            points.drop_repeats();
            CubeTrie::inverted(points)
        })
    }

    /// Whether the string with these entries on `background` is stored.
    pub fn contains_entries(&self, background: Trit, row: &[Entry]) -> bool {
        match &self.0 {
            Layout::Inverted(store) if store.table().background() == background => {
                store.id_of(row).is_some()
            }
            _ => with_mask!(self.width(), M => {
                self.contains(&Cube::<M>::from_entries(self.width(), background, row))
            }),
        }
    }

    /// The strings that `other`, of the same width, stores too.
    pub fn intersection(&self, other: &CubeTrie) -> CubeTrie {
        self.retain_stored(other, true)
    }

    /// The strings that `other`, of the same width, does not store.
    pub fn difference(&self, other: &CubeTrie) -> CubeTrie {
        self.retain_stored(other, false)
    }

    /// The strings of both, which have the same width.
    pub fn union(&self, other: &CubeTrie) -> CubeTrie {
        let (width, larger) = (self.width(), if self.len() < other.len() { other } else { self });
        let as_lists = larger.background().filter(|&background| {
            let entries = self.entry_count(background) + other.entry_count(background);
            super::layout::saves_room(width, self.len() + other.len(), entries)
        });
        let Some(background) = as_lists else {
            return with_mask!(width, M => {
                CubeTrie::collect(width, self.each_cube::<M>().chain(other.each_cube()))
            });
        };
        let mut rows = self.to_sparse(background).into_owned();
        other.to_sparse(background).iter().for_each(|row| rows.push(row));
        CubeTrie::from_sparse(rows)
    }

    /// The strings whose position `i` is position `columns[i]` of a stored one, or `fill` where that
    /// is `None`. The columns exist, and none is listed twice.
    pub fn rearranged(&self, columns: &[Option<usize>], fill: Trit) -> CubeTrie {
        let filled = || (0..columns.len()).filter(|&at| columns[at].is_none());
        let mut targets = vec![None; self.width()];
        for (at, column) in columns.iter().enumerate() {
            column.iter().for_each(|&column| targets[column] = Some(at));
        }
        let Some(rows) = self.sparse() else {
            let mut blank = Cube::<Positions>::stars();
            filled().for_each(|at| blank.set(at, fill));
            let moved = |mask: &Positions, onto: &Positions| {
                let mut moved = onto.clone();
                moved.extend(mask.iter().filter_map(|column| targets[column]));
                moved
            };
            let cubes = self.each_cube::<Positions>().map(|cube| Cube {
                ones: moved(&cube.ones, &blank.ones),
                zeros: moved(&cube.zeros, &blank.zeros),
            });
            return with_mask!(columns.len(), M => {
                CubeTrie::collect(columns.len(), cubes.map(|cube| cube.cast::<M>()))
            });
        };
        let fills = filled().filter(|_| fill != rows.background()).map(|at| Entry::new(at, fill));
        let fills: Vec<Entry> = fills.collect();
        let (mut result, mut moved) =
            (SparseRows::new(columns.len(), rows.background()), Vec::new());
        for row in rows.iter() {
            moved.clone_from(&fills);
            let target = |entry: &Entry| Some(Entry::new(targets[entry.position()]?, entry.trit()));
            moved.extend(row.iter().filter_map(target));
            moved.sort();
            result.push(&moved);
        }
        CubeTrie::from_sparse(result)
    }

    /// Adds positions at the right end, up to `width`, where every string has `fill`.
    pub fn widen(&mut self, width: usize, fill: Trit) {
        let old = self.width();
        match &mut self.0 {
            _ if width <= old => {}
            Layout::Inverted(store) if store.table().background() == fill => {
                Arc::make_mut(store).widen(width);
            }
            _ => {
                let columns: Vec<_> = (0..width).map(|at| (at < old).then_some(at)).collect();
                *self = self.rearranged(&columns, fill);
            }
        }
    }

    /// The strings for which `other`, of the same width, answers `stored` when asked if it has them.
    fn retain_stored(&self, other: &CubeTrie, stored: bool) -> CubeTrie {
        match self.sparse() {
            Some(rows) => {
                let is_kept = |row| other.contains_entries(rows.background(), row) == stored;
                let kept = rows.iter().zip(0..).filter(|&(row, _)| is_kept(row));
                CubeTrie::from_distinct_sparse(rows.pick(kept.map(|(_, id)| id)))
            }
            None => with_mask!(self.width(), M => {
                let kept = self.each_cube::<M>().filter(|cube| other.contains(cube) == stored);
                CubeTrie::from_distinct(self.width(), kept.collect())
            }),
        }
    }
}
