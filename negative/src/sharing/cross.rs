//! Cross-union of negative sets, as a projection.

use tritset_ternary::cover::{Columns, reserve};
use tritset_trie::{Budget, Cube, MAX_WIDTH, Mask, Positions, Result, out_of_budget, with_mask};

use crate::resolution::eliminate;

/// The negative strings of `{ a ∪ b : a ∈ left, b ∈ right }`. An operand whose strings miss the
/// all-zero string has it as a member.
///
/// The triples `(a ∪ b, a, b)` are a negative set with few strings of three times the width, and
/// the result is their projection on the first third.
pub fn cross_union<M: Mask>(
    left: &[Cube<M>],
    right: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    if 3 * width > MAX_WIDTH {
        return Err(out_of_budget(budget));
    }
    with_mask!(3 * width, Wide => {
        reserve::<Wide>(left.len() + right.len() + 3 * width, 3 * width, budget)?;
        let mut triples: Vec<Cube<Wide>> = Columns::new(width..2 * width).scatter_all(left);
        triples.extend(Columns::new(2 * width..3 * width).scatter_all(right));
        for union in 0..width {
            let (a, b) = (width + union, 2 * width + union);
            triples.push(Cube { ones: Wide::single(union), zeros: Wide::of([a, b]) });
            triples.extend([a, b].map(|part| Cube { ones: Wide::single(part), zeros: Wide::single(union) }));
        }
        let operands: Wide = (width..3 * width).collect::<Positions>().cast();
        Ok(eliminate(triples, &operands, 3 * width, budget)?.iter().map(Cube::cast).collect())
    })
}
