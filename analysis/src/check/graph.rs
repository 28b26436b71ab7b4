//! Which variants the roots lead to, and by what calls.
//!
//! The solver's table also has variants that were called only before some answer grew. They stand
//! for no run, and the graph leaves them out.

use std::cell::OnceCell;

use super::code::{Code, ProcedureId, SiteId};
use super::flow::{Edge, Solver, Variant, VariantId, Visit};
use super::roots::{Root, RootSource};

/// A call, seen from the callee.
#[derive(Clone, Copy)]
pub(super) struct Caller {
    pub variant: VariantId,
    pub site: SiteId,
    pub edge: Edge,
}

#[derive(Clone, Copy)]
enum Arrival {
    Root,
    /// The last call of a shortest chain from the first root that leads here.
    Call(VariantId, SiteId),
}

pub(super) struct Graph<'s, 'p> {
    pub code: &'s Code<'p>,
    pub variants: &'s [Variant],
    pub roots: Vec<(Root, VariantId)>,
    /// The variants that the roots lead to, nearest first.
    live: Vec<VariantId>,
    arrivals: Vec<Option<Arrival>>,
    callers: OnceCell<Vec<Vec<Caller>>>,
}

impl<'s, 'p> Graph<'s, 'p> {
    pub fn new(solver: &'s Solver<'_, 'p>, roots: Vec<(Root, VariantId)>) -> Self {
        let variants = &solver.variants[..];
        let (mut live, mut arrivals) = (Vec::new(), vec![None; variants.len()]);
        for &(_, root) in &roots {
            let mut next = live.len();
            if arrivals[root].is_none() {
                arrivals[root] = Some(Arrival::Root);
                live.push(root);
            }
            while let Some(&caller) = live.get(next) {
                next += 1;
                for (site, edge) in variants[caller].edges() {
                    if arrivals[edge.callee].is_none() {
                        arrivals[edge.callee] = Some(Arrival::Call(caller, site));
                        live.push(edge.callee);
                    }
                }
            }
        }
        Graph { code: solver.code, variants, roots, live, arrivals, callers: OnceCell::new() }
    }

    pub fn live(&self) -> impl Iterator<Item = (VariantId, &'s Variant)> {
        self.live.iter().map(|&id| (id, &self.variants[id]))
    }

    /// The visits of each site in each live variant.
    pub fn visits(&self) -> impl Iterator<Item = (VariantId, &'s [Visit])> {
        self.live().flat_map(|(id, variant)| variant.sites().map(move |visits| (id, visits)))
    }

    pub fn callers(&self, callee: VariantId) -> &[Caller] {
        let gather = || {
            let mut callers = vec![Vec::new(); self.variants.len()];
            for (variant, caller) in self.live() {
                caller.edges().for_each(|(site, edge)| {
                    callers[edge.callee].push(Caller { variant, site, edge })
                });
            }
            callers
        };
        &self.callers.get_or_init(gather)[callee]
    }

    pub fn root_source(&self, variant: VariantId) -> Option<RootSource> {
        self.roots.iter().find(|&&(_, root)| root == variant).map(|(root, _)| root.source)
    }

    /// The calls that lead from a root to `variant`.
    pub fn trace(&self, mut variant: VariantId) -> Vec<SiteId> {
        let mut sites = Vec::new();
        while let Some(Arrival::Call(caller, site)) = self.arrivals[variant] {
            sites.push(site);
            variant = caller;
        }
        sites.reverse();
        sites
    }

    /// The calls that lead to a run of the goal at `site`, or failing that of its procedure.
    pub fn trace_to_site(&self, site: SiteId) -> Vec<SiteId> {
        let procedure: ProcedureId = self.code.clause_at(site).procedure;
        let own = || self.live().filter(|(_, variant)| variant.procedure == procedure);
        let visiting = own().find(|(_, variant)| !variant.visits_of(site).is_empty());
        visiting.or_else(|| own().next()).map(|(id, _)| self.trace(id)).unwrap_or_default()
    }
}
