//! Into a call and out of it.
//!
//! A call or success pattern is a frame whose variables are the holes of the goal, and whose slots
//! are numbered in the order of their first use.

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::{Positions, Result};

use super::{Columns, Flow, Frame, Slot, Slots, columns_in};
use crate::Optimization;
use crate::code::{ANSWER, Equation, GOAL, Reach, Variable, Variables, goal_variables};
use crate::operations::Operations;

/// A slot of the caller, and the slot that describes the same variable in a success pattern.
type Link = (Slot, Slot);

impl<D: Domain> Frame<D> {
    /// The pattern of a goal whose `holes` are distinct unbound variables.
    pub fn most_general(holes: usize) -> Self {
        let mut frame = Frame::default();
        frame.slots_of(goal_variables(holes));
        frame
    }

    /// The pattern that describes `holes`: the projection that call-to-entry begins with, and that
    /// exit-to-success ends with.
    pub fn pattern(
        &mut self,
        holes: impl IntoIterator<Item = Variable>,
        ops: &mut Operations<D>,
    ) -> Result<Self> {
        let mine = self.slots_of(holes);
        let merges = ops.uses(Optimization::MergeAliases);
        // A domain without freeness must not be handed it through the back door.
        let keeps_fresh = ops.tracks_freeness && ops.uses(Optimization::LateEntry);
        let isolated = if keeps_fresh {
            self.isolated_among(&columns_in(&mine), ops)?
        } else {
            Positions::new()
        };

        let mut pattern = Frame::default();
        let mut columns = Slots::new();
        for (index, &slot) in mine.iter().enumerate() {
            let is_alone = || merges || mine.iter().filter(|&&other| other == slot).count() == 1;
            let is_fresh = slot.column().map_or(keeps_fresh, |column| isolated.contains(column));
            let theirs = if slot == Slot::GROUND {
                slot
            } else if let Some(earlier) =
                mine[..index].iter().position(|&other| merges && other == slot)
            {
                pattern.slots[earlier].1
            } else if is_fresh && is_alone() {
                pattern.fresh_slot()
            } else {
                columns.push(slot);
                Slot::of_column(columns.len() - 1)
            };
            pattern.slots.push((GOAL + index as Variable, theirs));
        }
        if !columns.is_empty() {
            pattern.state = Some(self.arrange(&columns, ops)?);
            pattern.width = columns.len();
        }
        Ok(pattern)
    }

    /// Those of `columns` that are free and share with none of the others.
    fn isolated_among(&self, columns: &Positions, ops: &mut Operations<D>) -> Result<Positions> {
        let mut isolated = Positions::new();
        let Some(state) = self.state.as_ref().filter(|_| !columns.is_empty()) else {
            return Ok(isolated);
        };
        let mut shared = Positions::new();
        for column in state.free.intersection(columns).iter() {
            if shared.contains(column) {
                continue;
            }
            let alone = Positions::from([column]);
            let sharers = if *columns == alone {
                alone
            } else {
                ops.sharers(state, &alone)?.intersection(columns)
            };
            match sharers.len() {
                1 => isolated.insert(column),
                _ => shared = shared.union(&sharers),
            }
        }
        Ok(isolated)
    }

    /// Takes over the `success` of a call on `holes`, which was analysed for this frame's
    /// [`pattern`](Frame::pattern) or a more general one. The variables `last` then leave.
    pub fn extend(
        &mut self,
        holes: &[Variable],
        success: &Self,
        last: &[Variable],
        ops: &mut Operations<D>,
    ) -> Flow {
        if success.reach > Reach::Arguments {
            return self.outlive(holes, success, last, ops);
        }
        self.trim(ops)?;
        let mut links: SmallVec<[Link; 16]> = SmallVec::new();
        for (&hole, &(_, theirs)) in holes.iter().zip(&success.slots) {
            let mine = self.slot(hole);
            if mine != Slot::GROUND && links.iter().all(|link| link.0 != mine) {
                links.push((mine, theirs));
            }
        }
        self.forget(last, ops);
        if links.is_empty() {
            return Ok(());
        }
        if ops.uses(Optimization::SkipExtend) {
            let goal = columns_in(links.iter().map(|link| &link.0));
            if links.iter().all(|&(mine, theirs)| mine.is_fresh() || theirs == Slot::GROUND) {
                self.ground_columns(&goal, ops)?;
                links.retain(|link| link.0.is_fresh());
                return Ok(self.adopt(&links, success, ops)?);
            }
            if self.is_independent(&goal, ops)? {
                return Ok(self.adopt(&links, success, ops)?);
            }
            self.skip_fresh(&mut links);
        }
        self.extend_columns(&links, success, ops)
    }

    /// Whether no other variable of the frame shares with the columns `goal`.
    fn is_independent(&self, goal: &Positions, ops: &mut Operations<D>) -> Result<bool> {
        let others = self.used_columns().difference(goal);
        match &self.state {
            Some(state) if !others.is_empty() => Ok(!ops.sharers(state, goal)?.intersects(&others)),
            _ => Ok(true),
        }
    }

    /// Deals with the fresh slots that need no column of their own after the call.
    fn skip_fresh(&mut self, links: &mut SmallVec<[Link; 16]>) {
        for index in (0..links.len()).rev() {
            let (mine, theirs) = links[index];
            if !mine.is_fresh() {
                continue;
            }
            let twin = links.iter().find(|link| link.1 == theirs && link.0 != mine);
            match (theirs, twin) {
                (Slot::GROUND, _) => self.replace(mine, Slot::GROUND),
                (_, Some(&(twin, _))) => self.replace(mine, twin),
                (_, None) if !theirs.is_fresh() && self.is_used(mine) => continue,
                _ => {}
            }
            links.remove(index);
        }
    }

    fn extend_columns(&mut self, links: &[Link], success: &Self, ops: &mut Operations<D>) -> Flow {
        let (mut mine, theirs): (Slots, Slots) = links.iter().copied().unzip();
        self.place(&mut mine, ops)?;
        let goal: Columns = mine.iter().filter_map(|slot| slot.column()).collect();
        let prime = success.arrange(&theirs, ops)?;
        for (index, &slot) in theirs.iter().enumerate() {
            if slot == Slot::GROUND {
                if ops.uses(Optimization::DropGround) {
                    self.replace(mine[index], Slot::GROUND);
                }
            } else if let Some(twin) = theirs[..index].iter().position(|&other| other == slot) {
                self.replace(mine[index], mine[twin]);
            }
        }
        let keep = self.renumber();
        if let Some(state) = self.state.take().filter(|_| !keep.is_empty()) {
            self.state = Some(ops.extend(&state, &goal, &prime, &keep)?);
        }
        self.drop_ground(ops)
    }

    /// Lets `pattern` describe the linked slots, with which no other variable shares.
    fn adopt(&mut self, links: &[Link], pattern: &Self, ops: &mut Operations<D>) -> Result<()> {
        let mut moved: SmallVec<[(usize, usize); 16]> = SmallVec::new();
        for (index, (_, slot)) in self.slots.iter_mut().enumerate() {
            match links.iter().find(|link| link.0 == *slot) {
                Some(&(_, theirs)) if theirs.is_fresh() => *slot = theirs.after(self.fresh),
                Some(&(_, theirs)) => {
                    moved.extend(theirs.column().map(|column| (index, column)));
                    *slot = Slot::GROUND;
                }
                None => {}
            }
        }
        self.fresh += pattern.fresh;
        let Some(theirs) = pattern.state.as_ref().filter(|_| !moved.is_empty()) else {
            return Ok(());
        };
        self.compact(ops)?;
        self.state = Some(match &self.state {
            Some(mine) => ops.product(mine, theirs)?,
            None => theirs.clone(),
        });
        for (index, column) in moved {
            self.slots[index].1 = Slot::of_column(self.width + column);
        }
        self.width += pattern.width;
        Ok(())
    }

    /// Unifies `holes` with a renamed copy of `answer`, which holds for the most general goal.
    pub fn unify_answer(
        &mut self,
        holes: &[Variable],
        answer: &Self,
        last: &[Variable],
        ops: &mut Operations<D>,
    ) -> Flow {
        if answer.reach > Reach::Arguments {
            return self.outlive(holes, answer, last, ops);
        }
        if ops.uses(Optimization::EarlyExit)
            && last.len() == holes.len()
            && self.slots.iter().all(|(variable, _)| last.contains(variable))
        {
            self.forget(last, ops);
            return Ok(());
        }
        let mut links: SmallVec<[Link; 16]> = SmallVec::new();
        let mut equations: SmallVec<[Equation; 8]> = SmallVec::new();
        for (index, (&hole, &(_, theirs))) in holes.iter().zip(&answer.slots).enumerate() {
            let copy = ANSWER + index as Variable;
            links.push((self.slot(copy), theirs));
            let mut equation = Equation::alias(hole, copy);
            if last.contains(&hole) && !holes[index + 1..].contains(&hole) {
                equation.last.push(hole);
            }
            equation.last.push(copy);
            equations.push(equation);
        }
        self.adopt(&links, answer, ops)?;
        self.unify(&equations, ops)?;
        // Whatever the optimisations, the next answer needs these names.
        self.slots.retain(|&mut (variable, _)| variable < ANSWER);
        Ok(())
    }

    /// The frame after a call that reaches beyond its arguments.
    fn outlive(
        &mut self,
        holes: &[Variable],
        success: &Self,
        last: &[Variable],
        ops: &mut Operations<D>,
    ) -> Flow {
        self.slots_of(holes.iter().copied());
        self.disturb(success.reach, ops)?;
        let ground =
            holes.iter().zip(&success.slots).filter(|(_, theirs)| theirs.1 == Slot::GROUND);
        self.make_ground(&ground.map(|(&hole, _)| hole).collect::<Variables>(), ops)?;
        self.forget(last, ops);
        Ok(())
    }
}
