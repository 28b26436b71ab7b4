//! Global variables. One whose values are all ground gives a ground term, and costs nothing else.

use std::collections::BTreeMap;

use tritset_prolog::Atom;

use super::{Argument, Compiler, Steps, act_on};
use crate::WarningKind;
use crate::code::{Action, StoreId};
use crate::flow::Class;

/// The store of each global variable, and the class of its values.
#[derive(Default)]
pub(super) struct Globals(BTreeMap<Atom, (StoreId, Option<Class>)>);

impl Compiler<'_> {
    /// The store of the global variable `key`, which `value` is a value of, if all are seen.
    fn global(&mut self, key: Argument, value: Argument) -> Option<StoreId> {
        let key = self.terms.atom(key.term()?)?;
        if self.survey.has_unnamed_global || !self.survey.globals.contains(&key) {
            return None;
        }
        if !self.globals.0.contains_key(&key) {
            let class = self.has_flow().then(|| self.flows.graph.new_class());
            let store = self.new_store();
            self.globals.0.insert(key, (store, class));
        }
        let (store, class) = self.globals.0[&key];
        class.into_iter().for_each(|class| self.put_in(value, class));
        Some(store)
    }

    pub(super) fn set_global(&mut self, key: Argument, value: Argument, steps: &mut Steps) -> bool {
        let Some(store) = self.global(key, value) else {
            return false;
        };
        let whole = self.as_variable(value, steps);
        steps.push(Action::Store(store, [whole][..].into()).into());
        // The next assignment would bind a value that is a bare variable.
        act_on(Action::Unknown, self.variables([value]), steps);
        true
    }

    pub(super) fn get_global(
        &mut self,
        name: Atom,
        key: Argument,
        value: Argument,
        steps: &mut Steps,
    ) -> bool {
        if !self.knows_calls || !self.hooks_named(None, "exception", 3).is_empty() {
            return false;
        }
        let Some(store) = self.global(key, value) else { return false };
        let message =
            format!("{} may give a term that shares with any other", self.indicator((name, 2)));
        let warning = self.warning(WarningKind::Store, message);
        steps.push(Action::Recall { store, variables: self.variables([value]), warning }.into());
        true
    }
}
