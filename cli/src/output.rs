//! Where results and messages go.

use std::fmt::Display;
use std::io::{IsTerminal, StdoutLock, Write};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use tritset::Budget;
use tritset::io::{self, Document, Format};

use crate::failure::{Failure, Result};
use crate::work::hide_progress;

/// Prints a line on standard error. If nobody reads that, the command goes on all the same.
pub fn note(message: impl Display) {
    hide_progress();
    let _ = writeln!(std::io::stderr(), "{message}");
}

#[derive(clap::Args)]
pub struct Output {
    /// Write to FILE, which is replaced whole or not at all
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, display_order = 70)]
    output: Option<PathBuf>,
}

impl Output {
    /// Hands `write` the file or standard output, unbuffered.
    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
        if let Some(path) = self.path() {
            return Ok(io::replace_file(path, write)?);
        }
        let mut out = AfterProgress(std::io::stdout().lock());
        write(&mut out)?;
        Ok(out.flush().map_err(io::Error::from)?)
    }

    /// Writes `text` as it is.
    pub fn print(&self, text: &str) -> Result {
        self.write(|out| Ok(out.write_all(text.as_bytes())?))
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| *path != "-" && *path != "/dev/stdout")
    }
}

// The output of a command whose result is a set.
#[derive(clap::Args)]
pub struct SetOutput {
    #[command(flatten)]
    pub target: Output,
    /// The format to write [default: by the extension of -o, .pla, .cnf, .trit or .items; else text]
    #[arg(long, value_name = "FORMAT", display_order = 71)]
    to: Option<FormatName>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum FormatName {
    Text,
    Pla,
    #[value(alias = "dimacs")]
    Cnf,
    Trit,
    Items,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Format {
        match name {
            FormatName::Text => Format::Text,
            FormatName::Pla => Format::Pla,
            FormatName::Cnf => Format::Dimacs,
            FormatName::Trit => Format::Trit,
            FormatName::Items => Format::Items,
        }
    }
}

impl SetOutput {
    pub fn format(&self) -> Format {
        match self.to {
            None => self.target.path().map(Format::for_path).unwrap_or_default(),
            Some(name) => name.into(),
        }
    }

    /// The format, unless it is binary and bound for a terminal.
    pub fn checked_format(&self) -> Result<Format> {
        let format = self.format();
        if format == Format::Trit && self.target.path().is_none() && std::io::stdout().is_terminal()
        {
            return Err(Failure::input(
                ".trit is binary and would garble the terminal; add -o FILE",
            ));
        }
        Ok(format)
    }

    pub fn write(&self, document: &Document, budget: &mut Budget) -> Result {
        let format = self.checked_format()?;
        if format == Format::Items && document.projection().is_some() {
            note("warning: an item list has no place for projection lines, so they are left out");
        }
        self.target.write(|out| document.write(format, out, budget))
    }
}

/// Standard output, which may be the terminal that shows the progress line.
struct AfterProgress(StdoutLock<'static>);

impl Write for AfterProgress {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        hide_progress();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.0.flush()
    }
}
