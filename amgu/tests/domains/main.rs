//! The laws, theorems and worked examples of every domain.

mod model;
mod vectors;
