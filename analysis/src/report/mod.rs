//! What an analysis found, as values, as a table for people, and as JSON.

mod blame;
mod doubt;
mod facts;
mod gather;
mod json;
mod loss;
mod pldoc;
mod selection;
mod text;
mod warning;

use std::sync::Arc;
use std::time::Duration;

use tritset_prolog::{Database, PredicateId, TermId};
use tritset_trie::Positions;

pub use facts::{Facts, Totals};
pub(crate) use gather::{Run, gather};
use loss::Port;
pub use loss::{Loss, Reason};
pub(crate) use selection::Selection;
pub use warning::{Warning, WarningKind};

use crate::{Statistics, Strategy};

/// The result of an analysis. It displays as a table for people.
#[derive(Clone, Debug)]
pub struct Report {
    domain: String,
    strategy: Strategy,
    is_exact: bool,
    has_collapsed: bool,
    time: Duration,
    predicates: Vec<Predicate>,
    warnings: Vec<Warning>,
    losses: Vec<Loss>,
    statistics: Statistics,
}

impl Report {
    /// The name of the domain.
    pub fn domain(&self) -> &str {
        &self.domain
    }

    /// The strategy.
    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    /// Whether nothing was widened, and the result has not collapsed: what could not be known has
    /// cost at most half of the arguments.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The time from the parsed clauses to the finished fixpoint.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// Every predicate that the program defines, in source order.
    pub fn predicates(&self) -> &[Predicate] {
        &self.predicates
    }

    /// The first predicate with this name and arity, in whatever module.
    pub fn predicate(&self, name: &str, arity: usize) -> Option<&Predicate> {
        self.predicates.iter().find(|predicate| predicate.name == name && predicate.arity == arity)
    }

    /// What could not be known and was taken at its worst, each thing once.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// How many arguments were lost to each thing that could not be known, the costliest first.
    /// Bottom-up, only those causes are counted that act on the whole result.
    ///
    /// ```
    /// use tritset::analysis::{Options, Program, analyze};
    ///
    /// let program = Program::parse("a.pl", "top :- fetch(X), show(X). show(_).")?;
    /// let report = analyze(&program, &Options::new().with_entry("top".parse()?))?;
    /// let loss = &report.losses()[0];
    /// assert!(loss.message().starts_with("fetch/1 is unknown"));
    /// assert_eq!((loss.arguments(), loss.place()), (2, Some(("a.pl", 1))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn losses(&self) -> &[Loss] {
        &self.losses
    }

    /// The facts at all ports, counted.
    pub fn totals(&self) -> Totals {
        Totals::of(
            self.predicates
                .iter()
                .flat_map(|predicate| predicate.call.iter().chain(&predicate.success)),
        )
    }

    /// What the analysis took.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

/// What an analysis found of one predicate.
#[derive(Clone, Debug)]
pub struct Predicate {
    module: String,
    name: String,
    arity: usize,
    /// `name/arity`, with the module before it where the name alone would not do.
    label: String,
    file: String,
    line: usize,
    variants: usize,
    is_widened: bool,
    call: Option<Facts>,
    success: Option<Facts>,
    points: Vec<Point>,
    reasons: Vec<Reason>,
    /// For PlDoc. A nonterminal has none for its two lists.
    argument_names: Vec<String>,
}

impl Predicate {
    /// Its module, which is `user` in a file without one.
    pub fn module(&self) -> &str {
        &self.module
    }

    /// Its name, without quotes.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its number of arguments.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The file of its first clause.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of its first clause, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// How many call patterns its ports are the join of. Bottom-up there is one, the most general.
    pub fn variants(&self) -> usize {
        self.variants
    }

    /// Whether a state in one of its clauses, or one of its call patterns, was widened.
    pub fn is_widened(&self) -> bool {
        self.is_widened
    }

    /// What holds of the arguments whenever it is called. None if it never is, and bottom-up.
    pub fn call(&self) -> Option<&Facts> {
        self.call.as_ref()
    }

    /// What holds of the arguments whenever it succeeds. None if it never does.
    pub fn success(&self) -> Option<&Facts> {
        self.success.as_ref()
    }

    /// The points of its clauses in source order, if [`with_points`](crate::Options::with_points)
    /// asked for them.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Why each argument that is neither ground nor free is so, if
    /// [`with_reasons`](crate::Options::with_reasons) asked for that.
    pub fn reasons(&self) -> &[Reason] {
        &self.reasons
    }
}

/// A place in a clause: before one of its goals, or at its end.
#[derive(Clone, Debug)]
pub struct Point {
    clause: usize,
    line: usize,
    goal: Option<String>,
    /// The goal that follows, unless it is a variable.
    pub(crate) goal_term: Option<TermId>,
    variables: Arc<[String]>,
    goal_variables: Positions,
    facts: Option<Facts>,
}

impl Point {
    /// The clause, counted from 0 among those of its predicate.
    pub fn clause(&self) -> usize {
        self.clause
    }

    /// The line on which the clause starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The text of the goal that follows, or none at the end of the clause.
    pub fn goal(&self) -> Option<&str> {
        self.goal.as_deref()
    }

    /// The named variables of the clause. Position `i` of the facts is `variables()[i]`.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The positions of the variables that occur in the goal.
    pub fn goal_variables(&self) -> &Positions {
        &self.goal_variables
    }

    /// What holds of the variables whenever a run gets here. None if none does. Bottom-up, it holds
    /// for the most general goal.
    pub fn facts(&self) -> Option<&Facts> {
        self.facts.as_ref()
    }
}

/// `name/arity`, the name in quotes if it is neither a word nor a run of symbols.
pub(crate) fn indicator(name: &str, arity: usize) -> String {
    format!("{}/{arity}", quoted(name))
}

fn quoted(name: &str) -> String {
    let is_word = name.starts_with(char::is_lowercase)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_word || is_symbol(name) {
        return name.into();
    }
    let escaped = name.chars().map(|c| match c {
        '\n' | '\t' | '\\' | '\'' | '"' => c.escape_debug().to_string(),
        _ if c.escape_debug().len() > 1 => format!("\\x{:x}\\", u32::from(c)),
        _ => c.into(),
    });
    format!("'{}'", escaped.collect::<String>())
}

pub(crate) fn is_symbol(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| "+-*/\\^<>=~:.?@#&$".contains(c))
}

/// `name/arity`, with the module before it unless that is the main file's.
pub(crate) fn qualified_indicator(database: &Database, predicate: PredicateId) -> String {
    let (atoms, predicate) = (&database.terms.atoms, &database.predicates[predicate]);
    let plain = indicator(atoms.name(predicate.name), predicate.arity);
    if predicate.module == database.main_module {
        return plain;
    }
    format!("{}:{plain}", quoted(atoms.name(database.modules[predicate.module].name)))
}
