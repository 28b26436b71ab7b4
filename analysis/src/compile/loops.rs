//! `maplist/N` and its kin, as recursive procedures that are specialised on their closure.

use tritset_prolog::{Atom, ModuleId, PredicateId};

use super::control::NIL;
use super::specialise::{Job, Template};
use super::{Argument, Arguments, Compiler, Scope, Steps};
use crate::code::{Action, Claim};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum LoopKind {
    /// `maplist/N`.
    Map,
    /// `foldl/N`, whose last two arguments are the first and the last value of the accumulator.
    Fold,
    /// `include/3` and `partition/4`.
    Include,
    Exclude,
}

/// A procedure with the arguments of the library predicate: a closure, lists, and an accumulator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Loop {
    kind: LoopKind,
    lists: usize,
    module: Option<ModuleId>,
    /// Each predicate has loops of its own, so that their lists do not flow into another's.
    owner: Option<PredicateId>,
}

impl Compiler<'_> {
    pub(super) fn call_loop(&mut self, kind: LoopKind, arguments: &[Argument], steps: &mut Steps) {
        let lists = arguments.len() - if kind == LoopKind::Fold { 3 } else { 1 };
        let template =
            Template::Loop(Loop { kind, lists, module: self.scope.module, owner: self.owner() });
        let version = self.version(template, arguments, |index| index == 0);
        self.call_version(&version, steps);
    }

    /// One clause that ends where all lists do, and one that takes a round and goes on.
    pub(super) fn loop_clauses(&mut self, Loop { kind, lists, module, .. }: Loop, job: &Job) {
        for is_end in [true, false] {
            self.scope = Scope::new(job.procedure, module, job.location, 0);
            let written = self.temporaries(1 + lists + if kind == LoopKind::Fold { 2 } else { 0 });
            let Some((head, mut steps)) = self.open_clause(job, &written) else { return };
            let (closure, (lists, accumulator)) = (written[0], written[1..].split_at(lists));
            if is_end {
                for &list in lists {
                    self.equate(list, NIL, &mut steps);
                    self.note(|| Claim::Composed(list, Atom::NIL, Default::default()), &mut steps);
                }
                if let &[first, last] = accumulator {
                    self.unify(first, last, &mut steps);
                }
            } else {
                let mut next = Arguments::from_slice(&[closure]);
                next.extend(self.temporaries(lists.len()));
                match (kind, accumulator) {
                    (LoopKind::Include | LoopKind::Exclude, _) => {
                        self.filter_round(kind, closure, lists, &next[1..], &mut steps);
                    }
                    (_, &[first, last]) => {
                        let after = Argument::Variable(self.temporary());
                        self.map_round(closure, lists, &next[1..], &[first, after], &mut steps);
                        next.extend([after, last]);
                    }
                    _ => self.map_round(closure, lists, &next[1..], &[], &mut steps),
                }
                self.call_loop(kind, &next, &mut steps);
            }
            self.add_clause(&head, steps);
        }
    }

    fn map_round(
        &mut self,
        closure: Argument,
        lists: &[Argument],
        rests: &[Argument],
        more: &[Argument],
        steps: &mut Steps,
    ) {
        let mut items = self.temporaries(lists.len());
        for index in 0..lists.len() {
            self.cons(lists[index], [items[index], rests[index]], steps);
        }
        items.extend_from_slice(more);
        self.closure(closure, &items, steps);
    }

    fn filter_round(
        &mut self,
        kind: LoopKind,
        closure: Argument,
        lists: &[Argument],
        rests: &[Argument],
        steps: &mut Steps,
    ) {
        let item = Argument::Variable(self.temporary());
        self.cons(lists[0], [item, rests[0]], steps);
        let branch = |passes: bool| {
            self.branch(|this, steps| {
                if passes {
                    this.closure(closure, &[item], steps);
                }
                for index in 1..lists.len() {
                    if passes == (index == 1 && kind == LoopKind::Include) {
                        this.cons(lists[index], [item, rests[index]], steps);
                    } else {
                        this.unify(lists[index], rests[index], steps);
                    }
                }
            })
        };
        steps.push(Action::Or([true, false].map(branch).into()).into());
    }
}
