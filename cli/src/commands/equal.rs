//! `tritset equal`.

use std::process::ExitCode;

use tritset::{Budget, Pattern};

use crate::content::Content;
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
        let contents = self.operands.load_unbuilt(&[], budget)?;
        let Some((witness, is_in_a)) = distinguish(&contents[0], &contents[1], budget)? else {
            return self.output.print("").map(|()| ExitCode::SUCCESS);
        };
        let owner = if is_in_a { &self.operands.a } else { &self.operands.b };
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

/// A string that is in just one of the two, and whether that is `a`.
fn distinguish(a: &Content, b: &Content, budget: &mut Budget) -> Result<Option<(Pattern, bool)>> {
    if let (Content::Set(a), Content::Set(b)) = (a, b) {
        let Some(witness) = a.set().distinguish(b.set(), budget)? else { return Ok(None) };
        let is_in_a = a.set().contains_binary(&witness)?;
        return Ok(Some((witness, is_in_a)));
    }
    let (a, b) = (a.members(), b.members());
    Ok(match a.clone().difference(b.clone()).witness(budget)? {
        Some(witness) => Some((witness, true)),
        None => b.difference(a).witness(budget)?.map(|witness| (witness, false)),
    })
}
