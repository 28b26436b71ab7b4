//! Budgets, widening, and programs that are long or deep.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use tritset_analysis::{Error, Options, WarningKind, Widen, analyze};

use crate::random::{excess, program};
use crate::{bottom_up, call, from, named, parse, run, success};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// `mix/N` permutes and aliases its arguments, so that its call patterns multiply.
fn tangle(arity: usize) -> String {
    let list =
        |order: &dyn Fn(usize) -> usize| joined(arity, ", ", |index| format!("X{}", order(index)));
    let (all, rotated, swapped) =
        (list(&|i| i), list(&|i| (i + 1) % arity), list(&|i| if i < 2 { 1 - i } else { i }));
    format!(
        "top :- calm(A, B), seen(A, B), mix({all}).
         calm(1, _). seen(_, _).
         mix({all}).
         mix({all}) :- mix({rotated}).
         mix({all}) :- mix({swapped}).
         mix({all}) :- X0 = f(X1, _), mix({all})."
    )
}

#[test]
fn without_widening_a_spent_budget_is_an_error_that_names_the_predicate() {
    let error =
        analyze(&parse(&tangle(7)), &from("top").with_widen(Widen::Never).with_budget(100_000))
            .unwrap_err();
    assert!(
        matches!(&error, Error::Limit { predicate: Some(name), .. } if name == "mix/7"),
        "{error}"
    );
    assert!(error.is_limit());
}

#[test]
fn auto_widens_only_the_predicate_whose_call_patterns_multiply() {
    let report = run(&tangle(7), &from("top").with_budget(100_000));
    assert!(
        !report.is_exact()
            && named(&report, "mix").is_widened()
            && !named(&report, "calm").is_widened()
    );
    assert_eq!(call(&report, "seen"), "gf");
    assert!(report.warnings().iter().any(|warning| warning.kind() == WarningKind::Widened));
    assert!(report.to_string().contains("mix/7 was widened"));
}

#[test]
fn every_widening_allows_all_that_the_exact_result_does() {
    let mut inexact = 0;
    for text in (0..40).map(program) {
        for options in [from("top"), bottom_up()] {
            let exact = run(&text, &options);
            assert!(exact.is_exact());
            let past_two = [Widen::Fecht, Widen::Gentle, Widen::Pairs, Widen::Panic]
                .map(|widen| options.clone().with_widen(widen).with_widen_at(2));
            for options in past_two.into_iter().chain([options.with_budget(0)]) {
                let widened = run(&text, &options);
                assert_eq!(excess(&exact, &widened), None, "{options:?}\n{text}");
                assert!(
                    !widened.is_exact() || excess(&widened, &exact).is_none(),
                    "{options:?}\n{text}"
                );
                inexact += usize::from(!widened.is_exact());
            }
        }
    }
    assert!(inexact > 100, "{inexact}");
}

#[test]
fn a_long_analysis_reports_progress() {
    let seen = Arc::new(AtomicU64::new(0));
    let sink = Arc::clone(&seen);
    let options = from("top")
        .with_budget(20_000_000)
        .with_progress(move |progress| sink.store(progress.steps(), Ordering::Relaxed));
    let report = run(&tangle(7), &options);
    assert!((1..=report.statistics().steps()).contains(&seen.load(Ordering::Relaxed)));
}

#[test]
fn statistics_are_gathered_on_request() {
    let text = "p(A, B, C) :- q(A, B, C). q(_, _, _).";
    assert_eq!(run(text, &from("p/3")).statistics().peak_groups(), 0);
    let report = run(text, &from("p/3").with_statistics());
    assert_eq!((report.statistics().peak_groups(), report.statistics().peak_size()), (7, 1));
}

#[test]
fn long_and_deep_programs_need_little_stack() {
    let texts = [
        format!("t(A0, A10000) :- {}.", joined(10_000, ", ", |i| format!("A{} = f(A{i})", i + 1))),
        format!("t(A, B) :- {}.", joined(10_000, " ; ", |_| "B = f(A)".into())),
        format!("t(A, B) :- B = [A, {}].", joined(100_000, ", ", |_| "_".into())),
        format!(
            "t(A, B) :- p0(A, B). {} p5000(A, f(A)).",
            joined(5000, " ", |i| format!("p{i}(A, B) :- p{}(A, B).", i + 1))
        ),
    ];
    for text in texts {
        for options in [from("t(free,free)"), bottom_up()] {
            assert_eq!(success(&run(&text, &options), "t"), "fl 12");
        }
    }
    let nested = format!("t(A) :- {}A = 1{}.", "once(".repeat(200), ")".repeat(200));
    assert!(run(&nested, &Options::new()).warnings()[0].message().contains("nested more than"));
}

#[test]
fn nested_clean_ups_are_not_doubled() {
    for more in ["", "q(T) :- setarg(1, T, a)."] {
        let nested = format!("{}p(_){}", "call_cleanup(true, ".repeat(40), ")".repeat(40));
        let report = run(&format!("top :- {nested}. p(_). {more}"), &from("top"));
        assert!(named(&report, "p").call().is_some());
    }
}

#[test]
fn calls_of_a_large_table_stop_being_compared_with_every_head() {
    let text = joined(5000, " ", |i| format!("n(k{i}, X) :- n(k{}, X).", i + 1)) + " n(k5000, 1).";
    let report = run(&text, &from("n(ground,free)"));
    assert_eq!(success(&report, "n"), "gg");
    assert!(report.is_exact() && report.statistics().variants() < 1000);
}
