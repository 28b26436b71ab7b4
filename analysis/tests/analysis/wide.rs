//! Clauses with many variables: their independent parts are kept apart, and tangles are left pending.

use tritset_analysis::{Facts, Optimization, Report, Widen, analyze};
use tritset_trie::Budget;

use crate::random::{difference, program};
use crate::{bottom_up, brief, call, from, parse, run, success};

fn each(count: usize, item: impl FnMut(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(", ")
}

fn points(report: &Report) -> impl Iterator<Item = Option<&Facts>> {
    report.predicates().iter().flat_map(|predicate| predicate.points()).map(|point| point.facts())
}

#[test]
fn splitting_every_frame_changes_no_port_and_no_point() {
    let mut compared = 0;
    for (seed, domain) in (0..90).zip(["set+free+linear", "set+pos", "lazy+free"].iter().cycle()) {
        let text = program(seed);
        for options in [from("top"), bottom_up()] {
            let options = options.with_domain(domain.parse().unwrap()).with_points();
            let whole = run(&text, &options);
            let split = run(&text, &options.without([Optimization::WholeFrames]));
            assert_eq!(difference(&whole, &split), None, "{domain}\n{text}");
            for (whole, split) in points(&whole).zip(points(&split)) {
                assert_eq!(brief(whole), brief(split), "{domain}\n{text}");
                let Some((whole, split)) = whole.zip(split) else { continue };
                let is_same = whole.sharing().equals(split.sharing(), &mut Budget::default());
                assert_eq!(is_same, Ok(true), "{domain}\n{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn variables_keep_what_is_known_of_them_across_a_long_clause() {
    let first = each(200, |i| format!("p(X{i})"));
    let second = each(200, |i| format!("( q(X{i}) ; X{i} = f(_) )"));
    let text = format!(
        "top :- G = 1, A = B, S = f(T), new(F), {first}, X7 = f(T), ( X9 = f(a) ; true ), {second},
                seen(G, A, B, S, F, X7, X9).
         new(_). p(f(_)). q(_). seen(_, _, _, _, _, _, _)."
    );
    assert_eq!(call(&run(&text, &from("top")), "seen"), "gfflfll 23 46");
}

/// Steps are the same on every machine, and follow the time.
#[test]
fn ten_times_the_variables_take_at_most_fifteen_times_the_steps() {
    let shapes: [fn(usize) -> String; 4] = [
        |n| format!("top :- {0}, {0}. p(f(_)).", each(n, |i| format!("p(X{i})"))),
        |n| format!("top :- {0}, {0}. p(f(_)).", each(n, |i| format!("( p(X{i}) ; X{i} = a )"))),
        |n| format!("top :- {0}, {0}. p(f(A), A).", each(n, |i| format!("p(X{i}, Y{i})"))),
        |n| format!("top :- p({}). p({}).", each(n, |_| "_".into()), each(n, |i| format!("a{i}"))),
    ];
    for shape in shapes {
        let [small, large] = [200, 2000].map(|size| run(&shape(size), &from("top")));
        let steps = [&small, &large].map(|report| report.statistics().steps());
        assert!(large.is_exact() && steps[1] <= 15 * steps[0], "{steps:?} for {}", shape(2));
    }
}

#[test]
fn auto_leaves_a_tangle_pending_and_stays_exact() {
    let bindings = each(60, |x| {
        let [y, z, w] = [(7 * x + 3) % 101, (11 * x + 61) % 101, x + 60];
        format!("X{x} = f(X{y}, X{y}, X{z}, X{w})")
    });
    let goals = each(120, |i| format!("q(X{i})"));
    let text = format!("t(X0, X1, X2, Y, Z) :- {bindings}, Y = g(Z), {goals}. q(_).");
    let options = from("t(free,free,free,free,free)");
    let eager = options.clone().with_widen(Widen::Never).with_budget(20_000_000);
    assert!(analyze(&parse(&text), &eager).is_err_and(|error| error.is_limit()));

    let auto = run(&text, &options);
    assert!(auto.is_exact());
    assert_eq!(success(&auto, "t"), "???lf 12 13 23 45");
}
