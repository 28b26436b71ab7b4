//! When a state gives up its ordinary set, and what the work on a system costs in steps.
//!
//! A *pass* reads each stored number once, and costs the system's weight.

/// What an operation may take before it is left pending instead: some microseconds.
pub(super) const QUICK_STEPS: u64 = 1 << 13;
/// What a binding may take if leaving it pending would lose precision: some milliseconds.
pub(super) const PATIENT_STEPS: u64 = 1 << 23;
/// Up to this many variables a string is one word, and a state starts as an ordinary set.
pub(super) const NARROW: usize = 64;

/// How many stored numbers are copied for one step.
pub(super) const COPIED_PER_STEP: usize = 8;
/// What making a system costs beside the copying: its allocations.
pub(super) const STEPS_PER_SYSTEM: usize = 32;
/// A string has two masks, and each is read or written when it moves between a set and a system.
pub(super) const MASKS_PER_STRING: usize = 2;

/// Setting a solver up: counting the places of each column, listing them, and spreading groundness.
pub(super) const PASSES_TO_SOLVE: usize = 3;
/// Finding the components: indexing the variables, walking each component, and reading its columns.
pub(super) const PASSES_TO_CONNECT: usize = 3;
/// One node of a listing, whose variables are indexed already.
pub(super) const PASSES_TO_LIST: usize = 2;
