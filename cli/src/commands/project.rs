//! `tritset project`.

use std::collections::HashSet;

use tritset::io::Document;

use crate::failure::Result;
use crate::input::Input;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The positions to keep, by name, in the order that the result has them
    #[arg(long, value_name = "NAME,...", required = true)]
    keep: Vec<String>,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        let document = self.input.load(budget)?;
        let projected = document.project(&self.names(&document), budget);
        self.output.write(&projected.map_err(|error| self.input.blame(error))?, budget)
    }

    /// The names to keep. One with a comma in it, such as `m[0,1]`, has a `--keep` to itself.
    fn names(&self, document: &Document) -> Vec<&str> {
        let known: HashSet<_> = document.position_names().collect();
        let names = self.keep.iter().flat_map(|list| {
            let is_one_name = known.contains(list.as_str());
            list.split(move |character: char| {
                !is_one_name && (character == ',' || character.is_whitespace())
            })
        });
        names.filter(|name| !name.is_empty()).collect()
    }
}
