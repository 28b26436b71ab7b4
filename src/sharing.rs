//! Set-sharing domains.

pub use tritset_amgu::{
    Adaptive, AnyDomain, AnyState, Binding, Case, Domain, Modes, ModesState, NameError, Negative,
    Sharing, SharingError, Ternary, Widening,
};
