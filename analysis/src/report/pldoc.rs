//! The inferred modes as PlDoc comments, to paste above the predicates.

use std::fmt::Write;

use tritset_prolog::{Atom, Database, PredicateId, Term};

use super::text::printable;
use super::{Facts, Predicate, Report, quoted};

impl Report {
    /// A PlDoc comment for each predicate that is reached, as `tritset analyze --format pldoc`
    /// prints them. An argument is `++` if it is always ground at the call, `--` if it is always
    /// unbound, and otherwise `?`.
    ///
    /// ```
    /// use tritset::analysis::{Options, Program, analyze};
    ///
    /// let program = Program::parse("a.pl", "double(N, Twice) :- Twice is 2 * N.")?;
    /// let report = analyze(&program, &Options::new().with_entry("double(ground, free)".parse()?))?;
    /// assert!(report.to_pldoc().contains("%!  double(++N, --Twice)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_pldoc(&self) -> String {
        let is_reached =
            |predicate: &&Predicate| predicate.call.is_some() || predicate.success.is_some();
        let comments: Vec<String> =
            self.predicates.iter().filter(is_reached).map(comment).collect();
        comments.join("\n")
    }
}

fn comment(predicate: &Predicate) -> String {
    let is_ground =
        |facts: Option<&Facts>, index| facts.is_some_and(|facts| facts.ground().contains(index));
    let argument = |(index, name): (usize, &String)| match predicate.call() {
        call if is_ground(call, index) => format!("++{name}"),
        Some(call) if call.free().contains(index) => format!("--{name}"),
        _ => format!("?{name}"),
    };
    let names = predicate.argument_names.iter().enumerate();
    let mut head = quoted(&predicate.name);
    if names.len() > 0 {
        head += &format!("({})", names.clone().map(argument).collect::<Vec<_>>().join(", "));
    }
    let slashes = if names.len() < predicate.arity { "//" } else { "" };
    let mut text =
        format!("% {}:{}\n%!  {head}{slashes}\n", printable(&predicate.file), predicate.line);

    let becomes_ground = |&(index, _): &(usize, &String)| {
        is_ground(predicate.success(), index) && !is_ground(predicate.call(), index)
    };
    let outputs: Vec<&str> = names.filter(becomes_ground).map(|(_, name)| &name[..]).collect();
    let _ = match &outputs[..] {
        _ if predicate.success.is_none() => writeln!(text, "%\n%   Never succeeds."),
        [] => Ok(()),
        [one] => writeln!(text, "%\n%   On success, {one} is ground."),
        [others @ .., last] => {
            writeln!(text, "%\n%   On success, {} and {last} are ground.", others.join(", "))
        }
    };
    text
}

/// A name for each argument, the lists of a nonterminal aside: from a comment or a head if one has it.
pub(super) fn argument_names(database: &Database, id: PredicateId) -> Vec<String> {
    /// So many clauses are searched for a variable.
    const CLAUSES: usize = 8;
    let (terms, predicate) = (&database.terms, &database.predicates[id]);
    let hidden = if predicate.declarations.is_nonterminal { 2 } else { 0 };
    let mut names: Vec<String> = Vec::new();
    let mut taken = std::collections::BTreeSet::new();
    for index in 0..predicate.arity.saturating_sub(hidden) {
        let modes = predicate.declarations.modes.iter();
        let documented = modes.filter_map(|mode| mode.arguments.get(index)?.name.as_deref());
        let written = predicate.clauses.iter().take(CLAUSES).filter_map(|clause| {
            let Term::Variable(variable) = terms.get(terms.callable(clause.head)?.1[index]) else {
                return None;
            };
            let name = clause.variables[variable as usize];
            (name != Atom::ANONYMOUS).then(|| terms.atoms.name(name).trim_start_matches('_'))
        });
        let name = documented
            .chain(written)
            .find(|name| name.starts_with(char::is_uppercase) && taken.insert(*name));
        names.push(name.map_or_else(|| format!("Arg{}", index + 1), String::from));
    }
    names
}
