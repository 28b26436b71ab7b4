//! `tritset verify`.

use std::path::PathBuf;

use clap::ValueHint;

use crate::failure::{Failure, Result};
use crate::input::{self, ReadAs};
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    /// A set or a map, in any format; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    read_as: ReadAs,
    /// The output of a PLA file whose ON-set and OFF-set are compared; the rows of all are checked
    #[arg(long, value_name = "OUTPUT", default_value = "0")]
    pla_output: String,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(self) -> Result {
        if let Some(file) = input::in_place(&self.file)? {
            return file.verify().map_err(|error| Failure::from(error).about(self.file.display()));
        }
        let options = self.read_as.options().with_pla_output(self.pla_output);
        input::load_either(&self.file, &options, &mut self.work.budget()).map(drop)
    }
}
