//! Criterion timings of conversion, queries and amgu, for noticing a change in any of them.

use std::hint::black_box;

use criterion::Criterion;
use tritset::sharing::{Adaptive, Binding, Domain};
use tritset::{Budget, CompressOptions, Method, Pattern, Polarity, Set, Trit};
use tritset_ternary::table::{Kernel, Table};
use tritset_trie::Cube;

fn random_patterns(count: usize, width: usize, stars: f64, seed: u64) -> Vec<Pattern> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut trit =
        move || if random.f64() < stars { Trit::Star } else { Trit::from(random.bool()) };
    (0..count).map(|_| Pattern::from_trits((0..width).map(|_| trit())).unwrap()).collect()
}

/// About 60% of all groups of `width` variables.
fn dense_set(width: usize) -> Set {
    let groups = random_patterns(9 * (1 << width) / 10, width, 0.0, 1);
    Set::from_patterns(width, Polarity::Positive, groups).unwrap().into_sharing()
}

fn compressed(set: &Set, method: Method) -> Set {
    set.compress(&CompressOptions::default().with_method(method), &mut Budget::default()).unwrap()
}

fn conversion(criterion: &mut Criterion) {
    let set = dense_set(12);
    for (name, method) in
        [("paper", Method::Paper), ("fast", Method::Fast), ("balanced", Method::Balanced)]
    {
        criterion.bench_function(&format!("compress/{name}"), |run| {
            run.iter(|| compressed(&set, method))
        });
    }
    criterion.bench_function("compress/other polarity", |run| {
        run.iter(|| set.to_polarity(Polarity::Negative, &mut Budget::default()));
    });
}

fn queries(criterion: &mut Criterion) {
    let set =
        Set::from_patterns(64, Polarity::Positive, random_patterns(100_000, 64, 0.05, 2)).unwrap();
    let patterns = random_patterns(1024, 64, 0.05, 3);
    let mut next = patterns.iter().cycle();
    criterion.bench_function("query/match", |run| {
        run.iter(|| next.next().map(|query| set.any_matches(query)))
    });
    criterion.bench_function("query/subsumed", |run| {
        run.iter(|| next.next().map(|query| set.any_subsumes(query)))
    });
}

fn amgu(criterion: &mut Criterion) {
    for width in [12, 16] {
        let (set, binding) = (compressed(&dense_set(width), Method::Fast), Binding::term(0, 1..4));
        criterion.bench_function(&format!("amgu/dense {width}"), |run| {
            run.iter(|| Adaptive.amgu(&set, &binding, &mut Budget::default()));
        });
    }
    let singletons = Adaptive.init(12, &mut Budget::default()).unwrap();
    criterion.bench_function("amgu/singletons 12", |run| {
        run.iter(|| {
            Adaptive.amgu(&singletons, black_box(&Binding::term(0, 1..4)), &mut Budget::default())
        });
    });
    let table = Table::of(16, dense_set(16).strings().map(|string| Cube::from_pattern(&string)));
    for kernel in Kernel::available() {
        criterion.bench_function(&format!("closure 16/{}", kernel.name()), |run| {
            run.iter(|| table.closure(kernel))
        });
    }
}

fn main() {
    let second = std::time::Duration::from_secs(1);
    let mut criterion = Criterion::default()
        .warm_up_time(second / 4)
        .measurement_time(second)
        .sample_size(20)
        .configure_from_args();
    conversion(&mut criterion);
    queries(&mut criterion);
    amgu(&mut criterion);
    criterion.final_summary();
}
