//! Compression of strings that are too wide and too many to be copied as masks.
//!
//! The minimiser works on masks. These strings stay lists of entries instead, and get the two steps
//! that need only look-ups: two strings that differ in one 0 and 1 become one with a star, round
//! after round, and then every string that another subsumes is dropped.

use tritset_trie::{Budget, Cube, CubeTrie, Entry, Positions, Relation, Result, SparseRows, Trit};

/// What making a neighbour and looking it up costs, beside a step for each entry.
const STEPS_PER_LOOKUP: usize = 32;

/// Strings that cover what those of `store` do. It keeps them as lists on `background`.
pub(super) fn compress(
    store: &CubeTrie,
    background: Trit,
    budget: &mut Budget,
) -> Result<CubeTrie> {
    let mut store = store.clone();
    while let Some(merged) = merge_neighbours(&store, background, budget)? {
        store = merged;
    }
    let rows = store.to_sparse(background);
    budget.spend(rows.len().saturating_mul(8 * Cube::<Positions>::steps(rows.width())))?;
    let stands_alone =
        |&id: &u32| store.count(Relation::Subsumes, &rows.cube::<Positions>(id as usize)) == 1;
    Ok(CubeTrie::from_distinct_sparse(rows.pick((0..rows.len() as u32).filter(stands_alone))))
}

/// One round, in which each string merges with one neighbour at most. `None` if none does.
fn merge_neighbours(
    store: &CubeTrie,
    background: Trit,
    budget: &mut Budget,
) -> Result<Option<CubeTrie>> {
    let rows = store.to_sparse(background);
    let mut used = ahash::AHashSet::with_hasher(tritset_ternary::hasher());
    let mut result = SparseRows::new(rows.width(), background);
    for row in rows.iter() {
        budget.spend(row.len() * (STEPS_PER_LOOKUP + row.len()))?;
        if used.contains(row) {
            continue;
        }
        let free_neighbour = |index: usize| {
            let opposite = match row[index].trit() {
                Trit::Star => return None,
                trit => Trit::from(trit == Trit::Zero),
            };
            let neighbour = replaced(row, index, opposite, background);
            let is_free =
                store.contains_entries(background, &neighbour) && !used.contains(&neighbour);
            is_free.then_some((index, neighbour))
        };
        if let Some((index, neighbour)) = (0..row.len()).find_map(free_neighbour) {
            result.push(&replaced(row, index, Trit::Star, background));
            used.extend([row.to_vec(), neighbour]);
        }
    }
    if result.is_empty() {
        return Ok(None);
    }
    rows.iter().filter(|&row| !used.contains(row)).for_each(|row| result.push(row));
    Ok(Some(CubeTrie::from_sparse(result)))
}

/// `row` with `trit` at the position of its entry `index`.
fn replaced(row: &[Entry], index: usize, trit: Trit, background: Trit) -> Vec<Entry> {
    let entry = (trit != background).then(|| Entry::new(row[index].position(), trit));
    [&row[..index], entry.as_slice(), &row[index + 1..]].concat()
}
