//! Internal to tritset: a reader of Prolog programs.
