//! Small programs on features that random programs lack, run under SWI-Prolog from `top`.

use crate::corpus::{assert_none, faults};
use crate::settings::Setting;
use crate::swi_prolog::{Run, Scratch, observe};

/// What the programs share: `seen/2` shows the state, and `alias/2` is there to be called.
const SUPPORT: &str = "seen(_, _).\nalias(X, X).\n";

#[test]
#[ignore = "needs swipl"]
fn no_domain_falls_into_a_pitfall() {
    let texts: Vec<_> = include_str!("pitfalls.txt").split("\n\n").collect();
    let mut scratch = Scratch::new();
    let run = |text| Run {
        file: scratch.write(&format!("{text}\n{SUPPORT}")),
        goals: vec!["top".into()],
        calls: 200,
    };
    let runs: Vec<_> = texts.iter().map(run).collect();
    let settings = Setting::all();
    assert_none(texts.iter().zip(&runs).zip(observe(&runs)).filter_map(
        |((text, run), mut events)| {
            if events.iter().all(|event| event.name() != "seen") {
                return Some(format!("{text}\n% seen/2 is not reached\n"));
            }
            events.retain(|event| !event.predicate.contains("generated"));
            Some(format!("{text}\n% {}\n", faults(&run.file, "top", &events, &settings).first()?))
        },
    ));
}
