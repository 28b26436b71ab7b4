//! `tritset expand`.

use tritset::io::Format;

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
        match self.output.format() {
            Format::Text => self.output.target.write(|out| document.write_members(out, budget)),
            Format::Items => {
                self.output.target.write(|out| document.write_member_names(out, budget))
            }
            // The other formats state the number of strings first, so they cannot be streamed.
            _ => self.output.write(&document.expand(budget)?, budget),
        }
    }
}
