//! The naive model that tests compare with.
