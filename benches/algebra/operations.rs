//! Differences, intersections, counts and witnesses, from strings in, beside the BDD.

use oxidd::BooleanFunction;
use oxidd::bdd::BDDFunction;
use oxidd::util::AllocResult;
use tritset::{Budget, Combination, Error, Pattern, Polarity, Positions, Set};
use tritset_benches::{Table, cpu_seconds, geometric_mean, publish, show_seconds};

use crate::bdd::Bdd;
use crate::corpus::{self, Operand};
use crate::timed;

/// A model's BDD gets this part of the nodes that a rule table's does. None that needs more is near.
const MODEL_SHARE: usize = 16;
/// Wider models are left to the counting section: a list of their strings takes gigabytes.
const WIDEST_MODEL: usize = 4096;

#[derive(Clone, Copy)]
enum Work {
    Difference,
    Intersection,
    CountOfDifference,
    CountOfUnion,
    WitnessOfDifference,
    /// Whether the second operand lies within the first.
    Inclusion,
}

enum Answer {
    Set(Set),
    Text(String),
}

impl Work {
    fn ours(self, a: &Set, b: &Set) -> tritset::Result<Answer> {
        let (budget, of_a) = (&mut Budget::default(), Combination::of(a));
        Ok(match self {
            Work::Difference => Answer::Set(a.difference(b, budget)?),
            Work::Intersection => Answer::Set(a.intersection(b, budget)?),
            Work::CountOfDifference => Answer::Text(of_a.difference(b).count(budget)?.to_string()),
            Work::CountOfUnion => Answer::Text(of_a.union(b).count(budget)?.to_string()),
            Work::WitnessOfDifference => {
                Answer::Text(of_a.difference(b).witness(budget)?.is_some().to_string())
            }
            Work::Inclusion => Answer::Text(b.is_subset(a, budget)?.to_string()),
        })
    }

    /// The peer's answer, and its time beyond building the operands. It reads no strings back, and
    /// a set is counted, off the clock, only to be compared.
    fn peers(self, bdd: &Bdd, a: &BDDFunction, b: &BDDFunction) -> AllocResult<(String, f64)> {
        let (result, seconds) = cpu_seconds(|| match self {
            Work::Difference | Work::CountOfDifference | Work::WitnessOfDifference => {
                b.imp_strict(a)
            }
            Work::Intersection => a.and(b),
            Work::CountOfUnion => a.or(b),
            Work::Inclusion => b.imp(a),
        });
        let result = result?;
        let (answer, more) = cpu_seconds(|| match self {
            Work::WitnessOfDifference => result.pick_cube(|_, _, _| false).is_some().to_string(),
            Work::Inclusion => result.valid().to_string(),
            _ => bdd.count(&result),
        });
        let is_set = matches!(self, Work::Difference | Work::Intersection);
        Ok((answer, if is_set { seconds } else { seconds + more }))
    }
}

/// A table with a column for each kind of work, and the speed-ups in it.
struct Report {
    table: Table,
    speed_ups: Vec<f64>,
}

impl Report {
    /// The cells for some work on two operands. The peer builds them once for all.
    fn cells(&mut self, a: &Operand, b: &Operand, works: &[Work], share: usize) -> Vec<String> {
        let bdd = Bdd::new(a.width, share);
        let (built, building) = cpu_seconds(|| bdd.build(a).and_then(|a| Ok((a, bdd.build(b)?))));
        let cell = |work: &Work| {
            let (answer, ours) = timed(|| work.ours(&a.to_set(), &b.to_set()));
            let answer = match answer {
                Err(Error::Budget { strings: Some(length), .. }) => {
                    return format!("refused after {}: {length} strings", show_seconds(ours));
                }
                answer => answer.expect("within the budget"),
            };
            let (answer, strings) = match answer {
                Answer::Text(text) => (text, String::new()),
                Answer::Set(set) => {
                    let count = set.count(&mut Budget::unlimited()).unwrap();
                    (count.to_string(), format!("; {} strings", set.string_count()))
                }
            };
            let theirs = built.as_ref().ok().and_then(|(a, b)| work.peers(&bdd, a, b).ok());
            let Some((expected, seconds)) = theirs else {
                return format!("–, {}{strings}", show_seconds(ours));
            };
            assert_eq!(answer, expected, "the BDD disagrees");
            self.speed_ups.push((building + seconds) / ours);
            format!("{}, {}{strings}", show_seconds(building + seconds), show_seconds(ours))
        };
        works.iter().map(cell).collect()
    }

    fn publish(self, section: &str) {
        let least = self.speed_ups.iter().copied().fold(f64::INFINITY, f64::min);
        let (mean, cells) = (geometric_mean(&self.speed_ups), self.speed_ups.len());
        let summary = format!(
            "Over the {cells} cells where both finish, the speed-up is {mean:.1} in geometric mean, and {least:.2} at least."
        );
        publish(section, format!("{}\n{summary}", self.table));
    }
}

pub fn on_rules(section: &str) {
    let headings = [
        "Table",
        "Strings",
        "R \\ R′",
        "R ∩ H",
        "Count of R \\ H",
        "Count of R ∪ H",
        "Witness of R \\ H",
        "H ⊆ R",
    ];
    let mut report = Report { table: Table::new(headings), speed_ups: Vec::new() };
    for (name, all) in corpus::rule_tables() {
        let (most, half) = (all.select(|at| at % 100 != 99), all.select(|at| at % 2 == 0));
        let mut row = vec![name, all.strings.len().to_string()];
        row.extend(report.cells(&all, &most, &[Work::Difference], 1));
        let works = [
            Work::Intersection,
            Work::CountOfDifference,
            Work::CountOfUnion,
            Work::WitnessOfDifference,
            Work::Inclusion,
        ];
        row.extend(report.cells(&all, &half, &works, 1));
        report.table.row(row);
    }
    report.publish(section);
}

pub fn on_models(section: &str) {
    let headings =
        ["Model", "Clauses", "M \\ M′", "Count of M \\ M′", "Witness of M \\ M′", "M′ ⊆ M"];
    let mut report = Report { table: Table::new(headings), speed_ups: Vec::new() };
    for (name, _, set) in corpus::models().filter(|(_, _, set)| set.width() <= WIDEST_MODEL) {
        let old = Operand {
            width: set.width(),
            polarity: Polarity::Negative,
            strings: set.strings().collect(),
        };
        let mut new = old.clone();
        new.strings.push(new_constraint(&set));
        let works =
            [Work::Difference, Work::CountOfDifference, Work::WitnessOfDifference, Work::Inclusion];
        let cells = report.cells(&old, &new, &works, MODEL_SHARE);
        report.table.row([name, old.strings.len().to_string()].into_iter().chain(cells));
    }
    report.publish(section);
}

/// A string of two literals, far apart, that some members have and others lack.
fn new_constraint(model: &Set) -> Pattern {
    let samples = model.samples(1, &mut Budget::default()).unwrap();
    let members = Vec::from_iter(samples.take(32).map(Result::unwrap));
    let varies = |&at: &usize| members.iter().any(|member| member.get(at) != members[0].get(at));
    let varying = Vec::from_iter((0..model.width()).filter(varies));
    let chosen = Positions::from_iter([varying[varying.len() / 3], varying[2 * varying.len() / 3]]);
    let trits = members[0].trits().enumerate();
    Pattern::from_trits(
        trits.map(|(at, trit)| if chosen.contains(at) { trit } else { tritset::Trit::Star }),
    )
    .unwrap()
}
