//! `tritset union`, `intersect` and `difference`.

use std::path::PathBuf;

use clap::ValueHint;
use tritset::{Budget, Combination, Set};

use crate::content::Content;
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

// The arguments of an operation that takes two sets or more.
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
        if self.count {
            return self.count(operation, more, budget);
        }
        let documents = self.operands.load(more, budget)?;
        let (first, last) = (documents[0].set(), &documents[documents.len() - 1]);
        let result = documents[1..].iter().try_fold(first.clone(), |so_far, document| {
            operation.build(&so_far, document.set(), budget)
        })?;
        self.output.write(&last.with_set(result)?, budget)
    }

    fn count(&self, operation: Operation, more: &[PathBuf], budget: &mut Budget) -> Result {
        let contents = self.operands.load_unbuilt(more, budget)?;
        for (path, content) in self.operands.paths(more).into_iter().zip(&contents) {
            if let Content::Set(document) = content {
                warn_of_projection(path, document, "`tritset project` cuts a set down");
            }
        }
        let result = contents[1..].iter().fold(contents[0].members(), |so_far, content| {
            operation.combine(so_far, content.members())
        });
        self.output.target.print(&format!("{}\n", result.count(budget)?))
    }
}

impl Operation {
    fn combine<'a>(self, left: Combination<'a>, right: Combination<'a>) -> Combination<'a> {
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
        let way_round = "--count prints the number of members without building the result";
        result.map_err(|error| Failure::of_building(error, way_round))
    }
}
