//! Terms, and an equation between two of them solved into bindings.

/// A term, with the positions of its variables.
#[derive(Debug)]
pub(super) enum Term {
    Variable(usize),
    /// An atom, a number or a string has no arguments.
    Compound(String, Vec<Term>),
    /// Its elements, at least one, and what follows the last.
    List(Vec<Term>, Box<Term>),
}

impl Term {
    /// Appends each occurrence of a variable.
    pub(super) fn occurrences(&self, found: &mut Vec<usize>) {
        match self {
            Term::Variable(position) => found.push(*position),
            Term::Compound(_, parts) => parts.iter().for_each(|part| part.occurrences(found)),
            Term::List(parts, tail) => {
                parts.iter().chain([&**tail]).for_each(|part| part.occurrences(found))
            }
        }
    }

    pub(super) fn list(elements: Vec<Term>, tail: Term) -> Term {
        if elements.is_empty() { tail } else { Term::List(elements, Box::new(tail)) }
    }
}

/// The bindings `x = t` that make two terms equal, from the left, or `None` if functors clash.
pub(super) fn solve(left: Term, right: Term) -> Option<Vec<(usize, Term)>> {
    let mut bindings = Vec::new();
    let mut pending = vec![(left, right)];
    while let Some(pair) = pending.pop() {
        match pair {
            (Term::Variable(x), term) | (term, Term::Variable(x)) => bindings.push((x, term)),
            (Term::Compound(f, left), Term::Compound(g, right))
                if f == g && left.len() == right.len() =>
            {
                pending.extend(left.into_iter().zip(right).rev());
            }
            (Term::List(mut left, left_tail), Term::List(mut right, right_tail)) => {
                let common = left.len().min(right.len());
                pending.push((
                    Term::list(left.split_off(common), *left_tail),
                    Term::list(right.split_off(common), *right_tail),
                ));
                pending.extend(left.into_iter().zip(right).rev());
            }
            _ => return None,
        }
    }
    Some(bindings)
}
