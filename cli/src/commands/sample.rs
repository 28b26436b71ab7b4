//! `tritset sample`.

use std::io::{BufWriter, Write};

use tritset::io::{Document, Format};
use tritset::{Budget, Pattern, Polarity, Set};

use crate::content::Content;
use crate::failure::{Failure, Result};
use crate::input::{Input, warn_of_projection};
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How many members to draw
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    number: usize,
    /// The same seed draws the same members from the same file
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        match self.input.load_unbuilt(budget)? {
            Content::Set(document) => {
                warn_of_projection(
                    &self.input.file,
                    &document,
                    "`tritset project` cuts a set down",
                );
                self.write(document.set().samples(self.seed, budget), &document, budget)
            }
            Content::Value(value) => {
                let samples = value.map.map().samples_of(&value.value, self.seed, budget);
                self.write(samples, &value.all_keys()?, budget)
            }
        }
    }

    /// Writes the first of `samples`, under the names of `document`.
    fn write(
        &self,
        samples: tritset::Result<impl Iterator<Item = tritset::Result<Pattern>>>,
        document: &Document,
        budget: &mut Budget,
    ) -> Result {
        let mut samples = samples.map_err(|error| self.input.blame(error))?.peekable();
        if self.number > 0 && samples.peek().is_none() {
            return Err(self
                .input
                .blame(Failure::input("the set is empty, so there is no member to draw")));
        }
        let samples = samples.take(self.number);
        let of_members = |members: Vec<Pattern>| {
            document.with_set(Set::from_patterns(
                document.set().width(),
                Polarity::Positive,
                members,
            )?)
        };
        match self.output.format() {
            format @ (Format::Text | Format::Items) => self.output.target.write(|out| {
                let mut out = BufWriter::new(out);
                for member in samples {
                    match format {
                        Format::Text => writeln!(out, "{}", member?)?,
                        _ => of_members(vec![member?])?.write_member_names(&mut out, budget)?,
                    }
                }
                Ok(out.flush()?)
            }),
            // The other formats hold a set, in which a member that came up again stands once.
            _ => self.output.write(&of_members(samples.collect::<tritset::Result<_>>()?)?, budget),
        }
    }
}
