//! Summaries of a library, derived from its source.
//!
//! The bottom-up analysis gives the bindings that each predicate makes among distinct variables,
//! which is what the head of a summary says. That is all there is to say of a predicate unless it
//! has a further `reach`: one that calls goals, assigns or delays gets no derived `head`.

mod head;
mod reach;

use std::path::Path;

use tritset_prolog::{
    Atom, Callee, Database, Indicator, ModuleId, PredicateId, Program, Term, database,
};

use crate::compile::compile;
use crate::{Error, Options, Report, Strategy, analyze};
use reach::Reach;

/// Summaries of what `program` exports, as text that [`Summaries`](crate::Summaries) reads. A file
/// without a module exports all that it defines.
///
/// Of `options`, the entries and the strategy do not count.
///
/// ```
/// use tritset::analysis::{Options, Program, summarize};
///
/// let program = Program::parse(
///     "stack.pl",
///     ":- module(stack, [push/3]).
///      push(Item, Stack, [Item|Stack]).",
/// )?;
/// let summaries = summarize(&program, &Options::new())?;
/// assert_eq!(summaries, ":- library(stack).\n\npush(A, B, {A, B}).\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Limit`] if the analysis outgrows its budget and may not widen.
pub fn summarize(program: &Program, options: &Options) -> Result<String, Error> {
    let mut options = options.clone().with_strategy(Strategy::BottomUp);
    options.entries.clear();
    let (database, report) = (database(program), analyze(program, &options)?);
    let code = compile(database, &options, None, &mut Default::default())?;
    let (mut sections, mut done) = (Vec::new(), Vec::new());
    for &module in &database.root_modules {
        let exported = exported(database, module);
        let Some(first) = exported.iter().find_map(|export| export.1) else { continue };
        let file = &database.files[database.predicates[first].location.file];
        let mut text = format!(":- library({}).\n\n", library_name(Path::new(file)));
        for ((name, arity), id) in exported {
            let name = database.terms.atoms.name(name);
            let line = match id {
                _ if done.contains(&(name, arity)) => Err("it has a summary above"),
                Some(id) => summary(database, &report, (name, id), &Reach::of(database, &code, id)),
                None => Err("its clauses are not known for sure"),
            };
            done.push((name, arity));
            text += &line
                .unwrap_or_else(|why| format!("% {}/{arity} is left out: {why}.", quoted(name)));
            text += "\n";
        }
        sections.push(text);
    }
    Ok(sections.join("\n"))
}

/// What `module` offers, and the predicate that each name is sure to mean.
fn exported(database: &Database, module: ModuleId) -> Vec<(Indicator, Option<PredicateId>)> {
    if module == 0 {
        let predicates = database.predicates.iter().enumerate();
        let own = predicates.filter(|(_, predicate)| predicate.module == module);
        return own.map(|(id, predicate)| ((predicate.name, predicate.arity), Some(id))).collect();
    }
    let meaning = |&(name, arity): &Indicator| match database.resolve(module, name, arity) {
        &Callee::Defined(id) => ((name, arity), Some(id)),
        _ => ((name, arity), None),
    };
    database.modules[module].exports.iter().map(meaning).collect()
}

/// The name by which programs import a file: its path below a folder of libraries.
fn library_name(file: &Path) -> String {
    let file = file.with_extension("");
    let segments: Vec<_> = file.iter().map(|segment| segment.to_string_lossy()).collect();
    let folders = &segments[..segments.len().saturating_sub(1)];
    let root = folders.iter().rposition(|folder| folder == "library" || folder == "prolog");
    let below = &segments[root.map_or(folders.len(), |root| root + 1)..];
    below.iter().map(|segment| quoted(segment)).collect::<Vec<_>>().join("/")
}

/// The summary of a predicate under an exported name, or why it has none.
fn summary(
    database: &Database,
    report: &Report,
    (name, id): (&str, PredicateId),
    reach: &Reach,
) -> Result<String, &'static str> {
    let (predicate, atoms) = (&database.predicates[id], &database.terms.atoms);
    let with = |arguments: &[String]| match arguments {
        [] => quoted(name),
        _ => format!("{}({})", quoted(name), arguments.join(", ")),
    };
    if let Some(cause) = reach.lasting_effect {
        return Err(cause);
    }
    if reach.has_unknown_code {
        let specifiers = predicate.declarations.meta.iter().flatten();
        let modes: Vec<_> = specifiers.map(|&one| mode(database.terms.get(one))).collect();
        if modes.iter().all(|mode| mode == "any") {
            return Err("it calls code that is not known");
        }
        return Ok(format!("{} :- unknown.", with(&modes)));
    }
    let key = (atoms.name(database.modules[predicate.module].name), atoms.name(predicate.name));
    let mut found = report.predicates().iter().filter(|one| (one.module(), one.name()) == key);
    let Some(found) = found.find(|found| found.arity() == predicate.arity) else {
        return Err("it was not analysed");
    };
    let goals = [("prints", reach.prints), ("hooks", reach.calls_hooks)];
    let mut body: Vec<_> = goals.iter().filter(|goal| goal.1).map(|goal| goal.0).collect();
    let head = match found.success() {
        Some(facts) => with(&head::arguments(facts)),
        None => {
            body.push("fail");
            with(&vec!["_".into(); predicate.arity])
        }
    };
    Ok(if body.is_empty() { format!("{head}.") } else { format!("{head} :- {}.", body.join(", ")) })
}

/// The mode for a specifier of `meta_predicate/1`.
fn mode(specifier: Term) -> String {
    match specifier {
        Term::Integer(more @ 0..=9) => more.to_string(),
        Term::Atom(Atom::COLON) => ":".into(),
        Term::Atom(Atom::CARET) => "^".into(),
        Term::Atom(Atom::DOUBLE_SLASH) => "//".into(),
        _ => "any".into(),
    }
}

/// A name as a summary file spells it.
pub(super) fn quoted(name: &str) -> String {
    let is_in_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
    if name.starts_with(|first: char| first.is_ascii_lowercase()) && name.chars().all(is_in_word) {
        return name.into();
    }
    format!("'{}'", name.replace('\\', r"\\").replace('\'', r"\'").replace('\n', r"\n"))
}
