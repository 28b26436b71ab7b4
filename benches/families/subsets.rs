//! The baskets that lie within some items, beside the `set-trie` crate and a textbook set-trie.

use set_trie::SetTrie;
use tritset::Budget;
use tritset::family::Family;
use tritset_benches::{Table, show_seconds};

use crate::timing::per_query;
use crate::workload::{Basket, numbering, queried_baskets};

const QUERIES: usize = 20;
const ROUNDS: usize = 3;

/// Savnik's set-trie, in which a search enters only the children whose keys are allowed.
#[derive(Default)]
struct TextbookTrie {
    children: Vec<(u32, TextbookTrie)>,
    is_member: bool,
}

impl TextbookTrie {
    fn insert(&mut self, keys: &[u32]) {
        let Some((&first, rest)) = keys.split_first() else { return self.is_member = true };
        let place = self.children.partition_point(|child| child.0 < first);
        if self.children.get(place).is_none_or(|child| child.0 != first) {
            self.children.insert(place, (first, TextbookTrie::default()));
        }
        self.children[place].1.insert(rest);
    }

    fn count_within(&self, allowed: &[bool]) -> usize {
        let entered = self.children.iter().filter(|child| allowed[child.0 as usize]);
        usize::from(self.is_member)
            + entered.map(|child| child.1.count_within(allowed)).sum::<usize>()
    }
}

pub fn table() -> Table {
    let (mut shop, baskets) = queried_baskets();
    let family = Family::from_members(&baskets).expect("the names are few");
    let numbers = numbering(&baskets);
    let keys_of = |items: &Basket| {
        let mut keys: Vec<u32> = items.iter().map(|item| numbers[item.as_str()]).collect();
        keys.sort_unstable();
        keys
    };
    let (mut of_crate, mut textbook) = (SetTrie::new(), TextbookTrie::default());
    for keys in baskets.iter().map(keys_of) {
        textbook.insert(&keys);
        of_crate.insert(keys.clone(), keys);
    }

    let budget = Budget::default();
    let ours = |items: &Basket| {
        family.within(items).expect("the names are known").members(&budget).count()
    };
    // The crate also gives sets that have a key outside the query, so its results are filtered.
    let by_crate = |items: &Basket| {
        let keys = keys_of(items);
        let is_subset = |set: &&Vec<u32>| set.iter().all(|key| keys.binary_search(key).is_ok());
        of_crate.subsets(&keys).filter(is_subset).count()
    };
    let by_textbook = |items: &Basket| {
        let mut allowed = vec![false; numbers.len()];
        items.iter().for_each(|item| allowed[numbers[item.as_str()] as usize] = true);
        textbook.count_within(&allowed)
    };

    let mut table =
        Table::new(["Items", "Found", "tritset", "set-trie", "Speed-up", "Textbook", "Speed-up"]);
    for size in [10, 30, 100, 300] {
        let queries: Vec<Basket> = (0..QUERIES).map(|_| shop.basket(size)).collect();
        for items in &queries {
            assert_eq!([by_crate(items), by_textbook(items)], [ours(items); 2]);
        }
        let [own, peers @ ..] = per_query(ROUNDS, &queries, [&ours, &by_crate, &by_textbook]);
        let found: usize = queries.iter().map(ours).sum();
        let mut row = vec![size.to_string(), (found / QUERIES).to_string(), show_seconds(own)];
        row.extend(
            peers.into_iter().flat_map(|peer| [show_seconds(peer), format!("{:.1}", peer / own)]),
        );
        table.row(row);
    }
    table
}
