//! `tritset lookup`.

use std::process::ExitCode;

use crate::failure::Result;

/// Print the value of the first line of a map that matches each string
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tritset lookup")]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        Ok(ExitCode::FAILURE)
    }
}
