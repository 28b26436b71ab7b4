//! Sets of at most 20 groups, the common case in an analysis, where any overhead shows.

use std::hint::black_box;

use tritset::Budget;
use tritset::sharing::{Adaptive, Binding, Domain};
use tritset_benches::{Table, geometric_mean, publish, show_seconds, side_by_side};

use crate::explicit;

const CASES: usize = 1000;

/// Groups of one to three variables out of 4 to 24, and a term of one to three.
fn case(random: &mut fastrand::Rng, groups: usize) -> (usize, Vec<u64>, usize, u64) {
    let width = random.usize(4.max(groups / 2)..=24);
    let mut few =
        || (0..random.usize(1..=3)).fold(0, |mask, _| mask | 1u64 << random.usize(..width));
    let mut sh = Vec::new();
    while sh.len() < groups {
        sh.push(few());
        sh.sort_unstable();
        sh.dedup();
    }
    // A binding of ground variables alone would do nothing.
    let t = few() | 1 << sh[random.usize(..groups)].ilog2();
    (width, sh.clone(), sh[random.usize(..groups)].trailing_zeros() as usize, t)
}

pub fn beside_a_sorted_vector(section: &str) {
    let mut table = Table::new(["Groups", "Sorted `Vec<u64>`", "tritset", "Our time over its"]);
    let (mut random, mut ratios) = (fastrand::Rng::with_seed(1), Vec::new());
    for groups in [1, 2, 3, 5, 10, 15, 20] {
        let cases: Vec<_> = (0..CASES).map(|_| case(&mut random, groups)).collect();
        let ours: Vec<_> = cases
            .iter()
            .map(|(width, sh, x, t)| {
                (explicit::to_set(sh, *width), Binding::term(*x, explicit::positions(*t).iter()))
            })
            .collect();
        let budget = &mut Budget::unlimited();
        for ((_, sh, x, t), (set, binding)) in cases.iter().zip(&ours) {
            assert_eq!(
                explicit::to_groups(&Adaptive.amgu(set, binding, budget).unwrap()),
                explicit::amgu(sh, 1 << x, *t)
            );
        }
        let [peer, ours] = side_by_side(
            30,
            [
                &mut || {
                    cases
                        .iter()
                        .for_each(|(_, sh, x, t)| _ = black_box(explicit::amgu(sh, 1 << x, *t)))
                },
                &mut || {
                    ours.iter().for_each(|(set, binding)| {
                        _ = black_box(Adaptive.amgu(set, binding, budget))
                    })
                },
            ],
        );
        let each = |seconds: f64| show_seconds(seconds / CASES as f64);
        table.row([groups.to_string(), each(peer), each(ours), format!("{:.2}", ours / peer)]);
        ratios.push(ours / peer);
    }
    table.row(["geometric mean", "", "", &format!("{:.2}", geometric_mean(&ratios))]);
    publish(section, table);
}
