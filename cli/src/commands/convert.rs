//! `tritset convert`.

use crate::failure::Result;
use crate::input::Input;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("destination").args(["output", "to"]).required(true).multiple(true))]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        self.output.write(&self.input.load(budget)?, budget)
    }
}
