//! A random program as data, so that parts of it can be left out.

use std::fmt;

/// A program, and how it is entered.
#[derive(Clone, Default)]
pub struct Case {
    pub directives: Vec<String>,
    pub clauses: Vec<Clause>,
    /// The sentences of a second file, if there is one. The first starts its module.
    pub part: Vec<Clause>,
    pub entries: Vec<Entry>,
}

#[derive(Clone)]
pub struct Clause {
    pub head: String,
    pub neck: &'static str,
    pub goals: Vec<String>,
}

/// An entry as the analyser is told it, and a goal that fits it.
#[derive(Clone)]
pub struct Entry {
    pub modes: String,
    pub goal: String,
}

impl Case {
    /// Every case that lacks one entry, clause or goal of this one.
    pub fn smaller(&self) -> Vec<Case> {
        let without = |remove: &dyn Fn(&mut Case)| {
            let mut case = self.clone();
            remove(&mut case);
            case
        };
        let mut cases = Vec::new();
        for entry in (0..self.entries.len()).filter(|_| self.entries.len() > 1) {
            cases.push(without(&|case| drop(case.entries.remove(entry))));
        }
        let files: [fn(&mut Case) -> &mut Vec<Clause>; 2] =
            [|case| &mut case.clauses, |case| &mut case.part];
        for (kept, file) in files.into_iter().enumerate() {
            for (place, clause) in file(&mut self.clone()).iter().enumerate().skip(kept) {
                cases.push(without(&|case| drop(file(case).remove(place))));
                for goal in 0..clause.goals.len() {
                    cases.push(without(&|case| drop(file(case)[place].goals.remove(goal))));
                }
            }
        }
        cases
    }
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Entry { modes, goal } in &self.entries {
            writeln!(out, "% entry {modes}, run as {goal}")?;
        }
        self.directives.iter().try_for_each(|directive| writeln!(out, ":- {directive}."))?;
        self.clauses.iter().try_for_each(|clause| writeln!(out, "{clause}"))?;
        if !self.part.is_empty() {
            writeln!(out, "% part.pl")?;
        }
        self.part.iter().try_for_each(|clause| writeln!(out, "{clause}"))
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Clause { head, neck, goals } = self;
        match (*neck, goals.is_empty()) {
            (":-", true) => write!(out, "{head}."),
            ("=>", true) => write!(out, "{head} => true."),
            (_, true) => write!(out, "{head} {neck} []."),
            (_, false) => write!(out, "{head} {neck} {}.", goals.join(", ")),
        }
    }
}
