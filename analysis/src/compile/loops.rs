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
        let owner = self.owner();
        let procedure = self.add_procedure(fixed.len() + lists.len() + accumulator.len(), owner);
        self.call(procedure, &all(lists, accumulator), steps);

        let is_data = self.scope.is_data || written != closure;
        self.within(procedure, |this| {
            this.scope.is_data = is_data;
            let (lists, values) =
                (this.temporaries(lists.len()), this.temporaries(accumulator.len()));

            let mut end = Steps::new();
            act_on(Action::Ground, this.variables(lists.iter().copied()), &mut end);
            if let [first, last] = values[..] {
                this.unify(first, last, &mut end);
            }
            this.add_clause(all(&lists, &values).into(), end);

            let (mut this_round, mut later) = (values.clone(), values.clone());
            if !values.is_empty() {
                this_round[1] = Argument::Variable(this.temporary());
                later[0] = this_round[1];
            }
            let mut body = Steps::new();
            let rests = one_round(this, closure, &lists, &this_round, &mut body);
            this.call(procedure, &all(&rests, &later), &mut body);
            this.add_clause(all(&lists, &values).into(), body);
        });
    }
}

/// Takes the closure, the lists, and the accumulator before and after; gives the rests of the lists.
type Round<'a, C> =
    dyn Fn(&mut C, Argument, &[Argument], &[Argument], &mut Steps) -> Arguments + 'a;
