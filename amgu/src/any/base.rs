//! The base domains by name, with or without `+pos`, behind one type.

use tritset_set::Set;
use tritset_trie::{Budget, Error, Positions, Result};

use super::forward::{finish, forward_domain};
use crate::{Binding, Domain, Pos, PosState, Widening};

/// A base domain chosen at run time, with or without `+pos`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Base {
    pub(super) kind: Kind,
    pub(super) pos: bool,
}

impl Base {
    fn with_pos(self) -> Pos<Base> {
        Pos::new(Base { pos: false, ..self })
    }
}

impl BaseState {
    fn of_pos(state: PosState<BaseState>) -> Self {
        BaseState::Pos(Box::new(state))
    }
}

macro_rules! bases {
    ($($name:literal => $base:ident,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Kind {
            $($base,)+
        }

        /// The state of any base. `+pos` is one more variant, so it costs nothing while it is off.
        #[derive(Clone, Debug)]
        pub(super) enum BaseState {
            $($base(<crate::$base as Domain>::State),)+
            Pos(Box<PosState<BaseState>>),
        }

        impl Kind {
            pub(super) const ALL: &[Kind] = &[$(Kind::$base,)+];

            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Kind::$base => $name,)+
                }
            }
        }

        // A state says which base it is of, so only a second operand can be of a wrong one.
        macro_rules! on_base {
            ($self:ident, [$a:ident], $domain:ident => $how:ident $call:expr) => {
                match $a {
                    $(BaseState::$base($a) => {
                        let $domain = crate::$base;
                        finish!($how BaseState::$base, $call)
                    })+
                    BaseState::Pos($a) => {
                        let $domain = $self.with_pos();
                        finish!($how BaseState::of_pos, $call)
                    }
                }
            };
            ($self:ident, [$a:ident, $b:ident], $domain:ident => $how:ident $call:expr) => {
                match ($a, $b) {
                    $((BaseState::$base($a), BaseState::$base($b)) => {
                        let $domain = crate::$base;
                        finish!($how BaseState::$base, $call)
                    })+
                    (BaseState::Pos($a), BaseState::Pos($b)) => {
                        let $domain = $self.with_pos();
                        finish!($how BaseState::of_pos, $call)
                    }
                    _ => Err(Error::DifferentDomains),
                }
            };
        }

        impl Domain for Base {
            type State = BaseState;

            fn import(&self, groups: &Set, budget: &mut Budget) -> Result<BaseState> {
                match self.kind {
                    _ if self.pos => self.with_pos().import(groups, budget).map(BaseState::of_pos),
                    $(Kind::$base => crate::$base.import(groups, budget).map(BaseState::$base),)+
                }
            }

            forward_domain!(on_base);
        }
    };
}

bases! {
    "binary" => Binary,
    "ternary" => Ternary,
    "negative" => Negative,
    "set" => Adaptive,
    "star" => Star,
    "nonredundant" => NonRedundant,
    "clique" => Clique,
    "widening" => Widened,
    "downward" => Downward,
}
