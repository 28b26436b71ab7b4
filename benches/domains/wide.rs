//! `lazy` on sequences that no other exact domain finishes, and beside `set` on small ones.

use fastrand::Rng;
use tritset::Budget;
use tritset::sharing::{AnyDomain, AnyState, Binding, Domain};
use tritset_benches::{Table, cpu_seconds, publish, show_peak_memory, show_seconds};

use crate::sequence::{Contender, bindings, exact_pairs};

/// How many variables a projection keeps.
const KEPT: usize = 12;
const SEQUENCES: u64 = 5;
const ROUNDS: usize = 15;
/// The reference for the pairs takes cubic time, so it is asked up to this width.
const WIDEST_CHECKED: usize = 1000;

/// The sequences at three widths, as they are and without the bindings that make a variable ground.
/// Groundness spreads so far that the latter leave a much larger tangle.
pub fn at_any_width(section: &str) {
    let headings = ["Variables", "Sequences", "Ground", "Bindings and all pairs", "Projection"];
    let mut table = Table::new(headings.into_iter().chain(["Its groups", "Process so far"]));
    let (lazy, domain) = (Contender::plain("lazy"), "lazy".parse().unwrap());
    for (width, grounds) in [80, 1000, 10_000].into_iter().flat_map(|w| [(w, true), (w, false)]) {
        let (mut ground, mut slowest, mut projection, mut groups) = (0, 0f64, 0f64, 0);
        for seed in 0..SEQUENCES {
            let mut bindings = bindings(width, seed);
            bindings.retain(|binding| grounds || !binding.term_variables().is_empty());
            let ((state, pairs), seconds) = cpu_seconds(|| lazy.finish(width, &bindings));
            assert!(width > WIDEST_CHECKED || pairs == exact_pairs(width, &bindings));
            let keep = tangled_variables(&domain, &state, seed);
            let budget = &mut Budget::default();
            let (set, listing) = cpu_seconds(|| {
                domain.groups(&domain.project(&state, &keep, budget).unwrap(), budget).unwrap()
            });
            ground += domain.ground(&state, budget).unwrap().len();
            (slowest, projection) = (slowest.max(seconds), projection.max(listing));
            groups = groups.max(set.count(budget).unwrap().to_u128().unwrap());
        }
        table.row([
            width.to_string(),
            if grounds { "whole" } else { "no ground term" }.to_owned(),
            format!("{}%", 100 * ground / (width * SEQUENCES as usize)),
            show_seconds(slowest),
            show_seconds(projection),
            groups.to_string(),
            show_peak_memory().unwrap_or_default(),
        ]);
    }
    publish(section, table);
}

/// Random variables, as far as may be from among the most that share with any one.
fn tangled_variables(domain: &AnyDomain, state: &AnyState, seed: u64) -> Vec<usize> {
    let (width, budget) = (domain.width(state), &mut Budget::unlimited());
    let sharers = (0..width).map(|x| domain.sharers(state, &[x].into(), budget).unwrap());
    let most = sharers.max_by_key(|sharers| sharers.len()).unwrap();
    let mut variables = Vec::from_iter(0..width);
    Rng::with_seed(seed).shuffle(&mut variables);
    variables.sort_by_key(|&x| !most.contains(x));
    variables[..KEPT].to_vec()
}

/// The bindings and then all pairs, in `lazy` and in the domain that one would otherwise pick.
pub fn beside_its_peers(section: &str) {
    let mut table = Table::new(["Variables", "Peer", "Its time", "`lazy`", "Times as fast"]);
    let widened = Contender::guarded("widening+pos", "fecht", 100);
    let (lazy, set) = (Contender::plain("lazy"), Contender::plain("set"));
    for (width, count, peer) in [(10, 30, &set), (20, 30, &set), (80, SEQUENCES, &widened)] {
        let sequences: Vec<Vec<Binding>> = (0..count).map(|seed| bindings(width, seed)).collect();
        let time = |contender: &Contender| {
            let pairs = |own: &Vec<Binding>| contender.finish(width, own).1;
            cpu_seconds(|| sequences.iter().map(pairs).sum::<usize>()).1
        };
        let (mut theirs, mut ours) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..ROUNDS {
            (theirs, ours) = (theirs.min(time(peer)), ours.min(time(&lazy)));
        }
        table.row([
            width.to_string(),
            peer.label.clone(),
            show_seconds(theirs / count as f64),
            show_seconds(ours / count as f64),
            format!("{:.1}", theirs / ours),
        ]);
    }
    publish(section, table);
}
