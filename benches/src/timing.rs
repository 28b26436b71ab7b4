//! Timing on a noisy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long one sample runs at least, so that the clock's own cost does not show.
const SAMPLE: Duration = Duration::from_millis(1);

/// The seconds that one call of `work` takes, from one sample.
pub fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut calls = 1;
    loop {
        let start = Instant::now();
        for _ in 0..calls {
            black_box(work());
        }
        let elapsed = start.elapsed();
        if elapsed >= SAMPLE {
            return elapsed.as_secs_f64() / f64::from(calls);
        }
        calls *= 4;
    }
}

/// The seconds that one call of each contender takes.
///
/// They take turns for `rounds` rounds and each keeps its best, since noise only ever adds time.
pub fn side_by_side<const N: usize>(
    rounds: usize,
    mut contenders: [&mut dyn FnMut(); N],
) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (time, work) in best.iter_mut().zip(&mut contenders) {
            *time = time.min(seconds(work));
        }
    }
    best
}

/// The result of `work`, and the seconds of processor time that this process spent on it. Unlike
/// the clock, that leaves out what other programs take during a long run.
pub fn cpu_seconds<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = cpu_time::ProcessTime::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// A time with three digits and its unit.
pub fn show_seconds(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|(scale, _)| seconds >= *scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
