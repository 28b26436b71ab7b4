//! `tritset equal`.

use std::process::ExitCode;

use crate::failure::{DIFFERENT, Failure, Result};
use crate::input::display;
use crate::operands::Operands;
use crate::output::{Output, note};
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let budget = &mut self.work.budget();
        let (a, b) = self.operands.load(budget)?;
        let Some(witness) = a.set().distinguish(b.set(), budget)? else {
            return self.output.print("").map(|()| ExitCode::SUCCESS);
        };
        let owner =
            if a.set().contains(&witness, budget)? { &self.operands.a } else { &self.operands.b };
        match self.output.print(&format!("{witness}\n")) {
            Ok(()) => {
                note(format_args!("the sets differ: this string is only in {}", display(owner)))
            }
            // The status is the answer, whether or not anybody reads the string.
            Err(Failure::ClosedPipe) => {}
            Err(failure) => return Err(failure),
        }
        Ok(ExitCode::from(DIFFERENT))
    }
}
