//! What the analysis has found at each note, and the steps that tell it to the engines.

use smallvec::SmallVec;

use crate::code::{Action, Clause, Code, Note, Step, Variables};

/// For each variable of a note, whether it is ground.
pub(super) type Flags = SmallVec<[bool; 16]>;

/// What has held in every run that passed a note.
struct Groundness {
    before: Flags,
    after: Flags,
}

/// By the number of the note. None if no run passes it.
#[derive(Default)]
pub(super) struct Findings(Vec<Option<Groundness>>);

impl Findings {
    pub fn record(&mut self, note: u32, before: Flags, after: Flags) {
        if self.0.len() <= note as usize {
            self.0.resize_with(note as usize + 1, || None);
        }
        match &mut self.0[note as usize] {
            Some(known) => {
                known.before.iter_mut().zip(before).for_each(|(known, now)| *known &= now);
                known.after.iter_mut().zip(after).for_each(|(known, now)| *known &= now);
            }
            unknown => *unknown = Some(Groundness { before, after }),
        }
    }

    /// Puts a test of what is found at each note in its place, or a failure if no run passes it.
    pub fn replace_notes(&self, code: &mut Code) {
        for clause in code.procedures.iter_mut().flat_map(|procedure| &mut procedure.clauses) {
            let mut body = std::mem::take(&mut clause.body);
            self.rewrite(&mut body);
            let plain = Clause::new(clause.head.clone(), body, clause.variables);
            let Clause { guard, location, .. } = std::mem::replace(clause, plain);
            guard.into_iter().for_each(|guard| clause.commit_after(guard));
            clause.location = location;
        }
    }

    /// The variables that `note` shows to be ground, or none if no run passes it.
    fn grounded_by(&self, note: &Note) -> Option<Variables> {
        let Groundness { before, after } = self.0.get(note.id as usize)?.as_ref()?;
        let is_new = |index: &usize| after[*index] && !before[*index];
        Some((0..after.len()).filter(is_new).map(|index| note.variables[index]).collect())
    }

    fn rewrite(&self, steps: &mut Vec<Step>) {
        // A run of equations is solved in the best order, so a test waits for its end.
        let mut ground = Variables::new();
        let test = |ground: &mut Variables| {
            (!ground.is_empty()).then(|| Action::IsGround(std::mem::take(ground)).into())
        };
        for Step { mut action, .. } in std::mem::take(steps) {
            action.bodies_mut().for_each(|body| self.rewrite(body));
            match (action, steps.last_mut()) {
                (Action::Note(note), last) => match self.grounded_by(&note) {
                    Some(variables) => {
                        let is_in_run =
                            last.is_some_and(|last| matches!(last.action, Action::Unify(_)));
                        ground.extend(variables);
                        steps.extend(if is_in_run { None } else { test(&mut ground) });
                    }
                    None => return steps.push(Action::Fail.into()),
                },
                (Action::Unify(more), Some(Step { action: Action::Unify(equations), .. })) => {
                    equations.extend(more)
                }
                (action, _) => steps.extend(test(&mut ground).into_iter().chain([action.into()])),
            }
        }
        steps.extend(test(&mut ground));
    }
}
