//! The cover of all that a cover misses, given up early when it grows too long.
//!
//! The literals that all strings share are taken out first, and the rest is split into parts with no
//! position in common. Each part is complemented by the cheapest of three routes: a search that finds
//! one gap after another and grows it, the branches that a trie of the strings lacks, or a truth table.

use tritset_trie::{Budget, Cube, Mask, Result, Trit};

use super::search::Search;
use super::{Columns, charge, cofactor, components, hull, reserve, split_position, support};
use crate::cost;
use crate::table::Table;

/// The search for a short complement gets this many steps before a longer one will do.
const SEARCH_STEPS: usize = 1 << 25;

/// A cover of the complement, or `None` if it takes more than `limit` strings.
///
/// The complement of independent parts is the product of theirs, so its length is known before it
/// is built.
pub fn complement<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Cube<M>>>> {
    if cubes.is_empty() {
        return Ok((limit > 0).then(|| vec![Cube::stars()]));
    }
    charge::<M>(cost::SPLIT * cubes.len(), width, budget)?;
    let hull = hull(cubes);
    let Some(limit) = limit.checked_sub(hull.specified()) else { return Ok(None) };
    reserve::<M>(hull.specified(), width, budget)?;
    let fixed = hull.care();
    let inside: Vec<_> = cubes.iter().map(|cube| cube.without(&fixed)).collect();
    let mut result = Vec::new();
    if !inside.iter().any(Cube::is_stars) {
        let Some(product) = complement_of_parts(inside, width, limit, budget)? else {
            return Ok(None);
        };
        result = product;
    }
    result.extend(hull.ones.iter().map(|position| Cube::of_zeros(M::single(position))));
    result.extend(hull.zeros.iter().map(|position| Cube::of_ones(M::single(position))));
    Ok(Some(result))
}

fn complement_of_parts<M: Mask>(
    cubes: Vec<Cube<M>>,
    width: usize,
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Cube<M>>>> {
    let mut factors = Vec::new();
    let mut length = 1usize;
    let mut too_long = false;
    for part in components(cubes) {
        // Once the product is too long, only a part that covers everything can still matter.
        let room = if too_long { 0 } else { limit / length };
        match complement_of_connected(part, width, room, budget)? {
            Some(factor) if factor.is_empty() => return Ok(Some(factor)),
            Some(factor) => {
                length *= factor.len();
                too_long = reserve::<M>(length, width, budget).is_err();
                factors.push(factor);
            }
            None => too_long = true,
        }
    }
    reserve::<M>(length, width, budget)?;
    if too_long {
        return Ok(None);
    }
    factors.sort_by_key(Vec::len);
    let mut product = vec![Cube::stars()];
    for factor in &factors {
        charge::<M>(product.len() * factor.len(), width, budget)?;
        product = product.iter().flat_map(|a| factor.iter().filter_map(|b| a.meet(b))).collect();
    }
    Ok(Some(product))
}

fn complement_of_connected<M: Mask>(
    cubes: Vec<Cube<M>>,
    width: usize,
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Cube<M>>>> {
    let columns = Columns::of(&support(&cubes));
    let positions = columns.count();
    let by_table =
        Table::spread_steps(positions, &cubes) + cost::READ_BACK * Table::pass_steps(positions);
    let symbols: usize = cubes.iter().map(Cube::specified).sum();
    let by_search = |budget: &mut Budget| fill_gaps(&cubes, width, limit, budget);
    if by_table > SEARCH_STEPS && limit >= symbols {
        if let Some(outcome) = budget.attempt(SEARCH_STEPS as u64, by_search)? {
            return Ok(outcome);
        }
        let by_branches = |budget: &mut Budget| missing_branches(&cubes, width, symbols, budget);
        if let Some(Some(branches)) = budget.attempt(by_table as u64, by_branches)? {
            return Ok(Some(branches));
        }
    }
    if by_table > cost::NODE * cubes.len() * positions
        && let Some(outcome) = budget.attempt(by_table as u64, by_search)?
    {
        return Ok(outcome);
    }
    let mut table = Table::spread(positions, &columns.gather_all(&cubes), budget)?;
    table.invert();
    Ok(table.cover(false, limit, budget)?.map(|cubes| columns.scatter_all(&cubes)))
}

/// The branches that a trie of the strings lacks, or `None` if there are more than `limit`. Where
/// the strings overlap little, there is at most one for each of their symbols.
fn missing_branches<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Cube<M>>>> {
    let (mut missing, mut held) = (Vec::new(), cubes.len());
    let mut pending = vec![(Cube::<M>::stars(), cubes.to_vec())];
    // Branches that are covered add no string, so the forks have a limit of their own.
    let mut forks = 0;
    while let Some((path, cubes)) = pending.pop() {
        held -= cubes.len();
        if cubes.is_empty() {
            missing.push(path);
            continue;
        }
        let hull = hull(&cubes);
        charge::<M>(
            cost::NODE + (cost::SPLIT + cost::COPY) * cubes.len() + cost::COPY * hull.specified(),
            width,
            budget,
        )?;
        reserve::<M>(missing.len() + hull.specified() + held + 2 * cubes.len(), width, budget)?;
        missing.extend(hull.ones.iter().map(|position| path.with(position, Trit::Zero)));
        missing.extend(hull.zeros.iter().map(|position| path.with(position, Trit::One)));
        if missing.len().max(forks) > limit {
            return Ok(None);
        }
        let inside = cofactor(&cubes, &hull);
        let Some(path) = path.meet(&hull).filter(|_| !inside.iter().any(Cube::is_stars)) else {
            continue;
        };
        let position = split_position(&inside, &support(&inside));
        forks += 1;
        for value in [Trit::Zero, Trit::One] {
            let side = cofactor(&inside, &Cube::stars().with(position, value));
            held += side.len();
            pending.push((path.with(position, value), side));
        }
    }
    Ok((missing.len() <= limit).then_some(missing))
}

/// Finds one gap after another and grows each as far as it goes. The work follows the length of
/// the result, not the size of the space.
fn fill_gaps<M: Mask>(
    cubes: &[Cube<M>],
    width: usize,
    limit: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Cube<M>>>> {
    let mut search = Search::new(cubes.to_vec(), width);
    while let Some(gap) = search.next_gap(budget)? {
        if search.added().len() == limit {
            return Ok(None);
        }
        reserve::<M>(search.added().len(), width, budget)?;
        search.fill(grow(&gap, cubes, width, budget)?);
    }
    Ok(Some(search.added().to_vec()))
}

/// Stars positions of `gap` for as long as it matches none of `cubes`.
fn grow<M: Mask>(
    gap: &Cube<M>,
    cubes: &[Cube<M>],
    width: usize,
    budget: &mut Budget,
) -> Result<Cube<M>> {
    charge::<M>(cost::COPY * cubes.len(), width, budget)?;
    let mut open: Vec<M> = cubes.iter().map(|cube| gap.conflicts(cube)).collect();
    // A string that is kept away by one position alone pins that position.
    let mut kept = M::default();
    open.iter().filter(|conflicts| conflicts.is_single()).for_each(|pin| kept.add(pin));
    open.retain(|conflicts| !conflicts.intersects(&kept));

    let mut left: Vec<usize> = open.iter().map(Mask::len).collect();
    let total = left.iter().sum::<usize>();
    budget.hold(size_of::<(u32, u32)>() * total)?;
    budget.spend(cost::HASH * total)?;
    let mut by_position = Vec::with_capacity(total);
    for (conflicts, string) in open.iter().zip(0u32..) {
        by_position.extend(conflicts.iter().map(|position| (position as u32, string)));
    }
    by_position.sort_unstable();
    for strings in by_position.chunk_by(|a, b| a.0 == b.0) {
        if strings.iter().any(|&(_, string)| left[string as usize] == 1) {
            kept.insert(strings[0].0 as usize);
        } else {
            strings.iter().for_each(|&(_, string)| left[string as usize] -= 1);
        }
    }
    Ok(Cube { ones: gap.ones.intersection(&kept), zeros: gap.zeros.intersection(&kept) })
}
