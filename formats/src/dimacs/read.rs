//! Reading DIMACS CNF.

use tritset_set::{Polarity, Set};
use tritset_trie::{CubeTrie, Entry, SparseRows, Trit};

use super::comments::Comments;
use super::number;
use crate::Document;
use crate::error::Result;
use crate::quote::{counted, quoted};
use crate::source::{MAX_STRINGS, Source, Words};

const EXPECTED_HEADER: &str =
    "expected the line `p cnf VARIABLES CLAUSES`; put it before the clauses";

pub(crate) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut comments = Comments::default();
    let mut lines = source.lines().filter(|line| {
        line.strip_prefix(['c', 'C', '#']).map(|comment| comments.read(comment)).is_none()
    });
    let header = lines.next().unwrap_or(source.end());
    let mut formula = Formula::from_header(source, header)?;
    for line in lines.by_ref().take_while(|line| *line != "%") {
        formula.read_line(source, line)?;
    }
    // SATLIB ends its files with a line `%` and a line `0`.
    if let Some(line) = lines.find(|line| *line != "0") {
        return source
            .fault(line, "this comes after the `%` that ends the formula; remove one of them");
    }
    let strings = formula.finish(source)?;
    comments
        .finish(Set::from_trie(CubeTrie::from_sparse(strings).into(), Polarity::Negative), source)
}

struct Formula<'a> {
    strings: SparseRows,
    /// The number of clauses by the header, and its place.
    declared: (usize, &'a str),
    clauses: usize,
    /// The open clause: each position with the value that falsifies its literal.
    literals: Vec<Entry>,
    clause_start: &'a str,
}

impl<'a> Formula<'a> {
    fn from_header(source: &Source<'a>, line: &'a str) -> Result<Self> {
        let mut words = Words(line);
        match (words.next(), words.next()) {
            (Some("p" | "P"), Some(kind)) if kind.eq_ignore_ascii_case("cnf") => {}
            (Some("p" | "P"), Some(kind)) => {
                return source.fault(
                    kind,
                    format!("this is a {} problem; only `p cnf` is read", quoted(kind)),
                );
            }
            _ => return source.fault(line, EXPECTED_HEADER),
        }
        let strings = SparseRows::new(source.width(&mut words)?, Trit::Star);
        let at = words.place();
        let declared = (source.declared(&mut words, "clauses")?, at);
        if !words.place().starts_with(['c', 'C']) {
            source.finish_line(&words)?;
        }
        Ok(Formula { strings, declared, clauses: 0, literals: Vec::new(), clause_start: line })
    }

    fn read_line(&mut self, source: &mut Source<'a>, line: &'a str) -> Result<()> {
        for word in Words(line).take_while(|word| !word.starts_with(['c', 'C', '#'])) {
            if self.literals.is_empty() {
                self.clause_start = word;
            }
            let negated = word.strip_prefix(['-', '−']);
            let digits = negated.or(word.strip_prefix('+')).unwrap_or(word);
            let width = self.strings.width();
            match number(digits) {
                Some(0) if negated.is_none() => self.finish_clause(source)?,
                Some(variable) if variable > width => {
                    let message = format!(
                        "{} is above the {} of the header; correct one of them",
                        quoted(digits),
                        counted(width, "variable")
                    );
                    return source.fault(word, message);
                }
                Some(variable @ 1..) => {
                    self.literals.push(Entry::new(variable - 1, negated.is_some().into()))
                }
                _ if word.eq_ignore_ascii_case("p") => {
                    return source.fault(word, "this is a second header; a file holds one formula");
                }
                _ => {
                    let message = format!(
                        "found {} in a clause; write literals such as 3 or -3, and 0 after the last",
                        quoted(word)
                    );
                    return source.fault(word, message);
                }
            }
        }
        Ok(())
    }

    fn finish_clause(&mut self, source: &mut Source<'a>) -> Result<()> {
        self.clauses += 1;
        if self.literals.is_empty() && self.clauses > self.declared.0 {
            let message = "this 0 is an empty clause, which nothing satisfies, but the header does not \
                           count it; remove it, or correct the header";
            return source.fault(self.clause_start, message);
        }
        self.literals.sort_unstable();
        self.literals.dedup();
        let is_tautology =
            self.literals.windows(2).any(|pair| pair[0].position() == pair[1].position());
        if !is_tautology {
            self.strings.push(&self.literals);
            source.within(self.strings.len(), MAX_STRINGS, self.clause_start, "clauses")?;
        }
        self.literals.clear();
        Ok(())
    }

    fn finish(mut self, source: &mut Source<'a>) -> Result<SparseRows> {
        if !self.literals.is_empty() {
            source.warn(
                self.clause_start,
                "this clause has no 0 at its end, so the file may be cut short",
            );
            self.finish_clause(source)?;
        }
        let (declared, at) = self.declared;
        let mismatch = format!(
            "the header says {declared}, but the file has {}",
            counted(self.clauses, "clause")
        );
        if self.clauses < declared {
            let remedy = "if it is whole, end each clause with 0 and correct the header";
            return source.fault(at, format!("{mismatch}, so it seems cut short; {remedy}"));
        } else if self.clauses > declared {
            source.warn(at, format!("{mismatch}; all are read"));
        }
        Ok(self.strings)
    }
}
