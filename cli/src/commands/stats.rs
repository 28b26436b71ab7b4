//! `tritset stats`.

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::output::Output;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        let set = self.input.load(budget)?.into_set();
        let (width, polarity, strings) = (set.width(), set.polarity(), set.string_count());
        let members = set.count(budget).map_err(|error| {
            self.input.blame(Failure::from(error).about(format_args!(
                "counting the members of {strings} {polarity} strings of width {width}"
            )))
        })?;
        self.output.print(&match self.json {
            true => format!(
                "{{\"width\": {width}, \"polarity\": \"{polarity}\", \"strings\": {strings}, \"members\": \"{members}\"}}\n"
            ),
            false => format!(
                "width     {width}\npolarity  {polarity}\nstrings   {strings}\nmembers   {members}\n"
            ),
        })
    }
}
