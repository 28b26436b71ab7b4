//! Benchmarks of tritset beside its peers.
