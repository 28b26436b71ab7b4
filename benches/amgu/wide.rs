//! Sets of hundreds of variables, whose groups no list could hold.

use std::fs;
use std::time::Instant;

use tritset::sharing::{Adaptive, Binding, Case, Domain};
use tritset::{Budget, Pattern, Polarity, Set, Trit};
use tritset_benches::{Table, publish, show_peak_memory, show_seconds};

/// The sharing set that forbids each list of variables to be in one group.
fn forbidding<'a>(width: usize, lists: impl Iterator<Item = &'a [usize]>) -> Set {
    let string = |list: &[usize]| {
        Pattern::from_trits(
            (0..width).map(|at| if list.contains(&at) { Trit::One } else { Trit::Star }),
        )
        .unwrap()
    };
    Set::from_patterns(width, Polarity::Negative, lists.map(string)).unwrap().into_sharing()
}

fn timed<T>(work: impl FnOnce() -> tritset::Result<T>) -> (T, String) {
    let start = Instant::now();
    (work().unwrap(), show_seconds(start.elapsed().as_secs_f64()))
}

/// The most resident memory of this process since the last call, where Linux tells it.
fn peak_memory() -> Option<String> {
    let peak = show_peak_memory()?;
    fs::write("/proc/self/clear_refs", "5").ok()?;
    Some(peak)
}

pub fn beyond_any_list(section: &str) {
    let mut table = Table::new([
        "Set and binding",
        "Width",
        "Strings",
        "amgu",
        "Count",
        "Compare",
        "Project",
        "Process",
    ]);
    let budget = &mut Budget::default();
    peak_memory();
    for width in [200, 1000] {
        let mut at: Vec<_> = (0..width).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut at);
        let (pairs, chain) = (forbidding(width, at.chunks(2)), forbidding(width, at.windows(2)));
        let term = |variables: &[usize]| Binding::term(at[0], variables.iter().copied());
        let every_third: Vec<_> = at[2..].iter().copied().step_by(3).collect();
        let cases = [
            ("singletons, `X1=f(X2,…,Xn)`", &Adaptive.init(width, budget).unwrap(), term(&at[1..])),
            ("pairs forbidden, `X1=f(X3)`", &pairs, term(&[at[2]])),
            ("pairs forbidden, `X1=f(X3,X6,…)`", &pairs, term(&every_third)),
            ("pairs forbidden, free `X1=f(X3)`", &pairs, term(&[at[2]]).assuming(Case::Free)),
            ("neighbours forbidden, `X1=f(X5,X8)`", &chain, term(&[at[4], at[7]])),
        ];
        for (name, before, binding) in cases {
            let (after, amgu) = timed(|| Adaptive.amgu(before, &binding, budget));
            let (_, count) = timed(|| after.count(budget));
            // Joining with a part of itself spells the same set in other strings.
            let part = Adaptive.irrel(&after, &[at[width - 1]].into(), budget).unwrap();
            let respelled = Adaptive
                .join(
                    &part,
                    &Adaptive.rel(&after, &[at[width - 1]].into(), budget).unwrap(),
                    budget,
                )
                .unwrap();
            let (equal, compare) = timed(|| after.equals(&respelled, budget));
            assert!(equal);
            let (_, project) = timed(|| after.project(&at[width / 4..3 * width / 4], budget));
            let memory = peak_memory().unwrap_or_default();
            table.row([
                name.to_owned(),
                width.to_string(),
                after.string_count().to_string(),
                amgu,
                count,
                compare,
                project,
                memory,
            ]);
            *budget = Budget::default();
        }
    }
    publish(section, table);
}
