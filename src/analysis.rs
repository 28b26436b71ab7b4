//! Sharing analysis of Prolog programs: which arguments are ground, free, linear or independent.
//!
//! Read a [`Program`], choose [`Options`], and [`analyze`] gives a [`Report`]. The program is never
//! run, and whatever the report claims holds in every run from the entries.
//!
//! ```
//! use tritset::analysis::{Options, Program, analyze};
//!
//! let program = Program::parse(
//!     "lists.pl",
//!     "app([], Ys, Ys).
//!      app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).",
//! )?;
//! let report = analyze(&program, &Options::new().with_entry("app(ground, any, free)".parse()?))?;
//!
//! let app = report.predicate("app", 3).expect("the program defines it");
//! let success = app.success().expect("it can succeed");
//! assert!(success.ground().contains(0)); // Positions count from 0.
//! assert!(success.may_share(1, 2));
//! assert_eq!(success.independent_pairs().collect::<Vec<_>>(), [(0, 1), (0, 2)]);
//! println!("{report}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To tell whether two goals can run in parallel, ask for the state at each point of a clause:
//!
//! ```
//! use tritset::analysis::{Options, Program, analyze};
//!
//! let program = Program::parse(
//!     "size.pl",
//!     "size(leaf, 1).
//!      size(node(L, R), N) :- size(L, A), size(R, B), N is A + B.",
//! )?;
//! let options = Options::new().with_entry("size(ground, free)".parse()?).with_points();
//! let report = analyze(&program, &options)?;
//!
//! let points = report.predicates()[0].points();
//! let fork = points.iter().find(|point| point.clause() == 1).expect("the clause has goals");
//! assert_eq!(fork.variables(), ["L", "R", "N", "A", "B"]);
//! assert!(!fork.facts().expect("it is reached").may_share(3, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`analyze_in`] takes a domain of your own. The manual's page on the analysis says what it assumes.

pub use tritset_analysis::{
    Entry, Error, Facts, Loss, Mode, Options, Point, Predicate, Progress, Reason, Report,
    Statistics, Strategy, Summaries, SummaryError, Totals, Warning, WarningKind, Widen, analyze,
    analyze_in, summarize,
};
pub use tritset_prolog::{Dialect, LoadError, Program, Project, SyntaxError, UnknownDialect};
