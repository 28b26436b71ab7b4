//! Bugs in Prolog programs, found without running them.
//!
//! [`check`] gives [`Findings`]. Each [`Finding`] has its [`Kind`], its place, the calls that lead to
//! it and what to change. An error is certain whenever its goal is reached by those calls.
//!
//! ```
//! use tritset::analysis::Program;
//! use tritset::check::{Kind, Options, Severity, check};
//!
//! let program = Program::parse(
//!     "double.pl",
//!     "main :- double(Result, 21), print(Result).
//!      double(X, Y) :- Y is 2 * X.",
//! )?;
//! let found = check(&program, &Options::new())?;
//!
//! let finding = &found.findings()[0];
//! assert_eq!((finding.kind(), finding.severity()), (Kind::Instantiation, Severity::Error));
//! assert_eq!((finding.predicate(), finding.line()), ("double/2", 2));
//! assert_eq!(finding.trace()[0].goal(), "double(Result, 21)");
//! println!("{found}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`parallel`] lists the goals that could be solved at the same time.

pub use tritset_analysis::check::{
    Condition, Finding, Findings, Kind, Note, Options, Parallel, Run, Severity, Step, check,
    parallel,
};
