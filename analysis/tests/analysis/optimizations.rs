//! Each optimisation against the plain analysis, as the papers state it.

use tritset_analysis::Optimization::{self, *};
use tritset_analysis::{Options, Report, Widen, analyze};
use tritset_prolog::Program;

use crate::random::{difference, excess, program};
use crate::{bottom_up, from, run};

/// Those that change no result. The other two know that a variable is new, or that two are the same.
const NEUTRAL: [Optimization; 8] =
    [EarlyExit, DropGround, Fuse, GroundFirst, SkipExtend, Memoize, Components, WholeFrames];

fn settings(domain: &str) -> [Options; 2] {
    [from("top"), bottom_up()]
        .map(|options| options.with_domain(domain.parse().unwrap()).with_widen(Widen::Never))
}

/// Compares the analysis of random programs in `domain` with that in `reference` without `off`.
fn compare(
    domain: &str,
    reference: &str,
    off: &[Optimization],
    fault: fn(&Report, &Report) -> Option<String>,
) {
    for seed in 0..60 {
        let text = program(seed);
        for (options, plain) in settings(domain).into_iter().zip(settings(reference)) {
            let (report, plain) =
                (run(&text, &options), run(&text, &plain.without(off.iter().copied())));
            if let Some(fault) = fault(&report, &plain) {
                panic!(
                    "{domain}, {}, without {off:?}, seed {seed}: {fault}\n{text}",
                    report.strategy()
                );
            }
        }
    }
}

#[test]
fn each_neutral_optimization_changes_nothing() {
    NEUTRAL.into_iter().for_each(|off| compare("set", "binary", &[off], difference));
    compare("set", "binary", &NEUTRAL, difference);
}

#[test]
fn with_linearity_only_the_order_of_bindings_matters() {
    let off: Vec<_> = NEUTRAL.into_iter().filter(|&off| off != GroundFirst).collect();
    compare("set+free+linear", "binary+free+linear", &off, difference);
}

#[test]
fn the_plain_analysis_is_never_more_precise() {
    compare("set", "binary", &Optimization::ALL, excess);
    compare("set+free+linear", "binary+free+linear", &Optimization::ALL, excess);
}

#[test]
#[ignore = "reads the programs of SWI-Prolog/bench from the folder that TRITSET_PROGRAMS names"]
fn real_programs_lose_nothing_by_any_optimization() {
    let folder = std::env::var_os("TRITSET_PROGRAMS").expect("TRITSET_PROGRAMS is not set");
    let mut compared = 0;
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let program = Program::load(&path).unwrap();
        for (domain, reference) in [("set", "binary"), ("set+free+linear", "binary+free+linear")] {
            for (options, plain) in settings(domain).into_iter().zip(settings(reference)) {
                let report = analyze(&program, &options).unwrap();
                let plain = plain.with_budget(50_000_000);
                for off in NEUTRAL.chunks(1).chain([&NEUTRAL[..], &Optimization::ALL]) {
                    let Ok(plain) = analyze(&program, &plain.clone().without(off.iter().copied()))
                    else {
                        continue;
                    };
                    let keeps_order = off.contains(&GroundFirst) || off.contains(&DropGround);
                    let is_neutral =
                        off.len() <= NEUTRAL.len() && (domain == "set" || !keeps_order);
                    let fault = if is_neutral {
                        difference(&report, &plain)
                    } else {
                        excess(&report, &plain)
                    };
                    assert_eq!(
                        fault,
                        None,
                        "{path:?}, {domain}, {}, without {off:?}",
                        report.strategy()
                    );
                    compared += 1;
                }
            }
        }
    }
    eprintln!("{compared} plain analyses finished");
    assert!(compared > 0);
}
