//! Our results against the facts that CiaoPP proves of the SWI-Prolog benchmarks.

use super::benchmarks::recorded_benchmarks;
use crate::corpus::assert_none;
use crate::observation::positions;
use crate::settings::Setting;
use crate::swi_prolog::{Run, observe};
use serde_json::Value;
use tritset::analysis::{Facts, Program, Strategy, analyze};

/// CiaoPP's domains, and the refinements of `set` that match them.
const DOMAINS: [(&str, &str); 3] =
    [("share_amgu", ""), ("shfr", "+free"), ("shfrlin_amgu", "+free+linear")];

/// Makes the reader translate grammar rules as Ciao does, which gives the clauses that CiaoPP had.
const AS_CIAO: &str = ":- use_package(dcg). ";

#[derive(Default)]
struct Comparison {
    theirs: usize,
    ours: usize,
    /// Each port, with what CiaoPP proves of it and we do not.
    lacking: Vec<String>,
}

impl Comparison {
    /// Compares every recorded benchmark, with `prefix` put before its text.
    fn of((domain, refinements): (&str, &'static str), prefix: &str) -> Comparison {
        let mut comparison = Comparison::default();
        let options = Setting { refinements, ..Setting::new(Strategy::TopDown) }.options(["top"]);
        for (file, record) in recorded_benchmarks() {
            let Some(claims) = record["ciaopp"][domain].as_object() else { continue };
            let text = prefix.to_owned() + &std::fs::read_to_string(&file).unwrap();
            let report = analyze(&Program::parse("bench.pl", &text).unwrap(), &options).unwrap();
            for predicate in report.predicates() {
                let indicator = format!("{}/{}", predicate.name(), predicate.arity());
                let Some(ports) = claims.get(&indicator) else { continue };
                for (port, facts) in [("call", predicate.call()), ("success", predicate.success())]
                {
                    // Of a port that is never reached, everything holds.
                    let missed =
                        facts.map_or(Vec::new(), |facts| comparison.add(&ports[port], facts));
                    let place = format!("{indicator} at {port} in {}", file.display());
                    comparison
                        .lacking
                        .extend((!missed.is_empty()).then(|| format!("{place}: {missed:?}")));
                }
            }
        }
        println!(
            "{domain}: CiaoPP proves {} facts, tritset {}",
            comparison.theirs, comparison.ours
        );
        comparison
    }

    /// Counts one port, and returns the `claims` that `facts` lack.
    fn add(&mut self, claims: &Value, facts: &Facts) -> Vec<String> {
        let Some(pairs) = claims["independent"].as_array() else {
            return vec!["never reached".into()];
        };
        let (ground, free) = (positions(&claims["ground"]), positions(&claims["free"]));
        self.theirs += ground.len() + free.len() + pairs.len();
        self.ours += facts.ground().len() + facts.free().len() + facts.independent_pairs().count();
        let mut missed = Vec::new();
        for (mode, theirs, ours) in
            [("ground", ground, facts.ground()), ("free", free, facts.free())]
        {
            missed.extend(
                theirs.difference(ours).iter().map(|place| format!("{mode} {}", place + 1)),
            );
        }
        missed.extend(pairs.iter().filter_map(|pair| {
            let places = Vec::from_iter(positions(pair).iter());
            facts.may_share(places[0], places[1]).then(|| format!("independent {pair}"))
        }));
        missed
    }
}

#[test]
#[ignore = "needs TRITSET_CORPUS and TRITSET_PROGRAMS"]
fn on_ciaopps_clauses_all_that_it_proves_is_proved_and_more() {
    let comparisons = DOMAINS.map(|domain| Comparison::of(domain, AS_CIAO));
    let (theirs, ours) =
        comparisons.iter().fold((0, 0), |sum, each| (sum.0 + each.theirs, sum.1 + each.ours));
    assert!(ours > theirs || recorded_benchmarks().is_empty());
    assert_none(comparisons.into_iter().flat_map(|comparison| comparison.lacking));
}

/// CiaoPP finds the last argument of `unify_block/8` ground, as it is in Ciao. SWI-Prolog passes a
/// new variable there in the first rule of `uninit//4`, which `top` calls as far as modes can tell.
#[test]
#[ignore = "needs swipl, TRITSET_CORPUS and TRITSET_PROGRAMS"]
fn on_swi_prologs_clauses_we_lack_only_what_a_run_refutes() {
    let lacking = DOMAINS.into_iter().flat_map(|domain| Comparison::of(domain, "").lacking);
    assert_none(lacking.filter(|port| !port.starts_with("unify_block/8")));
    for (file, _) in
        recorded_benchmarks().into_iter().filter(|(file, _)| file.ends_with("unify.pl"))
    {
        let run = Run { file, goals: vec!["u(_, [1, _], [], _)".into()], calls: 200 };
        let events = observe(&[run]).remove(0);
        let mut ports = events
            .iter()
            .filter(|event| event.predicate == "user:unify_block/8")
            .filter_map(|event| Some([&event.call, event.success.as_ref()?]));
        assert!(ports.any(|ports| {
            ports.iter().all(|port| port.groups.iter().any(|group| group.contains(7)))
        }));
    }
}
