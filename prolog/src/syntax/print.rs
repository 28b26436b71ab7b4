//! Terms to text that reads back as the same term.

use super::dialects::STANDARD;
use super::lexer::{is_symbol, is_word, starts_variable};
use super::operators::{Fixity, MAX_PRIORITY, Operator};
use crate::{Atom, Term, TermId, Terms};
use std::fmt::{self, Display, Formatter, Write};

const ARGUMENT_PRIORITY: u16 = 999;

impl Terms {
    /// `term` in Prolog's syntax, with the standard operators. `variables` gives the names.
    pub fn display<'a>(&'a self, term: TermId, variables: &'a [Atom]) -> impl Display {
        fmt::from_fn(move |out| {
            let mut printer =
                Printer { terms: self, variables, steps: vec![Step::Term(term, MAX_PRIORITY)] };
            while let Some(step) = printer.steps.pop() {
                printer.take(step, out)?;
            }
            Ok(())
        })
    }
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Text(&'a str),
    /// A term, and the highest priority that it may have without parentheses.
    Term(TermId, u16),
    /// As `Term`, beside an operator, where an atom that is an operator needs parentheses.
    Operand(TermId, u16),
    /// What follows an item of a list.
    Tail(TermId),
}

struct Printer<'a> {
    terms: &'a Terms,
    variables: &'a [Atom],
    /// What is left to print, last first.
    steps: Vec<Step<'a>>,
}

impl<'a> Printer<'a> {
    fn then(&mut self, steps: &[Step<'a>]) {
        self.steps.extend(steps.iter().rev());
    }

    fn take(&mut self, step: Step<'a>, out: &mut Formatter<'_>) -> fmt::Result {
        let argument = |term| Step::Term(term, ARGUMENT_PRIORITY);
        match step {
            Step::Text(text) => out.write_str(text)?,
            Step::Term(term, limit) => self.term(term, limit, out)?,
            Step::Operand(term, limit) => match self.terms.named(term) {
                Some((name, []))
                    if operators(name).next().is_some() || name.starts_with(is_symbol) =>
                {
                    self.then(&[Step::Text("("), argument(term), Step::Text(")")]);
                }
                _ => self.term(term, limit, out)?,
            },
            Step::Tail(tail) => match self.terms.get(tail) {
                Term::Atom(Atom::NIL) => out.write_str("]")?,
                Term::Compound(Atom::CONS, &[item, rest]) => {
                    self.then(&[Step::Text(", "), argument(item), Step::Tail(rest)])
                }
                _ => self.then(&[Step::Text("|"), argument(tail), Step::Text("]")]),
            },
        }
        Ok(())
    }

    fn term(&mut self, term: TermId, limit: u16, out: &mut Formatter<'_>) -> fmt::Result {
        let atoms = &self.terms.atoms;
        match self.terms.get(term) {
            Term::Variable(number) => match self.variables.get(number as usize) {
                Some(&name) => out.write_str(atoms.name(name)),
                None => write!(out, "_{number}"),
            },
            Term::Atom(name) => write_atom(atoms.name(name), out),
            Term::Integer(value) => write!(out, "{value}"),
            Term::Rational(digits) => out.write_str(atoms.name(digits)),
            Term::Float(value) => write_float(value, out),
            Term::String(text) => write_quoted(atoms.name(text), '"', out),
            Term::Compound(Atom::CONS, &[item, rest]) => {
                self.then(&[Step::Term(item, ARGUMENT_PRIORITY), Step::Tail(rest)]);
                out.write_str("[")
            }
            Term::Compound(Atom::CURLY, &[inner]) => {
                self.then(&[Step::Term(inner, MAX_PRIORITY), Step::Text("}")]);
                out.write_str("{")
            }
            Term::Compound(name, arguments) => {
                self.compound(atoms.name(name), arguments, limit, out)
            }
        }
    }

    fn compound(
        &mut self,
        name: &'a str,
        arguments: &[TermId],
        limit: u16,
        out: &mut Formatter<'_>,
    ) -> fmt::Result {
        let fits = |operator: &Operator| {
            matches!((operator.fixity, arguments.len()), (Fixity::Prefix, 1) | (Fixity::Infix, 2))
        };
        let Some(operator) = operators(name).find(fits) else {
            self.steps.push(Step::Text(")"));
            for (place, &argument) in arguments.iter().enumerate().rev() {
                self.then(&[
                    Step::Text(if place == 0 { "" } else { ", " }),
                    Step::Term(argument, ARGUMENT_PRIORITY),
                ]);
            }
            write_atom(name, out)?;
            return out.write_str("(");
        };
        if operator.priority > limit {
            out.write_str("(")?;
            self.steps.push(Step::Text(")"));
        }
        let right = Step::Operand(arguments[arguments.len() - 1], operator.right);
        self.then(&[Step::Text(name), Step::Text(" "), right]);
        if let [left, _] = *arguments {
            self.then(&[
                Step::Operand(left, operator.left),
                Step::Text(if name == "," { "" } else { " " }),
            ]);
        }
        Ok(())
    }
}

fn operators(name: &str) -> impl Iterator<Item = Operator> {
    let rows = STANDARD
        .iter()
        .filter(move |(.., names)| name != "." && names.split(' ').any(|each| each == name));
    rows.filter_map(|&(priority, specifier, _)| Operator::new(priority, specifier))
}

fn write_atom(name: &str, out: &mut Formatter<'_>) -> fmt::Result {
    let word = name.starts_with(|c: char| c.is_alphabetic() && !starts_variable(c))
        && name.chars().all(is_word);
    let symbols = name.starts_with(|c| c != '.')
        && name.chars().all(is_symbol)
        && !name.starts_with("/*")
        && !name.starts_with('#');
    if word || symbols || matches!(name, "[]" | "{}" | "!" | ";") {
        out.write_str(name)
    } else {
        write_quoted(name, '\'', out)
    }
}

fn write_quoted(text: &str, quote: char, out: &mut Formatter<'_>) -> fmt::Result {
    out.write_char(quote)?;
    for c in text.chars() {
        match c {
            '\n' => out.write_str("\\n")?,
            _ if c == quote || c == '\\' => write!(out, "\\{c}")?,
            _ if c.is_control() => write!(out, "\\x{:X}\\", c as u32)?,
            _ => out.write_char(c)?,
        }
    }
    out.write_char(quote)
}

fn write_float(value: f64, out: &mut Formatter<'_>) -> fmt::Result {
    let text = format!("{value:?}");
    match text.split_once('e') {
        Some((whole, exponent)) if !whole.contains('.') => write!(out, "{whole}.0e{exponent}"),
        _ => out.write_str(&text.replace("inf", "1.0Inf").replace("NaN", "1.5NaN")),
    }
}
