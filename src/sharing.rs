//! Set-sharing: which variables of a logic program may be bound to terms with a variable in common.
//!
//! A *group* is a set of variables whose terms may have a variable in common that no other term has. A
//! variable in no group is ground, and two that are in no group together are independent.
//!
//! There are two ways in. [`Sharing`] names the variables and takes equations as text:
//!
//! ```
//! use tritset::Budget;
//! use tritset::sharing::{AnyDomain, Sharing};
//!
//! let budget = &mut Budget::default();
//! let domain: AnyDomain = "set+free+linear".parse()?;
//! let mut state = Sharing::new(domain, ["List", "Head", "Tail"], budget)?;
//! state.unify("List = [Head|Tail]", budget)?;
//!
//! assert!(state.is_free("Head")?);
//! assert!(state.is_linear("List", budget)?);
//! assert!(!state.may_share("Head", "Tail", budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An analyser works on positions, through the [`Domain`] trait. A domain is a small value whose
//! methods take states and give new ones:
//!
//! ```
//! use tritset::Budget;
//! use tritset::sharing::{Adaptive, Binding, Domain};
//!
//! let budget = &mut Budget::default();
//! let fresh = Adaptive.init(200, budget)?;
//! let bound = Adaptive.amgu(&fresh, &Binding::term(0, 1..200), budget)?;
//!
//! // 2¹⁹⁹ − 1 groups.
//! assert_eq!(bound.string_count(), 2);
//! assert!(Adaptive.may_share(&bound, 17, 199, budget)?);
//! # Ok::<(), tritset::Error>(())
//! ```
//!
//! [`Adaptive`] is exact and the one to start with. [`Modes`] adds freeness and linearity to any
//! domain, and [`AnyDomain`] picks a domain by name at run time.
//!
//! # Thousands of variables
//!
//! A few dozen bindings to non-linear terms can make more groups than any set holds. [`Lazy`] has the
//! same groups, but keeps such bindings instead of carrying them out. It tells what is ground and what
//! shares at once. To see the groups themselves, project on a few variables first:
//!
//! ```
//! use tritset::Budget;
//! use tritset::sharing::{Lazy, Sharing};
//!
//! let budget = &mut Budget::default();
//! let mut state = Sharing::new(Lazy, (0..2000).map(|i| format!("X{i}")), budget)?;
//! for i in 0..1000 {
//!     state.unify(&format!("X{i} = f(X{0}, X{0}, X{1})", i + 1, i + 1000), budget)?;
//! }
//! state.unify("X999 = a", budget)?;
//!
//! assert!(state.is_ground("X1999", budget)?);
//! assert!(state.may_share("X0", "X1998", budget)?);
//! assert!(state.has_group(["X0", "X1", "X1001"], budget)?);
//!
//! state.project(["X0", "X500", "X1998"], budget)?;
//! assert_eq!(state.named_groups(budget)?.count(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use tritset_amgu::{
    Adaptive, AnyDomain, AnyState, Binary, BinaryState, Binding, Case, Clique, CliqueState, Domain,
    Downward, DownwardState, Guard, Lazy, LazyState, Modes, ModesState, NameError, Negative,
    NonRedundant, NonRedundantState, Pos, PosState, Sharing, SharingError, Star, StarPair,
    StarPairState, StarState, Ternary, Widened, WidenedState, Widening,
};
