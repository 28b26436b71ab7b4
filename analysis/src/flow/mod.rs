//! Which terms can get where: the names that a variable can be bound to.
//!
//! A sharing domain knows which variables a term has, but not its name, so it cannot tell what
//! `call(G)` calls or which terms `setarg/3` changes. This graph can. Variables and argument places
//! that may ever be unified fall into one *class*. A class lists the symbols that its terms can
//! have, and for each argument of each symbol another class. Merging two classes merges the classes
//! of their arguments, as in Steensgaard's points-to analysis, which takes almost linear time.
//!
//! Ignoring the direction of data flow costs precision, but unification has no direction, and so
//! aliases and partial terms need no care of their own.

mod marks;
mod naming;
mod signatures;
mod symbol;

use std::cell::Cell;
use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};
use tritset_prolog::Atom;

pub(crate) use marks::Marks;
use naming::Naming;
pub(crate) use signatures::{keeps_terms, makes_no_names, reads_terms, signature};
pub(crate) use symbol::{Name, Symbol};

/// Terms that may be unified with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Class(u32);

impl Class {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
struct Members {
    /// Each symbol, with the classes of its arguments once they have been asked for.
    symbols: BTreeMap<Symbol, SmallVec<[Class; 2]>>,
    /// The one class of all arguments, once they have been taken by number rather than by symbol.
    arguments: Option<Class>,
    marks: Marks,
    /// Whether one of its terms may have been built with a variable in it.
    is_built_open: bool,
}

enum Change {
    Merge(Class, Class),
    Mark(Class, Marks),
}

#[derive(Default)]
pub(crate) struct Flow {
    /// A union-find forest.
    parents: Vec<Cell<Class>>,
    members: Vec<Members>,
    namings: Vec<Naming>,
}

impl Flow {
    pub fn new_class(&mut self) -> Class {
        let class = Class(self.parents.len() as u32);
        self.parents.push(Cell::new(class));
        self.members.push(Members::default());
        class
    }

    /// The class that `class` has been merged into.
    pub fn root(&self, mut class: Class) -> Class {
        loop {
            let parent = self.parents[class.index()].get();
            if parent == class {
                return class;
            }
            self.parents[class.index()].set(self.parents[parent.index()].get());
            class = parent;
        }
    }

    /// How many classes there are, merged ones included.
    pub fn len(&self) -> usize {
        self.parents.len()
    }

    pub fn roots(&self) -> impl Iterator<Item = Class> {
        (0..self.len() as u32).map(Class).filter(|&class| self.root(class) == class)
    }

    fn of(&self, class: Class) -> &Members {
        &self.members[self.root(class).index()]
    }

    fn of_mut(&mut self, class: Class) -> &mut Members {
        let root = self.root(class);
        &mut self.members[root.index()]
    }

    pub fn symbols(&self, class: Class) -> impl Iterator<Item = Symbol> {
        let text = [Symbol::atom(Name::Any), Symbol::new(Atom::CONS, 2)];
        let is_text = self.marks(class).has(Marks::TEXT);
        let implied = text.into_iter().filter(move |&symbol| is_text && !self.has(class, symbol));
        let own =
            self.of(class).symbols.keys().filter(|symbol| !matches!(symbol.name, Name::Key(_)));
        own.copied().chain(implied)
    }

    pub fn has(&self, class: Class, symbol: Symbol) -> bool {
        self.of(class).symbols.contains_key(&symbol)
    }

    pub fn marks(&self, class: Class) -> Marks {
        self.of(class).marks
    }

    pub fn is_built_open(&self, class: Class) -> bool {
        self.of(class).is_built_open || self.marks(class).is_made_elsewhere()
    }

    pub fn note_built_open(&mut self, class: Class) {
        self.of_mut(class).is_built_open = true;
    }

    /// The classes of the arguments of its terms.
    pub fn parts(&self, class: Class) -> impl Iterator<Item = Class> {
        let members = self.of(class);
        members.symbols.values().flatten().chain(&members.arguments).map(|&part| self.root(part))
    }

    pub fn add(&mut self, class: Class, symbol: Symbol) {
        self.of_mut(class).symbols.entry(symbol).or_default();
    }

    /// The class of argument `index` of the terms `name/arity`, which `class` then has.
    ///
    /// `Module:Term` is in the class of `Term`, since a call may add or strip the module.
    pub fn argument(&mut self, class: Class, name: Atom, arity: usize, index: usize) -> Class {
        if (name, arity, index) != (Atom::COLON, 2, 1) {
            return self.part(class, Symbol::new(name, arity), index);
        }
        self.add(class, Symbol::new(name, arity));
        if let Some(arguments) = self.of(class).arguments {
            self.merge(arguments, class);
        }
        class
    }

    /// The modules that may stand before the terms of `class`, of which an unknown one is none.
    pub fn modules(&mut self, class: Class) -> Vec<Option<Atom>> {
        if !self.has(class, Symbol::new(Atom::COLON, 2)) {
            return Vec::new();
        }
        let qualifiers = self.argument(class, Atom::COLON, 2, 0);
        let atoms = self.symbols(qualifiers).filter(|symbol| symbol.arity.unwrap_or(0) == 0);
        let name =
            |symbol: Symbol| if let Name::Is(name) = symbol.name { Some(name) } else { None };
        atoms.map(name).chain(self.marks(qualifiers).is_made_elsewhere().then_some(None)).collect()
    }

    /// The class of the values of `key` in the dicts of `class`. Their tags, their keys, and the
    /// values of keys that are numbers are kept under [`Atom::DICT`].
    pub fn value(&mut self, class: Class, key: Atom) -> Class {
        let [keys, values] = [Atom::DICT, key]
            .map(|key| self.part(class, Symbol { name: Name::Key(key), arity: Some(1) }, 0));
        self.add(keys, Symbol::new(key, 0));
        values
    }

    fn part(&mut self, class: Class, symbol: Symbol, index: usize) -> Class {
        let members = self.of_mut(class);
        let known = members.symbols.entry(symbol).or_default().get(index).copied();
        if let Some(known) = members.arguments.or(known) {
            return known;
        }
        let arguments: SmallVec<[Class; 2]> =
            (0..symbol.arity.unwrap_or(0)).map(|_| self.new_part(class)).collect();
        let wanted = arguments[index];
        self.of_mut(class).symbols.insert(symbol, arguments);
        wanted
    }

    fn new_part(&mut self, whole: Class) -> Class {
        let (part, marks) = (self.new_class(), self.marks(whole));
        self.members[part.index()].marks = marks;
        part
    }

    /// The class of the items of the lists in `class`.
    pub fn items(&mut self, class: Class) -> Class {
        self.add(class, Symbol::new(Atom::NIL, 0));
        self.note_built_open(class);
        let rest = self.argument(class, Atom::CONS, 2, 1);
        self.merge(class, rest);
        self.argument(class, Atom::CONS, 2, 0)
    }

    /// One class for all arguments of all terms of `class`.
    pub fn any_argument(&mut self, class: Class) -> Class {
        let (holder, arguments) = (self.new_class(), self.new_class());
        self.members[holder.index()].arguments = Some(arguments);
        self.merge(class, holder);
        arguments
    }

    pub fn merge(&mut self, first: Class, second: Class) {
        self.apply(Change::Merge(first, second));
    }

    pub fn mark(&mut self, class: Class, marks: Marks) {
        self.apply(Change::Mark(class, marks));
    }

    fn apply(&mut self, change: Change) {
        let mut pending: Changes = smallvec![change];
        while let Some(change) = pending.pop() {
            match change {
                Change::Mark(class, marks) if !self.marks(class).has(marks) => {
                    self.of_mut(class).marks = self.marks(class).with(marks);
                    pending.extend(self.parts(class).map(|part| Change::Mark(part, marks)));
                }
                Change::Merge(first, second) if self.root(first) != self.root(second) => {
                    self.join(self.root(first), self.root(second), &mut pending);
                }
                _ => {}
            }
        }
    }

    /// Makes one class of two roots, and leaves to `pending` what follows for their arguments.
    fn join(&mut self, mut kept: Class, mut gone: Class, pending: &mut Changes) {
        if self.of(kept).symbols.len() < self.of(gone).symbols.len() {
            std::mem::swap(&mut kept, &mut gone);
        }
        let marks = self.marks(kept).with(self.marks(gone));
        for class in [kept, gone].into_iter().filter(|&class| self.marks(class) != marks) {
            pending.extend(self.parts(class).map(|part| Change::Mark(part, marks)));
        }
        let theirs = std::mem::take(&mut self.members[gone.index()]);
        self.parents[gone.index()].set(kept);
        let ours = &mut self.members[kept.index()];
        ours.marks = marks;
        ours.is_built_open |= theirs.is_built_open;
        match (ours.arguments, theirs.arguments) {
            (Some(mine), Some(other)) => pending.push(Change::Merge(mine, other)),
            (None, Some(all)) => {
                ours.arguments = Some(all);
                let parts = ours.symbols.values_mut().flat_map(std::mem::take);
                pending.extend(parts.map(|part| Change::Merge(all, part)));
            }
            _ => {}
        }
        for (symbol, arguments) in theirs.symbols {
            let own = ours.symbols.entry(symbol).or_default();
            match ours.arguments {
                Some(all) => pending.extend(arguments.iter().map(|&part| Change::Merge(all, part))),
                None if own.is_empty() => *own = arguments,
                None => {
                    pending.extend(own.iter().zip(arguments).map(|(&a, b)| Change::Merge(a, b)))
                }
            }
        }
        if let Some(all) = ours.arguments
            && ours.symbols.contains_key(&Symbol::new(Atom::COLON, 2))
        {
            pending.push(Change::Merge(all, kept));
        }
    }

    /// Merges `classes` with each other and with all their parts, at any depth.
    pub fn smash(&mut self, classes: &[Class]) {
        let Some(&first) = classes.first() else { return };
        classes.iter().for_each(|&class| self.merge(first, class));
        let parts = self.any_argument(first);
        self.merge(first, parts);
        self.items(first);
    }
}

type Changes = SmallVec<[Change; 8]>;
