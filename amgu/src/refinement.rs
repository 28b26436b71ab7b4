//! What the refinements have in common. Each has a `base`, whose state it keeps as `sharing`.

/// Implements the questions that the base answers alone.
macro_rules! ask_base {
    ($($name:ident($($arg:ident: $type:ty),*) -> $result:ty;)+) => {$(
        #[inline]
        fn $name(&self, state: &Self::State, $($arg: $type),*) -> $result {
            self.base.$name(&state.sharing, $($arg),*)
        }
    )+};
}

pub(crate) use ask_base;
