//! Names that pass between atoms and compound terms, as through `functor/3` and `=..`.

use std::collections::BTreeSet;

use super::{Class, Flow, Marks, Name, Symbol};

/// The names in the class `from` are also names in `to`, as by `functor/3`.
#[derive(Clone, Copy)]
pub(super) struct Naming {
    from: Class,
    /// The arity of the symbols that give their names, or none if all do.
    from_arity: Option<usize>,
    to: Class,
    to_arity: Option<usize>,
    /// How many symbols `from` had, and which marks, when they were last carried over.
    carried: (usize, Marks),
}

impl Flow {
    /// Builds terms of `term`, of this `arity` if it is known, that the atoms of `name` name.
    pub fn build_named(&mut self, term: Class, name: Class, arity: Option<usize>) {
        self.note_built_open(term);
        self.carry_names((name, Some(0)), (term, arity));
    }

    /// Has `name` hold the names of the terms of `term` that have this `arity`.
    pub fn take_name(&mut self, term: Class, name: Class, arity: Option<usize>) {
        self.carry_names((term, arity), (name, Some(0)));
    }

    /// Lets the terms of `class` get any number of further arguments.
    pub fn extend_terms(&mut self, class: Class) {
        self.note_built_open(class);
        self.carry_names((class, None), (class, None));
    }

    fn carry_names(
        &mut self,
        (from, from_arity): (Class, Option<usize>),
        (to, to_arity): (Class, Option<usize>),
    ) {
        self.namings.push(Naming {
            from,
            from_arity,
            to,
            to_arity,
            carried: (0, Marks::default()),
        });
    }

    /// Carries names between terms and the atoms that name them, until none is new.
    pub fn spread_names(&mut self) {
        let (mut namings, mut distinct) = (std::mem::take(&mut self.namings), BTreeSet::new());
        namings.retain(|one| {
            distinct.insert((self.root(one.from), one.from_arity, self.root(one.to), one.to_arity))
        });
        self.namings = namings;
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for index in 0..self.namings.len() {
                let Naming { from, from_arity, to, to_arity, carried } = self.namings[index];
                self.namings[index].carried = (self.of(from).symbols.len(), self.marks(from));
                if self.namings[index].carried == carried {
                    continue;
                }
                let fits =
                    |symbol: &Symbol| from_arity.zip(symbol.arity).is_none_or(|(a, b)| a == b);
                let mut names: Vec<Name> =
                    self.symbols(from).filter(fits).map(|symbol| symbol.name).collect();
                let marks = self.marks(from);
                if marks.has(Marks::ANYTHING) {
                    names = vec![Name::Any];
                } else if !self.marks(to).has(marks.of_unseen_code()) {
                    self.mark(to, marks.of_unseen_code());
                    is_changed = true;
                }
                for symbol in names.into_iter().map(|name| Symbol { name, arity: to_arity }) {
                    is_changed |= !self.has(to, symbol);
                    self.add(to, symbol);
                }
            }
        }
    }
}
