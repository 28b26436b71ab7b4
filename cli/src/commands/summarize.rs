//! `tritset summarize`.

use std::path::PathBuf;
use std::process::ExitCode;

use tritset::analysis::{Options, Program, Summaries, summarize};

use crate::failure::{Failure, Result};
use crate::input::display;
use crate::output::Output;
use crate::work::parse_steps;

#[derive(clap::Args)]
pub struct Args {
    /// A Prolog file or a pack's folder, which is read and never run. Each is analysed on its own
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// A file of summaries of what the libraries call and do not define
    #[arg(long, value_name = "FILE")]
    trust: Vec<PathBuf>,
    /// Steps of work for each PATH, past which precision is given up [default: 500M]
    #[arg(long, value_name = "STEPS", value_parser = parse_steps)]
    budget: Option<u64>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let mut options = self.budget.into_iter().fold(Options::new(), Options::with_budget);
        for path in &self.trust {
            options = options.with_trust(Summaries::load(path).map_err(Failure::input)?);
        }
        let mut text = String::from("% Written by `tritset summarize`.\n");
        for path in &self.paths {
            let program =
                Program::load(path).map_err(|error| Failure::new(error.is_limit(), error))?;
            let summaries = summarize(&program, &options)
                .map_err(|error| Failure::new(error.is_limit(), error).about(display(path)))?;
            if summaries.is_empty() {
                let message =
                    "it exports no predicate that it defines, so there is nothing to summarise";
                return Err(Failure::input(message).about(display(path)));
            }
            text += "\n";
            text += &summaries;
        }
        self.output.print(&text).map(|()| ExitCode::SUCCESS)
    }
}
