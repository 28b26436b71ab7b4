//! Finds the last use of each variable, after which it is projected away.

use smallvec::SmallVec;

use super::{
    Action, Argument, Clause, CopyKind, Equation, GOAL, Renaming, Step, Test, Trial, Variable,
    Variables,
};

/// A set of the variables of one clause, of which there may be millions.
#[derive(Clone, Debug, Default)]
pub(crate) struct VariableSet(SmallVec<[u64; 2]>);

impl VariableSet {
    /// Adds `variable`, and tells whether it is new.
    #[inline]
    pub(super) fn insert(&mut self, variable: Variable) -> bool {
        let (word, bit) = (variable as usize / 64, 1 << (variable % 64));
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        let is_new = self.0[word] & bit == 0;
        self.0[word] |= bit;
        is_new
    }

    /// The variables that are not in `other`, sorted.
    fn without(&self, other: &Self) -> Variables {
        let mut found = Variables::new();
        for (index, word) in self.0.iter().enumerate() {
            let mut rest = word & !other.0.get(index).unwrap_or(&0);
            while rest != 0 {
                found.push(index as Variable * 64 + rest.trailing_zeros());
                rest &= rest - 1;
            }
        }
        found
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
                Action::Fail | Action::GiveUp | Action::Fetch | Action::Warn(_) => {}
                Action::Call(call) => {
                    calls = true;
                    step.last = self.note(&call.holes);
                }
                Action::Or(branches) => {
                    for branch in branches.iter_mut() {
                        let mut used = self.clone();
                        calls |= used.note_steps(&mut branch.steps);
                        branch.used = used.without(self);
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

/// Walks backwards over a goal after which only `wanted` are looked at.
fn note_trial(trial: &mut Trial, wanted: &[Variable]) -> bool {
    let mut used = VariableSet::default();
    used.note(wanted);
    let calls = used.note_steps(&mut trial.steps);
    trial.used = used.without(&VariableSet::default());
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
