//! `tritset project`.

use crate::failure::Result;
use crate::input::{self, Input};
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The positions to keep, by name, in the order that the result has them
    #[arg(long, value_name = "NAME,...", required = true)]
    keep: Vec<String>,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        let document = self.input.load(budget)?;
        let projected = document.project(&input::names(&self.keep, &document), budget);
        self.output.write(&projected.map_err(|error| self.input.blame(error))?, budget)
    }
}
