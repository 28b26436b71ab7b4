//! Compressed sets of bit strings.
