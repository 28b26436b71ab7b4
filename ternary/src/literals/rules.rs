//! Strings in an order, each of which takes the keys that it matches first, or refuses them.

use tritset_trie::{Budget, Result};

use super::overlap::matches_any;
use super::{Literal, LiteralLists, STEPS_PER_LITERAL, STEPS_PER_STRING, bit};

/// A decision list. It stands for the binary strings whose first matching rule *accepts*.
#[derive(Clone, Debug)]
pub struct Rules {
    width: usize,
    strings: LiteralLists,
    accepts: Vec<bool>,
}

impl Rules {
    /// The rules with these strings, and for each whether it accepts.
    pub fn new(width: usize, strings: LiteralLists, accepts: Vec<bool>) -> Rules {
        debug_assert_eq!(strings.len(), accepts.len());
        Rules { width, strings, accepts }
    }

    /// The number of positions.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The string of each rule.
    pub fn strings(&self) -> &LiteralLists {
        &self.strings
    }

    /// The string of each rule, and whether it accepts.
    pub fn iter(&self) -> impl Iterator<Item = (&[Literal], bool)> + Clone {
        self.strings.iter().zip(self.accepts.iter().copied())
    }

    /// Whether the all-zero string is accepted.
    pub fn accepts_zero(&self) -> bool {
        let first = self.iter().find(|(string, _)| !string.iter().any(|&literal| bit(literal)));
        first.is_some_and(|(_, accepts)| accepts)
    }

    /// The rules that match one of `strings`. Within those, they decide as all the rules do.
    pub fn near(&self, strings: &LiteralLists, budget: &mut Budget) -> Result<Rules> {
        let is_near = matches_any(&self.strings, strings, self.width, budget)?;
        let accepts = self.accepts.iter().zip(&is_near).filter(|&(_, &is_near)| is_near);
        let accepts = accepts.map(|(&accepts, _)| accepts).collect();
        Ok(Rules::new(self.width, self.strings.select(|index| is_near[index]), accepts))
    }

    /// Strings outside which two lists decide alike: those of the rules that only one list has, and
    /// of those from the first to the last that has moved.
    pub fn changes(&self, other: &Rules, budget: &mut Budget) -> Result<LiteralLists> {
        let (mut changes, mut shared) = (LiteralLists::default(), [Vec::new(), Vec::new()]);
        for ([mine, theirs], shared) in [[self, other], [other, self]].into_iter().zip(&mut shared)
        {
            let strings = &mine.strings;
            budget.spend(STEPS_PER_LITERAL * strings.size() + STEPS_PER_STRING * strings.len())?;
            let mut known = crate::hash_set(theirs.strings.len());
            known.extend(theirs.iter());
            for rule in mine.iter() {
                if known.contains(&rule) { shared.push(rule) } else { changes.push_slice(rule.0) }
            }
        }
        let [mut mine, mut theirs] = shared.each_ref().map(Vec::as_slice);
        while !mine.is_empty() && mine.first() == theirs.first() {
            (mine, theirs) = (&mine[1..], &theirs[1..]);
        }
        while !mine.is_empty() && mine.last() == theirs.last() {
            (mine, theirs) = (&mine[..mine.len() - 1], &theirs[..theirs.len() - 1]);
        }
        mine.iter().chain(theirs).for_each(|(string, _)| changes.push_slice(string));
        Ok(changes)
    }
}
