//! `tritset check`.

use std::process::ExitCode;

use crate::failure::Result;

/// Find bugs in a Prolog program
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tritset check")]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        Ok(ExitCode::FAILURE)
    }
}
