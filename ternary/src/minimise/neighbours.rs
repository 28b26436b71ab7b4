//! How the strings of a list lie to one another.

use tritset_trie::{Cube, Mask};

/// Whether two strings conflict at one position at most, so that they overlap or touch.
#[inline]
pub fn adjacent<M: Mask>(a: &Cube<M>, b: &Cube<M>) -> bool {
    let mut seen = false;
    for index in 0..a.ones.word_count().max(a.zeros.word_count()) {
        let conflicts =
            a.ones.word(index) & b.zeros.word(index) | a.zeros.word(index) & b.ones.word(index);
        if conflicts & conflicts.wrapping_sub(1) != 0 || seen && conflicts != 0 {
            return false;
        }
        seen |= conflicts != 0;
    }
    true
}

/// The positions where some string has 1, and those where some string has 0.
pub fn occurring<'a, M: Mask>(cubes: impl IntoIterator<Item = &'a Cube<M>>) -> (M, M) {
    let (mut ones, mut zeros) = (M::default(), M::default());
    for cube in cubes {
        ones.add(&cube.ones);
        zeros.add(&cube.zeros);
    }
    (ones, zeros)
}

/// The positions where one string has 0 and another 1.
pub fn binate<'a, M: Mask>(cubes: impl IntoIterator<Item = &'a Cube<M>>) -> M {
    let (ones, zeros) = occurring(cubes);
    ones.intersection(&zeros)
}

/// The narrowest string that subsumes both.
#[inline]
pub fn span<M: Mask>(a: &Cube<M>, b: &Cube<M>) -> Cube<M> {
    Cube { ones: a.ones.intersection(&b.ones), zeros: a.zeros.intersection(&b.zeros) }
}

/// The strings that match `region`, with stars where it is specified.
pub fn within<'a, M: Mask>(
    region: &Cube<M>,
    cubes: impl IntoIterator<Item = &'a Cube<M>>,
) -> Vec<Cube<M>> {
    let fixed = region.care();
    cubes.into_iter().filter(|cube| cube.matches(region)).map(|cube| cube.without(&fixed)).collect()
}

/// A good position to split on among `choices`: of those in the shortest string, the commonest.
pub fn pivot<'a, M: Mask>(
    cubes: impl Iterator<Item = &'a Cube<M>> + Clone,
    choices: &M,
) -> Option<usize> {
    let involved =
        |cube: &&Cube<M>| cube.ones.intersects(choices) || cube.zeros.intersects(choices);
    let shortest = cubes.clone().filter(involved).min_by_key(|cube| cube.specified())?;
    let uses = |&position: &usize| {
        let specifies =
            |cube: &&Cube<M>| cube.ones.contains(position) | cube.zeros.contains(position);
        cubes.clone().filter(specifies).count()
    };
    /// More candidates than this cost more than a better choice saves.
    const TRIED: usize = 8;
    shortest.care().intersection(choices).iter().take(TRIED).max_by_key(uses)
}

/// The indices of `cubes`, grouped so that no string is adjacent to one of another group.
///
/// A string inside the union is connected, so it lies inside one group.
pub fn clusters<M: Mask>(cubes: &[Cube<M>]) -> Vec<Vec<usize>> {
    let mut unplaced: Vec<(Cube<M>, usize)> = cubes.iter().cloned().zip(0..).collect();
    let mut groups = Vec::new();
    while let Some((_, seed)) = unplaced.pop() {
        let mut group = vec![seed];
        let mut visited = 0;
        while let Some(&member) = group.get(visited) {
            let (mut from, member) = (0, &cubes[member]);
            while let Some(skipped) = unplaced[from..].iter().position(|(c, _)| adjacent(member, c))
            {
                from += skipped;
                group.push(unplaced.swap_remove(from).1);
            }
            visited += 1;
        }
        group.sort_unstable();
        groups.push(group);
    }
    groups
}
