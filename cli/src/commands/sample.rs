//! `tritset sample`.

use std::process::ExitCode;

use crate::failure::Result;

/// Print members drawn uniformly
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tritset sample")]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        Ok(ExitCode::FAILURE)
    }
}
