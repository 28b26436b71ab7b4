//! Bugs in Prolog programs, found without running them.
