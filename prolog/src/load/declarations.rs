//! Directives that say something about predicates.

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
        let mut pending = vec![(module, specification, false)];
        while let Some((module, item, is_dynamic)) = pending.pop() {
            let (module, item) = self.unqualify(module, item);
            match self.terms.named(item) {
                Some(("[]", [])) => {}
                Some(("," | "[|]", &[first, rest])) => {
                    pending.extend([(module, rest, is_dynamic), (module, first, is_dynamic)])
                }
                Some(("as", &[inner, options])) => {
                    let is_dynamic = self
                        .items(options)
                        .iter()
                        .any(|&option| self.terms.named(option) == Some(("dynamic", &[])));
                    pending.push((module, inner, is_dynamic));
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
                    if is_dynamic {
                        self.record(Declaration::Dynamic, module, indicator, Vec::new());
                    }
                    self.record(declaration, module, indicator, modes);
                }
            }
        }
        Ok(())
    }

    /// The predicate that `item` names, and the modes that it gives for its arguments.
    fn subject(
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
