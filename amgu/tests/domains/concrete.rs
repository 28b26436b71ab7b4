//! Unification of rational trees, as Prolog does it: without the occurs check.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Group, Groups};

/// A term, as the index of its cell.
pub type Term = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Cell {
    Unbound,
    Link(Term),
    Constant,
    Pair(Term, Term),
}

#[derive(Clone, Debug, Default)]
pub struct Heap(Vec<Cell>);

impl Heap {
    fn add(&mut self, cell: Cell) -> Term {
        self.0.push(cell);
        self.0.len() - 1
    }

    pub fn variable(&mut self) -> Term {
        self.add(Cell::Unbound)
    }

    pub fn constant(&mut self) -> Term {
        self.add(Cell::Constant)
    }

    pub fn pair(&mut self, left: Term, right: Term) -> Term {
        self.add(Cell::Pair(left, right))
    }

    fn resolve(&self, term: Term) -> Term {
        match self.0[term] {
            Cell::Link(next) => self.resolve(next),
            _ => term,
        }
    }

    /// Unifies two terms, or leaves the heap as it was.
    pub fn unify(&mut self, left: Term, right: Term) -> bool {
        let (before, mut pending) = (self.clone(), vec![(left, right)]);
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.resolve(left), self.resolve(right));
            match (self.0[left], self.0[right]) {
                _ if left == right => {}
                (Cell::Constant, Cell::Constant) => {}
                (Cell::Unbound, _) => self.0[left] = Cell::Link(right),
                (_, Cell::Unbound) => self.0[right] = Cell::Link(left),
                // Linking the two first is what ends the walk round a cycle.
                (Cell::Pair(a, b), Cell::Pair(c, d)) => {
                    self.0[left] = Cell::Link(right);
                    pending.extend([(a, c), (b, d)]);
                }
                _ => {
                    *self = before;
                    return false;
                }
            }
        }
        true
    }

    /// The cells of a term, and those of them that it reaches in two ways.
    fn cells(&self, term: Term) -> (BTreeSet<Term>, Vec<Term>) {
        let (mut seen, mut twice, mut pending) = (BTreeSet::new(), Vec::new(), vec![term]);
        while let Some(term) = pending.pop().map(|term| self.resolve(term)) {
            if !seen.insert(term) {
                twice.push(term);
            } else if let Cell::Pair(left, right) = self.0[term] {
                pending.extend([left, right]);
            }
        }
        (seen, twice)
    }

    pub fn variables(&self, term: Term) -> Vec<Term> {
        self.cells(term).0.into_iter().filter(|&cell| self.is_free(cell)).collect()
    }

    pub fn is_free(&self, term: Term) -> bool {
        self.0[self.resolve(term)] == Cell::Unbound
    }

    pub fn is_linear(&self, term: Term) -> bool {
        self.cells(term).1.into_iter().all(|shared| self.variables(shared).is_empty())
    }

    /// For each unbound variable, the indices of the terms that hold it.
    pub fn groups(&self, terms: &[Term]) -> Groups {
        let mut holders = BTreeMap::<Term, Group>::new();
        for (index, &term) in terms.iter().enumerate() {
            for variable in self.variables(term) {
                *holders.entry(variable).or_default() |= 1 << index;
            }
        }
        holders.into_values().collect()
    }
}

#[test]
fn a_cyclic_term_holds_its_variables_more_than_once() {
    let mut heap = Heap::default();
    let (x, y, constant) = (heap.variable(), heap.variable(), heap.constant());
    let term = heap.pair(x, y);
    assert!(heap.is_linear(term) && heap.unify(x, term));
    assert!(!heap.is_linear(x) && !heap.is_free(x) && heap.is_free(y));
    assert_eq!(heap.groups(&[x, y]), [0b11].into());
    assert!(!heap.unify(x, constant) && heap.unify(y, constant));
    assert!(heap.is_linear(x) && heap.groups(&[x, y]).is_empty());
}
