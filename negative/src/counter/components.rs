//! What is left of a formula under an assignment, in parts that have no position in common.

use std::ops::Range;

use tritset_ternary::literals::{Groups, Literal, LiteralLists, literal, position};

use crate::sat::Propagator;

/// What splitting costs for each position, for each long clause, and for each literal or neighbour.
const STEPS_PER_POSITION: usize = 16;
const STEPS_PER_CLAUSE: usize = 4;
const STEPS_PER_LITERAL: usize = 2;

/// Open positions that unsatisfied clauses tie together.
///
/// Its numbers ascend: first the positions, then the long clauses, counted on from the width.
/// Clauses of two literals need no mention, since one is unsatisfied just if both positions are open.
#[derive(Clone, Debug)]
pub(super) struct Component {
    numbers: Range<usize>,
    positions: usize,
    /// Its choice in the trace, once it is counted.
    pub(super) choice: u32,
}

/// A stack of components: those of each branch lie above the one that they were split from.
#[derive(Debug)]
pub(super) struct Components {
    pub(super) stack: Vec<Component>,
    numbers: Vec<u32>,
    long: LiteralLists,
    /// For each position, the later ones with which it has a clause of two literals.
    later_neighbours: Groups,
    /// A union-find forest on the open positions. The root of a tree is its first position.
    parents: Vec<u32>,
    /// For each root, first how many numbers its component has, then where the next one goes.
    places: Vec<usize>,
    /// For each position, the unsatisfied long clauses that it was in when it was last split.
    occurrences: Vec<u32>,
    open: Vec<u32>,
    /// Each unsatisfied long clause with one of its open positions.
    unsatisfied: Vec<(u32, u32)>,
}

impl Components {
    /// The stack that has the whole formula alone.
    pub(super) fn new(strings: &LiteralLists, width: usize) -> Components {
        let long = strings.select(|index| strings.get(index).len() > 2);
        let pairs = strings.iter().filter_map(|string| <[Literal; 2]>::try_from(string).ok());
        let neighbours = pairs.map(|[first, second]| (position(first), position(second) as u32));
        let numbers = Vec::from_iter(0..(width + long.len()) as u32);
        Components {
            stack: vec![Component { numbers: 0..numbers.len(), positions: width, choice: 0 }],
            numbers,
            long,
            later_neighbours: Groups::new(width, neighbours),
            parents: vec![0; width],
            places: vec![0; width],
            occurrences: vec![0; width],
            open: Vec::new(),
            unsatisfied: Vec::new(),
        }
    }

    /// All that tells the component at `index` from any other.
    pub(super) fn numbers(&self, index: usize) -> &[u32] {
        &self.numbers[self.stack[index].numbers.clone()]
    }

    pub(super) fn positions(&self, index: usize) -> &[u32] {
        &self.numbers(index)[..self.stack[index].positions]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.numbers[..])
    }

    /// The unsatisfied clauses that a position is in, if its component has not been split yet.
    pub(super) fn occurrences(&self, at: usize, state: &Propagator) -> usize {
        let implied = [false, true].map(|bit| state.implied_by(literal(at, bit)));
        let short = implied.into_iter().flatten().filter(|&&l| state.is_open(position(l)));
        self.occurrences[at] as usize + short.count()
    }

    /// Drops all but the first `length` components.
    pub(super) fn truncate(&mut self, length: usize) {
        self.stack.truncate(length);
        self.numbers.truncate(self.stack.last().map_or(0, |last| last.numbers.end));
    }

    /// Pushes the parts of the component at `index`, and gives how many of its positions below
    /// `counted` are open and in no part.
    pub(super) fn split(&mut self, index: usize, counted: usize, state: &mut Propagator) -> usize {
        state.unpaid += self.connect(index, state);
        let width = state.width() as u32;
        // A parent comes before its children, so one pass makes every parent a root.
        for &at in &self.open {
            let root = self.parents[self.parents[at as usize] as usize];
            self.parents[at as usize] = root;
            self.places[at as usize] = 0;
            self.places[root as usize] += 1;
        }
        for (_, at) in &mut self.unsatisfied {
            *at = self.parents[*at as usize];
            self.places[*at as usize] += 1;
        }
        let (first, mut end, mut free) = (self.stack.len(), self.numbers.len(), 0);
        self.open.retain(|&at| {
            let at = at as usize;
            if self.parents[at] as usize == at {
                let length = std::mem::replace(&mut self.places[at], end);
                if length == 1 {
                    free += usize::from(at < counted);
                    return false;
                }
                self.stack.push(Component { numbers: end..end + length, positions: 0, choice: 0 });
                end += length;
            }
            true
        });
        self.numbers.resize(end, 0);
        let positions = self.open.iter().map(|&at| (at, self.parents[at as usize]));
        for (number, root) in positions.chain(self.unsatisfied.iter().copied()) {
            self.numbers[self.places[root as usize]] = number;
            self.places[root as usize] += 1;
        }
        for part in &mut self.stack[first..] {
            part.positions = self.numbers[part.numbers.clone()].partition_point(|&n| n < width);
        }
        free
    }

    /// Finds the open positions and unsatisfied clauses of a component, joins the positions that a
    /// clause ties together, and gives the steps that this took.
    fn connect(&mut self, index: usize, state: &Propagator) -> usize {
        let whole = &self.stack[index];
        let (positions, clauses) = self.numbers[whole.numbers.clone()].split_at(whole.positions);
        let mut steps = STEPS_PER_POSITION * positions.len() + STEPS_PER_CLAUSE * clauses.len();
        self.open.clear();
        self.open.extend(positions.iter().filter(|&&at| state.is_open(at as usize)));
        for &at in &self.open {
            (self.parents[at as usize], self.occurrences[at as usize]) = (at, 0);
        }
        let mut forest = Forest { parents: &mut self.parents, trees: self.open.len() };
        self.unsatisfied.clear();
        for &number in clauses {
            let string = self.long.get(number as usize - state.width());
            steps += STEPS_PER_LITERAL * string.len();
            if string.iter().any(|&literal| state.holds(literal ^ 1)) {
                continue;
            }
            let mut root = None;
            for at in string.iter().filter(|&&l| !state.holds(l)).map(|&l| position(l) as u32) {
                self.occurrences[at as usize] += 1;
                root = Some(forest.join(root.unwrap_or_else(|| forest.root(at)), at));
            }
            self.unsatisfied.extend(root.map(|root| (number, root)));
        }
        for &at in &self.open {
            if forest.trees == 1 {
                break;
            }
            let neighbours = self.later_neighbours.get(at as usize);
            steps += STEPS_PER_LITERAL * neighbours.len();
            let mut root = forest.root(at);
            for &other in neighbours.iter().filter(|&&other| state.is_open(other as usize)) {
                root = forest.join(root, other);
            }
        }
        steps
    }
}

struct Forest<'a> {
    parents: &'a mut [u32],
    trees: usize,
}

impl Forest<'_> {
    #[inline]
    fn root(&self, mut at: u32) -> u32 {
        while self.parents[at as usize] != at {
            at = self.parents[at as usize];
        }
        at
    }

    /// Joins the tree of `other` with that of `root`, and gives the root of both.
    #[inline]
    fn join(&mut self, root: u32, mut other: u32) -> u32 {
        while self.parents[other as usize] != other {
            let parent = self.parents[other as usize];
            if parent == root {
                return root;
            }
            self.parents[other as usize] = self.parents[parent as usize];
            other = parent;
        }
        self.trees -= usize::from(other != root);
        self.parents[root.max(other) as usize] = root.min(other);
        root.min(other)
    }
}
