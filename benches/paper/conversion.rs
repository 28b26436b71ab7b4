//! Table 2 and Figure 3: the size of a random set after conversion.

use fastrand::Rng;
use tritset::{CompressOptions, Set};
use tritset_benches::{K, PRINTED_SIZES, Plot, Table, compressed, publish, random_groups};

use crate::{RUNS, conversions, mean_and_deviation};

fn sets(groups: usize, runs: u64) -> Vec<Set> {
    (0..runs).map(|seed| random_groups(groups, &mut Rng::with_seed(seed))).collect()
}

fn mean_size(sets: &[Set], options: &CompressOptions) -> f64 {
    let sizes: Vec<usize> =
        sets.iter().map(|set| compressed(set, options).string_count()).collect();
    mean_and_deviation(sizes.into_iter()).0
}

pub fn table_2() {
    let mut table = Table::new([
        "Groups",
        "tSH, printed",
        "tSH, `paper`",
        "tNSH, printed",
        "tNSH, `paper`",
        "Default",
        "Default ÷ the smaller printed",
    ]);
    for (groups, [tsh, tnsh]) in PRINTED_SIZES {
        let sets = sets(groups, RUNS);
        let [positive, negative] = conversions(K).map(|options| mean_size(&sets, &options));
        let default = mean_size(&sets, &CompressOptions::default());
        let sizes = [groups as f64, tsh as f64, positive, tnsh as f64, negative, default];
        let ratio = format!("{:.2}", default / tsh.min(tnsh) as f64);
        table.row(sizes.iter().map(|size| format!("{size:.0}")).chain([ratio]));
    }
    publish("table-2", table);
}

pub fn figure_3() {
    let steps = (1..=16).map(|step| (step * 256).min(4095));
    let workload: Vec<_> = steps.map(|groups| (groups as f64, sets(groups, 1))).collect();
    let curve =
        |options| workload.iter().map(move |(groups, sets)| (*groups, mean_size(sets, &options)));
    let mut plot = Plot::new("The paper's conversions of random 12-bit sets", "Groups", "Strings");
    for k in [1, 4, 6, 9] {
        let [positive, negative] = conversions(k);
        plot.line(&format!("tSH, k = {k}"), curve(positive));
        plot.twin_line(&format!("tNSH, k = {k}"), curve(negative));
    }
    plot.line("bSH", workload.iter().map(|(groups, _)| (*groups, *groups)));
    plot.line("tritset's default", curve(CompressOptions::default()));
    plot.save("figure-3");
    publish("figure-3", "![Strings against groups for bSH, tSH and tNSH](../plots/figure-3.svg)");
}
