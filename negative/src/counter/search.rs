//! The search that counts: a sum over the two values of a position, a product over components.
//!
//! Its stack is on the heap, since it can be as deep as the strings are wide, and so that a search
//! that runs out of budget can go on later.
//!
//! A learnt clause holds of the whole formula, not of one component. It can only make a component's
//! count too low where some other component has no model. The branch that holds both then comes to
//! zero, and all that was cached since it began is forgotten (Sang and others, SAT 2004).

use num_bigint::BigUint;
use tritset_ternary::literals::{Literal, LiteralLists, literal, position};
use tritset_trie::{Budget, Result};

use super::cache::{Cache, Known};
use super::components::Components;
use super::trace::{Branch, Trace};
use crate::sat::{Learner, Propagator};

/// What looking a component up, or storing it, costs beside a step or two for each of its numbers.
const STEPS_PER_COMPONENT: usize = 96;
const STEPS_PER_NUMBER: usize = 2;

/// A component that is being counted, in one of its two branches.
#[derive(Debug)]
struct Frame {
    component: usize,
    /// The choice of the branch that is still to come.
    other: Option<Literal>,
    /// The count of the first branch once it is finished, and its trace.
    first: (BigUint, Branch),
    /// Where the parts of this branch begin on the stack of components, and the next to count.
    parts: usize,
    next: usize,
    /// The product of the counts of the parts before `next`.
    product: BigUint,
    /// How many entries the cache had when this branch began.
    cached: usize,
}

#[derive(Debug)]
pub(super) struct Search {
    state: Propagator,
    learner: Learner,
    components: Components,
    cache: Cache,
    /// The first frame is the whole formula, and has one branch with no choice.
    frames: Vec<Frame>,
    depths: Vec<u32>,
    /// Positions from this one on only need to have some value.
    counted: usize,
    pub(super) trace: Option<Trace>,
}

impl Search {
    /// A search on positions of these ascending depths, of which the first `counted` count.
    pub(super) fn new(
        strings: &LiteralLists,
        depths: Vec<u32>,
        counted: usize,
        budget: &mut Budget,
    ) -> Result<Search> {
        let width = depths.len();
        let mut search = Search {
            state: Propagator::new(strings, width, budget)?,
            learner: Learner::new(width),
            components: Components::new(strings, width),
            cache: Cache::new(),
            frames: Vec::new(),
            depths,
            counted,
            trace: None,
        };
        let mut root = search.frame(0);
        if !search.state.contradictory {
            root.product =
                BigUint::from(1u8) << search.components.split(0, counted, &mut search.state);
        }
        search.frames.push(root);
        Ok(search)
    }

    pub(super) fn run(&mut self, budget: &mut Budget) -> Result<BigUint> {
        loop {
            self.state.pay(budget)?;
            self.make_room(budget)?;
            let Some(mut frame) = self.frames.pop() else { return Ok(BigUint::ZERO) };
            if frame.product != BigUint::ZERO && frame.next < self.components.stack.len() {
                self.take_next_part(frame);
            } else if self.frames.is_empty() {
                let (count, branch) = (frame.product.clone(), self.record(&frame));
                self.trace.iter_mut().for_each(|trace| trace.root = branch.clone());
                self.frames.push(frame);
                return Ok(count);
            } else {
                let finished = self.leave(&mut frame);
                // Where no position counts, one model settles the component.
                let settled = finished.0 != BigUint::ZERO
                    && self.components.positions(frame.component)[0] as usize >= self.counted;
                match frame.other.take().filter(|_| !settled) {
                    Some(choice) => self.enter(Frame { first: finished, ..frame }, choice),
                    None => self.finish(frame, finished),
                }
            }
        }
    }

    fn frame(&self, component: usize) -> Frame {
        let parts = self.components.stack.len();
        let (first, product) = Default::default();
        Frame { component, other: None, first, parts, next: parts, product, cached: 0 }
    }

    fn make_room(&mut self, budget: &Budget) -> Result<()> {
        if budget.hold(self.cache.bytes()).is_err() {
            self.cache.truncate(0);
            self.frames.iter_mut().for_each(|frame| frame.cached = 0);
        }
        budget.hold(self.components.bytes().max(self.trace.as_ref().map_or(0, Trace::bytes)))
    }

    /// Multiplies by the count of the frame's next part if that is known, and else begins on it.
    fn take_next_part(&mut self, mut frame: Frame) {
        let part = frame.next;
        frame.next += 1;
        let numbers = self.components.numbers(part);
        self.state.unpaid += STEPS_PER_COMPONENT + STEPS_PER_NUMBER * numbers.len();
        if let Some(known) = self.cache.get(numbers) {
            self.state.unpaid += multiply(&mut frame.product, &known.count);
            self.components.stack[part].choice = known.choice;
            self.frames.push(frame);
            return;
        }
        self.frames.push(frame);
        let choice = literal(self.best_position(part), true);
        self.enter(Frame { other: Some(choice ^ 1), ..self.frame(part) }, choice);
    }

    /// Of the component's positions at the least depth, the one in the most clauses.
    fn best_position(&mut self, component: usize) -> usize {
        let positions = self.components.positions(component).iter().map(|&at| at as usize);
        let first = self.components.positions(component)[0] as usize;
        let rank = |at: usize| (at < self.counted, self.depths[at]);
        let mut best = (0, first);
        for at in positions.take_while(|&at| rank(at) == rank(first)) {
            let occurrences = self.components.occurrences(at, &self.state);
            self.state.unpaid += 4 + occurrences;
            best = best.max((occurrences, at));
        }
        best.1
    }

    /// Begins a branch: makes its choice, propagates, and splits what is left.
    fn enter(&mut self, mut frame: Frame, choice: Literal) {
        (frame.next, frame.cached) = (frame.parts, self.cache.len());
        self.state.choose(choice);
        if let Some(conflict) = self.state.propagate() {
            self.learner.analyse(&mut self.state, conflict, |_| {});
            // The level is taken back before anything else is propagated.
            self.learner.store(&mut self.state);
        } else {
            let free = self.components.split(frame.component, self.counted, &mut self.state);
            frame.product = BigUint::from(1u8) << free;
        }
        self.frames.push(frame);
    }

    /// Ends a branch, and gives its count and its trace.
    fn leave(&mut self, frame: &mut Frame) -> (BigUint, Branch) {
        let branch = self.record(frame);
        if frame.product == BigUint::ZERO {
            self.cache.truncate(frame.cached);
        }
        self.components.truncate(frame.parts);
        self.state.backtrack(self.state.level() - 1);
        (std::mem::take(&mut frame.product), branch)
    }

    fn record(&mut self, frame: &Frame) -> Branch {
        let Some(trace) = self.trace.as_mut().filter(|_| frame.product != BigUint::ZERO) else {
            return Branch::default();
        };
        let assigned = match self.state.level() {
            0 => self.state.trail(),
            level => self.state.assigned_above(level - 1),
        };
        // A learnt clause may force a position of another component, which is not this one's to say.
        let own = self.components.positions(frame.component);
        let literals =
            assigned.iter().filter(|&&l| own.binary_search(&(position(l) as u32)).is_ok());
        let parts = self.components.stack[frame.parts..].iter().map(|part| part.choice);
        trace.branch(literals.copied(), parts)
    }

    /// Hands the count of a component whose last branch has ended to the frame below.
    fn finish(&mut self, frame: Frame, (last_count, last): (BigUint, Branch)) {
        let (first_count, first) = frame.first;
        let count = last_count + &first_count;
        let note = |trace: &mut Trace| trace.choice([first, last], first_count, count.clone());
        let choice = self.trace.as_mut().map_or(0, note);
        self.components.stack[frame.component].choice = choice;
        if let Some(below) = self.frames.last_mut() {
            self.state.unpaid += multiply(&mut below.product, &count);
        }
        let numbers = self.components.numbers(frame.component);
        self.state.unpaid += STEPS_PER_COMPONENT + STEPS_PER_NUMBER * numbers.len();
        self.cache.insert(numbers, Known { count, choice });
    }
}

/// Multiplies, and gives the steps that this took.
fn multiply(product: &mut BigUint, factor: &BigUint) -> usize {
    let words = |number: &BigUint| 1 + number.bits() as usize / 64;
    let steps = words(product) * words(factor);
    *product *= factor;
    steps
}
