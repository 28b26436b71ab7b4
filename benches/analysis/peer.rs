//! Side by side with CiaoPP, on the same files.

use std::path::Path;
use std::time::Duration;

use tritset_benches::{Plot, Table, geometric_mean, show_seconds};

use crate::Section;
use crate::ciaopp::{Answer, CiaoPp};
use crate::claims::Tally;
use crate::job::{Job, Measure, Outcome, Precision, show_time};
use crate::programs::{listed_in, name, path_from};

/// Our domains, and CiaoPP's of the same kind.
const DOMAINS: [(&str, &str); 2] = [("shfr", "shfr"), ("shfrlin", "shfrlin_amgu")];
const ROUNDS: usize = 3;

struct Duel {
    job: Job,
    theirs: Answer,
    ours: Outcome,
}

impl Duel {
    /// The two take turns, and each keeps its best time.
    fn hold(
        ciaopp: &CiaoPp,
        file: &Path,
        (our_domain, their_domain): (&str, &str),
    ) -> Result<Duel, String> {
        let job = Job::new(file).in_domain(our_domain);
        let run = || {
            ciaopp.run(file, their_domain).map_err(|cause| format!("cannot run CiaoPP: {cause}"))
        };
        let mut duel = Duel { job: job.clone(), theirs: run()?, ours: job.best_of(2) };
        for _ in 1..ROUNDS {
            if let Answer::Finished(best, _) = &mut duel.theirs
                && let Answer::Finished(seconds, _) = run()?
            {
                *best = best.min(seconds);
            }
            duel.ours = duel.ours.and_then(|best| Ok(best.faster(job.best_of(2)?)));
        }
        Ok(duel)
    }

    /// CiaoPP's seconds and our measure, if both finished.
    fn finished(&self) -> Option<(f64, Measure)> {
        match (&self.theirs, &self.ours) {
            (&Answer::Finished(seconds, _), &Ok(ours)) => Some((seconds, ours)),
            _ => None,
        }
    }

    fn cells(&self, patience: Duration) -> [String; 3] {
        let theirs = match self.theirs {
            Answer::Finished(seconds, _) => show_seconds(seconds),
            Answer::OutOfTime => format!("over {} s", patience.as_secs()),
            Answer::Failed => "error".into(),
        };
        let ratio = self
            .finished()
            .map_or(String::new(), |(seconds, ours)| format!("{:.0}×", seconds / ours.cold));
        [theirs, show_time(&self.ours), ratio]
    }
}

pub fn section() -> Section {
    let seconds = std::env::var("TRITSET_CIAOPP_SECONDS").map_or(Ok(5), |seconds| seconds.parse());
    let patience = Duration::from_secs(seconds.map_err(|_| "TRITSET_CIAOPP_SECONDS is no number")?);
    let ciaopp = CiaoPp { binary: path_from("TRITSET_CIAOPP")?, patience };
    let files = listed_in("TRITSET_CIAOPP_PROGRAMS")?;
    let mut duels = Vec::new();
    for domains in DOMAINS {
        duels.push(
            files
                .iter()
                .map(|file| Duel::hold(&ciaopp, file, domains))
                .collect::<Result<Vec<_>, _>>()?,
        );
    }

    let headings = DOMAINS.map(|(ours, theirs)| {
        [format!("CiaoPP `{theirs}`"), format!("tritset `{ours}`"), "Ratio".into()]
    });
    let mut programs = Table::new([&["Program".into()], headings.as_flattened()].concat());
    for (place, file) in files.iter().enumerate() {
        let cells = duels.iter().flat_map(|duels| duels[place].cells(patience));
        programs.row([format!("`{}`", name(file))].into_iter().chain(cells));
    }
    plot(&duels);
    let (speed, precision) = summaries(&duels);
    Ok(format!(
        "{speed}\n{precision}\n![Analysis times of CiaoPP and tritset](../plots/analysis-ciaopp.svg)\n\n{programs}"
    ))
}

fn summaries(duels: &[Vec<Duel>]) -> (Table, Table) {
    let mut speed = Table::new([
        "Domain",
        "Programs that both finish",
        "Ratio of the totals",
        "Geometric mean",
        "The same two, warm",
    ]);
    let mut precision = Table::new([&["Proved by"], &Precision::HEADINGS[..]].concat());
    for ((our_domain, their_domain), duels) in DOMAINS.into_iter().zip(duels) {
        let finished: Vec<_> = duels.iter().filter_map(Duel::finished).collect();
        let ratios = |time: fn(&Measure) -> f64| {
            let (theirs, ours) = finished
                .iter()
                .fold((0.0, 0.0), |sum, (theirs, ours)| (sum.0 + theirs, sum.1 + time(ours)));
            (
                theirs / ours,
                geometric_mean(&Vec::from_iter(
                    finished.iter().map(|(theirs, ours)| theirs / time(ours)),
                )),
            )
        };
        let (cold, warm) = (ratios(|measure| measure.cold), ratios(|measure| measure.warm));
        speed.row([
            format!("`{our_domain}`"),
            finished.len().to_string(),
            format!("{:.0}×", cold.0),
            format!("{:.0}×", cold.1),
            format!("{:.0}×, {:.0}×", warm.0, warm.1),
        ]);
        let mut tally = Tally::default();
        for duel in duels {
            if let (Answer::Finished(_, claims), Some(report)) = (&duel.theirs, duel.job.report()) {
                claims.compare(&report, &mut tally);
            }
        }
        for (label, sum) in [
            (format!("CiaoPP `{their_domain}`"), tally.theirs),
            (format!("tritset `{our_domain}`"), tally.ours),
            (format!("CiaoPP `{their_domain}` alone"), tally.lacking),
        ] {
            precision.row([label].into_iter().chain(sum.cells()));
        }
    }
    (speed, precision)
}

/// The points of a line that rises through `times`, from the shortest to the longest.
pub fn ranked(times: impl IntoIterator<Item = f64>) -> Vec<(f64, f64)> {
    let mut times = Vec::from_iter(times);
    times.sort_by(f64::total_cmp);
    (1..).map(f64::from).zip(times).collect()
}

fn plot(duels: &[Vec<Duel>]) {
    let mut plot = Plot::new(
        "Analysis time of each program that is finished",
        "programs, from the fastest",
        "time",
    )
    .log_y(show_seconds);
    for ((our_domain, their_domain), duels) in DOMAINS.into_iter().zip(duels) {
        let theirs = duels.iter().filter_map(Duel::finished).map(|(seconds, _)| seconds);
        plot.dashed_line(&format!("CiaoPP {their_domain}"), ranked(theirs));
        plot.line(
            &format!("tritset {our_domain}"),
            ranked(duels.iter().flat_map(|duel| &duel.ours).map(|measure| measure.cold)),
        );
    }
    plot.save("analysis-ciaopp");
}
