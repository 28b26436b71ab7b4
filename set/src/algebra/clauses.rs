//! A formula as the solver and the counter take it, by Tseitin's encoding.

use tritset_ternary::literals::{Literal, LiteralLists, Rules, literal};

use super::formula::Formula;

/// Negative strings on more positions than a formula has. Each new one is a function of the others,
/// so one string is left uncovered for each member.
pub(super) struct Clauses {
    pub(super) strings: LiteralLists,
    pub(super) width: usize,
}

impl Clauses {
    pub(super) fn of(formula: &Formula, width: usize) -> Clauses {
        let mut clauses = Clauses { strings: formula.covers[0].clone(), width };
        for within in clauses.name_tables_and_parts(formula) {
            clauses.strings.push([within]);
        }
        clauses
    }

    fn name_tables_and_parts(&mut self, formula: &Formula) -> Vec<Literal> {
        let mut names = Vec::from_iter(formula.tables.iter().map(|table| self.name_table(table)));
        names.extend(formula.parts.iter().map(|part| self.name_formula(part)));
        names
    }

    /// A literal that holds just for the members of `formula`.
    fn name_formula(&mut self, formula: &Formula) -> Literal {
        let mut inputs =
            Vec::from_iter(formula.covers[0].iter().map(|s| self.name_conjunction(s) ^ 1));
        inputs.extend(self.name_tables_and_parts(formula).into_iter().map(|name| name ^ 1));
        self.name_conjunction(&inputs)
    }

    /// A literal that holds just for what `table` accepts, built up from its last rule.
    fn name_table(&mut self, table: &Rules) -> Literal {
        let never = self.name_conjunction(&[]) ^ 1;
        Vec::from_iter(table.iter()).into_iter().rfold(never, |later, (string, accepts)| {
            // The verdict is not this rule's if it misses, and the later rules have the other.
            let (misses, flip) = (self.name_conjunction(string) ^ 1, Literal::from(accepts));
            self.name_conjunction(&[misses, later ^ flip]) ^ flip
        })
    }

    /// A literal that holds just if all `inputs` do.
    fn name_conjunction(&mut self, inputs: &[Literal]) -> Literal {
        if let [only] = inputs {
            return *only;
        }
        let name = literal(self.width, true);
        self.width += 1;
        inputs.iter().for_each(|&input| self.strings.push([input ^ 1, name]));
        self.strings.push_unsorted(&mut [inputs, &[name ^ 1]].concat());
        name
    }
}
