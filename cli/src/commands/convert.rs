//! `tritset convert`.

use tritset::map::SetOrMap;

use crate::failure::{Failure, Result};
use crate::input::{Input, load_either};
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
        if self.input.value.is_some() {
            return self.output.write(&self.input.load(budget)?, budget);
        }
        match load_either(&self.input.file, &self.input.options(), budget)? {
            SetOrMap::Set(document) => self.output.write(&document, budget),
            SetOrMap::Map(_) if self.input.sharing => Err(self.input.blame(Failure::input(
                "a map is no sharing set; leave out --sharing, or choose a set with --value",
            ))),
            SetOrMap::Map(map) => {
                let format = self.output.checked_format()?;
                self.output.target.write(|out| map.write(format, out))
            }
        }
    }
}
