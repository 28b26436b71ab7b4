//! The report as JSON, one line for each port. Arguments count from 1.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use tritset_trie::Positions;

use super::{Facts, Loss, Point, Port, Predicate, Reason, Report, Warning};

#[derive(Serialize)]
struct ReportJson<'a> {
    domain: &'a str,
    strategy: String,
    exact: bool,
    analysis_ms: f64,
    predicates: Vec<PredicateJson<'a>>,
    warnings: Vec<String>,
    losses: Vec<LossJson<'a>>,
}

#[derive(Serialize)]
struct PredicateJson<'a> {
    name: &'a str,
    arity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    module: Option<&'a str>,
    file: &'a str,
    line: usize,
    variants: usize,
    call: Option<FactsJson>,
    success: Option<FactsJson>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    points: Vec<PointJson<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reasons: Vec<ReasonJson<'a>>,
}

#[derive(Serialize)]
struct PointJson<'a> {
    clause: usize,
    line: usize,
    goal: Option<&'a str>,
    variables: &'a [String],
    state: Option<FactsJson>,
}

#[derive(Serialize)]
struct FactsJson {
    sharing: Vec<String>,
    ground: Vec<usize>,
    free: Vec<usize>,
    linear: Vec<usize>,
    independent: Vec<[usize; 2]>,
}

#[derive(Serialize)]
struct CauseJson<'a> {
    message: &'a str,
    file: Option<&'a str>,
    line: Option<usize>,
    advice: &'a str,
}

#[derive(Serialize)]
struct LossJson<'a> {
    arguments: usize,
    #[serde(flatten)]
    cause: CauseJson<'a>,
}

#[derive(Serialize)]
struct ReasonJson<'a> {
    port: Port,
    argument: usize,
    trail: &'a [String],
    #[serde(flatten)]
    cause: CauseJson<'a>,
}

impl Report {
    /// The report as JSON, as `tritset analyze --format json` prints it. Arguments count from 1.
    pub fn to_json(&self) -> String {
        let report = ReportJson {
            domain: &self.domain,
            strategy: self.strategy.to_string(),
            exact: self.is_exact,
            analysis_ms: self.time.as_micros() as f64 / 1000.0,
            predicates: self.predicates.iter().map(predicate).collect(),
            warnings: self.warnings.iter().map(Warning::to_string).collect(),
            losses: self.losses.iter().map(loss).collect(),
        };
        let mut bytes = Vec::new();
        let written =
            report.serialize(&mut Serializer::with_formatter(&mut bytes, Lines::default()));
        written.expect("a vector takes any bytes, and every key is a string");
        String::from_utf8_lossy(&bytes).into_owned() + "\n"
    }
}

fn predicate(predicate: &Predicate) -> PredicateJson<'_> {
    PredicateJson {
        name: &predicate.name,
        arity: predicate.arity,
        module: Some(predicate.module()).filter(|&module| module != "user"),
        file: &predicate.file,
        line: predicate.line,
        variants: predicate.variants,
        call: predicate.call().map(facts),
        success: predicate.success().map(facts),
        points: predicate.points().iter().map(point).collect(),
        reasons: predicate.reasons().iter().map(reason).collect(),
    }
}

fn point(point: &Point) -> PointJson<'_> {
    PointJson {
        clause: point.clause() + 1,
        line: point.line(),
        goal: point.goal(),
        variables: point.variables(),
        state: point.facts().map(facts),
    }
}

fn facts(facts: &Facts) -> FactsJson {
    let mut sharing: Vec<String> = facts.sharing().strings().map(|one| one.to_string()).collect();
    sharing.retain(|string| string.contains(['1', '*']));
    sharing.sort_unstable_by(|first, second| second.cmp(first));
    let arguments = |positions: &Positions| positions.iter().map(|position| position + 1).collect();
    FactsJson {
        sharing,
        ground: arguments(facts.ground()),
        free: arguments(facts.free()),
        linear: arguments(facts.linear()),
        independent: facts
            .independent_pairs()
            .map(|(first, second)| [first + 1, second + 1])
            .collect(),
    }
}

fn cause<'a>(cause: &'a Warning, advice: &'a str) -> CauseJson<'a> {
    let (file, line) = cause.place().unzip();
    CauseJson { message: cause.message(), file, line, advice }
}

fn loss(loss: &Loss) -> LossJson<'_> {
    LossJson { arguments: loss.arguments, cause: cause(&loss.cause, loss.advice) }
}

fn reason(reason: &Reason) -> ReasonJson<'_> {
    let Reason { port, argument, trail, .. } = reason;
    ReasonJson {
        port: *port,
        argument: argument + 1,
        trail,
        cause: cause(&reason.cause, reason.advice),
    }
}

/// Gives a line to each field of the report and of a predicate, and keeps what is deeper on it.
#[derive(Default)]
struct Lines {
    depth: usize,
    has_members: bool,
}

impl Lines {
    /// The report, its list of predicates, and a predicate.
    const BROKEN_LEVELS: usize = 3;

    fn open<W: ?Sized + Write>(&mut self, writer: &mut W, bracket: &str) -> io::Result<()> {
        (self.depth, self.has_members) = (self.depth + 1, false);
        writer.write_all(bracket.as_bytes())
    }

    fn member<W: ?Sized + Write>(&mut self, writer: &mut W, is_first: bool) -> io::Result<()> {
        self.has_members = true;
        let comma = if is_first { "" } else { "," };
        match self.depth {
            ..=Lines::BROKEN_LEVELS => write!(writer, "{comma}\n{}", "  ".repeat(self.depth)),
            _ if is_first => Ok(()),
            _ => writer.write_all(b", "),
        }
    }

    fn close<W: ?Sized + Write>(&mut self, writer: &mut W, bracket: &str) -> io::Result<()> {
        self.depth -= 1;
        if std::mem::replace(&mut self.has_members, true) && self.depth < Lines::BROKEN_LEVELS {
            write!(writer, "\n{}", "  ".repeat(self.depth))?;
        }
        writer.write_all(bracket.as_bytes())
    }
}

impl Formatter for Lines {
    fn begin_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(writer, "[")
    }

    fn begin_array_value<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.member(writer, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer, "]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(writer, "{")
    }

    fn begin_object_key<W: ?Sized + Write>(
        &mut self,
        writer: &mut W,
        first: bool,
    ) -> io::Result<()> {
        self.member(writer, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer, "}")
    }
}
