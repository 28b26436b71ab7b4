//! Runs CiaoPP, and reads its time and what it proved.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tritset_prolog::{Program, TermId, Terms, database};

use crate::job::Precision;

pub struct CiaoPp {
    pub binary: PathBuf,
    pub patience: Duration,
}

#[derive(Clone, Copy)]
pub enum Answer {
    /// The seconds of analysis that it reported, without loading and output.
    Finished(f64, Precision),
    OutOfTime,
    Failed,
}

impl CiaoPp {
    /// Analyses a copy of `file`, since CiaoPP writes beside its input.
    pub fn run(&self, file: &Path, domain: &str) -> std::io::Result<Answer> {
        let folder = tempfile::tempdir()?;
        let [copy, result, log] =
            ["program.pl", "result.pl", "log"].map(|name| folder.path().join(name));
        fs::copy(file, &copy)?;
        let mut child = Command::new(&self.binary)
            .arg("-o")
            .arg(&result)
            .arg("-A")
            .arg(&copy)
            .args([&format!("-fmodes={domain}"), "-ftypes=none"])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(File::create(&log)?)
            .spawn()?;
        let started = Instant::now();
        while child.try_wait()?.is_none() {
            if started.elapsed() > self.patience {
                child.kill()?;
                child.wait()?;
                return Ok(Answer::OutOfTime);
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        let finished = || {
            let log = fs::read_to_string(&log).ok().filter(|log| !log.contains("ERROR"))?;
            let milliseconds: f64 =
                log.split_once("{analyzed by plai in ")?.1.split(' ').next()?.parse().ok()?;
            Some(Answer::Finished(milliseconds / 1e3, proved(&fs::read_to_string(&result).ok()?)?))
        };
        Ok(finished().unwrap_or(Answer::Failed))
    }
}

/// Sums up the assertions `:- true pred Head : Call => Success` of CiaoPP's output.
fn proved(output: &str) -> Option<Precision> {
    let assertions =
        output.split("\n:- true pred ").skip(1).filter_map(|rest| rest.split_once(".\n"));
    let facts: String =
        assertions.map(|(assertion, _)| format!("claim(({assertion})).\n")).collect();
    let program =
        Program::parse("claims.pl", &format!(":- use_package(assertions).\n{facts}")).ok()?;
    let database = database(&program);
    let (terms, mut precision) = (&database.terms, Precision::default());
    for clause in database.predicates.iter().flat_map(|predicate| &predicate.clauses) {
        let split = |term, operator| match terms.named(term) {
            Some((name, &[left, right])) if name == operator => (left, Some(right)),
            _ => (term, None),
        };
        let (before, success) = split(terms.callable(clause.head)?.1[0], "=>");
        let (head, call) = split(split(before, "+").0, ":");
        let arguments: Vec<_> = terms.variables(head).collect();
        precision = [call, success]
            .into_iter()
            .flatten()
            .fold(precision, |sum, port| sum + at_port(terms, &arguments, port));
    }
    Some(precision)
}

/// What properties such as `mshare([[X, Y]]), var(X), ground([Z])` say of `arguments`.
fn at_port(terms: &Terms, arguments: &[u32], properties: TermId) -> Precision {
    let with = |property| {
        terms.subterms(properties).filter_map(move |part| match terms.named(part)? {
            (name, &[.., subject]) if name == property => Some(subject),
            _ => None,
        })
    };
    let count = |property| with(property).flat_map(|subject| terms.variables(subject)).count();
    let groups: Vec<Vec<_>> = with("mshare")
        .flat_map(|groups| terms.list(groups).0)
        .map(|group| terms.variables(group).collect())
        .collect();
    let pairs = arguments
        .iter()
        .enumerate()
        .flat_map(|(place, first)| arguments[..place].iter().map(move |second| [first, second]));
    let independent = pairs.filter(|pair| {
        !groups.iter().any(|group| pair.iter().all(|variable| group.contains(variable)))
    });
    Precision {
        independent: independent.count(),
        ground: count("ground"),
        free: count("var"),
        linear: count("ground") + count("linear").max(count("var")),
    }
}
