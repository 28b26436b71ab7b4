//! Shopping baskets whose items follow Zipf's law: the item of rank r is r times rarer than the first.

use std::collections::{BTreeSet, HashMap, HashSet};

use fastrand::Rng;

pub type Basket = Vec<String>;

pub struct Shop {
    pub rng: Rng,
    /// By rank, the name of each item and the summed weights up to it.
    items: Vec<(String, f64)>,
}

impl Shop {
    /// With `skew` 1 the items follow Zipf's law, and with 0 they are equally common.
    pub fn new(items: usize, skew: f64, seed: u64) -> Shop {
        let (mut rng, mut sum) = (Rng::with_seed(seed), 0.0);
        let mut numbers: Vec<usize> = (0..items).collect();
        rng.shuffle(&mut numbers);
        let item = |(number, rank): (usize, i32)| {
            sum += f64::from(rank).powf(-skew);
            (number.to_string(), sum)
        };
        Shop { rng, items: numbers.into_iter().zip(1..).map(item).collect() }
    }

    /// `size` distinct items.
    pub fn basket(&mut self, size: usize) -> Basket {
        let (total, mut basket) = (self.items[self.items.len() - 1].1, BTreeSet::new());
        while basket.len() < size {
            let point = self.rng.f64() * total;
            basket.insert(&self.items[self.items.partition_point(|item| item.1 < point)].0);
        }
        basket.into_iter().cloned().collect()
    }

    /// `count` distinct baskets, whose sizes lie evenly within 4 of `size`.
    pub fn baskets(&mut self, count: usize, size: usize) -> Vec<Basket> {
        let (mut seen, mut baskets) = (HashSet::new(), Vec::new());
        while baskets.len() < count {
            let size = self.rng.usize(size - 4..=size + 4);
            let basket = self.basket(size);
            if seen.insert(basket.clone()) {
                baskets.push(basket);
            }
        }
        baskets
    }
}

/// The 100,000 baskets of about 8 out of 1,000 items on which queries are timed, and their shop.
pub fn queried_baskets() -> (Shop, Vec<Basket>) {
    let mut shop = Shop::new(1000, 1.0, 1);
    let baskets = shop.baskets(100_000, 8);
    (shop, baskets)
}

/// A number for each item, the rarest first: what a peer that knows no names keeps beside it.
pub fn numbering(baskets: &[Basket]) -> HashMap<&str, u32> {
    let mut counts = HashMap::<&str, usize>::new();
    baskets.iter().flatten().for_each(|item| *counts.entry(item).or_default() += 1);
    let mut items: Vec<&str> = counts.keys().copied().collect();
    items.sort_by_key(|item| (counts[item], *item));
    items.into_iter().zip(0..).collect()
}
