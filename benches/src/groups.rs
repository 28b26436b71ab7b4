//! The Ternary paper's workload: random sharing sets of 12 variables.

use fastrand::Rng;
use tritset::{Budget, CompressOptions, Pattern, Polarity, Set};

/// The variables of the workload.
pub const VARIABLES: usize = 12;
/// The k of the paper's tables.
pub const K: usize = 7;
/// The paper's Table 2: for each number of groups, the strings of tSH and of tNSH.
pub const PRINTED_SIZES: [(usize, [usize; 2]); 6] = [
    (2048, [1397, 1379]),
    (2457, [1645, 1123]),
    (2867, [1846, 860]),
    (3276, [1986, 587]),
    (3685, [1913, 300]),
    (4095, [3285, 1]),
];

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
