//! Table 3: the size of a random set after one abstract unification.

use std::thread;

use fastrand::Rng;
use tritset::sharing::{Adaptive, Binary, Binding, Domain};
use tritset::{Budget, Set};
use tritset_benches::{Table, VARIABLES, compressed, publish, random_groups};
use tritset_trie::Mask;

use crate::textbook::Textbook;
use crate::{GROUPS, K, RUNS, conversions, mean_and_deviation};

/// The variables in the term of each column.
const TERMS: [usize; 5] = [1, 3, 6, 9, 11];

/// The means of Table 3 as printed, by term and then by number of groups.
const PRINTED_BSH: [[usize; 6]; 5] = [
    [1535, 1642, 1742, 1843, 1945, 2047],
    [1909, 1942, 1968, 1995, 2021, 2047],
    [2017, 2029, 2035, 2042, 2044, 2047],
    [2028, 2038, 2042, 2045, 2046, 2047],
    [2033, 2040, 2044, 2047, 2047, 2047],
];
const PRINTED_TSH: [[usize; 6]; 5] = [
    [408, 494, 568, 620, 586, 15],
    [117, 130, 136, 133, 119, 13],
    [39, 31, 25, 19, 18, 11],
    [33, 21, 15, 12, 11, 11],
    [28, 18, 13, 11, 11, 11],
];
const PRINTED_TNSH: [[usize; 6]; 5] = [
    [745, 619, 462, 310, 162, 5],
    [200, 163, 123, 83, 47, 6],
    [43, 31, 24, 18, 14, 9],
    [26, 19, 16, 13, 12, 11],
    [16, 12, 11, 12, 12, 13],
];

pub fn table_3() {
    let mut table = Table::new([
        "Term variables",
        "Groups",
        "bSH, printed",
        "bSH",
        "tSH, printed",
        "tSH, `paper`",
        "tNSH, printed",
        "tNSH, `paper`",
        "Default",
    ]);
    // Only sizes are measured, so the rows may share the cores.
    let by_groups = thread::scope(|scope| {
        let runs = |groups| (0..RUNS).map(|seed| run(groups, seed)).collect::<Vec<_>>();
        let workers = GROUPS.map(|groups| scope.spawn(move || runs(groups)));
        workers.map(|worker| worker.join().expect("all four agree"))
    });
    let mut above = 0;
    for (term, variables) in TERMS.into_iter().enumerate() {
        for (row, (groups, runs)) in GROUPS.into_iter().zip(&by_groups).enumerate() {
            let measured: [_; 4] =
                std::array::from_fn(|at| mean_and_deviation(runs.iter().map(|run| run[term][at])));
            let printed = [PRINTED_BSH, PRINTED_TSH, PRINTED_TNSH].map(|means| means[term][row]);
            above += usize::from(measured[3].0 > printed[1].min(printed[2]) as f64);

            let [bsh, tsh, tnsh, default] =
                measured.map(|(mean, spread)| format!("{mean:.1} ({spread:.0})"));
            let [a, b, c] = printed.map(|mean| mean.to_string());
            table.row([
                variables.to_string(),
                groups.to_string(),
                a,
                bsh,
                b,
                tsh,
                c,
                tnsh,
                default,
            ]);
        }
    }
    let cells = TERMS.len() * GROUPS.len();
    let verdict =
        format!("The default is above the smaller printed size in {above} of the {cells} rows.");
    publish("table-3", format!("{table}\n{verdict}"));
}

/// For each term, the sizes of bSH, tSH, tNSH and the default, which must denote the same groups.
fn run(groups: usize, seed: u64) -> [[usize; 4]; 5] {
    let mut random = Rng::with_seed(seed);
    let set = random_groups(groups, &mut random);
    let converted = conversions(K).map(|options| Textbook::new(&compressed(&set, &options)));
    TERMS.map(|count| {
        let mut variables: Vec<usize> = (0..VARIABLES).collect();
        random.shuffle(&mut variables);
        let (x, t) = (variables[0], &variables[1..=count]);
        let binding = Binding::term(x, t.iter().copied());

        let (bsh, expected) = unify(Binary, &set, &binding);
        let (default, adaptive) = unify(Adaptive, &set, &binding);
        let [tsh, tnsh] =
            converted.each_ref().map(|set| set.amgu(u64::single(x), u64::of(t.iter().copied())));
        for result in [&tsh, &tnsh, &adaptive] {
            assert_eq!(result.equals(&expected, &mut Budget::default()), Ok(true), "seed {seed}");
        }
        [bsh, tsh.string_count(), tnsh.string_count(), default]
    })
}

/// The size of the state after `binding`, and its groups.
fn unify(domain: impl Domain, set: &Set, binding: &Binding) -> (usize, Set) {
    let budget = &mut Budget::unlimited();
    let before = domain.import(set, budget).expect("no limit");
    let after = domain.amgu(&before, binding, budget).expect("the variables exist");
    (domain.size(&after), domain.groups(&after, budget).expect("no limit"))
}
