//! The widenings of Zaffanella, Bagnara and Hill, "Widening Sharing".

use std::fmt;
use std::str::FromStr;

use tritset_negative::{Polarity, SignedCover};
use tritset_set::Set;
use tritset_trie::{Budget, Cube, Mask, Result, with_mask};

use crate::clique::detection;
use crate::explicit::{Pair, Work, cliques, groups};
use crate::{Adaptive, Domain, NameError};

/// A way to trade precision for size.
///
/// Each adds all subsets of some cliques. It parses from its name, and prints as it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Widening {
    /// `gentle`, ∇G: the maximal cliques of the graph of the two-variable groups, among the
    /// variables that are groups by themselves. It adds no pair and no singleton.
    Gentle,
    /// `pairs`, ∇g: as [`Widening::Gentle`], whatever the singletons. It adds no pair.
    Pairs,
    /// `fecht`, ∇F: every group becomes a clique. It adds no pair.
    Fecht,
    /// `panic`, ∇P: one clique of all variables that are not ground.
    Panic,
    /// `cliques:75`, or `cliques` for 50: the clique detection of Navas, Bueno and Hermenegildo with
    /// a threshold. A group becomes a clique if enough of its subsets are groups. It adds no pair.
    Cliques {
        /// The share of the subsets that must be there. At 100 or more, no group is added.
        percent: u8,
    },
}

const NAMES: [(&str, Widening); 5] = [
    ("fecht", Widening::Fecht),
    ("gentle", Widening::Gentle),
    ("pairs", Widening::Pairs),
    ("panic", Widening::Panic),
    ("cliques", Widening::Cliques { percent: 50 }),
];

impl Widening {
    /// The groups of a sharing set, with all subsets of this widening's cliques.
    pub(crate) fn apply(self, set: &Set, budget: &mut Budget) -> Result<Set> {
        let width = set.width();
        let subsets = with_mask!(width, M => {
            let cliques = self.cliques_of_set::<M>(set, &mut Work::new(width, budget))?;
            let strings = groups::powersets(&cliques, width);
            Set::from(SignedCover::new(width, Polarity::Positive, strings)).into_sharing()
        });
        match self {
            Widening::Fecht | Widening::Panic => Ok(subsets),
            _ => Adaptive.join(set, &subsets, budget),
        }
    }

    fn cliques_of_set<M: Mask>(self, set: &Set, work: &mut Work) -> Result<Vec<M>> {
        let (form, all) = (SignedCover::<M>::from(set), M::below(work.width));
        match self {
            Widening::Panic => {
                let live = Adaptive.sharers(set, &all.cast(), work.budget)?;
                Ok(cliques::hull([&live.cast()]))
            }
            Widening::Fecht => {
                let strings = form.strings_in(Polarity::Positive, work.budget)?;
                cliques::maximal(strings.iter().map(|s| all.difference(&s.zeros)).collect(), work)
            }
            Widening::Cliques { .. } => {
                let strings = form.strings_in(Polarity::Positive, work.budget)?;
                let pair = Pair::of_strings(&strings, groups::members, work)?;
                self.cliques(&pair.cliques, &pair.groups, work)
            }
            Widening::Gentle | Widening::Pairs => {
                let mut small = SmallGroups::new(work)?;
                form.cubes.iter().try_for_each(|string| small.add(string, work))?;
                if form.polarity == Polarity::Negative {
                    small.complement();
                }
                small.cliques(self, work)
            }
        }
    }

    /// The cliques that this widening adds to the subsets of `cliques` and to `groups`.
    pub(crate) fn cliques<M: Mask>(
        self,
        cliques: &[M],
        groups: &[M],
        work: &mut Work,
    ) -> Result<Vec<M>> {
        match self {
            Widening::Panic => Ok(cliques::hull(cliques.iter().chain(groups))),
            Widening::Fecht => cliques::maximal([cliques, groups].concat(), work),
            Widening::Cliques { percent } => {
                let pair = Pair::new(cliques.to_vec(), groups.to_vec(), work)?;
                detection::above_threshold(pair, percent, work)
            }
            Widening::Gentle | Widening::Pairs => {
                let mut small = SmallGroups::new(work)?;
                let points = groups::points(groups.iter().filter(|g| g.len() <= 2), work.width);
                for string in groups::powersets(cliques, work.width).iter().chain(&points) {
                    small.add(string, work)?;
                }
                small.cliques(self, work)
            }
        }
    }
}

/// The groups of one and of two variables, as a graph. A singleton is a loop.
struct SmallGroups<M> {
    neighbours: Vec<M>,
}

impl<M: Mask> SmallGroups<M> {
    fn new(work: &mut Work) -> Result<Self> {
        work.reserve::<M>(work.width)?;
        work.scan::<M>(work.width)?;
        Ok(SmallGroups { neighbours: vec![M::default(); work.width] })
    }

    /// Adds those that `string` covers.
    fn add(&mut self, string: &Cube<M>, work: &mut Work) -> Result<()> {
        let largest = M::below(work.width).difference(&string.zeros);
        work.scan::<M>(1 + largest.len())?;
        let mut ones = string.ones.iter();
        match (ones.next(), ones.next(), ones.next()) {
            (None, ..) => largest.iter().for_each(|x| self.neighbours[x].add(&largest)),
            (Some(x), None, _) => largest.iter().for_each(|y| self.connect(x, y)),
            (Some(x), Some(y), None) => self.connect(x, y),
            _ => {}
        }
        Ok(())
    }

    fn connect(&mut self, x: usize, y: usize) {
        self.neighbours[x].insert(y);
        self.neighbours[y].insert(x);
    }

    fn complement(&mut self) {
        let all = M::below(self.neighbours.len());
        self.neighbours.iter_mut().for_each(|row| *row = all.difference(row));
    }

    /// The maximal cliques with two variables or more.
    fn cliques(mut self, widening: Widening, work: &mut Work) -> Result<Vec<M>> {
        let mut nodes = M::default();
        for (x, row) in self.neighbours.iter_mut().enumerate() {
            if widening == Widening::Pairs || row.contains(x) {
                nodes.insert(x);
            }
            row.remove(x);
        }
        let joined = M::of(nodes.iter().filter(|&x| self.neighbours[x].intersects(&nodes)));
        cliques::of_graph(&self.neighbours, joined, work)
    }
}

impl FromStr for Widening {
    type Err = NameError;

    fn from_str(name: &str) -> Result<Self, NameError> {
        let found = match name.strip_prefix("cliques:").map(str::parse) {
            Some(Ok(percent @ 0..=100)) => Some(Widening::Cliques { percent }),
            _ => NAMES.iter().find(|(known, _)| *known == name).map(|(_, widening)| *widening),
        };
        found.ok_or_else(|| NameError {
            kind: "widening",
            name: name.to_owned(),
            valid: NAMES.map(|(known, _)| known).join(", ") + " and cliques:0 to cliques:100",
        })
    }
}

impl fmt::Display for Widening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Widening::Cliques { percent } = self {
            return f.pad(&format!("cliques:{}", percent.min(&100)));
        }
        let found = NAMES.iter().find(|(_, widening)| widening == self);
        f.pad(found.map_or("", |(name, _)| name))
    }
}
