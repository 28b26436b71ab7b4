//! Internal to tritset: negative ternary sets, and the set that switches polarity.

pub mod paper;
