//! Why a command stops early: a message, perhaps a hint, and the exit status.

use std::fmt::Display;
use std::process::ExitCode;

use tritset::io::{self, ErrorKind};

use crate::output::note;

/// `equal` found a difference.
pub const DIFFERENT: u8 = 1;
/// Bad usage or input.
pub const BAD_INPUT: u8 = 2;
/// A limit was reached.
pub const LIMIT: u8 = 3;

const RAISING_THE_BUDGET: &str =
    "--budget sets the budget, as in --budget 40G or --budget unlimited";

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Whoever reads the output has seen enough, which is no fault.
    ClosedPipe,
    Refused {
        status: u8,
        message: String,
        hint: Option<String>,
    },
}

impl Failure {
    /// Bad usage or input.
    pub fn input(message: impl Display) -> Self {
        Failure::new(false, message)
    }

    /// A limit that was reached, or else bad input, as an error's `is_limit` tells them apart.
    pub fn new(is_limit: bool, message: impl Display) -> Self {
        let status = if is_limit { LIMIT } else { BAD_INPUT };
        Failure::Refused { status, message: message.to_string(), hint: None }
    }

    /// An error in building a set. If the budget is the cause, the hint begins with a `way_round`.
    pub fn of_building(error: impl Into<io::Error>, way_round: &str) -> Self {
        let error = error.into();
        match error.kind() {
            ErrorKind::Budget => {
                Failure::from(error).hint(format!("{way_round}; {RAISING_THE_BUDGET}"))
            }
            _ => error.into(),
        }
    }

    /// Adds the remedy in terms of the command line, which the library does not know.
    pub fn hint(mut self, remedy: impl Display) -> Self {
        if let Failure::Refused { hint, .. } = &mut self {
            *hint = Some(remedy.to_string());
        }
        self
    }

    /// Says first what the message is about, such as a file or an argument.
    pub fn about(mut self, subject: impl Display) -> Self {
        if let Failure::Refused { message, .. } = &mut self {
            *message = format!("{subject}: {message}");
        }
        self
    }

    pub fn report(self) -> ExitCode {
        let Failure::Refused { status, message, hint } = self else { return ExitCode::SUCCESS };
        note(format_args!("error: {message}"));
        hint.iter().for_each(|hint| note(format_args!("hint: {hint}")));
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let failure = Failure::new(error.is_limit(), &error);
        match error.kind() {
            ErrorKind::Io(std::io::ErrorKind::BrokenPipe) => Failure::ClosedPipe,
            ErrorKind::Budget => failure.hint(RAISING_THE_BUDGET),
            ErrorKind::PlaOutput => {
                failure.hint("--pla-output takes the name or the number of an output")
            }
            _ => failure,
        }
    }
}

impl From<tritset::Error> for Failure {
    fn from(error: tritset::Error) -> Self {
        io::Error::from(error).into()
    }
}

impl From<io::TritError> for Failure {
    fn from(error: io::TritError) -> Self {
        io::Error::from(error).into()
    }
}
