//! Finds the last use of each variable, after which it is projected away.

use smallvec::SmallVec;

use super::{
    Action, Argument, Clause, CopyKind, Equation, GOAL, Renaming, Step, Test, Trial, Variable,
    Variables,
};

/// A set of the variables of one clause, of which there may be millions.
///
/// It holds only the words that are in use, each with its number, descending: the clause of a lambda
/// has a few of the variables of the clause that it stands in, and a walk backwards appends.
#[derive(Clone, Debug, Default)]
pub(crate) struct VariableSet(SmallVec<[(Variable, u64); 2]>);

impl VariableSet {
    /// The word of `variable`, and its bit there.
    #[inline]
    fn place(&mut self, variable: Variable) -> (&mut u64, u64) {
        let number = variable / u64::BITS;
        let index = self.0.binary_search_by(|word| number.cmp(&word.0)).unwrap_or_else(|index| {
            self.0.insert(index, (number, 0));
            index
        });
        (&mut self.0[index].1, 1 << (variable % u64::BITS))
    }

    /// Adds `variable`, and tells whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, variable: Variable) -> bool {
        let (word, bit) = self.place(variable);
        std::mem::replace(word, *word | bit) & bit == 0
    }

    fn remove(&mut self, variable: Variable) {
        let (word, bit) = self.place(variable);
        *word &= !bit;
    }

    /// Walking backwards, notes a use of `variables`, and gives those for which it is the last.
    fn note<'a>(&mut self, variables: impl IntoIterator<Item = &'a Variable>) -> Variables {
        let mut last = Variables::new();
        variables.into_iter().for_each(|&variable| {
            if variable < GOAL && self.insert(variable) {
                last.push(variable);
            }
        });
        last.sort_unstable();
        last
    }

    /// Walks backwards over `equations`.
    pub(super) fn note_equations(&mut self, equations: &mut [Equation]) {
        for equation in equations.iter_mut().rev() {
            equation.last = self.note(equation.term.iter().chain([&equation.variable]));
        }
    }

    /// Walks backwards over `steps`, and tells whether they call a procedure.
    fn note_steps(&mut self, steps: &mut [Step]) -> bool {
        let mut calls = false;
        for step in steps.iter_mut().rev() {
            match &mut step.action {
                Action::Unify(equations) => self.note_equations(equations),
                Action::Identical(equation) | Action::Split(equation) => {
                    self.note_equations(std::slice::from_mut(equation));
                }
                Action::Ground(variables)
                | Action::Unknown(variables)
                | Action::IsGround(variables)
                | Action::Suspend(variables)
                | Action::Point(_, variables)
                | Action::Store(_, variables)
                | Action::Load(_, variables)
                | Action::Recall { variables, .. }
                | Action::Mutate { terms: variables, .. } => step.last = self.note(&*variables),
                Action::IsFree(variable) | Action::IsBound(variable) => {
                    step.last = self.note([&*variable])
                }
                Action::Unless(tests) => {
                    step.last =
                        self.note(&Variables::from_iter(tests.iter().flat_map(Test::variables)));
                }
                Action::Rename(renaming) => {
                    let Renaming { originals, copies, kept } = &**renaming;
                    step.last = self.note(originals.iter().chain(copies).chain(kept));
                }
                Action::Probe(probes) => step.last = self.note(probes.iter().map(|probe| &probe.0)),
                Action::Fail
                | Action::GiveUp
                | Action::Fetch
                | Action::Warn(_)
                | Action::Note(_) => {}
                Action::Call(call) => {
                    calls = true;
                    step.last = self.note(&call.holes);
                }
                Action::Or(branches) => {
                    for branch in branches.iter_mut() {
                        calls |= self.note_steps(&mut branch.steps);
                        branch.used = last_used_in(&branch.steps, Variables::new());
                        branch.used.iter().for_each(|&variable| self.remove(variable));
                    }
                    step.last = self.note(branches.iter().flat_map(|branch| &branch.used));
                }
                Action::Try(trial) | Action::Delay { goal: trial, .. } => {
                    calls |= note_trial(trial, &[]);
                    step.last = self.note(&trial.used);
                }
                Action::Copy(copies) => {
                    let mut wanted = Variables::from_elem(copies.template, 1);
                    if let CopyKind::Bag { free, quantified } = &copies.kind {
                        wanted.extend(free.iter().chain(quantified).copied());
                    }
                    calls |= note_trial(&mut copies.goal, &wanted);
                    step.last = self.note(copies.goal.used.iter().chain([&copies.result]));
                }
            }
        }
        calls
    }
}

/// `found` with the variables whose last use is in `steps`, sorted.
fn last_used_in(steps: &[Step], mut found: Variables) -> Variables {
    for step in steps {
        let equations = match &step.action {
            Action::Unify(equations) => &equations[..],
            Action::Identical(equation) | Action::Split(equation) => std::slice::from_ref(equation),
            _ => &[],
        };
        found.extend(
            equations.iter().flat_map(|equation| &equation.last).chain(&step.last).copied(),
        );
    }
    found.sort_unstable();
    found
}

/// Walks backwards over a goal after which only `wanted` are looked at.
fn note_trial(trial: &mut Trial, wanted: &[Variable]) -> bool {
    let mut used = VariableSet::default();
    let wanted = used.note(wanted);
    let calls = used.note_steps(&mut trial.steps);
    trial.used = last_used_in(&trial.steps, wanted);
    calls
}

impl Clause {
    /// The clause, with the last use of each variable in `body` marked.
    pub fn new(head: SmallVec<[Argument; 4]>, mut body: Vec<Step>, variables: Variable) -> Self {
        let mut used = VariableSet::default();
        let calls = used.note_steps(&mut body);
        Clause { head, body, used, variables, guard: None, location: None, calls }
    }

    /// Gives the clause a guard, whose variables then outlive the head.
    pub fn commit_after(&mut self, guard: Vec<Test>) {
        guard.iter().for_each(|test| drop(self.used.note(&test.variables())));
        self.guard = Some(guard);
    }
}
