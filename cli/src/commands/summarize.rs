//! `tritset summarize`.

use std::process::ExitCode;

use crate::failure::Result;

/// Print summaries of a Prolog library, for --trust
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tritset summarize")]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        Ok(ExitCode::FAILURE)
    }
}
