//! One list of the trait's methods, for the domains that only pass calls on.

/// Implements the methods of `Domain` by passing them on, but for `import`, `init`, `postpone` and `force`.
///
/// `$on` is a macro that takes `self`, one or two states in brackets, and
/// `domain, states… => wrap | keep, call`. It binds `domain` and the states to the inner ones, runs
/// the call, and with `wrap` turns the inner state in its result into an outer one.
macro_rules! forward_domain {
    ($on:ident) => {
        forward_domain!(@each $on:
            groups[a](budget: &mut Budget) -> keep Result<Set>;
            width[a]() -> keep usize;
            size[a]() -> keep usize;
            rel[a](variables: &Positions, budget: &mut Budget) -> wrap Result<Self::State>;
            irrel[a](variables: &Positions, budget: &mut Budget) -> wrap Result<Self::State>;
            cross_union[a, b](budget: &mut Budget) -> wrap Result<Self::State>;
            up_closure[a](budget: &mut Budget) -> wrap Result<Self::State>;
            join[a, b](budget: &mut Budget) -> wrap Result<Self::State>;
            project[a](keep: &[usize], budget: &mut Budget) -> wrap Result<Self::State>;
            augment[a](count: usize, budget: &mut Budget) -> wrap Result<Self::State>;
            leq[a, b](budget: &mut Budget) -> keep Result<bool>;
            equivalent[a, b](budget: &mut Budget) -> keep Result<bool>;
            amgu[a](binding: &Binding, budget: &mut Budget) -> wrap Result<Self::State>;
            amgu_project[a](binding: &Binding, keep: &[usize], budget: &mut Budget) -> wrap Result<Self::State>;
            product[a, b](budget: &mut Budget) -> wrap Result<Self::State>;
            make_ground[a](variables: &Positions, budget: &mut Budget) -> wrap Result<Self::State>;
            bind_unknown[a](variables: &Positions, budget: &mut Budget) -> wrap Result<Self::State>;
            assume_free[a](variables: &Positions) -> wrap_plain Self::State;
            sharers[a](variables: &Positions, budget: &mut Budget) -> keep Result<Positions>;
            sharers_avoiding[a](variables: &Positions, avoided: &Positions, budget: &mut Budget) -> keep Result<Positions>;
            ground[a](budget: &mut Budget) -> keep Result<Positions>;
            free[a]() -> keep Positions;
            linear[a](budget: &mut Budget) -> keep Result<Positions>;
            may_share[a](x: usize, y: usize, budget: &mut Budget) -> keep Result<bool>;
            has_group[a](group: &Positions, budget: &mut Budget) -> keep Result<bool>;
            backlog[a]() -> keep Backlog;
            fingerprint[a](budget: &mut Budget) -> keep Result<u64>;
            widen[a](widening: Widening, budget: &mut Budget) -> wrap Result<Self::State>;
        );

        #[inline]
        fn extend(&self, call: &Self::State, goal: &[usize], prime: &Self::State, budget: &mut Budget) -> Result<Self::State> {
            $on!(self, [call, prime], domain => wrap domain.extend(call, goal, prime, budget))
        }

        #[inline]
        fn extend_project(
            &self,
            call: &Self::State,
            goal: &[usize],
            prime: &Self::State,
            keep: &[usize],
            budget: &mut Budget,
        ) -> Result<Self::State> {
            $on!(self, [call, prime], domain => wrap domain.extend_project(call, goal, prime, keep, budget))
        }
    };
    (@each $on:ident: $($name:ident[$($state:ident),+]($($arg:ident: $type:ty),*) -> $how:ident $result:ty;)+) => {$(
        #[inline]
        fn $name(&self, $($state: &Self::State,)+ $($arg: $type),*) -> $result {
            $on!(self, [$($state),+], domain => $how domain.$name($($state,)+ $($arg),*))
        }
    )+};
}

/// Finishes a forwarded call: see [`forward_domain`].
macro_rules! finish {
    (keep $outer:path, $call:expr) => {
        $call
    };
    (wrap $outer:path, $call:expr) => {
        $call.map($outer)
    };
    (wrap_plain $outer:path, $call:expr) => {
        $outer($call)
    };
}

pub(super) use {finish, forward_domain};
