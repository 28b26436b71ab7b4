//! `tritset union`, `intersect` and `difference`.

use std::path::PathBuf;

use clap::ValueHint;
use tritset::io::Document;
use tritset::{Budget, Combination, Error, Set};

use crate::failure::{Failure, Result};
use crate::input::warn_of_projection;
use crate::operands::Operands;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(Clone, Copy)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    /// Print only the number of members of the result, which is not built
    #[arg(long, conflicts_with = "to")]
    count: bool,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

/// The arguments of an operation that takes two sets or more.
#[derive(clap::Args)]
pub struct ManyArgs {
    #[command(flatten)]
    first_two: Args,
    /// Further sets
    #[arg(value_hint = ValueHint::FilePath)]
    more: Vec<PathBuf>,
}

impl ManyArgs {
    pub fn run(self, operation: Operation) -> Result {
        self.first_two.run(operation, &self.more)
    }
}

impl Args {
    pub fn run(self, operation: Operation, more: &[PathBuf]) -> Result {
        let budget = &mut self.work.budget();
        let documents = self.operands.load_with(more, budget)?;
        let (first, last) = (documents[0].set(), &documents[documents.len() - 1]);
        let mut others = documents[1..].iter().map(Document::set);
        if self.count {
            let paths = [&self.operands.a, &self.operands.b].into_iter().chain(more);
            for (path, document) in paths.zip(&documents) {
                warn_of_projection(path, document, "`tritset project` cuts a set down");
            }
            let result =
                others.fold(Combination::of(first), |so_far, set| operation.combine(so_far, set));
            return self.output.target.print(&format!("{}\n", result.count(budget)?));
        }
        let result =
            others.try_fold(first.clone(), |so_far, set| operation.build(&so_far, set, budget))?;
        self.output.write(&last.with_set(result)?, budget)
    }
}

impl Operation {
    fn combine<'a>(self, left: Combination<'a>, right: &'a Set) -> Combination<'a> {
        match self {
            Operation::Union => left.union(right),
            Operation::Intersection => left.intersection(right),
            Operation::Difference => left.difference(right),
        }
    }

    fn build(self, left: &Set, right: &Set, budget: &mut Budget) -> Result<Set> {
        let result = match self {
            Operation::Union => left.union(right, budget),
            Operation::Intersection => left.intersection(right, budget),
            Operation::Difference => left.difference(right, budget),
        };
        result.map_err(|error| match error {
            Error::Budget { .. } => Failure::from(error).hint(
                "--count prints the number of members without building the result; \
                 --budget sets the budget, as in --budget 40G or --budget unlimited",
            ),
            _ => error.into(),
        })
    }
}
