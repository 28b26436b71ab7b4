//! The strongly connected components of the call graph: Tarjan's algorithm, without recursion.

use crate::code::{Procedure, ProcedureId};

/// The components, each after those that it calls. Within one, callees tend to come first.
pub(super) fn components(procedures: &[Procedure]) -> Vec<Vec<ProcedureId>> {
    const FINISHED: usize = usize::MAX;
    // The least place on `open` that a procedure is known to reach, once it has been visited.
    let mut lowest: Vec<Option<usize>> = vec![None; procedures.len()];
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for start in 0..procedures.len() {
        let mut path = Vec::new();
        let mut next = lowest[start].is_none().then_some(start);
        loop {
            if let Some(procedure) = next.take() {
                lowest[procedure] = Some(open.len());
                path.push((procedure, open.len(), &procedures[procedure].callees[..]));
                open.push(procedure);
            }
            let Some((procedure, place, callees)) = path.last_mut() else { break };
            match **callees {
                [callee, ..] if lowest[callee].is_none() => next = Some(callee),
                [callee, ref rest @ ..] => {
                    lowest[*procedure] = lowest[*procedure].min(lowest[callee]);
                    *callees = rest;
                }
                [] => {
                    if lowest[*procedure] == Some(*place) {
                        let component: Vec<ProcedureId> = open.drain(*place..).rev().collect();
                        component.iter().for_each(|&member| lowest[member] = Some(FINISHED));
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(edges: &[&[usize]]) -> Vec<Procedure> {
        edges
            .iter()
            .map(|&callees| Procedure { callees: callees.into(), ..Procedure::default() })
            .collect()
    }

    #[test]
    fn callees_come_before_callers() {
        let found = components(&graph(&[&[1, 4], &[2], &[1, 3], &[3], &[3, 0], &[2]]));
        assert_eq!(found, [vec![3], vec![2, 1], vec![4, 0], vec![5]]);
    }
}
