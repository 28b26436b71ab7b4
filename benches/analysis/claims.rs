//! What CiaoPP proves at each port, beside what tritset proves there.

use std::collections::{BTreeMap, BTreeSet};

use tritset::analysis::{Facts, Report};
use tritset_prolog::{Program, TermId, Terms, database};

use crate::job::Precision;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fact {
    Independent(usize, usize),
    Ground(usize),
    Free(usize),
    Linear(usize),
}

type Port = BTreeSet<Fact>;

/// For each predicate, the facts of its call and its success that hold in all of its variants.
#[derive(Default)]
pub struct Claims(BTreeMap<(String, usize), [Option<Port>; 2]>);

/// The facts of both analysers, on the ports that both reach.
#[derive(Default)]
pub struct Tally {
    pub theirs: Precision,
    pub ours: Precision,
    /// Those that CiaoPP alone proves.
    pub lacking: Precision,
}

impl Claims {
    /// From the assertions `:- true pred Head : Call => Success` of CiaoPP's output.
    pub fn read(output: &str) -> Option<Claims> {
        let assertions =
            output.split("\n:- true pred ").skip(1).filter_map(|rest| rest.split_once(".\n"));
        let text: String =
            assertions.map(|(assertion, _)| format!("claim(({assertion})).\n")).collect();
        let text = format!(":- use_package(assertions).\n{text}");
        let program = Program::parse("claims.pl", &text).ok()?;
        let database = database(&program);
        let (terms, mut claims) = (&database.terms, Claims::default());
        let split = |term, operator| match terms.named(term) {
            Some((name, &[left, right])) if name == operator => (left, Some(right)),
            _ => (term, None),
        };
        for clause in database.predicates.iter().flat_map(|predicate| &predicate.clauses) {
            let (before, success) = split(terms.callable(clause.head)?.1[0], "=>");
            let (head, call) = split(split(before, "+").0, ":");
            let success = success.map(|success| split(success, "+").0);
            let arguments: Vec<_> = terms.variables(head).collect();
            let key = (terms.named(head)?.0.to_owned(), arguments.len());
            for (known, port) in claims.0.entry(key).or_default().iter_mut().zip([call, success]) {
                let Some(port) = port.map(|port| claimed(terms, &arguments, port)) else {
                    continue;
                };
                *known = Some(known.as_ref().map_or(port.clone(), |known| known & &port));
            }
        }
        Some(claims)
    }

    pub fn compare(&self, report: &Report, tally: &mut Tally) {
        for ((name, arity), ports) in &self.0 {
            let Some(predicate) = report.predicate(name, *arity) else { continue };
            for (theirs, ours) in ports.iter().zip([predicate.call(), predicate.success()]) {
                let (Some(theirs), Some(ours)) = (theirs, ours.map(proved)) else { continue };
                tally.theirs = tally.theirs + count(theirs);
                tally.lacking = tally.lacking + count(&(theirs - &ours));
                tally.ours = tally.ours + count(&ours);
            }
        }
    }
}

/// What properties such as `mshare([[X, Y]]), var(X), ground([Z])` say of `arguments`.
fn claimed(terms: &Terms, arguments: &[u32], properties: TermId) -> Port {
    let with = |property| {
        terms.subterms(properties).filter_map(move |part| match terms.named(part)? {
            (name, &[.., subject]) if name == property => Some(subject),
            _ => None,
        })
    };
    let place = |variable| arguments.iter().position(|&argument| argument == variable);
    let places = |term| terms.variables(term).filter_map(place);
    let those = |property| with(property).flat_map(places);
    let groups: Vec<Vec<_>> = with("mshare")
        .flat_map(|groups| terms.list(groups).0)
        .map(|group| places(group).collect())
        .collect();
    let independent = (0..arguments.len())
        .flat_map(|second| (0..second).map(move |first| (first, second)))
        .filter(|(x, y)| !groups.iter().any(|group| group.contains(x) && group.contains(y)));
    let linear = ["ground", "var", "linear"].into_iter().flat_map(those);
    port(independent, those("ground"), those("var"), linear)
}

fn proved(facts: &Facts) -> Port {
    let linear = facts.linear().union(facts.free());
    port(facts.independent_pairs(), facts.ground().iter(), facts.free().iter(), linear.iter())
}

fn port(
    independent: impl Iterator<Item = (usize, usize)>,
    ground: impl Iterator<Item = usize>,
    free: impl Iterator<Item = usize>,
    linear: impl Iterator<Item = usize>,
) -> Port {
    let modes = ground.map(Fact::Ground).chain(free.map(Fact::Free));
    let pairs = independent.map(|(first, second)| Fact::Independent(first, second));
    modes.chain(linear.map(Fact::Linear)).chain(pairs).collect()
}

fn count(port: &Port) -> Precision {
    let mut counts = Precision::default();
    for fact in port {
        *match fact {
            Fact::Independent(..) => &mut counts.independent,
            Fact::Ground(_) => &mut counts.ground,
            Fact::Free(_) => &mut counts.free,
            Fact::Linear(_) => &mut counts.linear,
        } += 1;
    }
    counts
}
