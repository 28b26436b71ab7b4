//! The workload of the Ternary paper's Table 3: half to all of the groups, and terms of every size.

use std::hint::black_box;

use tritset::sharing::{Adaptive, Binding, Domain};
use tritset::{Budget, CompressOptions, Method, Set};
use tritset_benches::{Plot, Table, geometric_mean, publish, seconds, show_seconds, side_by_side};

use crate::{explicit, zbdd};

const PERCENTS: [usize; 6] = [50, 60, 70, 80, 90, 100];

/// One random set and one binding of each size.
struct Workload {
    groups: Vec<u64>,
    /// The groups as a user would hold them: compressed.
    set: Set,
    bindings: [(u64, u64); 5],
}

impl Workload {
    fn new(width: usize, percent: usize, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut groups: Vec<u64> = (1..1 << width).collect();
        random.shuffle(&mut groups);
        groups.truncate((groups.len() * percent).div_ceil(100));
        groups.sort_unstable();
        let method = if width <= 12 { Method::Balanced } else { Method::Fast };
        let options = CompressOptions::default().with_method(method);
        let set =
            explicit::to_set(&groups, width).compress(&options, &mut Budget::unlimited()).unwrap();
        // At 12 bits these are the paper's terms of 1, 3, 6, 9 and 11 variables.
        let bindings = [1, width / 4, width / 2, 3 * width / 4, width - 1].map(|size| {
            let mut variables: Vec<u64> = (0..width).map(|position| 1 << position).collect();
            random.shuffle(&mut variables);
            (variables[0], variables[1..=size].iter().sum())
        });
        Workload { groups, set, bindings }
    }

    /// Our time for a binding, after checking our result against a peer's.
    fn ours(&self, (x, t): (u64, u64), expected: &[u64]) -> f64 {
        let binding = Binding::term(x.trailing_zeros() as usize, explicit::positions(t).iter());
        let bind = || Adaptive.amgu(&self.set, &binding, &mut Budget::default()).unwrap();
        assert!(explicit::to_groups(&bind()) == expected, "the results differ");
        side_by_side(3, [&mut || _ = black_box(bind())])[0]
    }
}

/// The times of a peer and our own, case by case.
#[derive(Default)]
struct Times {
    peer: Vec<f64>,
    ours: Vec<f64>,
}

impl Times {
    fn extend(&mut self, other: &Times) {
        self.peer.extend(&other.peer);
        self.ours.extend(&other.ours);
    }

    fn cells(&self) -> [String; 4] {
        let (peer, ours) = (geometric_mean(&self.peer), geometric_mean(&self.ours));
        let least = self
            .peer
            .iter()
            .zip(&self.ours)
            .map(|(peer, ours)| peer / ours)
            .fold(f64::INFINITY, f64::min);
        [
            show_seconds(peer),
            show_seconds(ours),
            format!("{:.0}×", peer / ours),
            format!("{least:.1}×"),
        ]
    }
}

fn measure(
    width: usize,
    percent: usize,
    sets: u64,
    peer: impl Fn(&[u64], u64, u64) -> (Vec<u64>, f64),
) -> Times {
    let mut times = Times::default();
    for seed in 0..sets {
        let workload = Workload::new(width, percent, 100 * seed + percent as u64);
        for (x, t) in workload.bindings {
            let (expected, seconds) = peer(&workload.groups, x, t);
            times.peer.push(seconds);
            times.ours.push(workload.ours((x, t), &expected));
        }
    }
    times
}

fn on_explicit_groups(sh: &[u64], x: u64, t: u64) -> (Vec<u64>, f64) {
    let mut result = Vec::new();
    let seconds = seconds(|| result = explicit::amgu(sh, x, t));
    (result, seconds)
}

pub fn beside_explicit_groups(section: &str) {
    let mut table =
        Table::new(["Groups of 4,095", "Explicit groups", "tritset", "Ratio", "Least ratio"]);
    let mut all = Times::default();
    for percent in PERCENTS {
        let times = measure(12, percent, 6, on_explicit_groups);
        table.row([format!("{percent}%")].into_iter().chain(times.cells()));
        all.extend(&times);
    }
    table.row(["all".to_owned()].into_iter().chain(all.cells()));
    publish(section, table);
}

pub fn beside_decision_diagrams(section: &str) {
    let mut table = Table::new(["Bits", "ZBDD", "tritset", "Ratio", "Least ratio"]);
    let (mut all, mut diagram_line, mut our_line) = (Times::default(), Vec::new(), Vec::new());
    for width in (8..=20).step_by(2) {
        let peer = zbdd::Peer::new(width);
        let best_of_rounds = |sh: &[u64], x, t| {
            let runs = (0..if width <= 16 { 3 } else { 1 }).map(|_| peer.amgu(sh, x, t));
            runs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
        };
        let mut times = Times::default();
        PERCENTS
            .iter()
            .for_each(|&percent| times.extend(&measure(width, percent, 1, best_of_rounds)));
        diagram_line.push((width as f64, geometric_mean(&times.peer)));
        our_line.push((width as f64, geometric_mean(&times.ours)));
        if [12, 16, 20].contains(&width) {
            table.row([width.to_string()].into_iter().chain(times.cells()));
            all.extend(&times);
        }
    }
    table.row(["all".to_owned()].into_iter().chain(all.cells()));
    publish(section, table);

    let explicit_time = |width| {
        let times = PERCENTS
            .iter()
            .flat_map(|&percent| measure(width, percent, 1, on_explicit_groups).peer);
        (width as f64, geometric_mean(&times.collect::<Vec<_>>()))
    };
    let title = "amgu on dense random sharing sets";
    let mut plot = Plot::new(title, "variables", "time, geometric mean").log_y(show_seconds);
    plot.dashed_line("explicit groups", [8, 10, 12, 14].map(explicit_time));
    plot.dashed_line("ZBDD on OxiDD", diagram_line);
    plot.line("tritset", our_line);
    plot.save("amgu-time");
}
