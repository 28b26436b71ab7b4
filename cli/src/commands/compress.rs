//! `tritset compress`.

use tritset::io::Document;
use tritset::{CompressOptions, Method, Polarity};

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::output::{SetOutput, note};
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The polarity of the result; auto takes the shorter
    #[arg(long = "as", value_name = "POLARITY", default_value = "auto")]
    polarity: PolarityName,
    /// How hard to look; paper runs the Ternary paper's algorithms as published
    #[arg(long, default_value = "balanced")]
    method: MethodName,
    /// For --method paper: the specified positions that a string keeps at least, from 1 to the
    /// width [default: just over half the width]
    #[arg(short)]
    k: Option<usize>,
    /// Let the cover use the don't-care set of a PLA file
    #[arg(long)]
    dont_care: bool,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PolarityName {
    Auto,
    Positive,
    Negative,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum MethodName {
    Fast,
    Balanced,
    Best,
    Paper,
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        let document = self.input.load(budget)?;
        let (before, options) = (document.set(), self.options(&document));
        let after = match self.output.format().polarity() {
            // The file cannot say that the all-zero string is no member, so the cover must.
            Some(_) if before.is_sharing() => before
                .to_general(budget)
                .and_then(|general| general.compress(&options, budget))
                .map(|compressed| compressed.into_sharing()),
            _ => before.compress(&options, budget),
        }
        .map_err(|error| self.input.blame(Failure::from(error)))?;
        let summary = format!(
            "{} {} -> {} {} strings",
            before.string_count(),
            before.polarity(),
            after.string_count(),
            after.polarity()
        );
        self.output.write(&document.with_set(after)?, budget)?;
        note(summary);
        Ok(())
    }

    fn options(&self, document: &Document) -> CompressOptions {
        let mut options = CompressOptions::default().with_method(match self.method {
            MethodName::Fast => Method::Fast,
            MethodName::Balanced => Method::Balanced,
            MethodName::Best => Method::Best,
            MethodName::Paper => Method::Paper,
        });
        if let Some(polarity) = self.polarity() {
            options = options.with_polarity(polarity);
        }
        if let Some(k) = self.k {
            if self.method != MethodName::Paper {
                note("warning: -k has no effect without --method paper");
            }
            options = options.with_k(k);
        }
        match document.dont_care() {
            _ if !self.dont_care => {}
            _ if self.method == MethodName::Paper => {
                note("warning: --dont-care has no effect with --method paper")
            }
            None => note(
                "warning: --dont-care has no effect, since only a PLA file has a don't-care set",
            ),
            Some(dont_care) => options = options.with_dont_care(dont_care.clone()),
        }
        options
    }

    /// The polarity to aim for. That of the format comes first, since the file will have it anyway.
    fn polarity(&self) -> Option<Polarity> {
        let asked = match self.polarity {
            PolarityName::Auto => None,
            PolarityName::Positive => Some(Polarity::Positive),
            PolarityName::Negative => Some(Polarity::Negative),
        };
        let format = self.output.format();
        if let (Some(asked), Some(held)) = (asked, format.polarity())
            && asked != held
        {
            note(format_args!(
                "warning: {format} holds {held} strings only, so the result is not {asked}"
            ));
        }
        format.polarity().or(asked)
    }
}
