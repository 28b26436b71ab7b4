//! Set-sharing domains.

pub use tritset_amgu::{
    Adaptive, AnyDomain, AnyState, Binary, BinaryState, Binding, Case, Domain, Modes, ModesState,
    NameError, Negative, Sharing, SharingError, Ternary, Widening,
};
