//! Sizes and times on the corpus. Both sides go from the text of a PLA file to the text of a cover.

use std::hint::black_box;

use tritset::io::{Format, ReadOptions};
use tritset::{Budget, CompressOptions, Error, Method, Polarity, Set};
use tritset_benches::{Table, compressed, publish, show_seconds, side_by_side};

use crate::METHODS;
use crate::corpus::Case;
use crate::peer::{Espresso, pla};

const ROUNDS: usize = 3;

/// The strings and the seconds of Espresso and then of each method.
type Outcome = [(usize, f64); 4];

/// Espresso is timed on `side` alone, and without the time that its process takes to start.
fn race(espresso: &Espresso, set: &Set, side: Polarity, options: &CompressOptions) -> Outcome {
    let (theirs, ours) = (pla(set, side), pla(set, Polarity::Positive));
    let run = |method| {
        let budget = &mut Budget::default();
        let reader = ReadOptions::new().with_sharing(set.is_sharing());
        let document = reader.parse("input", ours.as_bytes(), budget).expect("a PLA file");
        let result = document.set().compress(&options.clone().with_method(method), budget);
        let document = document.with_set(result.expect("no limit is near")).expect("one width");
        let mut text = Vec::new();
        document.write(Format::Text, &mut text, budget).expect("memory takes it");
        black_box(text);
    };
    let [start, whole, fast, balanced] = side_by_side(
        ROUNDS,
        [
            &mut || drop(espresso.run(".i 1\n.o 1\n1 1\n.e\n")),
            &mut || drop(espresso.run(&theirs)),
            &mut || run(Method::Fast),
            &mut || run(Method::Balanced),
        ],
    );
    let [best] = side_by_side(1, [&mut || run(Method::Best)]);
    let sizes = METHODS
        .map(|(_, method)| compressed(set, &options.clone().with_method(method)).string_count());
    let peer = (espresso.strings(set, side), (whole - start).max(0.0));
    [peer, (sizes[0], fast), (sizes[1], balanced), (sizes[2], best)]
}

fn total(outcomes: &[Outcome]) -> Outcome {
    let add = |sum: (usize, f64), part: (usize, f64)| (sum.0 + part.0, sum.1 + part.1);
    std::array::from_fn(|at| outcomes.iter().map(|outcome| outcome[at]).fold((0, 0.0), add))
}

/// A table with the given rows, then the sums of `all` and how they stand to Espresso's.
fn tabulate<'a>(rows: impl Iterator<Item = (&'a str, &'a Outcome)>, all: &[Outcome]) -> Table {
    let mut table = Table::new(["File", "Espresso", "`fast`", "`balanced`", "`best`"]);
    let mut add =
        |name: &str, cells: [String; 4]| table.row([name.to_owned()].into_iter().chain(cells));
    let show = |(strings, seconds)| format!("{strings} in {}", show_seconds(seconds));
    rows.for_each(|(name, outcome)| add(name, outcome.map(show)));
    let total = total(all);
    add(&format!("All {} files", all.len()), total.map(show));
    add(
        "Strings ÷ Espresso's",
        total.map(|(strings, _)| format!("{:.3}", strings as f64 / total[0].0 as f64)),
    );
    add("Time ÷ Espresso's", total.map(|(_, seconds)| format!("{:.4}", seconds / total[0].1)));
    let longer = |at: usize| all.iter().filter(|outcome| outcome[at].0 > outcome[0].0).count();
    add("Files with more strings than Espresso", std::array::from_fn(|at| longer(at).to_string()));
    table
}

pub fn random(espresso: &Espresso, cases: &[Case]) {
    let auto = CompressOptions::default();
    let outcome = |case: &Case| race(espresso, &case.set, espresso.better_side(&case.set).1, &auto);
    let outcomes: Vec<Outcome> = cases.iter().map(outcome).collect();
    let names = cases.iter().map(|case| case.name.as_str());
    publish("espresso-random", tabulate(names.zip(&outcomes), &outcomes));
}

pub fn circuits(espresso: &Espresso, cases: &[Case]) {
    let positive = CompressOptions::default().with_polarity(Polarity::Positive);
    let cases = cases.iter().filter(|case| case.tractable);
    let outcome = |case: &Case| race(espresso, &case.set, Polarity::Positive, &positive);
    let outcomes: Vec<Outcome> = cases.clone().map(outcome).collect();
    let rows = cases.map(|case| case.name.as_str()).zip(&outcomes);
    let differing =
        rows.filter(|(_, [peer, _, balanced, best])| peer.0 != balanced.0 || peer.0 != best.0);
    publish("espresso-pla", tabulate(differing, &outcomes));
}

/// How the automatic choice stands to the better of the two polarities, each asked for by name.
pub fn polarity(random: &[Case], circuits: &[Case]) {
    let mut table = Table::new([
        "Method",
        "Sets",
        "Chosen negative",
        "Strings",
        "Better forced polarity",
        "Worst ratio",
        "Slowest choice",
    ]);
    for (name, method) in METHODS {
        let auto = CompressOptions::default().with_method(method);
        let (mut negative, mut strings, mut fewest, mut worst, mut slowest) =
            (0, 0, 0, 0f64, (0.0, ""));
        for Case { name, set, .. } in random.iter().chain(circuits) {
            let forced = [Polarity::Positive, Polarity::Negative].into_iter().filter_map(|side| {
                match set.compress(&auto.clone().with_polarity(side), &mut Budget::default()) {
                    Ok(result) => Some(result.string_count()),
                    Err(Error::Budget { .. }) => None,
                    Err(error) => panic!("{name}: {error}"),
                }
            });
            let better = forced.min().expect("a set fits its own polarity");
            let start = std::time::Instant::now();
            let chosen = set.compress(&auto, &mut Budget::default()).expect("auto always ends");
            let seconds = start.elapsed().as_secs_f64();
            assert_eq!(chosen.equals(set, &mut Budget::default()), Ok(true), "{name}");
            negative += usize::from(chosen.polarity() == Polarity::Negative);
            strings += chosen.string_count();
            fewest += better;
            worst = worst.max(chosen.string_count() as f64 / better as f64);
            if seconds > slowest.0 {
                slowest = (seconds, name);
            }
        }
        let counts = [random.len() + circuits.len(), negative, strings, fewest]
            .map(|count| count.to_string());
        let rest = [format!("{worst:.3}"), format!("{} on {}", show_seconds(slowest.0), slowest.1)];
        table.row([format!("`{name}`")].into_iter().chain(counts).chain(rest));
    }
    publish("polarity", table);
}
