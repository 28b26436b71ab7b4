//! `tritset select`.

use std::process::ExitCode;

use crate::failure::Result;

/// Print the members that have or lack some names
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tritset select")]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        Ok(ExitCode::FAILURE)
    }
}
