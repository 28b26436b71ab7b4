//! `tritset analyze`.

use std::io::Read;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tritset::analysis::{
    Dialect, Entry, Error, Options, Program, Project, Strategy, Summaries, Widen, analyze,
};
use tritset::check::parallel;
use tritset::sharing::AnyDomain;

use crate::failure::{Failure, Result};
use crate::input::{display, is_stdin};
use crate::output::Output;
use crate::work::{Progress, hide_progress, parse_steps};

// What to analyse and how, for `analyze` and `check`.
#[derive(clap::Args)]
pub struct Subject {
    /// Prolog files, or the folder of a project, which are read and never run; - is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Where the files of an alias are, as in SWI-Prolog: library=DIR has a library read from its
    /// source
    #[arg(short = 'p', value_name = "ALIAS=DIR", value_parser = parse_search_path)]
    search_paths: Vec<(String, PathBuf)>,
    /// A file of summaries, which say what predicates do that the program calls and does not define
    #[arg(long, value_name = "FILE")]
    trust: Vec<PathBuf>,
    /// The system that the program is written for, where systems read a text differently: swi, gnu
    /// or ciao
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,
    /// A call from outside: top, name/arity, or a goal with modes such as 'qsort(ground,free,any)'
    /// [default: the file's directives and exports, or else the predicates that no other calls]
    #[arg(long = "entry", value_name = "GOAL")]
    entries: Vec<Entry>,
    /// The sharing domain: binary, ternary, negative, set, star, nonredundant, clique, widening or
    /// downward, with any of +free, +linear and +pos; or share, shfr or shfrlin
    #[arg(long, value_name = "NAME", default_value_t)]
    domain: AnyDomain,
    /// From the entries down, or for the most general goal of each predicate
    #[arg(long, default_value_t)]
    #[arg(value_parser = PossibleValuesParser::new(Strategy::NAMES).try_map(|name| name.parse::<Strategy>()))]
    strategy: Strategy,
    /// Widen where the budget is spent (auto), never (none), or past --widen-at groups
    #[arg(long, value_name = "HOW", default_value_t)]
    #[arg(value_parser = PossibleValuesParser::new(Widen::NAMES).try_map(|name| name.parse::<Widen>()))]
    widen: Widen,
    /// The number of groups past which fecht, gentle, pairs and panic apply
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_WIDEN_AT)]
    widen_at: usize,
    /// Steps of work, such as 40G, 1e12 or unlimited. Without --widen auto, spending them ends with
    /// status 3 [default: 500M with --widen auto, otherwise 4G]
    #[arg(long, value_name = "STEPS", value_parser = parse_steps)]
    budget: Option<u64>,
    /// Report only on the predicates of this name, name/arity, module or file
    #[arg(long, value_name = "NAME")]
    pub only: Vec<String>,
}

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// Also report the state before each goal of each clause
    #[arg(long)]
    points: bool,
    /// Trace each argument of this predicate that is neither ground nor free back to its cause
    #[arg(long, value_name = "NAME/ARITY")]
    why: Vec<String>,
    /// List the runs of goals in a clause that are independent, or would be after a test
    #[arg(long, conflicts_with_all = ["points", "why"])]
    parallel: bool,
    /// A table for people, JSON, or the inferred modes as PlDoc comments
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Pldoc,
}

impl Args {
    pub fn run(self) -> Result {
        let mut options = self.subject.options()?;
        if self.parallel {
            return self.list_parallel_goals(&options);
        }
        if self.points {
            options = options.with_points();
        }
        if !self.why.is_empty() {
            options = options.with_reasons();
        }
        let outcome = analyze(&self.subject.program()?, &options);
        hide_progress();
        let selected = [&self.subject.only[..], &self.why].concat();
        let report = outcome
            .and_then(|report| report.only(&selected))
            .map_err(|error| self.subject.explain(&error))?;
        self.output.print(&match self.format {
            Format::Text => report.to_string(),
            Format::Json => report.to_json(),
            Format::Pldoc => report.to_pldoc(),
        })
    }

    fn list_parallel_goals(&self, options: &Options) -> Result {
        if let Format::Pldoc = self.format {
            return Err(Failure::input("--parallel prints text or json, and has no form as pldoc"));
        }
        let outcome = parallel(&self.subject.program()?, options, &self.subject.only);
        hide_progress();
        let runs = outcome.map_err(|error| self.subject.explain(&error))?;
        self.output.print(&match self.format {
            Format::Json => runs.to_json(),
            _ => runs.to_string(),
        })
    }
}

impl Subject {
    pub fn program(&self) -> Result<Program> {
        let mut project = self.dialect.into_iter().fold(Project::new(), Project::with_dialect);
        for (alias, folder) in &self.search_paths {
            project = project.with_search_path(alias, folder);
        }
        let program = match &self.paths[..] {
            [path] if is_stdin(path) => {
                let mut bytes = Vec::new();
                let read = std::io::stdin().read_to_end(&mut bytes);
                read.map_err(|error| Failure::input(error).about(display(path)))?;
                project.load_bytes(&*display(path), &bytes)
            }
            paths if paths.iter().any(|path| is_stdin(path)) => {
                return Err(Failure::input("standard input cannot be read together with files"));
            }
            paths => paths.iter().fold(project, Project::with_path).load(),
        };
        program.map_err(|error| Failure::new(error.is_limit(), error))
    }

    pub fn options(&self) -> Result<Options> {
        let mut options = (self.entries.iter().cloned().fold(Options::new(), Options::with_entry))
            .with_domain(self.domain.clone())
            .with_strategy(self.strategy)
            .with_widen(self.widen)
            .with_widen_at(self.widen_at);
        for path in &self.trust {
            options = options.with_trust(Summaries::load(path).map_err(Failure::input)?);
        }
        if let Some(steps) = self.budget {
            options = options.with_budget(steps);
        }
        let Some(line) = Progress::on_terminal() else { return Ok(options) };
        Ok(options.with_progress(move |done| {
            line.show(|| {
                format!(
                    "{} call patterns, {} million steps",
                    done.variants(),
                    done.steps() / 1_000_000
                )
            });
        }))
    }

    pub fn explain(&self, error: &Error) -> Failure {
        let failure = Failure::new(error.is_limit(), error).about(display(&self.paths[0]));
        match error {
            Error::UnknownEntry { .. } => {
                failure.hint("--entry takes name/arity, or a goal with a mode for each argument")
            }
            Error::Limit { cause: tritset::Error::Budget { .. }, .. }
                if self.widen == Widen::Auto =>
            {
                failure.hint("this domain cannot hold even the widened states; --domain set can")
            }
            Error::Limit { cause: tritset::Error::Budget { .. }, .. } => failure.hint(
                "--widen auto gives up precision where it must, and --budget 40G allows more work",
            ),
            _ => failure,
        }
    }
}

fn parse_search_path(text: &str) -> std::result::Result<(String, PathBuf), String> {
    match text.split_once('=') {
        Some((alias, folder)) if !alias.is_empty() && !folder.is_empty() => {
            Ok((alias.into(), folder.into()))
        }
        _ => Err("write ALIAS=DIR, such as library=prolog".into()),
    }
}
