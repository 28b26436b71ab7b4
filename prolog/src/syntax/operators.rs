//! Operator tables.

use crate::{Atom, Atoms};
use ahash::RandomState;
use std::collections::HashMap;

pub(crate) const MAX_PRIORITY: u16 = 1200;

/// A priority, a type such as `xfy`, and names separated by blanks.
pub(crate) type Row = (u16, &'static str, &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

/// An operator's priority, and the highest priorities that its operands may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operator {
    pub fixity: Fixity,
    pub priority: u16,
    pub left: u16,
    pub right: u16,
}

impl Operator {
    /// The operator that `op(priority, specifier, _)` declares, if both are valid.
    pub fn new(priority: u16, specifier: &str) -> Option<Operator> {
        let fixity = match specifier {
            "fx" | "fy" => Fixity::Prefix,
            "xfx" | "xfy" | "yfx" => Fixity::Infix,
            "xf" | "yf" => Fixity::Postfix,
            _ => return None,
        };
        let operand = |equal: bool| priority.saturating_sub(u16::from(!equal));
        let (left, right) =
            (operand(specifier.starts_with('y')), operand(specifier.ends_with('y')));
        (priority <= MAX_PRIORITY).then_some(Operator { fixity, priority, left, right })
    }
}

/// The operators of one scope. Priority 0 hides the operator of an outer scope.
#[derive(Clone, Debug, Default)]
pub(crate) struct Operators(HashMap<Atom, [Option<Operator>; 3], RandomState>);

impl Operators {
    pub fn from_rows(rows: &[Row], atoms: &mut Atoms) -> Operators {
        let mut operators = Operators::default();
        for &(priority, specifier, names) in rows {
            let operator = Operator::new(priority, specifier).expect("the tables are valid");
            for name in names.split_whitespace() {
                operators.declare(atoms.intern(name), operator);
            }
        }
        operators
    }

    pub fn declare(&mut self, name: Atom, operator: Operator) {
        self.0.entry(name).or_default()[operator.fixity as usize] = Some(operator);
    }

    pub fn has(&self, name: Atom) -> bool {
        self.0.contains_key(&name)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Declares those operators of `other` whose names are `wanted`.
    pub fn import(&mut self, other: &Operators, wanted: impl Fn(Atom) -> bool) {
        for (&name, operators) in other.0.iter().filter(|(name, _)| wanted(**name)) {
            operators.iter().flatten().for_each(|&operator| self.declare(name, operator));
        }
    }
}

/// The operator `name` in the first of `scopes` that declares it.
pub(crate) fn find(scopes: &[&Operators], name: Atom, fixity: Fixity) -> Option<Operator> {
    let declared = scopes.iter().find_map(|scope| scope.0.get(&name)?[fixity as usize]);
    declared.filter(|operator| operator.priority > 0)
}
