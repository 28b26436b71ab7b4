//! The widenings of Zaffanella, Bagnara and Hill, "Widening Sharing".

/// A way to trade precision for size, from the gentlest to the coarsest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Widening {
    /// ∇G: the maximal cliques of the graph of the two-variable groups, among the variables that
    /// are groups by themselves. It adds no pair and no singleton.
    Gentle,
    /// ∇g: as [`Widening::Gentle`], whatever the singletons. It adds no pair.
    Pairs,
    /// ∇F: every group becomes a clique. It adds no pair.
    Fecht,
    /// ∇P: one clique of all variables that are not ground.
    Panic,
}
