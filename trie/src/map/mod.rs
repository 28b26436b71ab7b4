//! Ternary strings with values, in an order of priority.
