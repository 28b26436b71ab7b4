//! Containers that are never ground, such as the trees of `library(rbtrees)`.
//!
//! Their leaves hold variables, so sharing cannot tell that an item is ground. But every item was
//! once put in, and a ground term stays so. One store notes whether an item that was put anywhere
//! may have held a variable, and until it does, the items that are taken out are ground. The store
//! is filled from the start if a container may have been made in some other way.

use super::{Argument, Compiler, Scope, Steps, act_on};
use crate::code::{Action, StoreId, Variables};
use crate::flow::{Class, Name, Symbol};

/// The name and arity of a red-black tree.
const ROOT: (&str, usize) = ("t", 2);

pub(super) struct Containers {
    /// Empty as long as all items are ground.
    open_items: StoreId,
    /// The class of each container that is used.
    classes: Vec<Class>,
    are_doubted: bool,
}

impl Compiler<'_> {
    pub(super) fn put_item(&mut self, container: Argument, item: Argument, steps: &mut Steps) {
        let Some(store) = self.store_for(container) else { return };
        let trial = self.trial(|this, steps| {
            this.is_nonground(item, steps);
            steps.push(Action::Store(store, Variables::new()).into());
        });
        steps.push(Action::Try(trial).into());
    }

    pub(super) fn take_items(&mut self, container: Argument, items: Argument, steps: &mut Steps) {
        let Some(store) = self.store_for(container) else { return };
        let ground =
            self.branch(|this, steps| act_on(Action::Ground, this.variables([items]), steps));
        let open = self.branch(|_, steps| steps.push(Action::Load(store, Variables::new()).into()));
        steps.push(Action::Or(vec![ground, open]).into());
    }

    fn store_for(&mut self, container: Argument) -> Option<StoreId> {
        if !self.knows_calls || !self.needs_flow() {
            return None;
        }
        let class = self.class_of(container);
        let containers = self.containers.get_or_insert_with(|| {
            self.code.stores += 1;
            let open_items = self.code.stores - 1;
            Containers { open_items, classes: Vec::new(), are_doubted: false }
        });
        containers.classes.push(class);
        Some(containers.open_items)
    }

    /// Fills the store if the program writes a container out, or gets one from code that is not seen.
    /// Tells whether it has done so now.
    pub(super) fn doubt_containers(&mut self) -> bool {
        let Some(containers) = self.containers.as_ref().filter(|all| !all.are_doubted) else {
            return false;
        };
        let graph = &self.flows.graph;
        let may_be_root = |symbol: Symbol| match symbol.name {
            _ if symbol.arity.is_some_and(|arity| arity != ROOT.1) => false,
            Name::Is(name) => self.name(name) == ROOT.0,
            _ => true,
        };
        let is_doubtful = |&class: &Class| {
            graph.marks(class).is_made_elsewhere() || graph.symbols(class).any(may_be_root)
        };
        if !containers.classes.iter().any(is_doubtful) {
            return false;
        }
        let store = Action::Store(containers.open_items, Variables::new());
        self.containers.iter_mut().for_each(|containers| containers.are_doubted = true);
        self.scope = Scope::new(self.code.root, Some(0), None, 0);
        self.add_clause(&[], vec![store.into()]);
        true
    }
}
