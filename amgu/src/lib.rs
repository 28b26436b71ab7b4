//! Internal to tritset: set-sharing domains.
