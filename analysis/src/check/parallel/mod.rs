//! Runs of goals that could be solved at the same time.
//!
//! Goals are *strictly independent* if, just before the first of them, no two have a variable in
//! common (Hermenegildo and Rossi, 1995). The sharing analysis gives the state at that point. Where
//! it leaves the question open, a test of groundness or independence at run time would settle it.
//! Each conjunction is cut into runs from the left, and a run that needs no test is not made longer
//! at the price of one.

mod effects;
mod report;

use ahash::HashMap;
use tritset_prolog::{Origin, Program, TermId, database};

pub use report::{Condition, Parallel, Run};

use super::code::{self, Builtin, Code, Goal, Resolver, SiteId, Target};
use super::place::{Lines, goal_text, is_selected};
use crate::builtins::Library;
use crate::report::Selection;
use crate::{Error, Facts, Options, Strategy, analyze};

/// The goals of one run, at most. It bounds the variables that each point has to keep.
const LONGEST_RUN: usize = 8;

/// Finds the runs of goals in each clause that are independent, or would be after a test. If `only`
/// has names, it keeps to the predicates of those names, `name/arity`, modules or files.
///
/// ```
/// use tritset::analysis::{Options, Program};
/// use tritset::check::parallel;
///
/// let program = Program::parse(
///     "size.pl",
///     "size(leaf, 1).
///      size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.",
/// )?;
/// let found = parallel(&program, &Options::new().with_entry("size(ground, free)".parse()?), &[])?;
/// assert_eq!(found.runs()[0].goals(), ["size(L, A)", "size(R, B)"]);
/// assert!(found.runs()[0].conditions().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`analyze`].
pub fn parallel(program: &Program, options: &Options, only: &[String]) -> Result<Parallel, Error> {
    let database = database(program);
    let library = Library::new(database, &options.trusted);
    let code = code::lower(database, &mut Resolver::new(database, &library));
    let (mut rows, selection) = (Vec::new(), Selection::new(only));
    for (id, clause) in code.clauses.iter().enumerate() {
        if clause.source.is_some_and(|source| source.origin != Origin::Generated)
            && is_selected(&code, id, &selection)
        {
            [&clause.guard]
                .into_iter()
                .chain(&clause.committed)
                .for_each(|goal| rows_of_calls(goal, &mut rows));
        }
    }

    let starts = rows
        .iter()
        .flat_map(|row: &Vec<SiteId>| (0..row.len() - 1).map(|first| window(row, first)));
    let mut options = options.clone().with_strategy(Strategy::TopDown).with_points();
    options.points_at =
        Some(starts.map(|goals| (code.sites[goals[0]].goal, variables(&code, goals))).collect());
    let report = analyze(program, &options)?;
    let points = report.predicates().iter().flat_map(|predicate| predicate.points());
    let states: HashMap<TermId, &Facts> =
        points.filter_map(|point| point.goal_term.zip(point.facts())).collect();

    let effects = effects::Effects::of(&code);
    let (mut runs, mut lines) = (Vec::new(), Lines::new(database));
    for row in &rows {
        let mut first = 0;
        while first + 1 < row.len() {
            let goals = window(row, first);
            let facts = states.get(&code.sites[goals[0]].goal);
            let (length, tests) =
                facts.map_or((1, Vec::new()), |facts| longest_run(&code, goals, facts));
            if length > 1 {
                runs.push(describe(&code, &goals[..length], &tests, &effects, &mut lines));
            }
            first += length;
        }
    }
    Ok(Parallel { runs })
}

fn window(row: &[SiteId], first: usize) -> &[SiteId] {
    &row[first..row.len().min(first + LONGEST_RUN)]
}

/// Adds each row of two or more calls in a conjunction that are worth a thread.
fn rows_of_calls(goal: &Goal, rows: &mut Vec<Vec<SiteId>>) {
    match goal {
        Goal::And(goals) => {
            let costly = |goal: &Goal| match goal {
                Goal::Call(call) => matches!(
                    call.target,
                    Target::Predicate(_)
                        | Target::Builtin(
                            Builtin::Maplist | Builtin::Foldl | Builtin::Filter | Builtin::Phrase
                        )
                )
                .then_some(call.site),
                _ => None,
            };
            let found = goals.split(|goal| costly(goal).is_none()).filter(|row| row.len() > 1);
            rows.extend(found.map(|row| row.iter().filter_map(costly).collect()));
            goals.iter().for_each(|goal| rows_of_calls(goal, rows));
        }
        Goal::Or(parts, _) | Goal::Catch(parts, _) => {
            parts.iter().for_each(|part| rows_of_calls(part, rows))
        }
        Goal::If(parts, _) => {
            [&parts.condition, &parts.then, &parts.otherwise]
                .into_iter()
                .for_each(|part| rows_of_calls(part, rows));
        }
        Goal::Collect { goal, .. } => rows_of_calls(goal, rows),
        _ => {}
    }
}

/// The variables of some goals, sorted.
fn variables(code: &Code, goals: &[SiteId]) -> Vec<u32> {
    code::variables(&code.database.terms, goals.iter().map(|&site| code.sites[site].goal))
}

/// A test on two variables of a clause, the lesser first: that they are independent, or, if they are
/// the same, that it is ground.
type Test = (u32, u32);

/// How many of `goals` make a run, and the tests that it needs.
fn longest_run(code: &Code, goals: &[SiteId], facts: &Facts) -> (usize, Vec<Test>) {
    let all = variables(code, goals);
    let position = |variable: u32| all.partition_point(|&other| other < variable);
    let mut tests: Vec<Test> = Vec::new();
    for next in 1..goals.len() {
        let (before, own) = (variables(code, &goals[..next]), variables(code, &goals[next..=next]));
        let pairs = before
            .iter()
            .flat_map(|&one| own.iter().map(move |&other| (one.min(other), one.max(other))));
        let more: Vec<Test> =
            pairs.filter(|&(one, other)| facts.may_share(position(one), position(other))).collect();
        let is_hopeless =
            more.iter().any(|&(one, other)| one == other && facts.free().contains(position(one)));
        if is_hopeless || (next > 1 && tests.is_empty() && !more.is_empty()) {
            return (next, simplified(tests));
        }
        tests.extend(more);
    }
    (goals.len(), simplified(tests))
}

/// Without the tests of independence that a test of groundness implies.
fn simplified(mut tests: Vec<Test>) -> Vec<Test> {
    tests.sort_unstable_by_key(|&(one, other)| (one != other, one, other));
    tests.dedup();
    let ground: Vec<u32> =
        tests.iter().filter(|(one, other)| one == other).map(|test| test.0).collect();
    tests.retain(|(one, other)| one == other || !(ground.contains(one) || ground.contains(other)));
    tests
}

fn describe(
    code: &Code,
    goals: &[SiteId],
    tests: &[Test],
    effects: &effects::Effects,
    lines: &mut Lines,
) -> Run {
    let (site, clause) = (&code.sites[goals[0]], code.clause_at(goals[0]));
    let name = |variable: u32| match code.text(clause.names[variable as usize]) {
        "_" => format!("_{variable}"),
        name => name.into(),
    };
    let condition = |&(one, other): &Test| match one == other {
        true => Condition::Ground { variable: name(one) },
        false => Condition::Independent { first: name(one), second: name(other) },
    };
    let place = lines.term(code, site.clause, site.goal);
    Run {
        file: place.file,
        line: place.line,
        predicate: code.label(clause.procedure),
        goals: goals
            .iter()
            .map(|&goal| goal_text(code, site.clause, code.sites[goal].goal))
            .collect(),
        conditions: tests.iter().map(condition).collect(),
        may_have_effects: goals.iter().any(|&goal| effects.at(code, goal)),
    }
}
