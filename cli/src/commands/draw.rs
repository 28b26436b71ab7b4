//! `tritset draw`.

use crate::failure::Result;
use crate::input::Input;
use crate::output::Output;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let document = self.input.load(&mut self.work.budget())?;
        self.output.write(|out| document.write_dot(out))
    }
}
