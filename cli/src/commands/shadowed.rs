//! `tritset shadowed`.

use std::process::ExitCode;

use crate::failure::Result;

/// Print the lines of a map that earlier lines cover completely
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tritset shadowed")]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        Ok(ExitCode::FAILURE)
    }
}
