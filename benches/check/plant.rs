//! Plants one slip in a program's text. It knows nothing of the checks.

use std::fmt;
use std::ops::Range;

use fastrand::Rng;
use tritset_prolog::{Atom, Clause, Database, FileId, Origin, Term, TermId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Misspelt,
    Swapped,
    Dropped,
    Misnamed,
}

impl Sort {
    pub const ALL: [Sort; 4] = [Sort::Misspelt, Sort::Swapped, Sort::Dropped, Sort::Misnamed];
}

impl fmt::Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Sort::Misspelt => "A misspelt variable",
            Sort::Swapped => "Two arguments swapped",
            Sort::Dropped => "An argument dropped",
            Sort::Misnamed => "A wrong name",
        })
    }
}

pub struct Slip {
    pub file: FileId,
    pub line: usize,
    /// The file with the slip in it.
    pub text: String,
}

/// A slip of this sort in a random head or goal of the clauses in `files`, if that one has room for it.
pub fn plant(database: &Database, files: &[FileId], sort: Sort, rng: &mut Rng) -> Option<Slip> {
    let clauses = database.predicates.iter().flat_map(|predicate| &predicate.clauses);
    let written = clauses
        .filter(|clause| clause.origin == Origin::Source && files.contains(&clause.location.file));
    let goals: Vec<_> = written
        .flat_map(|clause| {
            head_and_goals(database, clause).into_iter().map(move |goal| (clause, goal))
        })
        .collect();
    let &(clause, goal) = rng.choice(&goals)?;
    let (terms, file) = (&database.terms, clause.location.file);
    let source = &*database.sources[file];
    let (name, arguments) = terms.named(goal)?;
    let whole = terms.span(goal)?;
    let spans: Vec<Range<usize>> =
        arguments.iter().filter_map(|&argument| terms.span(argument)).collect();
    let is_prefix = source[whole.clone()].starts_with(name) && name.starts_with(char::is_lowercase);

    let (replaced, new) = match sort {
        Sort::Misspelt => {
            let is_named = |&part: &TermId| {
                matches!(terms.get(part), Term::Variable(variable)
                    if !terms.atoms.name(clause.variables[variable as usize]).starts_with('_'))
            };
            let span =
                terms.span(rng.choice(Vec::from_iter(terms.subterms(goal).filter(is_named)))?)?;
            (span.clone(), misspelt(&source[span], rng))
        }
        Sort::Swapped if spans.len() >= 2 => {
            let second = rng.usize(1..spans.len());
            let (one, other) = (spans[rng.usize(..second)].clone(), spans[second].clone());
            let between = source.get(one.end..other.start)?;
            (one.start..other.end, [&source[other], between, &source[one]].concat())
        }
        Sort::Dropped if is_prefix && !spans.is_empty() => {
            let dropped = rng.usize(..spans.len());
            let kept = spans.iter().enumerate().filter(|&(place, _)| place != dropped);
            let kept = Vec::from_iter(kept.map(|(_, span)| &source[span.clone()])).join(", ");
            (whole, if kept.is_empty() { name.into() } else { format!("{name}({kept})") })
        }
        Sort::Misnamed if is_prefix => (whole.start..whole.start + name.len(), misspelt(name, rng)),
        _ => return None,
    };
    let line = database.locate(file, replaced.start).line;
    let text = [&source[..replaced.start], &new, &source[replaced.end..]].concat();
    (text != source).then_some(Slip { file, line, text })
}

/// `name` with a letter after its first dropped, changed or added.
fn misspelt(name: &str, rng: &mut Rng) -> String {
    let mut letters: Vec<char> = name.chars().collect();
    let place = rng.usize(1..=letters.len());
    match rng.usize(..3) {
        0 if place < letters.len() => drop(letters.remove(place)),
        1 if place < letters.len() => letters[place] = rng.lowercase(),
        _ => letters.insert(place, rng.lowercase()),
    }
    letters.into_iter().collect()
}

fn head_and_goals(database: &Database, clause: &Clause) -> Vec<TermId> {
    let (mut goals, mut pending) = (vec![clause.head], vec![clause.body]);
    while let Some(goal) = pending.pop() {
        match database.terms.callable(goal) {
            Some((
                Atom::COMMA | Atom::SEMICOLON | Atom::ARROW | Atom::SOFT_ARROW | Atom::NOT,
                parts,
            )) => pending.extend(parts),
            Some((Atom::TRUE | Atom::CUT, _)) | None => {}
            Some(_) => goals.push(goal),
        }
    }
    goals
}
