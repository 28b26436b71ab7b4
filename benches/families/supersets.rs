//! The baskets that have some items, beside an inverted index on `roaring` bitmaps.

use std::collections::HashMap;

use roaring::{MultiOps, RoaringBitmap};
use tritset::Budget;
use tritset::family::Family;
use tritset_benches::{Table, show_seconds};

use crate::timing::per_query;
use crate::workload::{Basket, Shop, queried_baskets};

const QUERIES: usize = 200;
const ROUNDS: usize = 9;

/// For each item, the numbers of the baskets that have it.
struct InvertedIndex<'a>(HashMap<&'a str, RoaringBitmap>);

impl<'a> InvertedIndex<'a> {
    fn new(baskets: &'a [Basket]) -> Self {
        let mut bitmaps = HashMap::<&str, RoaringBitmap>::new();
        for (basket, number) in baskets.iter().zip(0..) {
            for item in basket {
                bitmaps.entry(item).or_default().insert(number);
            }
        }
        bitmaps.values_mut().for_each(|bitmap| _ = bitmap.optimize());
        InvertedIndex(bitmaps)
    }

    /// Counts without building the last intersection, the rarest items first.
    fn count(&self, items: &[String]) -> u64 {
        let bitmap = |item: &String| &self.0[item.as_str()];
        match items {
            [a] => bitmap(a).len(),
            [a, b] => bitmap(a).intersection_len(bitmap(b)),
            _ => {
                let mut bitmaps: Vec<_> = items.iter().map(bitmap).collect();
                bitmaps.sort_by_key(|bitmap| bitmap.len());
                let last = bitmaps.pop().expect("there are three items or more");
                bitmaps.intersection().intersection_len(last)
            }
        }
    }

    fn for_each(&self, items: &[String], visit: impl FnMut(u32)) {
        match items {
            [item] => self.0[item.as_str()].iter().for_each(visit),
            _ => items
                .iter()
                .map(|item| &self.0[item.as_str()])
                .intersection()
                .iter()
                .for_each(visit),
        }
    }
}

pub fn table() -> Table {
    let (mut shop, baskets) = queried_baskets();
    let family = Family::from_members(&baskets).expect("the names are few");
    let index = InvertedIndex::new(&baskets);
    let sizes: Vec<usize> = baskets.iter().map(Vec::len).collect();
    let budget = Budget::default();
    let with = |items: &Basket| family.with(items).expect("the names are known");
    let count = |items: &Basket| {
        let count = family.count_with(items, &mut budget.clone()).expect("counting is free");
        count.to_u64().expect("the count is small")
    };
    // Listing visits each basket that is found, and adds up their sizes.
    let list = |items: &Basket| {
        with(items).members(&budget).map(|member| member.map_or(0, |m| m.len())).sum::<usize>()
    };
    let peer_list = |items: &Basket| {
        let mut sum = 0;
        index.for_each(items, |number| sum += sizes[number as usize]);
        sum
    };

    let mut table = Table::new([
        "Items", "Drawn", "Found", "Count", "roaring", "Speed-up", "List", "roaring", "Speed-up",
    ]);
    let mut evenly = Shop::new(1000, 0.0, 2);
    for (drawn, shop) in [("by Zipf's law", &mut shop), ("evenly", &mut evenly)] {
        for (title, sizes) in [("1", 1..=1), ("2", 2..=2), ("3", 3..=3), ("1 to 3", 1..=3)] {
            let queries: Vec<Basket> =
                sizes.cycle().take(QUERIES).map(|size| shop.basket(size)).collect();
            for items in &queries {
                assert_eq!((count(items), list(items)), (index.count(items), peer_list(items)));
            }
            let counted = |items: &Basket| count(items) as usize;
            let peer_counted = |items: &Basket| index.count(items) as usize;
            let times = per_query(ROUNDS, &queries, [&counted, &peer_counted, &list, &peer_list]);
            let found = queries.iter().map(count).sum::<u64>() as f64 / QUERIES as f64;
            let mut row = vec![title.to_owned(), drawn.into(), format!("{found:.1}")];
            for &[ours, theirs] in times.as_chunks().0 {
                row.extend([
                    show_seconds(ours),
                    show_seconds(theirs),
                    format!("{:.1}", theirs / ours),
                ]);
            }
            table.row(row);
        }
    }
    table
}
