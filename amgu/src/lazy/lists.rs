//! Many short lists of numbers in two allocations.

/// A list of lists of numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Lists {
    /// Where each list ends in `items`.
    ends: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    /// The number of lists.
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The numbers that are stored, which is what a pass over the lists costs.
    pub(super) fn weight(&self) -> usize {
        self.ends.len() + self.items.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[u32] {
        self.span(index, index)
    }

    /// The items of the lists `2 * pair` and `2 * pair + 1`.
    #[inline]
    pub(super) fn both(&self, pair: usize) -> &[u32] {
        self.span(2 * pair, 2 * pair + 1)
    }

    #[inline]
    fn span(&self, first: usize, last: usize) -> &[u32] {
        let start = first.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.items[start as usize..self.ends[last] as usize]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds a list.
    #[inline]
    pub(super) fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.items.extend(list);
        self.ends.push(self.items.len() as u32);
    }

    /// Adds the lists of `other`, with `offset` added to each item.
    pub(super) fn append(&mut self, other: &Lists, offset: u32) {
        let start = self.items.len() as u32;
        self.ends.extend(other.ends.iter().map(|end| start + end));
        self.items.extend(other.items.iter().map(|item| offset + item));
    }

    /// A copy with room for two more lists that have `items` items between them.
    pub(super) fn with_room(&self, items: usize) -> Lists {
        let copy = |numbers: &[u32], more: usize| {
            let mut copy = Vec::with_capacity(numbers.len() + more);
            copy.extend_from_slice(numbers);
            copy
        };
        Lists { ends: copy(&self.ends, 2), items: copy(&self.items, items) }
    }

    /// `count` lists, in which each pair `(list, item)` puts `item` into `list`, in their order.
    pub(super) fn of_pairs(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Lists {
        let mut ends = vec![0; count];
        pairs.clone().for_each(|(list, _)| ends[list as usize] += 1);
        // Each end starts at the start of its list, and moves on as the list fills.
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut items = vec![0; total as usize];
        pairs.for_each(|(list, item)| {
            items[ends[list as usize] as usize] = item;
            ends[list as usize] += 1;
        });
        Lists { ends, items }
    }

    /// For each number below `count`, the lists that hold it, ascending.
    pub(super) fn transposed(&self, count: usize) -> Lists {
        let pairs = |list: usize| self.get(list).iter().map(move |&item| (item, list as u32));
        Lists::of_pairs(count, (0..self.len()).flat_map(pairs))
    }
}
