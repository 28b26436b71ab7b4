//! The two fixpoint engines, and the machine that runs one clause for them.

mod bottom_up;
mod components;
mod guard;
mod machine;
mod stores;
mod top_down;

use tritset_amgu::Domain;
use tritset_prolog::Terms;
use tritset_trie::Result;

pub(crate) use crate::operations::Operations;

use crate::Strategy;
use crate::code::{Code, Equation, ShapeId};
use crate::frame::{Frame, Stop};
use machine::Machine;

/// One way in which a procedure is called, and how it then succeeds.
pub(crate) struct Variant<D: Domain> {
    /// No other variant has this number.
    pub id: u32,
    pub shape: ShapeId,
    pub call: Frame<D>,
    pub success: Option<Frame<D>>,
}

/// The number of each [`Call`](crate::code::Call) that was made, with the variant that answered it.
pub(crate) type Callees = smallvec::SmallVec<[(u32, u32); 4]>;

/// The last run of one clause for one variant.
pub(crate) struct Run {
    pub variant: u32,
    pub clause: usize,
    /// The unification of the goal with the head.
    pub head: Vec<Equation>,
    pub callees: Callees,
}

/// What an engine found.
pub(crate) struct Fixpoint<D: Domain> {
    /// None if nothing can be known of any predicate.
    pub variants: Option<Vec<Variant<D>>>,
    /// If only the groundness in the variants and points can be relied on: the warning that says so.
    pub only_groundness: Option<usize>,
    /// The state at each of [`Code::points`].
    pub points: Vec<Option<Frame<D>>>,
    /// Which of [`Code::probes`] are outputs.
    pub outputs: Vec<bool>,
    /// How a top-down result came about, if there is something to explain.
    pub runs: Vec<Run>,
    /// Which of [`Code::warnings`] were reached.
    pub warnings: Vec<bool>,
}

/// Analyses `code` to its least fixpoint.
pub(crate) fn solve<D: Domain>(
    code: &Code,
    terms: &Terms,
    strategy: Strategy,
    ops: &mut Operations<D>,
) -> Result<Fixpoint<D>> {
    let mut machine = Machine::new(code, terms, strategy, ops);
    code.rewritten_by.iter().for_each(|&warning| machine.warnings[warning] = true);
    let variants = loop {
        let outcome = match strategy {
            _ if code.is_rewritten || code.rewritten_by.is_some() => Err(Stop::Volatile),
            Strategy::TopDown => top_down::solve(&mut machine),
            Strategy::BottomUp => bottom_up::solve(&mut machine),
        };
        match outcome {
            Ok(_) if machine.must_start_over() => {}
            Ok(variants) => break Some(variants),
            Err(Stop::Error(error)) => return Err(error),
            Err(Stop::Volatile | Stop::Fails) => break None,
        }
    };
    Ok(Fixpoint {
        variants,
        only_groundness: machine.only_groundness,
        points: machine.points,
        runs: machine.runs,
        outputs: machine.outputs,
        warnings: machine.warnings,
    })
}
