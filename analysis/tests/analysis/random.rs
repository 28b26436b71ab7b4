//! Seeded random programs, and the order on reports.

use fastrand::Rng;
use tritset_analysis::{Facts, Report};
use tritset_trie::Budget;

const ARITIES: [usize; 4] = [2, 3, 2, 3];

/// A program of four small predicates `p0` to `p3` that call each other, and `top`.
pub fn program(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut text = format!("top :- {}, {}.\n", call(rng), call(rng));
    for predicate in 0..ARITIES.len() {
        text += &format!("{}.\n", head(rng, predicate));
        for _ in 0..rng.usize(1..3) {
            let body: Vec<String> = (0..rng.usize(1..4)).map(|_| goal(rng, 1)).collect();
            text += &format!("{} :- {}.\n", head(rng, predicate), body.join(", "));
        }
    }
    text
}

fn head(rng: &mut Rng, predicate: usize) -> String {
    let arguments: Vec<String> = (0..ARITIES[predicate]).map(|_| term(rng, 1)).collect();
    format!("p{predicate}({})", arguments.join(", "))
}

fn call(rng: &mut Rng) -> String {
    let predicate = rng.usize(..ARITIES.len());
    head(rng, predicate)
}

fn variable(rng: &mut Rng) -> String {
    rng.char('A'..='E').into()
}

fn term(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..12) {
        0 => "a".into(),
        1 | 2 if depth > 0 => format!("f({}, {})", term(rng, depth - 1), term(rng, depth - 1)),
        _ => variable(rng),
    }
}

fn goal(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..16) {
        0..4 => format!("{} = {}", variable(rng), term(rng, 2)),
        4 | 5 if depth > 0 => format!("( {} ; {} )", goal(rng, depth - 1), goal(rng, depth - 1)),
        6 if depth > 0 => format!("\\+ {}", goal(rng, depth - 1)),
        7 if depth > 0 => {
            format!("findall({}, {}, {})", term(rng, 1), goal(rng, depth - 1), variable(rng))
        }
        8 => format!("atom_codes({}, {})", variable(rng), variable(rng)),
        9 => format!("read_term({}, {})", variable(rng), variable(rng)),
        _ => call(rng),
    }
}

/// The first port at which `left` allows something that `right` does not.
pub fn excess(left: &Report, right: &Report) -> Option<String> {
    let is_within = |left: Option<&Facts>, right: Option<&Facts>| match (left, right) {
        (Some(left), Some(right)) => {
            left.sharing().is_subset(right.sharing(), &mut Budget::default()).unwrap()
                && right.free().is_subset(left.free())
                && right.linear().is_subset(left.linear())
        }
        (left, _) => left.is_none(),
    };
    left.predicates().iter().zip(right.predicates()).find_map(|(left, right)| {
        let ports =
            [("call", left.call(), right.call()), ("success", left.success(), right.success())];
        let (port, mine, theirs) =
            ports.into_iter().find(|&(_, left, right)| !is_within(left, right))?;
        Some(format!(
            "{port} of {}: {} against {}",
            left.name(),
            crate::brief(mine),
            crate::brief(theirs)
        ))
    })
}

/// The first port at which two reports differ.
pub fn difference(left: &Report, right: &Report) -> Option<String> {
    excess(left, right).or_else(|| excess(right, left))
}
