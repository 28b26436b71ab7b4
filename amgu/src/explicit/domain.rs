//! From a [`Store`] to a [`Domain`](crate::Domain).

use tritset_negative::{Polarity, SignedCover};
use tritset_set::Set;
use tritset_ternary::cover::Columns;
use tritset_ternary::hasher;
use tritset_trie::{
    Budget, Mask, Positions, Result, check_columns, check_positions, check_same_width, check_width,
    with_mask,
};

use super::{Equation, Renaming, Store, Work};
use crate::{Binding, Widening};

/// A store on the masks that suit its width: `N` on one word, `W` on any number.
#[derive(Clone, Debug)]
pub(crate) enum Masks<N, W> {
    Narrow(u8, N),
    Wide(u32, W),
}

/// Evaluates an expression on the store inside, with a [`Work`] of its width. After `new`, the
/// expression gives another store of that width.
macro_rules! on_store {
    (new $state:expr, $budget:expr, |$store:ident, $work:ident| $body:expr) => {
        match $state {
            Masks::Narrow(width, $store) => {
                let $work = &mut Work::new(*width as usize, $budget);
                Ok(Masks::Narrow(*width, $body?))
            }
            Masks::Wide(width, $store) => {
                let $work = &mut Work::new(*width as usize, $budget);
                Ok(Masks::Wide(*width, $body?))
            }
        }
    };
    ($state:expr, $budget:expr, |$store:ident, $work:ident| $body:expr) => {{
        let $work = &mut Work::new($state.width(), $budget);
        match $state {
            Masks::Narrow(_, $store) => $body,
            Masks::Wide(_, $store) => $body,
        }
    }};
}

/// As [`on_store!`], for two states of one width.
macro_rules! on_both {
    (new $left:expr, $right:expr, $budget:expr, |$a:ident, $b:ident, $work:ident| $body:expr) => {
        on_both!(@ $left, $right, $budget, $a, $b, $work, width,
            $body.map(|store| Masks::Narrow(*width, store)),
            $body.map(|store| Masks::Wide(*width, store)))
    };
    ($left:expr, $right:expr, $budget:expr, |$a:ident, $b:ident, $work:ident| $body:expr) => {
        on_both!(@ $left, $right, $budget, $a, $b, $work, _width, $body, $body)
    };
    (@ $left:expr, $right:expr, $budget:expr, $a:ident, $b:ident, $work:ident, $width:ident,
     $narrow:expr, $wide:expr) => {{
        check_same_width($left.width(), $right.width())?;
        let $work = &mut Work::new($left.width(), $budget);
        match ($left, $right) {
            (Masks::Narrow($width, $a), Masks::Narrow(_, $b)) => $narrow,
            (Masks::Wide($width, $a), Masks::Wide(_, $b)) => $wide,
            _ => unreachable!("states of one width are on the same masks"),
        }
    }};
}

/// How the variables of a state become those of another.
#[derive(Clone, Copy)]
enum Move<'a> {
    /// Variable `i` of the result is variable `columns[i]`.
    Gather(&'a Columns),
    /// Variable `i` becomes variable `columns[i]`.
    Scatter(&'a Columns),
}

impl Move<'_> {
    #[inline]
    fn apply<M: Mask, N: Mask>(self, group: &M) -> N {
        match self {
            Move::Gather(columns) => columns.gather_mask(group),
            Move::Scatter(columns) => columns.scatter_mask(group),
        }
    }
}

impl<N, W> Masks<N, W>
where
    N: Store<u64, On<u64> = N, On<Positions> = W>,
    W: Store<Positions, On<u64> = N, On<Positions> = W>,
{
    #[inline]
    pub(crate) fn width(&self) -> usize {
        match self {
            Masks::Narrow(width, _) => *width as usize,
            Masks::Wide(width, _) => *width as usize,
        }
    }

    #[inline]
    pub(crate) fn size(&self) -> usize {
        match self {
            Masks::Narrow(_, store) => store.size(),
            Masks::Wide(_, store) => store.size(),
        }
    }

    fn build(
        width: usize,
        budget: &mut Budget,
        narrow: impl FnOnce(&mut Work) -> Result<N>,
        wide: impl FnOnce(&mut Work) -> Result<W>,
    ) -> Result<Self> {
        check_width(width)?;
        let work = &mut Work::new(width, budget);
        Ok(match with_mask!(width, M => M::NARROW) {
            true => Masks::Narrow(width as u8, narrow(work)?),
            false => Masks::Wide(width as u32, wide(work)?),
        })
    }

    pub(crate) fn import(groups: &Set, budget: &mut Budget) -> Result<Self> {
        Self::build(
            groups.width(),
            budget,
            |work| import(groups, work),
            |work| import(groups, work),
        )
    }

    pub(crate) fn groups(&self, budget: &mut Budget) -> Result<Set> {
        on_store!(self, budget, |store, work| {
            let strings = store.strings(work)?;
            Ok(Set::from(SignedCover::new(work.width, Polarity::Positive, strings)).into_sharing())
        })
    }

    pub(crate) fn rel(&self, variables: &Positions, budget: &mut Budget) -> Result<Self> {
        check_positions(variables, self.width())?;
        on_store!(new self, budget, |store, work| store.rel(&variables.cast(), work))
    }

    pub(crate) fn irrel(&self, variables: &Positions, budget: &mut Budget) -> Result<Self> {
        check_positions(variables, self.width())?;
        on_store!(new self, budget, |store, work| store.irrel(&variables.cast(), work))
    }

    pub(crate) fn cross_union(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        on_both!(new self, other, budget, |left, right, work| left.cross_union(right, work))
    }

    pub(crate) fn up_closure(&self, budget: &mut Budget) -> Result<Self> {
        on_store!(new self, budget, |store, work| store.up_closure(work))
    }

    pub(crate) fn join(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        on_both!(new self, other, budget, |left, right, work| left.join(right, work))
    }

    pub(crate) fn leq(&self, other: &Self, budget: &mut Budget) -> Result<bool> {
        on_both!(self, other, budget, |left, right, work| left.leq(right, work))
    }

    pub(crate) fn equivalent(&self, other: &Self, budget: &mut Budget) -> Result<bool> {
        on_both!(self, other, budget, |left, right, work| left.equivalent(right, work))
    }

    /// The state of `width` variables that this one becomes when its variables move.
    fn moved(&self, how: Move, width: usize, budget: &mut Budget) -> Result<Self> {
        let renaming = if width < self.width() { Renaming::Forgetful } else { Renaming::Faithful };
        match self {
            Masks::Narrow(_, store) => Self::build(
                width,
                budget,
                |work| store.image::<u64>(|group| how.apply(group), renaming, work),
                |work| store.image::<Positions>(|group| how.apply(group), renaming, work),
            ),
            Masks::Wide(_, store) => Self::build(
                width,
                budget,
                |work| store.image::<u64>(|group| how.apply(group), renaming, work),
                |work| store.image::<Positions>(|group| how.apply(group), renaming, work),
            ),
        }
    }

    pub(crate) fn project(&self, keep: &[usize], budget: &mut Budget) -> Result<Self> {
        check_columns(keep, self.width())?;
        self.moved(Move::Gather(&Columns::new(keep.iter().copied())), keep.len(), budget)
    }

    /// This state beside `after`, which is wider and has none of its variables in a group.
    fn beside(&self, after: &Self, budget: &mut Budget) -> Result<Self> {
        if let (Masks::Narrow(_, store), Masks::Wide(..)) = (self, after) {
            let work = &mut Work::new(after.width(), budget);
            let wide = store.image(|group| group.cast::<Positions>(), Renaming::Faithful, work)?;
            return Masks::Wide(after.width() as u32, wide).beside(after, budget);
        }
        let work = &mut Work::new(after.width(), budget);
        match (self, after) {
            (Masks::Narrow(_, a), Masks::Narrow(width, b)) => {
                Ok(Masks::Narrow(*width, a.beside(b, work)?))
            }
            (Masks::Wide(_, a), Masks::Wide(width, b)) => {
                Ok(Masks::Wide(*width, a.beside(b, work)?))
            }
            _ => unreachable!("the second state is the wider"),
        }
    }

    pub(crate) fn augment(&self, count: usize, budget: &mut Budget) -> Result<Self> {
        let (first, width) = (self.width(), self.width().saturating_add(count));
        let fresh =
            Self::build(width, budget, |work| fresh(first, work), |work| fresh(first, work))?;
        self.beside(&fresh, budget)
    }

    pub(crate) fn product(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        let width = self.width() + other.width();
        let after = Columns::new(self.width()..width);
        self.beside(&other.moved(Move::Scatter(&after), width, budget)?, budget)
    }

    pub(crate) fn amgu(&self, binding: &Binding, budget: &mut Budget) -> Result<Self> {
        binding.check(self.width())?;
        if binding.is_trivial() {
            return Ok(self.clone());
        }
        if binding.term_variables().is_empty() {
            return self.irrel(&binding.variables(), budget);
        }
        on_store!(new self, budget, |store, work| store.amgu(&Equation::new(binding), work))
    }

    pub(crate) fn extend(&self, goal: &[usize], prime: &Self, budget: &mut Budget) -> Result<Self> {
        let variables = check_columns(goal, self.width())?;
        check_same_width(goal.len(), prime.width())?;
        let prime = &prime.moved(
            Move::Scatter(&Columns::new(goal.iter().copied())),
            self.width(),
            budget,
        )?;
        on_both!(new self, prime, budget, |call, prime, work| call.extend(&variables.cast(), prime, work))
    }

    pub(crate) fn sharers(&self, variables: &Positions, budget: &mut Budget) -> Result<Positions> {
        check_positions(variables, self.width())?;
        on_store!(self, budget, |store, work| sharers(store, variables, work))
    }

    pub(crate) fn fingerprint(&self, budget: &mut Budget) -> Result<u64> {
        on_store!(self, budget, |store, work| fingerprint(store, work))
    }

    pub(crate) fn widen(&self, widening: Widening, budget: &mut Budget) -> Result<Self> {
        on_store!(new self, budget, |store, work| store.widen(widening, work))
    }
}

fn import<M: Mask, S: Store<M>>(groups: &Set, work: &mut Work) -> Result<S> {
    let form = SignedCover::<M>::from(groups);
    S::of_strings(&form.strings_in(Polarity::Positive, work.budget)?, work)
}

/// The singletons of the variables from `first` on.
fn fresh<M: Mask, S: Store<M>>(first: usize, work: &mut Work) -> Result<S> {
    work.reserve::<M>(work.width - first)?;
    work.scan::<M>(work.width - first)?;
    S::of_groups((first..work.width).map(M::single).collect(), work)
}

fn sharers<M: Mask>(
    store: &impl Store<M>,
    variables: &Positions,
    work: &mut Work,
) -> Result<Positions> {
    work.scan::<M>(store.size())?;
    let (variables, mut union) = (variables.cast::<M>(), M::default());
    store.each_span(|span| {
        if span.intersects(&variables) {
            union.add(span);
        }
    });
    Ok(union.cast())
}

/// A hash of the pairs that may share, which the equivalence of every domain keeps.
fn fingerprint<M: Mask>(store: &impl Store<M>, work: &mut Work) -> Result<u64> {
    work.reserve::<M>(work.width)?;
    work.file::<M>(store.size() + work.width)?;
    let mut rows = vec![M::default(); work.width];
    store.each_span(|span| span.iter().for_each(|variable| rows[variable].add(span)));
    Ok(hasher().hash_one(rows))
}

/// Implements `Domain` for `$domain` on the [`Store`] `$store`, and declares its state.
macro_rules! explicit_domain {
    ($domain:ident, $state:ident, $store:ty, $wide:ty) => {
        #[doc = concat!("A state of [`", stringify!($domain), "`].")]
        #[derive(Clone, Debug)]
        pub struct $state($crate::explicit::Masks<$store, $wide>);

        const _: () = {
            use tritset_set::{Set};
            use tritset_trie::{Budget, Positions, Result};
            use $crate::{Binding, Domain, Widening};

            impl Domain for $domain {
                type State = $state;

                fn import(&self, groups: &Set, budget: &mut Budget) -> Result<$state> {
                    $crate::explicit::Masks::import(groups, budget).map($state)
                }

                fn width(&self, state: &$state) -> usize {
                    state.0.width()
                }

                fn size(&self, state: &$state) -> usize {
                    state.0.size()
                }

                fn extend(
                    &self,
                    call: &$state,
                    goal: &[usize],
                    prime: &$state,
                    budget: &mut Budget,
                ) -> Result<$state> {
                    call.0.extend(goal, &prime.0, budget).map($state)
                }

                explicit_domain!(@each $state:
                    groups[]() -> Set as std::convert::identity;
                    rel[](variables: &Positions) -> $state as $state;
                    irrel[](variables: &Positions) -> $state as $state;
                    cross_union[right]() -> $state as $state;
                    up_closure[]() -> $state as $state;
                    join[right]() -> $state as $state;
                    project[](keep: &[usize]) -> $state as $state;
                    augment[](count: usize) -> $state as $state;
                    product[right]() -> $state as $state;
                    leq[right]() -> bool as std::convert::identity;
                    equivalent[right]() -> bool as std::convert::identity;
                    amgu[](binding: &Binding) -> $state as $state;
                    sharers[](variables: &Positions) -> Positions as std::convert::identity;
                    fingerprint[]() -> u64 as std::convert::identity;
                    widen[](widening: Widening) -> $state as $state;
                );
            }
        };
    };
    (@each $state:ident: $($name:ident[$($other:ident)?]($($arg:ident: $type:ty)?) -> $result:ty as $wrap:path;)+) => {$(
        fn $name(&self, state: &$state, $($other: &$state,)? $($arg: $type,)? budget: &mut Budget) -> Result<$result> {
            state.0.$name($(&$other.0,)? $($arg,)? budget).map($wrap)
        }
    )+};
}

pub(crate) use explicit_domain;
