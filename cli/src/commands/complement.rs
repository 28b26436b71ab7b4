//! `tritset complement`.

use crate::failure::Result;
use crate::input::Input;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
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
        let document = self.input.load(budget)?;
        self.output.write(&document.with_set(document.set().complement())?, budget)
    }
}
