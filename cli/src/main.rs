//! The `tritset` command line. Each command is a thin call into the library, in a file of its own.

mod commands;
mod content;
mod failure;
mod input;
mod json;
mod memory;
mod operands;
mod output;
mod signals;
mod work;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Cli;

fn main() -> ExitCode {
    signals::install();
    let cli = Cli::parse_from(commands::query::protect_strings(std::env::args_os().collect()));
    let outcome = cli.run();
    work::hide_progress();
    outcome.unwrap_or_else(|failure| failure.report())
}
