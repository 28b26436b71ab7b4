//! Questions about combinations of sets.
