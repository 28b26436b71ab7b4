//! `tritset check`.

use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tritset::check::{Kind, Options, Severity, check};

use super::analyze::Subject;
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::work::hide_progress;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// Leave out the findings of this kind
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(Kind::NAMES).try_map(|name| name.parse::<Kind>()))]
    allow: Vec<Kind>,
    /// Also show the warnings that are often false, such as each unification that may need the
    /// occurs check
    #[arg(long)]
    doubtful: bool,
    /// How to write the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For people: the line, the calls that lead to it, and what to change
    #[default]
    Text,
    /// For editors: one line for each finding
    Lines,
    /// For scripts
    Json,
    /// For code scanning: SARIF 2.1.0
    Sarif,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let mut options = Options::from(self.subject.options()?);
        options = self.allow.iter().copied().fold(options, Options::with_allowed);
        options = self.subject.only.iter().fold(options, Options::with_only);
        if self.doubtful {
            options = options.with_doubtful();
        }
        let outcome = check(&self.subject.program()?, &options);
        hide_progress();
        let found = outcome.map_err(|error| self.subject.explain(&error))?;
        let printed = self.output.print(&match self.format {
            Format::Text => found.to_string(),
            Format::Lines => found.to_lines(),
            Format::Json => found.to_json(),
            Format::Sarif => found.to_sarif(),
        });
        match printed {
            // The status is the answer, whether or not anybody reads the findings.
            Ok(()) | Err(Failure::ClosedPipe) if found.count(Severity::Error) > 0 => {
                Ok(ExitCode::FAILURE)
            }
            printed => printed.map(|()| ExitCode::SUCCESS),
        }
    }
}
