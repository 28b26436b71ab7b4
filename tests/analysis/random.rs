//! Random programs. `TRITSET_SEEDS=FROM..TO` tries other and more of them.

use crate::generator::{Case, generate, themes};
use crate::observation::Event;
use crate::settings::{EXACT_BASES, REFINEMENTS, STRATEGIES, Setting, first_difference};
use crate::swi_prolog::{Observer, Run, Scratch};
use fastrand::Rng;
use std::ops::Range;
use tritset::analysis::{Options, Program, Report, Strategy, Widen, analyze};

fn seeds(default: Range<u64>) -> Vec<u64> {
    let parse = |text: String| {
        let (from, to) = text.split_once("..").expect("TRITSET_SEEDS is FROM..TO");
        from.parse().unwrap()..to.parse().unwrap()
    };
    std::env::var("TRITSET_SEEDS").map_or(default, parse).collect()
}

fn options(case: &Case, setting: &Setting) -> Options {
    setting.options(case.entries.iter().map(|entry| &entry.modes))
}

/// One way to analyse a case.
struct Trial {
    setting: Setting,
    with_points: bool,
    /// Small enough, at times, to make `auto` widen.
    budget: Option<u64>,
}

impl Trial {
    /// The default domain in both strategies, and one trial that the seed picks.
    fn several(seed: u64, settings: &[Setting]) -> Vec<Trial> {
        let mut rng = Rng::with_seed(seed);
        let plain =
            |strategy| Trial { setting: Setting::new(strategy), with_points: false, budget: None };
        let widenings = [Widen::Fecht, Widen::Gentle, Widen::Pairs, Widen::Panic];
        let widen = widenings.get(rng.usize(..12)).copied().unwrap_or(Widen::Auto);
        let setting = Setting { widen, ..settings[rng.usize(..settings.len())].clone() };
        let budget = Some(1 << if widen == Widen::Auto { rng.u32(8..24) } else { 26 });
        let with_points = setting.strategy == Strategy::TopDown && rng.u8(..3) == 0;
        let picked = Trial { setting, with_points, budget };
        STRATEGIES.map(plain).into_iter().chain([picked]).collect()
    }

    /// Only `auto` gives a result within any budget, and not where every group must be listed.
    fn promises_a_result(&self) -> bool {
        self.setting.widen == Widen::Auto && self.setting.base != "binary"
    }

    fn fault(&self, case: &Case, program: &Program, events: &[Event]) -> Option<String> {
        let options =
            self.budget.into_iter().fold(options(case, &self.setting), Options::with_budget);
        let report =
            match analyze(program, &if self.with_points { options.with_points() } else { options })
            {
                Ok(report) => report,
                // Shrinking may remove the last clause of an entry.
                Err(tritset::analysis::Error::UnknownEntry { .. }) => return None,
                Err(error) if error.is_limit() && !self.promises_a_result() => return None,
                Err(error) => return Some(error.to_string()),
            };
        // Nothing is claimed of a predicate that only a run defines. Every probe has a clause.
        let events_of_clauses =
            events.iter().filter(|event| event.name().starts_with("seen") || event.is_in(&report));
        let mut faults = events_of_clauses.filter_map(|event| {
            event.refutes(&report, &self.setting).or_else(|| point_fault(case, &report, event))
        });
        faults.next()
    }
}

/// How the call of a probe refutes the point before it, if that stands directly in a clause body.
fn point_fault(case: &Case, report: &Report, event: &Event) -> Option<String> {
    let start = format!("{}(", Some(event.name()).filter(|name| name.starts_with("seen"))?);
    let goal = case
        .clauses
        .iter()
        .flat_map(|clause| &clause.goals)
        .find(|goal| goal.starts_with(&start))?;
    let mut points = report.predicates().iter().flat_map(|predicate| predicate.points());
    let point = points.find(|point| point.goal() == Some(goal))?;
    let names = goal[start.len()..goal.len() - 1].split(", ");
    let places: Vec<_> =
        names.map(|name| point.variables().iter().position(|each| each == name).unwrap()).collect();
    let fault = event.call.moved(&places).refutes(point.facts(), false)?;
    Some(format!("the point before {goal} {fault} of {:?}", point.variables()))
}

struct Laboratory {
    scratch: Scratch,
    observer: Observer,
}

impl Laboratory {
    /// `case` as the analyser reads it, and what happened when it ran.
    fn run(&mut self, case: &Case) -> (Program, Vec<Event>) {
        let file = self.scratch.write(&case.to_string());
        let program = Program::load(&file).unwrap_or_else(|error| panic!("{error}\n{case}"));
        let goals = case.entries.iter().map(|entry| entry.goal.clone()).collect();
        (program, self.observer.observe(&Run { file, goals, calls: 60 }))
    }

    /// A smallest part of `case` on which `trial` still fails, and how it fails.
    fn shrink(&mut self, mut case: Case, mut fault: String, trial: &Trial) -> (Case, String) {
        let mut first = 0;
        loop {
            let smaller = case.smaller();
            let mut places = (0..smaller.len()).map(|place| (first + place) % smaller.len());
            let failing = places.find_map(|place| {
                let (program, events) = self.run(&smaller[place]);
                Some((place, trial.fault(&smaller[place], &program, &events)?))
            });
            let Some((place, next_fault)) = failing else { return (case, fault) };
            (case, fault, first) = (smaller[place].clone(), next_fault, place);
        }
    }
}

#[test]
#[ignore = "needs swipl"]
fn random_programs_are_analysed_soundly() {
    let (themes, settings, seeds) = (themes(), Setting::all(), seeds(0..1500));
    let (mut event_count, mut failures) = (0, 0);
    let mut laboratory = Laboratory { scratch: Scratch::new(), observer: Observer::default() };
    for &seed in &seeds {
        let case = generate(seed, &themes);
        let (program, events) = laboratory.run(&case);
        event_count += events.len();
        let mut trials = Trial::several(seed, &settings).into_iter();
        if let Some((fault, trial)) =
            trials.find_map(|trial| Some((trial.fault(&case, &program, &events)?, trial)))
        {
            let (case, fault) = laboratory.shrink(case, fault, &trial);
            println!(
                "% seed {seed}, {}, budget {:?}:\n% {fault}\n{case}",
                trial.setting, trial.budget
            );
            failures += 1;
            assert!(failures < 20, "giving up");
        }
    }
    println!("{event_count} events in {} programs", seeds.len());
    assert_eq!(failures, 0);
    assert!(event_count > 8 * seeds.len(), "the programs hardly ran");
}

#[test]
fn exact_bases_agree_with_binary_on_random_programs() {
    let (themes, mut scratch) = (themes(), Scratch::new());
    for seed in seeds(0..100) {
        let case = generate(seed, &themes);
        let program = Program::load(scratch.write(&case.to_string())).unwrap();
        let mut rng = Rng::with_seed(seed);
        let (refinements, strategy) =
            (REFINEMENTS[rng.usize(..REFINEMENTS.len())], STRATEGIES[rng.usize(..2)]);
        let setting = |base| Setting { base, refinements, strategy, widen: Widen::Never };
        let limited = options(&case, &setting("binary")).with_budget(20_000_000);
        let Ok(binary) = analyze(&program, &limited) else { continue };
        for base in EXACT_BASES {
            let report = analyze(&program, &options(&case, &setting(base))).unwrap();
            assert_eq!(
                first_difference(&binary, &report),
                None,
                "seed {seed}, {}\n{case}",
                setting(base)
            );
        }
    }
}
