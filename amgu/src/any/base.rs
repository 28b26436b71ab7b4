//! The base domains by name, behind one type.

use tritset_negative::Set;
use tritset_trie::{Budget, Error, Positions, Result};

use super::forward::{finish, forward_domain};
use crate::{Binding, Domain, Widening};

macro_rules! bases {
    ($($name:literal => $base:ident,)+) => {
        /// A base domain chosen at run time.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Base {
            $($base,)+
        }

        /// The state of any base.
        #[derive(Clone, Debug)]
        pub(super) enum BaseState {
            $($base(<crate::$base as Domain>::State),)+
        }

        impl Base {
            pub(super) const ALL: &[Base] = &[$(Base::$base,)+];

            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Base::$base => $name,)+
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
                }
            };
            ($self:ident, [$a:ident, $b:ident], $domain:ident => $how:ident $call:expr) => {
                match ($a, $b) {
                    $((BaseState::$base($a), BaseState::$base($b)) => {
                        let $domain = crate::$base;
                        finish!($how BaseState::$base, $call)
                    })+
                    _ => Err(Error::DifferentDomains),
                }
            };
        }

        impl Domain for Base {
            type State = BaseState;

            fn import(&self, groups: &Set, budget: &mut Budget) -> Result<BaseState> {
                match self {
                    $(Base::$base => crate::$base.import(groups, budget).map(BaseState::$base),)+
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
}
