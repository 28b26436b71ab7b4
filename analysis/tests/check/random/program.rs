//! Small programs without recursion, with each goal on a line of its own.

use std::fmt::{self, Display, Formatter};

use fastrand::Rng;

const PREDICATES: usize = 4;
pub const VARIABLES: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Variable(usize),
    Integer(u8),
    Sum(Box<[Term; 2]>),
}

pub enum Goal {
    Cut,
    Or([Vec<Goal>; 2]),
    If([Vec<Goal>; 3]),
    /// A line, and what is called there.
    Call(usize, Callee, Vec<Term>),
}

#[derive(Clone, Copy)]
pub enum Callee {
    Predicate(usize),
    /// `=/2`, `==/2`, `is/2`, a type test, or the dynamic `input/1`, which gives several terms.
    Builtin(&'static str),
}

pub struct Program {
    /// The head and the body of each clause of each predicate. The first has no arguments.
    pub predicates: Vec<Vec<(Vec<Term>, Vec<Goal>)>>,
    pub text: String,
}

struct Writer {
    rng: Rng,
    text: String,
}

impl Program {
    pub fn random(seed: u64) -> Program {
        let mut writer = Writer { rng: Rng::with_seed(seed), text: ":- dynamic input/1.\n".into() };
        let predicates = (0..PREDICATES)
            .map(|id| (0..writer.rng.usize(1..=3)).map(|_| writer.clause(id)).collect());
        Program { predicates: predicates.collect(), text: writer.text }
    }
}

impl Writer {
    fn clause(&mut self, id: usize) -> (Vec<Term>, Vec<Goal>) {
        let head = if id == 0 { Vec::new() } else { self.terms(2) };
        self.text += &format!("{} :-\n", written(&format!("p{id}"), &head));
        let body = self.goals(id, 2);
        self.text += ".\n";
        (head, body)
    }

    fn terms(&mut self, count: usize) -> Vec<Term> {
        (0..count).map(|_| self.term()).collect()
    }

    fn term(&mut self) -> Term {
        match self.rng.usize(..10) {
            0 => Term::Sum(Box::new([self.term(), self.term()])),
            1 | 2 => Term::Integer(self.rng.u8(..2)),
            _ => Term::Variable(self.rng.usize(..VARIABLES)),
        }
    }

    fn goals(&mut self, id: usize, depth: usize) -> Vec<Goal> {
        let mut goals = vec![self.goal(id, depth)];
        for _ in 0..self.rng.usize(..=depth + 1) {
            self.text += ",\n";
            goals.push(self.goal(id, depth));
        }
        goals
    }

    fn branches<const N: usize>(
        &mut self,
        id: usize,
        depth: usize,
        marks: [&str; N],
    ) -> [Vec<Goal>; N] {
        let branches = marks.map(|mark| {
            self.text += mark;
            self.goals(id, depth - 1)
        });
        self.text += " )";
        branches
    }

    fn goal(&mut self, id: usize, depth: usize) -> Goal {
        let (name, arity) = match self.rng.usize(..16) {
            0 => {
                self.text += "!";
                return Goal::Cut;
            }
            1 if depth > 0 => return Goal::Or(self.branches(id, depth, ["( true, ", "\n; "])),
            2 | 3 if depth > 0 => {
                return Goal::If(self.branches(id, depth, ["( ", "\n-> ", "\n; "]));
            }
            4..=8 if id + 1 < PREDICATES => {
                let callee = self.rng.usize(id + 1..PREDICATES);
                return self.call(&format!("p{callee}"), Callee::Predicate(callee), 2);
            }
            9 | 10 => (self.rng.choice(["var", "nonvar", "ground", "integer"]).unwrap(), 1),
            11 => ("==", 2),
            12 => ("is", 2),
            13 | 14 => ("input", 1),
            _ => ("=", 2),
        };
        self.call(name, Callee::Builtin(name), arity)
    }

    fn call(&mut self, name: &str, callee: Callee, arity: usize) -> Goal {
        let (line, arguments) = (1 + self.text.matches('\n').count(), self.terms(arity));
        self.text += &written(name, &arguments);
        Goal::Call(line, callee, arguments)
    }
}

fn written(name: &str, arguments: &[Term]) -> String {
    let arguments = Vec::from_iter(arguments.iter().map(Term::to_string)).join(", ");
    if arguments.is_empty() { name.into() } else { format!("{name}({arguments})") }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Term::Variable(number) => write!(out, "V{number}"),
            Term::Integer(value) => write!(out, "{value}"),
            Term::Sum(parts) => write!(out, "+({}, {})", parts[0], parts[1]),
        }
    }
}
