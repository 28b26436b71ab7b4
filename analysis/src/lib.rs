//! Internal to tritset: sharing analysis of Prolog programs.
