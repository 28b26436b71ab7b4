//! Bindings.

use tritset_amgu::{Binding, Case, Domain};
use tritset_trie::{Positions, Result};

use super::parking::Parked;
use super::{Flow, Frame, Slot, Slots, SmallMap, columns_in, order};
use crate::Optimization;
use crate::code::{ANSWER, Equation, GROUND, Reach, Variable, Variables};
use crate::operations::Operations;

/// How often the equations of one goal are searched for those that make variables ground.
const GROUNDING_ROUNDS: usize = 3;
/// With more equations or variables than this, all that becomes ground does so in one pass over the frame.
const MANY: usize = 32;

impl<D: Domain> Frame<D> {
    /// Solves `equations`. Those with a ground side go first: they leave the others less to close.
    pub fn unify(&mut self, equations: &[Equation], ops: &mut Operations<D>) -> Flow {
        let mut has_grounded = !ops.uses(Optimization::GroundFirst);
        if !has_grounded && equations.len() > MANY {
            self.spread_groundness(equations, ops)?;
        }
        for (index, equation) in equations.iter().enumerate() {
            if self.bind_without_closure(equation, ops)? {
                self.forget(&equation.last, ops);
            } else if has_grounded || index + 1 == equations.len() {
                self.amgu(equation, Case::General, ops)?;
            } else {
                has_grounded = true;
                self.spread_groundness(&equations[index..], ops)?;
                self.bind(equation, Case::General, ops)?;
            }
        }
        Ok(())
    }

    /// Makes one side of each equation ground where the other is.
    fn spread_groundness(&mut self, equations: &[Equation], ops: &mut Operations<D>) -> Flow {
        for _ in 0..GROUNDING_ROUNDS {
            let mut ground = Variables::new();
            for equation in equations {
                let is_marked = |variable: &Variable| self.is_marked_ground(*variable);
                if is_marked(&equation.variable) {
                    ground.extend(
                        equation.term.iter().copied().filter(|variable| !is_marked(variable)),
                    );
                } else if equation.term.iter().all(is_marked) {
                    ground.push(equation.variable);
                }
            }
            if ground.is_empty() {
                break;
            }
            self.make_ground(&ground, ops)?;
        }
        Ok(())
    }

    /// Whether `variable` is known to be ground without asking the state.
    #[inline]
    pub(super) fn is_marked_ground(&self, variable: Variable) -> bool {
        match self.peek(variable) {
            Some(slot) => slot == Slot::GROUND,
            None => variable == GROUND || matches!(self.parked.get(variable), Some(Parked::Ground)),
        }
    }

    #[inline]
    pub(super) fn focus_on(&mut self, equation: &Equation, ops: &mut Operations<D>) -> Result<()> {
        self.focus(equation.term.iter().copied().chain([equation.variable]), ops)
    }

    pub(super) fn bind(
        &mut self,
        equation: &Equation,
        case: Case,
        ops: &mut Operations<D>,
    ) -> Flow {
        if !self.bind_without_closure(equation, ops)? {
            return self.amgu(equation, case, ops);
        }
        self.forget(&equation.last, ops);
        Ok(())
    }

    /// Makes a binding that has a ground side or only renames, and tells whether it was one.
    fn bind_without_closure(&mut self, equation: &Equation, ops: &mut Operations<D>) -> Flow<bool> {
        self.focus_on(equation, ops)?;
        if equation.is_alias
            && ops.uses(Optimization::MergeAliases)
            && (self.name(equation.variable, equation.term[0])
                || self.name(equation.term[0], equation.variable))
        {
            return Ok(true);
        }
        let x = self.slot(equation.variable);
        if x == Slot::GROUND {
            self.make_ground(&equation.term, ops)?;
        } else if equation.term.iter().all(|&variable| self.is_marked_ground(variable)) {
            self.make_ground(&[equation.variable], ops)?;
        } else if equation.is_alias {
            match self.slot(equation.term[0]) {
                y if y == x => {}
                _ if !ops.uses(Optimization::MergeAliases) => return Ok(false),
                y if x.is_fresh() => self.replace(x, y),
                y if y.is_fresh() => self.replace(y, x),
                _ => return Ok(false),
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Puts `new` in the slot of `old`, if `new` has not occurred yet and `old` has.
    fn name(&mut self, new: Variable, old: Variable) -> bool {
        let (Err(index), Ok(place)) = (self.find(new), self.find(old)) else { return false };
        if new != GROUND {
            self.insert(index, new, self.slots[place].1);
        }
        new != GROUND
    }

    fn amgu(&mut self, equation: &Equation, case: Case, ops: &mut Operations<D>) -> Flow {
        self.trim(ops)?;
        let mut slots = self.slots_of([equation.variable]);
        self.add_term_slots(equation, &mut slots, ops);
        let (x, term) = (slots[0], &slots[1..]);
        let are_all_new = || {
            let mut seen = SmallMap::new();
            term.iter().all(|&slot| slot.is_fresh() && seen.earlier_or_insert(slot, ()).is_none())
        };
        let case = match case {
            _ if x.is_fresh() || (equation.is_alias && term[0].is_fresh()) => Case::Free,
            Case::General if are_all_new() => Case::TermLinear,
            case => case,
        };
        self.forget(&equation.last, ops);
        if x.is_fresh() && !self.is_used(x) {
            return Ok(());
        }

        self.place(&mut slots, ops)?;
        let mut columns = slots.iter().filter_map(|slot| slot.column());
        let (Some(x), Some(state)) = (columns.next(), self.state.take()) else { return Ok(()) };
        let binding = match slots[1].column() {
            Some(y) if equation.is_alias => Binding::alias(x, y),
            _ => Binding::term(x, columns),
        };
        if equation.is_alias && ops.uses(Optimization::MergeAliases) {
            self.replace(slots[1], slots[0]);
        }
        let keep = self.renumber();
        if !keep.is_empty() {
            self.state = Some(ops.amgu(&state, &binding.assuming(case), &keep)?);
        }
        self.drop_ground(ops)
    }

    /// Adds the slot of each occurrence in the term that is not ground. Of the variables that occur
    /// here and nowhere else, one stands for all.
    fn add_term_slots(&mut self, equation: &Equation, slots: &mut Slots, ops: &Operations<D>) {
        let mut has_void = false;
        for run in equation.term.chunk_by(|a, b| a == b) {
            let is_void = run.len() == 1
                && self.find(run[0]).is_err()
                && equation.last.binary_search(&run[0]).is_ok()
                && ops.uses(Optimization::EarlyExit);
            if is_void && std::mem::replace(&mut has_void, true) {
                continue;
            }
            let slot = self.slot(run[0]);
            if slot != Slot::GROUND {
                slots.extend(std::iter::repeat_n(slot, run.len().min(2)));
            }
        }
    }

    /// Binds `variables` to ground terms.
    pub fn make_ground(&mut self, variables: &[Variable], ops: &mut Operations<D>) -> Flow {
        self.focus(variables.iter().copied(), ops)?;
        if !ops.uses(Optimization::DropGround) {
            self.enter(variables.iter().copied(), ops)?;
        }
        let (mut columns, mut fresh) = (Positions::new(), SmallMap::new());
        let mut new = Variables::new();
        for &variable in variables {
            match self.find(variable).map(|index| self.slots[index].1) {
                Ok(slot) if slot.is_fresh() => _ = fresh.earlier_or_insert(slot, Slot::GROUND),
                Ok(slot) => columns.extend(slot.column()),
                Err(_) if variable == GROUND => {}
                Err(index) if variables.len() <= MANY => self.insert(index, variable, Slot::GROUND),
                Err(_) => new.push(variable),
            }
        }
        if !new.is_empty() {
            self.slots.extend(new.into_iter().map(|variable| (variable, Slot::GROUND)));
            self.slots.sort_by_key(|entry| order(entry.0));
            self.slots.dedup();
        }
        self.replace_all(&fresh);
        self.ground_columns(&columns, ops)
    }

    pub(super) fn ground_columns(&mut self, columns: &Positions, ops: &mut Operations<D>) -> Flow {
        if columns.is_empty() {
            return Ok(());
        }
        if ops.uses(Optimization::DropGround) {
            self.mark_ground(columns);
        }
        if let Some(state) = &self.state {
            self.state = Some(ops.make_ground(state, columns)?);
        }
        self.drop_ground(ops)
    }

    /// Binds `variables` to anything at all.
    pub fn bind_unknown(&mut self, variables: &[Variable], ops: &mut Operations<D>) -> Result<()> {
        if variables.iter().all(|&variable| self.is_marked_ground(variable)) {
            return Ok(());
        }
        self.focus(variables.iter().copied(), ops)?;
        self.compact(ops)?;
        let mut slots = self.slots_of(variables.iter().copied());
        self.place(&mut slots, ops)?;
        if let Some(state) = &self.state {
            self.state = Some(ops.bind_unknown(state, &columns_in(&slots))?);
        }
        Ok(())
    }

    /// Binds `variable` to a linear term of variables that occur nowhere else.
    pub fn bind_to_new_variables(&mut self, variable: Variable, ops: &mut Operations<D>) -> Flow {
        self.bind(
            &Equation::term(variable, Variables::from_elem(ANSWER, 1)),
            Case::TermLinear,
            ops,
        )?;
        self.remove(&[ANSWER]);
        Ok(())
    }

    /// Allows for a goal that reaches beyond its arguments.
    pub fn disturb(&mut self, reach: Reach, ops: &mut Operations<D>) -> Result<()> {
        let variables = self.slots.iter().map(|&(variable, _)| variable);
        let variables: Variables = variables.chain(self.parked.variables()).collect();
        self.reach = self.reach.max(reach);
        self.bind_unknown(&variables, ops)
    }
}
