//! From a program to its report.

use std::time::Instant;

use tritset_amgu::Domain;
use tritset_prolog::{Database, Program, database};

use crate::code::Code;
use crate::compile::{Outputs, compile};
use crate::engine::{Fixpoint, Operations, solve};
use crate::report::{self, qualified_indicator};
use crate::types::Allowance;
use crate::{Error, Options, Report, Strategy};

/// So many rounds are spent on finding the outputs of built-in predicates. Two or three are usual.
const MAX_ROUNDS: usize = 8;

/// Finds which arguments of each predicate of `program` are ground, free, linear and independent.
///
/// # Errors
/// [`Error::UnknownEntry`] if an entry names no predicate of the program, and [`Error::Limit`] if
/// the analysis outgrows its budget and may not widen.
pub fn analyze(program: &Program, options: &Options) -> Result<Report, Error> {
    analyze_in(&options.domain, &options.domain.to_string(), program, options)
}

/// As [`analyze`], in any `domain` instead of the one in `options`. The report calls it `name`.
///
/// # Errors
/// As for [`analyze`].
pub fn analyze_in<D: Domain>(
    domain: &D,
    name: &str,
    program: &Program,
    options: &Options,
) -> Result<Report, Error> {
    let started = Instant::now();
    let database = database(program);
    let mut allowance = Allowance::default();
    let code = compile(database, options, None, &mut allowance)?;
    let stopped = |cause, predicate: Option<_>| {
        Error::stopped(cause, predicate.map(|id| qualified_indicator(database, id)))
    };
    let probed = (code.has_unnamed_goal && options.strategy == Strategy::TopDown)
        .then(|| solve_with_outputs(domain, database, options, allowance));
    let collapsed = matches!(probed, Some(Probed::Collapses)).then(|| options.for_collapse());
    let (code, fixpoint, mut ops) = match probed {
        Some(Probed::Solved(solved)) => {
            let (code, fixpoint, ops) = *solved;
            (code, Ok(fixpoint), ops)
        }
        _ => {
            let options = collapsed.as_ref().unwrap_or(options);
            let mut ops = Operations::new(domain, options, database.predicates.len())
                .map_err(|cause| stopped(cause, None))?;
            let fixpoint = solve(&code, &database.terms, options.strategy, &mut ops);
            (code, fixpoint, ops)
        }
    };
    let report = fixpoint.and_then(|fixpoint| {
        let run = report::Run {
            domain: name,
            strategy: options.strategy,
            time: started.elapsed(),
            wants_reasons: options.reasons,
        };
        report::gather(database, &code, fixpoint, run, &mut ops)
    });
    report.map_err(|cause| stopped(cause, ops.current))
}

/// How the search for the outputs of built-in predicates ends.
enum Probed<'d, D: Domain> {
    Solved(Box<(Code, Fixpoint<D>, Operations<'d, D>)>),
    /// A goal that may call any predicate is reached all the same.
    Collapses,
    /// It takes too many rounds, or too much of the budget.
    Unsettled,
}

/// Solves the program with ever more arguments of built-in predicates taken for outputs, until the
/// result shows no further one.
fn solve_with_outputs<'d, D: Domain>(
    domain: &'d D,
    database: &Database,
    options: &'d Options,
    mut allowance: Allowance,
) -> Probed<'d, D> {
    let (mut outputs, mut spent) = (Outputs::new(), 0);
    let mut round = |outputs: &Outputs| {
        let code = compile(database, options, Some(outputs), &mut allowance).ok()?;
        let mut ops = Operations::new(domain, options, database.predicates.len()).ok()?;
        let fixpoint = solve(&code, &database.terms, options.strategy, &mut ops).ok()?;
        Some((code, fixpoint, ops))
    };
    for _ in 0..MAX_ROUNDS {
        let Some((code, fixpoint, ops)) = round(&outputs) else { break };
        if fixpoint.variants.is_none() {
            return Probed::Collapses;
        }
        if !fixpoint.outputs.contains(&true) {
            return Probed::Solved(Box::new((code, fixpoint, ops)));
        }
        spent += ops.budget.spent();
        if spent > options.budget() / 2 {
            break;
        }
        let found = code.probes.iter().zip(&fixpoint.outputs).filter(|probe| *probe.1);
        outputs.extend(found.map(|probe| *probe.0));
    }
    Probed::Unsettled
}
