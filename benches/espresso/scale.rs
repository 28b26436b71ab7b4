//! How the time of the default compression grows with the input.

use std::time::Instant;

use fastrand::Rng;
use tritset::{Budget, CompressOptions, Pattern, Polarity, Set, Trit};
use tritset_benches::{Table, publish, show_seconds};

/// Width, strings drawn, and percent of stars.
const INPUTS: [(usize, usize, u8); 8] = [
    (17, 100_000, 0),
    (20, 1_000_000, 0),
    (64, 100_000, 0),
    (64, 1_000_000, 0),
    (64, 100_000, 25),
    (64, 1_000_000, 25),
    (65_536, 100, 10),
    (65_536, 1000, 10),
];

pub fn table() {
    let mut table = Table::new(["Width", "Stars", "Strings in", "Strings out", "Time"]);
    let mut random = Rng::with_seed(0);
    for (width, strings, stars) in INPUTS {
        let mut trit = |_| if random.u8(..100) < stars { Trit::Star } else { random.bool().into() };
        let patterns =
            (0..strings).map(|_| Pattern::from_trits((0..width).map(&mut trit)).expect("fits"));
        let set = Set::from_patterns(width, Polarity::Positive, patterns).expect("one width");
        let start = Instant::now();
        let result = set.compress(&CompressOptions::default(), &mut Budget::default());
        let time = show_seconds(start.elapsed().as_secs_f64());
        let [before, after] =
            [&set, &result.expect("auto always ends")].map(|set| set.string_count().to_string());
        table.row([width.to_string(), format!("{stars}%"), before, after, time]);
    }
    publish("compress-scale", table);
}
