//! Pos as negative ternary sets, beside OxiDD's binary decision diagrams.

use std::time::Instant;

use fastrand::Rng;
use oxidd::bdd::{BDDFunction, BDDManagerRef, new_manager};
use oxidd::util::OptBool;
use oxidd::{BooleanFunction, BooleanFunctionQuant, FunctionSubst, Manager, ManagerRef, Subst};
use tritset::sharing::Binding;
use tritset::{Budget, Positions};
use tritset_amgu::Formula;
use tritset_benches::{Table, publish, show_seconds};

use crate::sequence::bindings;

const PREDICATES: u64 = 200;
const CLAUSES: u64 = 3;

/// What an analysis asks of a representation of Pos.
trait Functions {
    type Function;
    fn truth(&self, width: usize) -> Self::Function;
    fn bind(&self, function: &Self::Function, binding: &Binding) -> Self::Function;
    /// The conjunction with `success`, whose variable `i` is `goal[i]`.
    fn call(
        &self,
        caller: &Self::Function,
        goal: &[usize],
        success: &Self::Function,
    ) -> Self::Function;
    fn project(&self, function: &Self::Function, arity: usize) -> Self::Function;
    fn or(&self, left: &Self::Function, right: &Self::Function) -> Self::Function;
    fn entails(&self, left: &Self::Function, right: &Self::Function) -> bool;
    /// The number of ground variables.
    fn ground(&self, function: &Self::Function) -> usize;
}

/// The bindings of a clause, and the arguments of its recursive call.
type Clause = (Vec<Binding>, Vec<usize>);

fn predicate(width: usize, seed: u64) -> Vec<Clause> {
    let clause = |index: u64| {
        let seed = seed * CLAUSES + index;
        let mut goal: Vec<_> = (0..width).collect();
        Rng::with_seed(!seed).shuffle(&mut goal);
        goal.truncate(arity(width));
        (bindings(width, seed), goal)
    };
    (0..CLAUSES).map(clause).collect()
}

fn arity(width: usize) -> usize {
    2 + width / 4
}

/// The fixpoint of a predicate whose first clause is its base case. It gives the number of rounds,
/// and of the ground variables seen on the way.
fn solve<F: Functions>(functions: &F, width: usize, clauses: &[Clause]) -> (usize, usize) {
    let mut ground = 0;
    let mut evaluate = |(bindings, goal): &Clause, success: Option<&F::Function>| {
        let mut function = functions.truth(width);
        for binding in bindings {
            function = functions.bind(&function, binding);
            ground += functions.ground(&function);
        }
        if let Some(success) = success {
            function = functions.call(&function, goal, success);
            ground += functions.ground(&function);
        }
        functions.project(&function, arity(width))
    };
    let (mut success, mut rounds, mut changed) = (evaluate(&clauses[0], None), 0, true);
    while std::mem::take(&mut changed) {
        rounds += 1;
        for clause in &clauses[1..] {
            let exit = evaluate(clause, Some(&success));
            if !functions.entails(&exit, &success) {
                (success, changed) = (functions.or(&success, &exit), true);
            }
        }
    }
    (rounds, ground)
}

struct Strings {
    width: usize,
}

impl Functions for Strings {
    type Function = Formula;

    fn truth(&self, width: usize) -> Formula {
        Formula::of_ground(width, Positions::new())
    }
    fn bind(&self, function: &Formula, binding: &Binding) -> Formula {
        function.and_binding(binding, &mut Budget::default()).unwrap()
    }
    fn call(&self, caller: &Formula, goal: &[usize], success: &Formula) -> Formula {
        caller.and(success, goal.iter().copied(), self.width, &mut Budget::default()).unwrap()
    }
    fn project(&self, function: &Formula, arity: usize) -> Formula {
        function.project(&Vec::from_iter(0..arity), &mut Budget::default()).unwrap()
    }
    fn or(&self, left: &Formula, right: &Formula) -> Formula {
        left.or(right, &mut Budget::default()).unwrap()
    }
    fn entails(&self, left: &Formula, right: &Formula) -> bool {
        left.entails(right, &mut Budget::default()).unwrap()
    }
    fn ground(&self, function: &Formula) -> usize {
        function.ground().len()
    }
}

struct Diagrams {
    manager: BDDManagerRef,
    variables: Vec<BDDFunction>,
    /// Without this the diagrams get their ground variables for nothing.
    finds_ground: bool,
}

impl Diagrams {
    fn new(width: usize, finds_ground: bool) -> Self {
        let manager = new_manager(1 << 24, 1 << 16, 1);
        let variables = manager.with_manager_exclusive(|manager| {
            manager.add_vars(width as u32).map(|v| BDDFunction::var(manager, v).unwrap()).collect()
        });
        Diagrams { manager, variables, finds_ground }
    }

    fn all(&self, variables: impl Iterator<Item = usize>) -> BDDFunction {
        variables.fold(self.truth(0), |all, variable| all.and(&self.variables[variable]).unwrap())
    }
}

impl Functions for Diagrams {
    type Function = BDDFunction;

    fn truth(&self, _: usize) -> BDDFunction {
        self.manager.with_manager_shared(|manager| BDDFunction::t(manager))
    }
    fn bind(&self, function: &BDDFunction, binding: &Binding) -> BDDFunction {
        let term = self.all(binding.term_variables().iter());
        function.and(&self.variables[binding.variable()].equiv(&term).unwrap()).unwrap()
    }
    fn call(&self, caller: &BDDFunction, goal: &[usize], success: &BDDFunction) -> BDDFunction {
        let arguments: Vec<_> = goal.iter().map(|&at| self.variables[at].clone()).collect();
        let renaming = Subst::new(Vec::from_iter(0..goal.len() as u32), arguments);
        caller.and(&success.substitute(&renaming).unwrap()).unwrap()
    }
    fn project(&self, function: &BDDFunction, arity: usize) -> BDDFunction {
        function.exists(&self.all((arity..self.variables.len()).rev())).unwrap()
    }
    fn or(&self, left: &BDDFunction, right: &BDDFunction) -> BDDFunction {
        left.or(right).unwrap()
    }
    fn entails(&self, left: &BDDFunction, right: &BDDFunction) -> bool {
        left.imp(right).unwrap().valid()
    }
    /// Only the variables that are true in a least model need a test.
    fn ground(&self, function: &BDDFunction) -> usize {
        if !self.finds_ground {
            return 0;
        }
        let least = function.pick_cube(|_, _, _| false).unwrap();
        let candidates = self.variables.iter().zip(least).filter(|(_, v)| *v == OptBool::True);
        candidates.filter(|(variable, _)| self.entails(function, variable)).count()
    }
}

/// The answers for all predicates, and the best of three times for one, each from empty caches.
fn timed<F: Functions>(width: usize, start: impl Fn() -> F) -> (Vec<(usize, usize)>, f64) {
    let predicates: Vec<_> = (0..PREDICATES).map(|seed| predicate(width, seed)).collect();
    let (mut answers, mut best) = (Vec::new(), f64::INFINITY);
    for _ in 0..3 {
        let (functions, clock) = (start(), Instant::now());
        answers = predicates.iter().map(|clauses| solve(&functions, width, clauses)).collect();
        best = best.min(clock.elapsed().as_secs_f64() / PREDICATES as f64);
    }
    (answers, best)
}

pub fn beside_diagrams(section: &str) {
    let mut table = Table::new([
        "Variables",
        "Ternary sets",
        "BDDs",
        "Ratio",
        "BDDs, not asked what is ground",
        "Ratio",
    ]);
    for width in [4, 8, 16, 32] {
        let (answers, ours) = timed(width, || Strings { width });
        let (expected, theirs) = timed(width, || Diagrams::new(width, true));
        assert_eq!(answers, expected);
        let (_, floor) = timed(width, || Diagrams::new(width, false));
        let beside = |time: f64| [show_seconds(time), format!("{:.1}", time / ours)];
        let cells = [[width.to_string(), show_seconds(ours)], beside(theirs), beside(floor)];
        table.row(cells.concat());
    }
    publish(section, table);
}
