//! From a program to its report.

use std::time::Instant;

use tritset_amgu::Domain;
use tritset_prolog::{Program, database};

use crate::compile::compile;
use crate::engine::{Operations, solve};
use crate::report::{self, qualified_indicator};
use crate::{Error, Options, Report};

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
    let code = compile(database, options)?;
    let stopped = |cause, predicate: Option<_>| {
        Error::stopped(cause, predicate.map(|id| qualified_indicator(database, id)))
    };
    let mut ops = Operations::new(domain, options, database.predicates.len())
        .map_err(|cause| stopped(cause, None))?;
    let report = solve(&code, &database.terms, options.strategy, &mut ops).and_then(|fixpoint| {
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
