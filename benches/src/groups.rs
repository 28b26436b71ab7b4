//! The Ternary paper's workload: random sharing sets of 12 variables.

use fastrand::Rng;
use tritset::{Budget, CompressOptions, Pattern, Polarity, Set};

/// The variables of the workload.
pub const VARIABLES: usize = 12;

/// A sharing set of so many distinct groups, each spelt out, drawn evenly from all 4,095.
///
/// # Panics
/// If there are not so many.
pub fn random_groups(groups: usize, random: &mut Rng) -> Set {
    let mut all: Vec<u16> = (1..1 << VARIABLES).collect();
    random.shuffle(&mut all);
    let spell = |group: &u16| {
        Pattern::from_trits((0..VARIABLES).map(|at| (group >> at & 1 == 1).into())).expect("narrow")
    };
    let set = Set::from_patterns(VARIABLES, Polarity::Positive, all[..groups].iter().map(spell));
    set.expect("one width").into_sharing()
}

/// `set` compressed on the default budget, and checked to have the same members.
///
/// # Panics
/// If it has not, or if the budget is too small.
pub fn compressed(set: &Set, options: &CompressOptions) -> Set {
    let result = set.compress(options, &mut Budget::default()).expect("the budget suffices");
    assert_eq!(result.equals(set, &mut Budget::default()), Ok(true), "{options:?}");
    result
}
