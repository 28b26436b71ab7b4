//! Which position a diagram tests at each level.

use super::guard::Guard;
use crate::literals::{Groups, Literal, LiteralLists, bit, literal, position};

const NO_LEVEL: u32 = u32::MAX;

/// The positions that a diagram tests, from its top level down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    positions: Vec<u32>,
    /// The level of each position.
    levels: Vec<u32>,
}

impl Order {
    /// The order of these distinct positions, which are below `width`.
    pub fn new(positions: Vec<u32>, width: usize) -> Order {
        let mut levels = vec![NO_LEVEL; width];
        positions.iter().zip(0..).for_each(|(&position, level)| levels[position as usize] = level);
        Order { positions, levels }
    }

    /// The positions that `strings` specify, each near those that it shares a string with. That suits
    /// short strings whose positions are far apart.
    pub fn by_neighbours(strings: &LiteralLists, width: usize) -> Order {
        let containing = Groups::by_position(strings, width);
        let (mut placed, mut met) = (vec![false; width], vec![false; strings.len()]);
        let (mut positions, mut pending) =
            (Vec::new(), Vec::from_iter((0..strings.len() as u32).rev()));
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut met[index as usize], true) {
                for at in strings.get(index as usize).iter().map(|&literal| position(literal)) {
                    if !std::mem::replace(&mut placed[at], true) {
                        positions.push(at as u32);
                        pending.extend(containing.get(at));
                    }
                }
            }
        }
        Order::new(positions, width)
    }

    pub(super) fn width(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn levels(&self) -> usize {
        self.positions.len()
    }

    /// The literal on a position that a literal on a level stands for.
    #[inline]
    pub(super) fn on_position(&self, on_level: Literal) -> Literal {
        literal(self.positions[position(on_level)] as usize, bit(on_level))
    }

    /// Adds the guards that test a string, from the top down.
    #[inline]
    pub(super) fn push_guards(&self, string: &[Literal], guards: &mut Vec<Guard>) {
        let first = guards.len();
        let mut singles =
            string.iter().map(|&l| Guard::of(literal(self.levels[position(l)] as usize, bit(l))));
        let Some(mut run) = singles.next() else { return };
        for single in singles {
            run = if single.start == run.start {
                run.with(single)
            } else {
                guards.push(run);
                single
            };
        }
        guards.push(run);
        // The runs are out of order only if the levels are not in the order of the positions.
        guards[first..].sort_unstable_by_key(|guard| guard.start);
        let mut last = first;
        for index in first + 1..guards.len() {
            let guard = guards[index];
            let joins = guard.start == guards[last].start;
            last += usize::from(!joins);
            guards[last] = if joins { guards[last].with(guard) } else { guard };
        }
        guards.truncate(last + 1);
    }
}
