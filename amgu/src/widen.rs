//! The widenings of Zaffanella, Bagnara and Hill, "Widening Sharing".

use tritset_negative::{Form, Polarity, Set, raw};
use tritset_trie::{Budget, Cube, Pattern, Positions, Result};

use crate::{Adaptive, Domain};

/// A way to trade precision for size, from the gentlest to the coarsest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Widening {
    /// ∇G: the maximal cliques of the graph of the two-variable groups, among the variables that
    /// are groups by themselves. It adds no pair and no singleton.
    Gentle,
    /// ∇g: as [`Widening::Gentle`], whatever the singletons. It adds no pair.
    Pairs,
    /// ∇F: every group becomes a clique. It adds no pair.
    Fecht,
    /// ∇P: one clique of all variables that are not ground.
    Panic,
}

impl Widening {
    /// The groups of a sharing set, with all subsets of this widening's cliques.
    pub(crate) fn apply(self, groups: &Set, budget: &mut Budget) -> Result<Set> {
        let width = groups.width();
        let all = Positions::below(width);
        let cliques = match self {
            Widening::Panic => vec![Adaptive.sharers(groups, &all, budget)?],
            Widening::Fecht => {
                let form = raw::form::<Positions>(groups);
                form.cover(Polarity::Positive, budget)?
                    .iter()
                    .map(|cube| all.difference(&cube.zeros))
                    .collect()
            }
            Widening::Gentle | Widening::Pairs => {
                let mut has =
                    |group: Positions| groups.contains(&Pattern::from_ones(width, &group)?, budget);
                let mut nodes = Positions::new();
                let mut neighbours = vec![Positions::new(); width];
                for x in 0..width {
                    if self == Widening::Gentle && !has([x].into())? {
                        continue;
                    }
                    for y in nodes.iter() {
                        if has([x, y].into())? {
                            neighbours[x].insert(y);
                            neighbours[y].insert(x);
                        }
                    }
                    nodes.insert(x);
                }
                let joined = nodes.iter().filter(|&x| !neighbours[x].is_empty()).collect();
                maximal_cliques(&neighbours, joined, budget)?
            }
        };
        let subsets = cliques.iter().map(|clique| Cube::of_zeros(all.difference(clique))).collect();
        Adaptive.join(
            groups,
            &raw::from_form(Form::new(width, Polarity::Positive, subsets), true),
            budget,
        )
    }
}

/// The maximal cliques among `nodes`, by Bron and Kerbosch's algorithm with a pivot.
pub(crate) fn maximal_cliques(
    neighbours: &[Positions],
    nodes: Positions,
    budget: &mut Budget,
) -> Result<Vec<Positions>> {
    let mut cliques = Vec::new();
    let mut pending = vec![(Positions::new(), nodes, Positions::new())];
    while let Some((clique, mut open, mut done)) = pending.pop() {
        let rest = open.union(&done);
        budget.spend(32 * (1 + rest.len()))?;
        budget
            .hold((cliques.len() + pending.len()) * Cube::<Positions>::bytes(neighbours.len()))?;
        let Some(pivot) =
            rest.iter().max_by_key(|&node| neighbours[node].intersection(&open).len())
        else {
            cliques.extend((!clique.is_empty()).then_some(clique));
            continue;
        };
        for node in open.difference(&neighbours[pivot]).iter() {
            let near = &neighbours[node];
            pending.push((
                clique.union(&[node].into()),
                open.intersection(near),
                done.intersection(near),
            ));
            open.remove(node);
            done.insert(node);
        }
    }
    Ok(cliques)
}
