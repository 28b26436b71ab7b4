//! Into a call and out of it.
//!
//! A call or success pattern is a frame whose variables are the holes of the goal, and whose slots
//! are numbered in the order of their first use.

use smallvec::SmallVec;
use tritset_amgu::Domain;
use tritset_trie::{Positions, Result};

use super::{Columns, Flow, Frame, Slot, Slots, SmallMap, columns_in};
use crate::Optimization;
use crate::code::{ANSWER, Equation, GOAL, Reach, Variable, Variables, goal_variables};
use crate::operations::Operations;

/// A slot of the caller, and the slot that describes the same variable in a success pattern.
type Link = (Slot, Slot);
type Links = SmallVec<[Link; 16]>;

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
        holes: impl IntoIterator<Item = Variable> + Clone,
        ops: &mut Operations<D>,
    ) -> Result<Self> {
        self.focus(holes.clone(), ops)?;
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
        let (mut columns, mut places) = (Slots::new(), SmallMap::new());
        for (index, &slot) in mine.iter().enumerate() {
            let is_alone = || merges || mine.iter().filter(|&&other| other == slot).count() == 1;
            let is_fresh = slot.column().map_or(keeps_fresh, |column| isolated.contains(column));
            let theirs = if slot == Slot::GROUND {
                slot
            } else if let Some(earlier) = places.earlier_or_insert(slot, index).filter(|_| merges) {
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
            let state = self.arrange(&columns, ops)?;
            pattern.state = Some(ops.force(state)?);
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
        self.focus(holes.iter().copied(), ops)?;
        self.trim(ops)?;
        let (mut links, mut linked) = (Links::new(), SmallMap::new());
        for (&hole, &(_, theirs)) in holes.iter().zip(&success.slots) {
            let mine = self.slot(hole);
            if mine != Slot::GROUND && linked.earlier_or_insert(mine, ()).is_none() {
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
    fn skip_fresh(&mut self, links: &mut Links) {
        if !links.iter().any(|link| link.0.is_fresh()) {
            return;
        }
        // Of the slots that the call makes identical, one stands for all: a column if there is one.
        let (mut standing_for, mut moves) = (SmallMap::new(), SmallMap::new());
        standing_for.earlier_or_insert(Slot::GROUND, Slot::GROUND);
        for &(mine, theirs) in links.iter().filter(|link| !link.0.is_fresh()) {
            standing_for.earlier_or_insert(theirs, mine);
        }
        links.retain(|&mut (mine, theirs)| {
            let twin =
                mine.is_fresh().then(|| standing_for.earlier_or_insert(theirs, mine)).flatten();
            if let Some(twin) = twin {
                moves.earlier_or_insert(mine, twin);
            }
            twin.is_none()
        });
        self.replace_all(&moves);
        let mut used = SmallMap::new();
        for &(_, slot) in self.slots.iter().filter(|entry| entry.1.is_fresh()) {
            used.earlier_or_insert(slot, ());
        }
        links.retain(|link| {
            !link.0.is_fresh() || (!link.1.is_fresh() && used.get(link.0).is_some())
        });
    }

    fn extend_columns(&mut self, links: &[Link], success: &Self, ops: &mut Operations<D>) -> Flow {
        let (mut mine, theirs): (Slots, Slots) = links.iter().copied().unzip();
        self.place(&mut mine, ops)?;
        let goal: Columns = mine.iter().filter_map(|slot| slot.column()).collect();
        let prime = success.arrange(&theirs, ops)?;
        let (mut standing_for, mut moves) = (SmallMap::new(), SmallMap::new());
        for (&mine, &theirs) in mine.iter().zip(&theirs) {
            let target = match theirs {
                Slot::GROUND => ops.uses(Optimization::DropGround).then_some(Slot::GROUND),
                _ => standing_for.earlier_or_insert(theirs, mine),
            };
            if let Some(target) = target {
                moves.earlier_or_insert(mine, target);
            }
        }
        self.replace_all(&moves);
        let keep = self.renumber();
        if let Some(state) = self.state.take().filter(|_| !keep.is_empty()) {
            self.state = Some(ops.extend(&state, &goal, &prime, &keep)?);
        }
        self.drop_ground(ops)
    }

    /// Lets `pattern` describe the linked slots, with which no other variable shares.
    fn adopt(&mut self, links: &[Link], pattern: &Self, ops: &mut Operations<D>) -> Result<()> {
        let mut moved: SmallVec<[(usize, usize); 16]> = SmallVec::new();
        let mut linked = SmallMap::new();
        for &(mine, theirs) in links {
            linked.earlier_or_insert(mine, theirs);
        }
        for (index, (_, slot)) in self.slots.iter_mut().enumerate() {
            match linked.get(*slot) {
                Some(theirs) if theirs.is_fresh() => *slot = theirs.after(self.fresh),
                Some(theirs) => {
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
        self.focus(holes.iter().copied(), ops)?;
        let is_last = |variable: &Variable| last.binary_search(variable).is_ok();
        if ops.uses(Optimization::EarlyExit)
            && last.len() == holes.len()
            && self.slots.iter().all(|(variable, _)| is_last(variable))
        {
            self.forget(last, ops);
            return Ok(());
        }
        let (mut links, mut last_places) = (Links::new(), SmallMap::new());
        for (index, &hole) in holes.iter().enumerate().rev() {
            last_places.earlier_or_insert(hole, index);
        }
        let mut equations: SmallVec<[Equation; 8]> = SmallVec::new();
        for (index, (&hole, &(_, theirs))) in holes.iter().zip(&answer.slots).enumerate() {
            let copy = ANSWER + index as Variable;
            links.push((self.slot(copy), theirs));
            let mut equation = Equation::alias(hole, copy);
            if is_last(&hole) && last_places.get(hole) == Some(index) {
                equation.last.push(hole);
            }
            equation.last.push(copy);
            equations.push(equation);
        }
        self.adopt(&links, answer, ops)?;
        self.unify(&equations, ops)?;
        // Whatever the optimisations, the next answer needs these names.
        self.remove(&(ANSWER..).take(links.len()).collect::<Variables>());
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
        self.focus(holes.iter().copied(), ops)?;
        self.slots_of(holes.iter().copied());
        self.disturb(success.reach, ops)?;
        let ground =
            holes.iter().zip(&success.slots).filter(|(_, theirs)| theirs.1 == Slot::GROUND);
        self.make_ground(&ground.map(|(&hole, _)| hole).collect::<Variables>(), ops)?;
        self.forget(last, ops);
        Ok(())
    }
}
