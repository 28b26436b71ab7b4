//! `tritset select`.

use std::process::ExitCode;

use tritset::family::Family;
use tritset::io::{self, Document};
use tritset::{Budget, Count};

use crate::content::{Content, Value};
use crate::failure::Result;
use crate::input::{self, Input};
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Keep the members that have 1 at all of these
    #[arg(long, value_name = "NAME,...")]
    with: Vec<String>,
    /// Keep the members that have 0 at all of these
    #[arg(long, value_name = "NAME,...")]
    without: Vec<String>,
    /// Keep the members that have no 1 outside these
    #[arg(long, value_name = "NAME,...")]
    within: Option<Vec<String>>,
    /// Of the members that are kept, only those that hold no other
    #[arg(long, conflicts_with = "maximal")]
    minimal: bool,
    /// Of the members that are kept, only those that no other holds
    #[arg(long)]
    maximal: bool,
    /// Print just their number
    #[arg(long, conflicts_with = "to")]
    count: bool,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let budget = &mut self.work.budget();
        let document = match self.input.load_unbuilt(budget)? {
            Content::Value(value) if self.count && !self.minimal && !self.maximal => {
                let count = self.count_keys(&value, budget);
                let count = count.map_err(|failure| self.input.blame(failure))?;
                return self.output.target.print(&format!("{count}\n")).map(|()| ExitCode::SUCCESS);
            }
            content => content.build(&self.input.file, self.input.sharing, budget)?,
        };
        let chosen = self.choose(&document, budget).map_err(|error| self.input.blame(error))?;
        if self.count {
            input::warn_of_projection(
                &self.input.file,
                &document,
                "`tritset project` leaves out the others",
            );
            let count =
                chosen.count(budget).map_err(|error| self.input.blame(io::Error::from(error)))?;
            self.output.target.print(&format!("{count}\n"))?;
        } else {
            self.output.write(&document.with_set(chosen.to_set())?, budget)?;
        }
        Ok(ExitCode::SUCCESS)
    }

    fn count_keys(&self, value: &Value, budget: &mut Budget) -> Result<Count> {
        let allowed = self.choose(&value.all_keys()?, budget)?.to_set();
        Ok(value.keys().intersection(&allowed).count(budget)?)
    }

    fn choose(&self, document: &Document, budget: &mut Budget) -> io::Result<Family> {
        let all = document.to_family();
        // The document knows a position by more spellings than the family does.
        let names = |lists: &[String]| -> io::Result<Vec<&String>> {
            let positions = document.positions(&input::names(lists, document))?;
            Ok(positions.into_iter().map(|position| &all.names()[position]).collect())
        };
        let mut chosen = all.with(names(&self.with)?)?.without(names(&self.without)?)?;
        if let Some(within) = &self.within {
            chosen = chosen.within(names(within)?)?;
        }
        if self.minimal {
            chosen = chosen.minimal(budget)?;
        } else if self.maximal {
            chosen = chosen.maximal(budget)?;
        }
        Ok(chosen)
    }
}
