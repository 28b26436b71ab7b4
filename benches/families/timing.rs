//! Timing a round of queries in processor time, since one can outlast its turn on a busy machine.

use std::hint::black_box;

use tritset_benches::cpu_seconds;

use crate::workload::Basket;

/// How long one sample runs at least, so that reading the clock does not show.
const SAMPLE_SECONDS: f64 = 0.002;

/// The mean seconds that each contender takes for one of `queries`. They take turns for `rounds`
/// rounds, and each keeps its best.
pub fn per_query<const N: usize>(
    rounds: usize,
    queries: &[Basket],
    contenders: [&dyn Fn(&Basket) -> usize; N],
) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (time, answer) in best.iter_mut().zip(contenders) {
            let passes = (SAMPLE_SECONDS / (*time * queries.len() as f64)) as usize + 1;
            let all = queries.iter().cycle().take(passes * queries.len());
            let (_, seconds) =
                cpu_seconds(|| all.map(|query| answer(black_box(query))).sum::<usize>());
            *time = time.min(seconds / (passes * queries.len()) as f64);
        }
    }
    best
}
