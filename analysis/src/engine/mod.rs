//! The two fixpoint engines, and the machine that runs one clause for them.

mod bottom_up;
mod components;
mod machine;
mod operations;
mod top_down;

use tritset_amgu::Domain;
use tritset_prolog::Terms;
use tritset_trie::Result;

pub(crate) use operations::Operations;

use crate::Strategy;
use crate::code::{Code, ShapeId};
use crate::frame::{Frame, Stop};
use machine::Machine;

/// One way in which a procedure is called, and how it then succeeds.
pub(crate) struct Variant<S> {
    pub shape: ShapeId,
    pub call: Frame<S>,
    pub success: Option<Frame<S>>,
}

/// What an engine found.
pub(crate) struct Fixpoint<S> {
    /// None if nothing can be known of any predicate.
    pub variants: Option<Vec<Variant<S>>>,
    /// The state at each of [`Code::points`].
    pub points: Vec<Option<Frame<S>>>,
    /// Which of [`Code::warnings`] were reached.
    pub warnings: Vec<bool>,
}

/// Analyses `code` to its least fixpoint.
pub(crate) fn solve<D: Domain>(
    code: &Code,
    terms: &Terms,
    strategy: Strategy,
    ops: &mut Operations<D>,
) -> Result<Fixpoint<D::State>> {
    let mut machine = Machine::new(code, terms, strategy, ops);
    let variants = loop {
        let outcome = match strategy {
            _ if code.is_rewritten => Err(Stop::Volatile),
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
    Ok(Fixpoint { variants, points: machine.points, warnings: machine.warnings })
}
