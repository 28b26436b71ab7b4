//! Size against density: the Ternary paper's Figure 3, with every method and Espresso.

use fastrand::Rng;
use tritset::{CompressOptions, Method, Set};
use tritset_benches::{Plot, compressed, publish, random_groups};

use crate::METHODS;
use crate::peer::Espresso;

pub fn plot(espresso: Option<&Espresso>) {
    let mut random = Rng::with_seed(0);
    let percents = [1].into_iter().chain((5..=95).step_by(5)).chain([99]);
    let draw = |percent: usize| (percent as f64, random_groups(4095 * percent / 100, &mut random));
    let sets: Vec<(f64, Set)> = percents.map(draw).collect();
    let curve = |size: &dyn Fn(&Set) -> usize| -> Vec<(f64, f64)> {
        sets.iter().map(|(percent, set)| (*percent, size(set) as f64)).collect()
    };
    let by = |method| {
        let options = CompressOptions::default().with_method(method);
        curve(&|set| compressed(set, &options).string_count())
    };

    let title = "Random sharing sets of 12 variables, in the shorter polarity";
    let mut plot = Plot::new(title, "Groups, in % of all 4,095", "Strings");
    for (name, method) in METHODS {
        plot.line(&format!("tritset, {name}"), by(method));
    }
    plot.dashed_line("The Ternary paper, k = 7", by(Method::Paper));
    if let Some(espresso) = espresso {
        plot.dashed_line("Espresso", curve(&|set| espresso.better_side(set).0));
    }
    plot.save("density");
    publish(
        "density",
        "![Strings against density for each method and Espresso](../plots/density.svg)",
    );
}
