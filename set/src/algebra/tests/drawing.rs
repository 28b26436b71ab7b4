//! Each way of drawing gives members only, and each about as often as another.

use std::collections::BTreeMap;

use tritset_model::with_ones;

use super::*;
use crate::algebra::Sampler;

const DRAWS_PER_MEMBER: usize = 20;

#[track_caller]
fn assert_uniform(sampler: &Sampler, set: &Set, random: &mut Rng) {
    let expected = members(set);
    let mut draw = || sampler.draw(set, random, &mut budget()).unwrap();
    assert_eq!(draw().is_none(), expected.is_empty());
    let mut times: BTreeMap<_, f64> = expected.iter().map(|&member| (member, 0.0)).collect();
    for _ in 0..DRAWS_PER_MEMBER * expected.len() {
        *times.get_mut(&with_ones(draw().unwrap().iter())).expect("a member") += 1.0;
    }
    // Pearson's statistic has a mean of about n and a variance of about 2n.
    let (mean, n) = (DRAWS_PER_MEMBER as f64, expected.len() as f64);
    let statistic: f64 = times.values().map(|times| (times - mean).powi(2) / mean).sum();
    assert!(statistic <= n + 5.0 * (2.0 * n).sqrt(), "{statistic} for {n} members of {set}");
}

#[test]
fn every_sampler_is_uniform() {
    let mut random = Rng::with_seed(7);
    for _ in 0..60 {
        let set = versions(1, &mut random).remove(0);
        let mut samplers = vec![Sampler::new(&set, &mut budget())];
        if set.polarity() == Polarity::Negative {
            samplers.push(Sampler::by_counter(&set, &mut None, &mut budget()));
            samplers.push(Sampler::by_diagram(&set, &mut budget()));
        }
        samplers
            .into_iter()
            .for_each(|sampler| assert_uniform(&sampler.unwrap(), &set, &mut random));
    }
    let points = Set::from_strs(3, ["001", "110", "111"]).unwrap();
    assert_uniform(&Sampler::new(&points, &mut budget()).unwrap(), &points, &mut random);
}
