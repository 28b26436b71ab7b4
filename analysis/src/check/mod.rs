//! Bugs in Prolog programs, found without running them.
//!
//! 1. `code` turns the clauses into trees of goals, with every call resolved.
//! 2. `flow` runs them abstractly, from the `roots`, and notes what happens at each goal.
//! 3. Each of the `rules` reads those notes and drafts its findings. `blame` follows an unbound
//!    variable back through the call `graph` to where it was made, which decides how sure that is.
//! 4. `place` gives each draft its line and its trace, `silence` drops those that a comment allows,
//!    and `output` writes the rest.
//!
//! The sharing analysis is run only for the unifications that their text does not clear, and for
//! [`parallel`].

mod blame;
mod code;
mod draft;
mod finding;
mod flow;
mod graph;
mod options;
mod output;
mod parallel;
mod place;
mod roots;
mod rules;
mod silence;

use tritset_prolog::{Program, database};

pub use finding::{Finding, Findings, Kind, Note, Severity, Step};
pub use options::Options;
pub use parallel::{Condition, Parallel, Run, parallel};

use crate::Error;
use crate::builtins::Library;
use code::{Code, Resolver};
use draft::{Draft, Grade};
use flow::{Effort, Solver};
use graph::Graph;

/// Finds the bugs in `program`, which is never run.
///
/// ```
/// use tritset::analysis::Program;
/// use tritset::check::{Kind, Options, check};
///
/// let program = Program::parse("shop.pl", "total(Count, Sum) :- Sum is Count * Price.")?;
/// let found = check(&program, &Options::new())?;
/// assert_eq!(found.findings()[0].kind(), Kind::Instantiation);
/// assert_eq!(found.findings()[0].message(), "Price is unbound where is/2 needs its value");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`analyze`](crate::analyze).
pub fn check(program: &Program, options: &Options) -> Result<Findings, Error> {
    let database = database(program);
    let library = Library::new(database, &options.analysis.trusted);
    let mut resolver = Resolver::new(database, &library);
    let code = code::lower(database, &mut resolver);
    let entries = roots::entries(&code, &options.analysis)?;

    let mut drafts = run_rules(&code, &mut resolver, &entries, Effort::QUICK);
    // A closer look clears some suspicions and confirms others, and a clean program needs none.
    if drafts.iter().any(|draft| draft.wants_closer_look) {
        drafts = run_rules(&code, &mut resolver, &entries, Effort::THOROUGH);
    }
    let unifications = match options.allows(Kind::Cyclic) {
        true => None,
        false => Some(rules::cyclic::clear(program, &code, options, &mut drafts)?),
    };

    drafts.retain(|draft| {
        !options.allows(draft.kind) && (draft.grade > Grade::Doubtful || options.shows_doubtful)
    });
    let mut findings = place::findings(&code, drafts, options);
    findings.unifications = unifications;
    Ok(findings)
}

fn run_rules<'p>(
    code: &Code<'p>,
    resolver: &mut Resolver<'p>,
    entries: &[roots::Root],
    effort: Effort,
) -> Vec<Draft> {
    let mut solver = Solver::new(code, resolver, effort);
    let roots = roots::solve(&mut solver, entries);
    let general = rules::fails::solve_candidates(&mut solver, &roots);
    let graph = Graph::new(&solver, roots);
    let mut drafts = Vec::new();
    rules::instantiation::find(&graph, &mut drafts);
    rules::undefined::find(&graph, &mut drafts);
    rules::fails::find(&graph, &general, &mut drafts);
    rules::cyclic::find(&graph, &mut drafts);
    rules::mode::find(&graph, &mut drafts);
    drafts
}
