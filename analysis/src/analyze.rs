//! From a program to its report.

use std::time::Instant;

use tritset_amgu::Domain;
use tritset_prolog::{Database, Program, database};

use crate::code::Code;
use crate::compile::{Outputs, compile};
use crate::engine::{Fixpoint, Operations, solve};
use crate::report::{self, qualified_indicator};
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
    let mut code = compile(database, options, None)?;
    let stopped = |cause, predicate: Option<_>| {
        Error::stopped(cause, predicate.map(|id| qualified_indicator(database, id)))
    };
    let mut ops = Operations::new(domain, options, database.predicates.len())
        .map_err(|cause| stopped(cause, None))?;
    let mut fixpoint = None;
    if code.has_unnamed_goal && options.strategy == Strategy::TopDown {
        let closer = solve_with_outputs(domain, database, options);
        if let Some((its_code, its_fixpoint, its_ops)) = closer {
            (code, fixpoint, ops) = (its_code, Some(its_fixpoint), its_ops);
        }
    }
    let fixpoint =
        fixpoint.map_or_else(|| solve(&code, &database.terms, options.strategy, &mut ops), Ok);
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

/// Solves the program with ever more arguments of built-in predicates taken for outputs, until the
/// result shows no further one. None if that does not help, or takes too much of the budget.
fn solve_with_outputs<'d, D: Domain>(
    domain: &'d D,
    database: &Database,
    options: &'d Options,
) -> Option<(Code, Fixpoint<D>, Operations<'d, D>)> {
    let (mut outputs, mut spent) = (Outputs::new(), 0);
    for _ in 0..MAX_ROUNDS {
        let code = compile(database, options, Some(&outputs)).ok()?;
        let mut ops = Operations::new(domain, options, database.predicates.len()).ok()?;
        let fixpoint = solve(&code, &database.terms, options.strategy, &mut ops).ok()?;
        fixpoint.variants.as_ref()?;
        if !fixpoint.outputs.contains(&true) {
            return Some((code, fixpoint, ops));
        }
        spent += ops.budget.spent();
        if spent > options.budget() / 2 {
            return None;
        }
        let found = code.probes.iter().zip(&fixpoint.outputs).filter(|probe| *probe.1);
        outputs.extend(found.map(|probe| *probe.0));
    }
    None
}
