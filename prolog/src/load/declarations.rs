//! Directives that say something about predicates.

use super::expansion::StandIn;
use super::{Loader, Outcome};
use crate::{Atom, Indicator, ModuleId, Term, TermId};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Declaration {
    Dynamic,
    Discontiguous,
    Multifile,
    Public,
    Transparent,
    Table,
    Meta,
    Block,
}

impl Declaration {
    pub fn named(name: &str, arity: usize) -> Option<Declaration> {
        Some(match (name, arity) {
            ("dynamic" | "thread_local" | "data" | "concurrent", 1..) => Declaration::Dynamic,
            ("discontiguous", 1..) => Declaration::Discontiguous,
            ("multifile", 1..) => Declaration::Multifile,
            ("public", 1..) => Declaration::Public,
            ("module_transparent", 1..) => Declaration::Transparent,
            ("table", 1) => Declaration::Table,
            ("meta_predicate", 1) => Declaration::Meta,
            ("block", 1) => Declaration::Block,
            _ => return None,
        })
    }
}

impl Loader {
    /// Applies `declaration` to each predicate in `specification`.
    pub(super) fn declare(
        &mut self,
        declaration: Declaration,
        module: ModuleId,
        specification: TermId,
        variables: &[Atom],
    ) -> Outcome {
        let mut pending = vec![(module, specification, Vec::new())];
        while let Some((module, item, options)) = pending.pop() {
            let (module, item) = self.unqualify(module, item);
            match self.terms.named(item) {
                Some(("[]", [])) => {}
                Some(("," | "[|]", &[first, rest])) => {
                    pending.extend([(module, rest, options.clone()), (module, first, options)])
                }
                Some(("as", &[inner, more])) => {
                    pending.push((module, inner, [options, self.items(more)].concat()));
                }
                _ => {
                    let Some((module, indicator, modes)) = self.subject(declaration, module, item)
                    else {
                        let found = self.show(item, variables);
                        return Err(format!(
                            "expected a predicate such as `name/2`, found {found}"
                        )
                        .into());
                    };
                    for option in options {
                        self.apply_option(option, module, indicator);
                    }
                    self.record(declaration, module, indicator, modes);
                }
            }
        }
        Ok(())
    }

    /// Acts on one option after `as`.
    fn apply_option(&mut self, option: TermId, module: ModuleId, indicator: Indicator) {
        match self.terms.named(option) {
            Some(("dynamic", [])) => {
                self.record(Declaration::Dynamic, module, indicator, Vec::new())
            }
            // Such a table answers with what another call found, or with a more general term.
            Some(("subsumptive", []) | ("max_answers" | "answer_abstract", [_])) => {
                self.stand_in_later(module, indicator, StandIn::Answer);
            }
            Some(("subgoal_abstract", [_])) => {
                self.stand_in_later(module, indicator, StandIn::Call)
            }
            _ => {}
        }
    }

    /// The predicate that `item` names, and the modes that it gives for its arguments.
    pub(super) fn subject(
        &mut self,
        declaration: Declaration,
        module: ModuleId,
        item: TermId,
    ) -> Option<(ModuleId, Indicator, Vec<TermId>)> {
        // Where `:` binds tighter than `/`, the module is inside the indicator.
        if let Term::Compound(slash @ (Atom::SLASH | Atom::DOUBLE_SLASH), &[name, arity]) =
            self.terms.get(item)
        {
            let (module, name) = self.unqualify(module, name);
            let plain = self.terms.add(Term::Compound(slash, &[name, arity]));
            if let Some(indicator) = self.indicator(plain) {
                return Some((module, indicator, Vec::new()));
            }
        }
        let takes_heads =
            matches!(declaration, Declaration::Table | Declaration::Meta | Declaration::Block);
        let (name, modes) = self.terms.callable(item).filter(|_| takes_heads)?;
        Some((module, (name, modes.len()), modes.to_vec()))
    }

    fn record(
        &mut self,
        declaration: Declaration,
        module: ModuleId,
        indicator: Indicator,
        modes: Vec<TermId>,
    ) {
        let definition = match declaration {
            Declaration::Dynamic | Declaration::Discontiguous | Declaration::Multifile => {
                self.define(module, indicator)
            }
            _ => self.definition(module, indicator),
        };
        let declarations = &mut definition.predicate.declarations;
        match declaration {
            Declaration::Dynamic => declarations.dynamic = true,
            Declaration::Discontiguous => {}
            Declaration::Multifile => declarations.multifile = true,
            Declaration::Public => declarations.public = true,
            Declaration::Transparent => declarations.transparent = true,
            Declaration::Table => declarations.table = Some(modes),
            Declaration::Meta => declarations.meta = Some(modes).filter(|modes| !modes.is_empty()),
            Declaration::Block => declarations.block = true,
        }
    }
}
