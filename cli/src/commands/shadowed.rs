//! `tritset shadowed`.

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use super::lookup::MapInput;
use crate::failure::Result;
use crate::output::Output;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: MapInput,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let budget = &mut self.work.budget();
        let document = self.input.load(budget)?;
        let mut shadowed =
            document.map().shadowed(budget).map_err(|error| self.input.blame(error))?;
        self.output.write(|out| {
            let mut out = BufWriter::new(out);
            shadowed.try_for_each(|entry| writeln!(out, "{entry}"))?;
            Ok(out.flush()?)
        })?;
        Ok(ExitCode::SUCCESS)
    }
}
