//! `tritset union`, `intersect` and `difference`.

use tritset::{Budget, Set};

use crate::failure::Result;
use crate::operands::Operands;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self, operation: fn(&Set, &Set, &mut Budget) -> tritset::Result<Set>) -> Result {
        let budget = &mut self.work.budget();
        let (a, b) = self.operands.load(budget)?;
        let result = operation(a.set(), b.set(), budget)?;
        self.output.write(&b.with_set(result)?, budget)
    }
}
