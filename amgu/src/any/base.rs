//! The base domains by name, with or without `+pos`, behind one type.

use tritset_set::Set;
use tritset_trie::{Budget, Error, Positions, Result};

use super::forward::{finish, forward_domain};
use crate::{Backlog, Binding, Domain, Lazy, LazyState, Pos, PosState, Widening};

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

    /// A base on ternary strings has no pending form of its own, and borrows that of `lazy`.
    fn hand_to_lazy(self, state: &BaseState, budget: &mut Budget) -> Result<Option<BaseState>> {
        let postponed = match (state, state.as_set()) {
            (BaseState::Pos(state), _) => {
                return Ok(self.with_pos().postpone(state, budget)?.map(BaseState::of_pos));
            }
            (BaseState::Lazy(state), _) => Lazy.postpone(state, budget)?,
            (_, Some(set)) => Lazy.postpone(&LazyState::of_set(set.clone()), budget)?,
            (_, None) => None,
        };
        Ok(postponed.map(BaseState::Lazy))
    }

    fn take_back_from_lazy(self, state: &BaseState, budget: &mut Budget) -> Result<BaseState> {
        match state {
            BaseState::Pos(state) => self.with_pos().force(state, budget).map(BaseState::of_pos),
            BaseState::Lazy(state) => self.import(&Lazy.groups(state, budget)?, budget),
            _ => Ok(state.clone()),
        }
    }
}

impl BaseState {
    fn of_pos(state: PosState<BaseState>) -> Self {
        BaseState::Pos(Box::new(state))
    }

    /// The ternary set that this state is, in the bases that can hand over to `lazy`.
    fn as_set(&self) -> Option<&Set> {
        match self {
            BaseState::Ternary(set) | BaseState::Negative(set) | BaseState::Adaptive(set) => {
                Some(set)
            }
            _ => None,
        }
    }

    /// Two states of which one has been [postponed](Domain::postpone), both as states of `lazy`.
    #[cold]
    fn both_lazy(&self, other: &Self) -> Result<(LazyState, LazyState)> {
        let of_set = |state: &Self| state.as_set().cloned().map(LazyState::of_set);
        let both = match (self, other) {
            (BaseState::Lazy(left), right) => of_set(right).map(|right| (left.clone(), right)),
            (left, BaseState::Lazy(right)) => of_set(left).map(|left| (left, right.clone())),
            _ => None,
        };
        both.ok_or(Error::DifferentDomains)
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
                    _ => {
                        let ($domain, ($a, $b)) = (Lazy, &$a.both_lazy($b)?);
                        finish!($how BaseState::Lazy, $call)
                    }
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

            fn init(&self, width: usize, budget: &mut Budget) -> Result<BaseState> {
                match self.kind {
                    _ if self.pos => self.with_pos().init(width, budget).map(BaseState::of_pos),
                    $(Kind::$base => crate::$base.init(width, budget).map(BaseState::$base),)+
                }
            }

            fn postpone(&self, state: &BaseState, budget: &mut Budget) -> Result<Option<BaseState>> {
                self.hand_to_lazy(state, budget)
            }

            fn force(&self, state: &BaseState, budget: &mut Budget) -> Result<BaseState> {
                self.take_back_from_lazy(state, budget)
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
    "lazy" => Lazy,
    "star" => Star,
    "nonredundant" => NonRedundant,
    "clique" => Clique,
    "widening" => Widened,
    "downward" => Downward,
}
