//! The report as a table for people.

use std::fmt::{self, Formatter};
use std::path::Path;

use super::{Facts, Loss, Point, Predicate, Report};
use crate::Strategy;

/// A cell wider than this pushes the rest of its own row aside, and not the whole column.
const WIDEST_COLUMN: usize = 32;
const LINE_WIDTH: usize = 100;
/// So many causes are listed one by one.
const LISTED_LOSSES: usize = 5;

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_top_down = self.strategy == Strategy::TopDown;
        let is_reached = |predicate: &&Predicate| predicate.call.is_some() || !is_top_down;
        let mut rows = vec![
            ["predicate", "place", "call", "may share", "success", "may share"]
                .map(String::from)
                .to_vec(),
        ];
        rows.extend(self.predicates.iter().filter(is_reached).map(row));
        if !is_top_down {
            rows.iter_mut().for_each(|row| drop(row.drain(2..4)));
        }
        if rows.len() > 1 {
            write_table(f, &rows)?;
            writeln!(
                f,
                "\ng ground, f free, l linear, ? unknown; any two arguments in braces may share\n"
            )?;
        }

        for predicate in self.predicates.iter().filter(is_reached) {
            for points in predicate.points.chunk_by(|first, second| first.clause == second.clause) {
                write_points(f, predicate, points)?;
            }
        }

        for predicate in &self.predicates {
            for reason in &predicate.reasons {
                let lines: Vec<String> = reason.to_string().lines().map(printable).collect();
                writeln!(f, "{}, {}\n", predicate.label, lines.join("\n"))?;
            }
        }

        let all = || self.predicates.iter();
        write_list(f, "Unreachable:", all().filter(|predicate| !is_reached(predicate)))?;
        write_list(
            f,
            "Never succeed:",
            all().filter(is_reached).filter(|predicate| predicate.success.is_none()),
        )?;
        for warning in &self.warnings {
            writeln!(f, "Warning: {}", printable(&warning.to_string()))?;
        }
        self.write_losses(f)?;
        self.write_summary(f)
    }
}

impl Report {
    fn write_losses(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(costliest) = self.losses.first() else { return Ok(()) };
        let (listed, others) = self.losses.split_at(self.losses.len().min(LISTED_LOSSES));
        let rest: usize = others.iter().map(|loss| loss.arguments).sum();
        let width = costliest.arguments.max(rest).to_string().len();
        writeln!(f, "Arguments lost, by cause:")?;
        for loss in listed {
            writeln!(f, "  {:width$}  {}", loss.arguments, printable(&loss.cause.to_string()))?;
            writeln!(f, "  {:width$}  {}", "", loss.advice)?;
        }
        match others.len() {
            0 => Ok(()),
            1 => writeln!(f, "  {rest:width$}  1 more cause, which --format json lists"),
            count => writeln!(f, "  {rest:width$}  {count} more causes, which --format json lists"),
        }
    }

    fn write_summary(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let totals = self.totals();
        writeln!(
            f,
            "{} of {} argument pairs are independent; of {} arguments, {} are ground, {} free and {} linear.",
            totals.independent,
            totals.pairs,
            totals.arguments,
            totals.ground,
            totals.free,
            totals.linear
        )?;
        let outcome = match self.predicates.iter().filter(|predicate| predicate.is_widened).count()
        {
            _ if self.has_collapsed => "collapsed, most arguments were lost".to_string(),
            _ if self.is_exact && !self.losses.iter().all(Loss::is_of_entries) => {
                "nothing was widened, but some arguments were lost".to_string()
            }
            _ if self.is_exact => "exact, nothing was widened".to_string(),
            0 => "not exact, the entries were widened".to_string(),
            1 => "not exact, 1 predicate was widened".to_string(),
            count => format!("not exact, {count} predicates were widened"),
        };
        writeln!(f, "{}, {}: {outcome}.", self.domain, self.strategy)
    }
}

fn row(predicate: &Predicate) -> Vec<String> {
    let file = Path::new(&predicate.file).file_name().unwrap_or_default().to_string_lossy();
    let mut row = vec![predicate.label.clone(), format!("{}:{}", printable(&file), predicate.line)];
    for port in [predicate.call(), predicate.success()] {
        row.extend(cells(port, &|position| (position + 1).to_string()));
    }
    row
}

/// The state before each goal of one clause.
fn write_points(f: &mut Formatter<'_>, predicate: &Predicate, points: &[Point]) -> fmt::Result {
    let Point { line, variables, .. } = &points[0];
    let title = format!("{}, line {line}", predicate.label);
    let mut rows = vec![vec![title, format!("({})", variables.join(",")), "may share".into()]];
    for point in points {
        let mut row = vec![format!("  {}", printable(point.goal().unwrap_or("(end)")))];
        row.extend(cells(point.facts(), &|position| variables[position].clone()));
        rows.push(row);
    }
    write_table(f, &rows)?;
    writeln!(f)
}

/// The modes, and the sharing among the positions that `name` names.
fn cells(facts: Option<&Facts>, name: &dyn Fn(usize) -> String) -> [String; 2] {
    facts.map_or(["never".into(), String::new()], |facts| [modes(facts), sharing(facts, name)])
}

fn modes(facts: &Facts) -> String {
    let letters = [(facts.ground(), "g"), (facts.free(), "f"), (facts.linear(), "l")];
    let letter = |position| {
        letters.iter().find(|(set, _)| set.contains(position)).map_or("?", |pair| pair.1)
    };
    format!("({})", (0..facts.width()).map(letter).collect::<Vec<_>>().join(","))
}

/// The pairs that may share, gathered greedily into cliques.
fn sharing(facts: &Facts, name: &dyn Fn(usize) -> String) -> String {
    let members = |clique: &[usize]| clique.iter().map(|&at| name(at)).collect::<Vec<_>>();
    let cliques: Vec<String> =
        facts.cliques().iter().map(|clique| format!("{{{}}}", members(clique).join(","))).collect();
    if cliques.is_empty() { "-".into() } else { cliques.join(" ") }
}

fn write_table(f: &mut Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    let lengths = |column: usize| rows.iter().map(move |row| row[column].chars().count());
    let width =
        |column| lengths(column).filter(|&length| length <= WIDEST_COLUMN).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    for row in rows {
        let cells: Vec<String> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        writeln!(f, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

fn write_list<'a>(
    f: &mut Formatter<'_>,
    title: &str,
    predicates: impl Iterator<Item = &'a Predicate>,
) -> fmt::Result {
    let mut line = String::from(title);
    for predicate in predicates {
        if line != title {
            line.push(',');
            if line.len() + predicate.label.len() >= LINE_WIDTH {
                writeln!(f, "{}", std::mem::replace(&mut line, " ".into()))?;
            }
        }
        line = format!("{line} {}", predicate.label);
    }
    if line == title { Ok(()) } else { writeln!(f, "{line}") }
}

/// `text` with its control characters escaped, so that a file's name cannot steer the terminal.
pub(super) fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() })
        .collect()
}
