//! Every domain and strategy on the same programs, and what the comparison shows.

use std::path::PathBuf;

use tritset_benches::{Plot, Table, geometric_mean, show_seconds};

use crate::Section;
use crate::job::{DEFAULT_DOMAIN, Job, Measure, Outcome, Precision, show_memory};
use crate::peer::ranked;
use crate::programs::listed_in;

const BASES: [&str; 9] = [
    "binary",
    "ternary",
    "negative",
    "set",
    "star",
    "nonredundant",
    "clique",
    "widening",
    "downward",
];
const WIDENINGS: [&str; 4] = ["fecht", "gentle", "pairs", "panic"];
const STRATEGIES: [&str; 2] = ["top-down", "bottom-up"];
/// An approximation pays if it needs at most this share of the exact domain's time.
const PAYS_BELOW: f64 = 0.8;

/// One domain and widening on all programs.
struct Series {
    domain: String,
    widen: &'static str,
    outcomes: Vec<Outcome>,
}

impl Series {
    fn label(&self) -> String {
        match self.widen {
            "none" => format!("`{}`", self.domain),
            widen => format!("`{} --widen {widen}`", self.domain),
        }
    }
}

/// All series of one strategy.
struct Comparison {
    strategy: &'static str,
    series: Vec<Series>,
}

impl Comparison {
    fn run(files: &[PathBuf], strategy: &'static str) -> Comparison {
        let plain = BASES.map(|base| (base.to_owned(), "none"));
        let partly = ["set+free", "set+pos"].map(|domain| (domain.to_owned(), "none"));
        let refined = BASES.map(|base| (format!("{base}+free+linear"), "none"));
        let widened = WIDENINGS.map(|widen| ("widening+free+linear".to_owned(), widen));
        let settings = plain.into_iter().chain(partly).chain(refined).chain(widened);
        let mut series: Vec<_> = settings
            .map(|(domain, widen)| Series { domain, widen, outcomes: Vec::new() })
            .collect();
        // Program by program, so that a slow spell of the machine falls on all domains alike.
        for file in files {
            for series in &mut series {
                let job = Job {
                    strategy: strategy.into(),
                    widen: series.widen.into(),
                    sizes: true,
                    ..Job::new(file).in_domain(&series.domain)
                };
                series.outcomes.push(job.run());
            }
        }
        Comparison { strategy, series }
    }

    fn find(&self, domain: &str, widen: &str) -> &Series {
        self.series
            .iter()
            .find(|series| series.domain == domain && series.widen == widen)
            .expect("it was run")
    }

    /// The measures of `series` on the programs that every series finished.
    fn common<'a>(&'a self, series: &'a Series) -> impl Iterator<Item = &'a Measure> {
        let all_finish =
            |&(place, _): &(usize, _)| self.series.iter().all(|each| each.outcomes[place].is_ok());
        series.outcomes.iter().enumerate().filter(all_finish).flat_map(|(_, outcome)| outcome)
    }

    fn seconds(&self, series: &Series) -> f64 {
        self.common(series).map(|measure| measure.warm).sum()
    }

    fn precision(&self, series: &Series) -> Precision {
        self.common(series).fold(Precision::default(), |sum, measure| sum + measure.precision)
    }

    fn table(&self) -> String {
        let mut table = Table::new(
            [&["Domain", "Finished", "Time", "Peak size", "Memory"], &Precision::HEADINGS[..]]
                .concat(),
        );
        for series in &self.series {
            let most = |of: fn(&Measure) -> u64| self.common(series).map(of).max().unwrap_or(0);
            let cells = [
                series.label(),
                series.outcomes.iter().flatten().count().to_string(),
                show_seconds(self.seconds(series)),
                most(|measure| measure.sizes.peak as u64).to_string(),
                show_memory(most(|measure| measure.memory)),
            ];
            table.row(cells.into_iter().chain(self.precision(series).cells()));
        }
        let (common, all) = (self.common(&self.series[0]).count(), self.series[0].outcomes.len());
        format!(
            "Strategy `{}`, over the {common} of {all} programs that every domain finishes:\n\n{table}",
            self.strategy
        )
    }

    /// How `base` stores and computes the states of `binary`.
    fn saving(&self, base: &str) -> [String; 4] {
        let (binary, other) = (self.find("binary", "none"), self.find(base, "none"));
        let peaks =
            self.common(binary).zip(self.common(other)).map(|(a, b)| (a.sizes.peak, b.sizes.peak));
        let ratios: Vec<_> = peaks
            .filter(|&(groups, _)| groups > 0)
            .map(|(groups, stored)| groups as f64 / stored.max(1) as f64)
            .collect();
        [
            format!("`{base}`, {}", self.strategy),
            format!("{:.1}×", geometric_mean(&ratios)),
            format!("{:.1}×", ratios.iter().copied().fold(0.0, f64::max)),
            format!("{:.2}×", self.seconds(binary) / self.seconds(other)),
        ]
    }

    fn polarity(&self) -> String {
        let sum =
            |of: fn(&Measure) -> u64| self.common(self.find("set", "none")).map(of).sum::<u64>();
        let (states, negative) =
            (sum(|measure| measure.sizes.states), sum(|measure| measure.sizes.negative_states));
        format!(
            "{}, {negative} of the {states} states of `set` are negative, and {} operations switch polarity",
            self.strategy,
            sum(|measure| measure.sizes.switches)
        )
    }

    /// What each approximation gains and loses against the default domain.
    fn approximations(&self, table: &mut Table) {
        let exact = self.find(DEFAULT_DOMAIN, "none");
        let bases = ["nonredundant", "clique", "downward"]
            .map(|base| self.find(&format!("{base}+free+linear"), "none"));
        for series in
            bases.into_iter().chain(WIDENINGS.map(|widen| self.find("widening+free+linear", widen)))
        {
            let time = self.seconds(series) / self.seconds(exact);
            let lost = self.precision(exact).independent as i64
                - self.precision(series).independent as i64;
            let pays = if time <= PAYS_BELOW { "yes" } else { "no" };
            table.row([
                format!("{}, {}", series.label(), self.strategy),
                format!("{time:.2}×"),
                lost.to_string(),
                pays.into(),
            ]);
        }
    }

    fn plot(&self) {
        let mut plot = Plot::new(
            "Top-down analysis time by base, without refinements",
            "programs, from the fastest",
            "time",
        )
        .log_y(show_seconds);
        // `ternary` would hide behind `set`.
        for base in BASES.into_iter().filter(|&base| base != "ternary") {
            plot.line(
                base,
                ranked(
                    self.find(base, "none").outcomes.iter().flatten().map(|measure| measure.warm),
                ),
            );
        }
        plot.save("analysis-domains");
    }
}

pub fn section() -> Section {
    let files = listed_in("TRITSET_PROGRAMS")?;
    let comparisons = STRATEGIES.map(|strategy| Comparison::run(&files, strategy));
    comparisons[0].plot();
    let mut savings = Table::new([
        "Against `binary`",
        "Peak smaller by, geometric mean",
        "At most",
        "Faster by, in total",
    ]);
    let mut approximations = Table::new([
        &format!("Against `{DEFAULT_DOMAIN}`"),
        "Time",
        "Independent pairs lost",
        "Saves a fifth of the time",
    ]);
    for comparison in &comparisons {
        ["ternary", "negative", "set"]
            .into_iter()
            .for_each(|base| savings.row(comparison.saving(base)));
        comparison.approximations(&mut approximations);
    }
    Ok(format!(
        "{}\n![Analysis time by base](../plots/analysis-domains.svg)\n\n\
         **How much do ternary and negative sets save?**\n\n{savings}\n\
         **How often does polarity switch?** Run {}.\n\n\
         **Do ρ, cliques and widenings still pay?**\n\n{approximations}",
        comparisons.each_ref().map(Comparison::table).join("\n"),
        comparisons.each_ref().map(Comparison::polarity).join("; run "),
    ))
}
