//! Whether the tests before a cut, or in a condition, are sure to pass.

use tritset_amgu::Domain;

use super::Operations;
use crate::code::{Equation, Test, Variables};
use crate::frame::{Flow, Frame};

/// Whether `equations` and then `tests` succeed in every state that `frame` describes.
pub(super) fn surely_pass<D: Domain>(
    equations: &[Equation],
    tests: &[Test],
    frame: &Frame<D>,
    ops: &mut Operations<D>,
) -> Flow<bool> {
    let (mut frame, mut bound) = (frame.clone(), Variables::new());
    for equation in equations {
        if !surely_unifies(equation, &mut frame, &mut bound, ops)? {
            return Ok(false);
        }
    }
    for test in tests {
        let passes = match test {
            Test::Free(variable) => frame.is_free(*variable),
            Test::Bound(variable) => bound.contains(variable) || frame.is_ground(*variable, ops)?,
            Test::Ground(variables) => super::machine::all_ground(variables, &mut frame, ops)?,
            Test::Equal(equation) => surely_unifies(equation, &mut frame, &mut bound, ops)?,
        };
        if !passes {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Solves `equation` if one side is an unbound variable that the other lacks. Adds the variable
/// to `bound` if it is bound by that.
fn surely_unifies<D: Domain>(
    equation: &Equation,
    frame: &mut Frame<D>,
    bound: &mut Variables,
    ops: &mut Operations<D>,
) -> Flow<bool> {
    let has_free_side =
        frame.is_free(equation.variable) || (equation.is_alias && frame.is_free(equation.term[0]));
    if !has_free_side || frame.may_share(equation.variable, &equation.term, ops)? {
        return Ok(false);
    }
    if !equation.is_alias {
        bound.push(equation.variable);
    }
    frame.unify(std::slice::from_ref(equation), ops)?;
    Ok(true)
}
