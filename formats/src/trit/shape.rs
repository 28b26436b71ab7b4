//! What the header of a set says in either layout.

use tritset_set::{Polarity, Set};
use tritset_trie::{CubeTrie, check_width};

use super::envelope::PART;
use super::error::TritError;

const NEGATIVE: u32 = 1;
const SHARING: u32 = 2;
const NAMED: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub width: usize,
    pub polarity: Polarity,
    pub sharing: bool,
    pub named: bool,
}

impl Shape {
    pub fn of(set: &Set, names: Option<&[String]>) -> Shape {
        let (width, polarity) = (set.width(), set.polarity());
        Shape { width, polarity, sharing: set.is_sharing(), named: names.is_some() }
    }

    /// The shape that a header states. The layout has taken its own flags out of `flags`.
    pub fn decode(flags: u32, width: u32) -> Result<Shape, TritError> {
        PART.require(flags & !(NEGATIVE | SHARING | NAMED) == 0, "has an unknown flag")?;
        check_width(width as usize)?;
        Ok(Shape {
            width: width as usize,
            polarity: if flags & NEGATIVE == 0 { Polarity::Positive } else { Polarity::Negative },
            sharing: flags & SHARING != 0,
            named: flags & NAMED != 0,
        })
    }

    pub fn flags(self) -> u32 {
        (NEGATIVE * u32::from(self.polarity == Polarity::Negative))
            | (SHARING * u32::from(self.sharing))
            | (NAMED * u32::from(self.named))
    }

    /// The set of this shape with these strings.
    pub fn set(self, strings: CubeTrie) -> Set {
        Set::from_trie(strings.into(), self.polarity).with_sharing(self.sharing)
    }
}
