//! The runs of independent goals, as values, as text and as JSON.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;

use crate::check::output::{counted, pretty, printable};

/// The runs of goals that could be solved at the same time. It displays as a list for people.
#[derive(Clone, Debug)]
pub struct Parallel {
    pub(super) runs: Vec<Run>,
}

/// Neighbouring goals of a clause of which no two have a variable in common, once some tests hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub(super) file: String,
    pub(super) line: usize,
    pub(super) predicate: String,
    pub(super) goals: Vec<String>,
    pub(super) conditions: Vec<Condition>,
    pub(super) may_have_effects: bool,
}

/// A test to make before a [`Run`]. It displays as `ground(X)` or `indep(X, Y)`. A variable without a
/// name, such as a list of a grammar rule, is called `_` and its number in the clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// A term holds no variable.
    #[non_exhaustive]
    Ground {
        /// The variable of the clause that is bound to it.
        variable: String,
    },
    /// Two terms have no variable in common.
    #[non_exhaustive]
    Independent {
        /// The variable of the clause that is bound to one.
        first: String,
        /// That of the other.
        second: String,
    },
}

impl Parallel {
    /// The runs, predicate by predicate. Clauses that no entry reaches have none.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The runs as a JSON object.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Document<'r> {
            runs: Vec<Entry<'r>>,
        }
        #[derive(Serialize)]
        struct Entry<'r> {
            file: &'r str,
            line: usize,
            predicate: &'r str,
            goals: &'r [String],
            conditions: Vec<String>,
            may_have_effects: bool,
        }
        let runs = self.runs.iter().map(|run| Entry {
            file: &run.file,
            line: run.line,
            predicate: &run.predicate,
            goals: &run.goals,
            conditions: run.conditions.iter().map(Condition::to_string).collect(),
            may_have_effects: run.may_have_effects,
        });
        pretty(&Document { runs: runs.collect() })
    }
}

impl Run {
    /// The file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of the first goal, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The predicate whose clause it is in, as `name/arity`.
    pub fn predicate(&self) -> &str {
        &self.predicate
    }

    /// The goals as they are written, each on one line and cut short if it is long.
    pub fn goals(&self) -> &[String] {
        &self.goals
    }

    /// The tests that must all hold just before the first goal. Without any, the goals are
    /// independent in every run from the entries.
    pub fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    /// Whether a goal may do input or output, use the database, or call something unknown. The order
    /// of such goals matters though they are independent.
    pub fn may_have_effects(&self) -> bool {
        self.may_have_effects
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Condition::Ground { variable } => write!(out, "ground({variable})"),
            Condition::Independent { first, second } => write!(out, "indep({first}, {second})"),
        }
    }
}

impl Display for Parallel {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for run in &self.runs {
            let tests: Vec<String> = run.conditions.iter().map(Condition::to_string).collect();
            let when =
                if tests.is_empty() { String::new() } else { format!(" if {}", tests.join(", ")) };
            let effects = if run.may_have_effects { ", but may have side effects" } else { "" };
            writeln!(
                out,
                "{}:{}: {}: independent{when}{effects}",
                printable(&run.file),
                run.line,
                run.predicate
            )?;
            writeln!(out, "    {}", printable(&run.goals.join(" & ")))?;
        }
        let sure = self.runs.iter().filter(|run| run.conditions.is_empty()).count();
        writeln!(
            out,
            "{} of independent goals, and {} more after a test",
            counted(sure, "run"),
            self.runs.len() - sure
        )
    }
}
