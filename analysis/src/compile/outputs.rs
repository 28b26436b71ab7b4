//! Which arguments of built-in predicates are outputs, as an earlier analysis has found.
//!
//! `atom_codes(Name, Codes)` may make any atom, but only if `Name` is not ground already, and only
//! if the goal is reached at all. The flow graph cannot tell, and so one such goal can make it take
//! `call(Name)` for any goal. The engine can tell. So where the graph has such a goal, the program
//! is compiled again as if no built-in predicate had an output, with a *probe* before each one that
//! might. The engine reports the probes that it reaches with a term that is not ground, and those
//! count as outputs in the next round. A round that finds no new one has assumed nothing false.

use std::collections::BTreeSet;

use tritset_prolog::{Atom, Location};

use super::{Argument, Arguments, Compiler};
use crate::code::Variable;

/// A variable of a goal, by its clause and the goal's name. Goals that look alike in this way
/// share their outputs, which only costs precision.
pub(crate) type Output = (Option<Location>, Atom, Variable);
pub(crate) type Outputs = BTreeSet<Output>;

impl Compiler<'_> {
    /// The variables of `terms` that the built-in predicate at hand may bind.
    pub(super) fn outputs_in(&mut self, terms: &[Argument]) -> Arguments {
        let mut variables = self.variables(terms.iter().copied());
        if let (Some(outputs), Some(mut site)) =
            (self.outputs, self.scope.builtin.take_if(|_| self.outputs.is_some()))
        {
            let given = self.variables(site.arguments.iter().copied());
            variables.retain(|&mut variable| {
                let output = (self.scope.location, site.name, variable);
                let is_output = !given.contains(&variable) || outputs.contains(&output);
                if !is_output && site.probes.iter().all(|probe| probe.0 != variable) {
                    site.probes.push((variable, self.code.probes.len()));
                    self.code.probes.push(output);
                }
                is_output
            });
            self.scope.builtin = Some(site);
        }
        variables.into_iter().map(Argument::Variable).collect()
    }

    pub(super) fn has_outputs(&mut self, term: Argument) -> bool {
        !self.outputs_in(&[term]).is_empty()
    }
}
