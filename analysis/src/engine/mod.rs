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
use crate::code::{Code, ShapeId};
use crate::frame::{Frame, Stop};
use machine::{Machine, Trust};

/// One way in which a procedure is called, and how it then succeeds.
pub(crate) struct Variant<D: Domain> {
    pub shape: ShapeId,
    pub call: Frame<D>,
    pub success: Option<Frame<D>>,
}

/// What an engine found.
pub(crate) struct Fixpoint<D: Domain> {
    /// None if nothing can be known of any predicate.
    pub variants: Option<Vec<Variant<D>>>,
    /// Whether only the groundness in the variants and points can be relied on.
    pub knows_groundness_only: bool,
    /// The state at each of [`Code::points`].
    pub points: Vec<Option<Frame<D>>>,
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
    let knows_groundness_only = machine.trust == Trust::Groundness;
    Ok(Fixpoint {
        variants,
        knows_groundness_only,
        points: machine.points,
        warnings: machine.warnings,
    })
}
