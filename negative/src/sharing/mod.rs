//! The operations of set-sharing directly on negative strings, with no positive cover in between.
//!
//! Every list here covers the complement of a sharing set. The all-zero string is no group, so a
//! result may cover it or not.

mod closure;
mod cross;

use tritset_ternary::cover::{Lookup, absorb, cofactor, reserve};
use tritset_ternary::sharing::{self as positive, Bind, Closed};
use tritset_trie::{Budget, Cube, Mask, Result, Trit};

pub use closure::{closure_of_positive, up_closure};
pub use cross::cross_union;

/// The groups that meet `variables`: the strings with 0 at all of them are excluded too.
pub fn rel<M: Mask>(cubes: &[Cube<M>], variables: &M) -> Vec<Cube<M>> {
    let mut result: Vec<_> =
        cubes.iter().filter(|cube| !variables.is_subset(&cube.zeros)).cloned().collect();
    result.push(Cube::of_zeros(variables.clone()));
    result
}

/// The groups that do not meet `variables`: the strings with 1 at one of them are excluded too.
pub fn irrel<M: Mask>(
    cubes: &[Cube<M>],
    variables: &M,
    width: usize,
    budget: &Budget,
) -> Result<Vec<Cube<M>>> {
    reserve::<M>(variables.len(), width, budget)?;
    let mut result = cofactor(cubes, &Cube::of_zeros(variables.clone()));
    result.extend(variables.iter().map(|position| Cube::of_ones(M::single(position))));
    Ok(result)
}

/// `irrel(x ∪ t) ∪ bin(A*, B*)`, or the cheaper case.
pub fn amgu<M: Mask>(
    cubes: &[Cube<M>],
    bind: &Bind<M>,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let x = M::single(bind.x);
    let side = |variables: &M, closed: bool, budget: &mut Budget| {
        let groups = rel(cubes, variables);
        Ok(if closed { rel(&up_closure(&groups, width, budget)?, variables) } else { groups })
    };
    let bound = if bind.closed == Closed::Both {
        // One closure and no cross-union: `glue` keeps the unions that have x and meet t.
        up_closure(&rel(cubes, &bind.variables()), width, budget)?
    } else {
        let left = side(&x, bind.closed == Closed::Left, budget)?;
        let right = side(&bind.t, bind.closed == Closed::Right, budget)?;
        let crossed = cross_union(&left, &right, width, budget)?;
        if bind.closed == Closed::Common {
            let common = up_closure(&rel(&left, &bind.t), width, budget)?;
            cross_union(&crossed, &common, width, budget)?
        } else {
            crossed
        }
    };
    glue(cubes, &bound, bind, width, budget)
}

/// The groups of `before` that avoid the binding, with those of `bound` that have `x` and meet `t`.
///
/// The two kinds differ at `x`, so their union takes no more strings than they do together.
pub fn glue<M: Mask>(
    before: &[Cube<M>],
    bound: &[Cube<M>],
    bind: &Bind<M>,
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let others = bind.t.difference(&M::single(bind.x));
    let side = |value| Cube::stars().with(bind.x, value);
    let without_x = cofactor(&irrel(before, &others, width, budget)?, &side(Trit::Zero));
    let with_x = cofactor(&rel(bound, &bind.t), &side(Trit::One));
    let mut result = Vec::with_capacity(without_x.len() + with_x.len());
    for (cubes, opposite, value) in
        [(&without_x, &with_x, Trit::Zero), (&with_x, &without_x, Trit::One)]
    {
        // What both kinds exclude keeps its star at `x`, or each binding would copy it.
        let opposite = Lookup::new(opposite, width, cubes.len());
        for cube in cubes {
            let is_common = opposite.subsumes(cube, budget)?;
            result.push(if is_common { cube.clone() } else { cube.with(bind.x, value) });
        }
    }
    absorb(&mut result, width, budget)?;
    Ok(result)
}

/// `irrel(call, goal) ∪ { S ∈ rel(call, goal)* : S ∩ goal ∈ prime }`. The strings of `prime` have
/// stars outside `goal`.
pub fn extend<M: Mask>(
    call: &[Cube<M>],
    goal: &M,
    prime: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Vec<Cube<M>>> {
    let mut excluded = up_closure(&rel(call, goal), width, budget)?;
    excluded.extend_from_slice(prime);
    // What is excluded is itself a positive cover, to be cut in the same two parts.
    let mut result = positive::rel(&excluded, goal, width, budget)?;
    result.extend(positive::irrel(call, goal));
    absorb(&mut result, width, budget)?;
    Ok(result)
}
