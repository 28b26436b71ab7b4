//! `maplist/N` and its kin, as recursive procedures around a known closure.

use super::{Argument, Arguments, Compiler, Steps, act_on};
use crate::code::Action;

impl Compiler<'_> {
    /// `maplist/N`, or `foldl/N` with the first and last value of its `accumulator`.
    pub(super) fn fold(
        &mut self,
        closure: Argument,
        lists: &[Argument],
        accumulator: Option<[Argument; 2]>,
        steps: &mut Steps,
    ) {
        self.recursion(
            closure,
            lists,
            accumulator,
            steps,
            &|this, closure, lists, values, steps| {
                let mut items = this.temporaries(lists.len());
                let rests = this.temporaries(lists.len());
                for index in 0..lists.len() {
                    this.holds(lists[index], &[items[index], rests[index]], steps);
                }
                items.extend_from_slice(values);
                this.closure(closure, &items, steps);
                rests
            },
        );
    }

    /// `include/3` and `partition/4`, or `exclude/3`.
    pub(super) fn filter(
        &mut self,
        closure: Argument,
        lists: &[Argument],
        excludes: bool,
        steps: &mut Steps,
    ) {
        self.recursion(closure, lists, None, steps, &|this, closure, lists, _, steps| {
            let item = Argument::Variable(this.temporary());
            let rests = this.temporaries(lists.len());
            this.holds(lists[0], &[item, rests[0]], steps);
            let branch = |passes: bool| {
                this.branch(|this, steps| {
                    if passes {
                        this.closure(closure, &[item], steps);
                    }
                    for index in 1..lists.len() {
                        if passes == (index == 1 && !excludes) {
                            this.holds(lists[index], &[item, rests[index]], steps);
                        } else {
                            this.unify(lists[index], rests[index], steps);
                        }
                    }
                })
            };
            steps.push(Action::Or([true, false].map(branch).into()).into());
            rests
        });
    }

    /// Calls a new procedure that ends where all `lists` do, and otherwise takes `one_round` and goes
    /// on with the lists that it gives.
    fn recursion(
        &mut self,
        closure: Argument,
        lists: &[Argument],
        accumulator: Option<[Argument; 2]>,
        steps: &mut Steps,
        one_round: &Round<Self>,
    ) {
        let (written, closure) = (closure, self.resolved(closure));
        let fixed: Arguments =
            self.variables([closure]).into_iter().map(Argument::Variable).collect();
        let accumulator = accumulator.as_ref().map_or(&[][..], |values| &values[..]);
        let all = |lists: &[Argument], values: &[Argument]| [&fixed, lists, values].concat();
        let owner = self.code.procedures[self.scope.procedure].owner;
        let procedure = self.add_procedure(fixed.len() + lists.len() + accumulator.len(), owner);
        self.call(procedure, &all(lists, accumulator), steps);

        let host = std::mem::replace(&mut self.scope.procedure, procedure);
        let (known, point) = (std::mem::take(&mut self.scope.known), self.scope.point.take());
        let is_data = self.scope.is_data;
        self.scope.is_data |= written != closure;
        let (lists, values) = (self.temporaries(lists.len()), self.temporaries(accumulator.len()));

        let mut end = Steps::new();
        act_on(Action::Ground, self.variables(lists.iter().copied()), &mut end);
        if let [first, last] = values[..] {
            self.unify(first, last, &mut end);
        }
        self.add_clause(all(&lists, &values).into(), end);

        let (mut this_round, mut later) = (values.clone(), values.clone());
        if !values.is_empty() {
            this_round[1] = Argument::Variable(self.temporary());
            later[0] = this_round[1];
        }
        let mut body = Steps::new();
        let rests = one_round(self, closure, &lists, &this_round, &mut body);
        self.call(procedure, &all(&rests, &later), &mut body);
        self.add_clause(all(&lists, &values).into(), body);

        (self.scope.procedure, self.scope.known, self.scope.point, self.scope.is_data) =
            (host, known, point, is_data);
    }
}

/// Takes the closure, the lists, and the accumulator before and after; gives the rests of the lists.
type Round<'a, C> =
    dyn Fn(&mut C, Argument, &[Argument], &[Argument], &mut Steps) -> Arguments + 'a;
