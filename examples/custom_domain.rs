//! A sharing domain of your own: the variables in classes, such that only those of one class may
//! share. The required methods of [`Domain`] are enough for bindings, calls and refinements.
//!
//! Run it with `cargo run --example custom_domain`.

use tritset::sharing::{Domain, Modes, Pos, Sharing, SharingError};
use tritset::{Budget, Pattern, Polarity, Positions, Result, Set, Trit};

struct Partition;

/// Disjoint classes, each standing for all its subsets. A variable in none is ground.
#[derive(Clone, Debug)]
struct Classes {
    width: usize,
    classes: Vec<Positions>,
}

impl Classes {
    /// The finest classes that keep each of `groups` together.
    fn new(width: usize, groups: impl IntoIterator<Item = Positions>) -> Self {
        let mut classes: Vec<Positions> = Vec::new();
        for group in groups.into_iter().filter(|group| !group.is_empty()) {
            let met = classes.extract_if(.., |class| class.intersects(&group));
            let merged = met.fold(group.clone(), |all, class| all.union(&class));
            classes.push(merged);
        }
        Classes { width, classes }
    }

    fn map(&self, change: impl FnMut(&Positions) -> Positions) -> Self {
        Classes::new(self.width, self.classes.iter().map(change))
    }

    fn not_ground(&self) -> Positions {
        self.classes.iter().flat_map(Positions::iter).collect()
    }
}

impl Domain for Partition {
    type State = Classes;

    fn import(&self, groups: &Set, budget: &mut Budget) -> Result<Classes> {
        let positive = groups.to_polarity(Polarity::Positive, budget)?;
        let largest = positive.strings().map(|string| string.ones().union(&string.stars()));
        Ok(Classes::new(groups.width(), largest))
    }

    fn groups(&self, state: &Classes, _: &mut Budget) -> Result<Set> {
        let subsets = |class: &Positions| {
            let trit = |at| if class.contains(at) { Trit::Star } else { Trit::Zero };
            Pattern::from_trits((0..state.width).map(trit))
        };
        let strings: Vec<_> = state.classes.iter().map(subsets).collect::<Result<_>>()?;
        Ok(Set::from_patterns(state.width, Polarity::Positive, strings)?.into_sharing())
    }

    fn width(&self, state: &Classes) -> usize {
        state.width
    }

    fn size(&self, state: &Classes) -> usize {
        state.classes.len()
    }

    fn rel(&self, state: &Classes, variables: &Positions, _: &mut Budget) -> Result<Classes> {
        let meeting = state.classes.iter().filter(|class| class.intersects(variables));
        Ok(Classes::new(state.width, meeting.cloned()))
    }

    fn irrel(&self, state: &Classes, variables: &Positions, _: &mut Budget) -> Result<Classes> {
        Ok(state.map(|class| class.difference(variables)))
    }

    fn cross_union(&self, left: &Classes, right: &Classes, _: &mut Budget) -> Result<Classes> {
        let has_unions = !left.classes.is_empty() && !right.classes.is_empty();
        let all = left.not_ground().union(&right.not_ground());
        Ok(Classes::new(left.width, has_unions.then_some(all)))
    }

    fn up_closure(&self, state: &Classes, _: &mut Budget) -> Result<Classes> {
        Ok(Classes::new(state.width, [state.not_ground()]))
    }

    fn join(&self, left: &Classes, right: &Classes, _: &mut Budget) -> Result<Classes> {
        Ok(Classes::new(left.width, left.classes.iter().chain(&right.classes).cloned()))
    }

    fn project(&self, state: &Classes, keep: &[usize], _: &mut Budget) -> Result<Classes> {
        let kept =
            state.map(|class| (0..keep.len()).filter(|&i| class.contains(keep[i])).collect());
        Ok(Classes { width: keep.len(), ..kept })
    }

    fn augment(&self, state: &Classes, count: usize, _: &mut Budget) -> Result<Classes> {
        let fresh = (state.width..state.width + count).map(|variable| [variable].into());
        Ok(Classes::new(state.width + count, state.classes.iter().cloned().chain(fresh)))
    }

    fn leq(&self, left: &Classes, right: &Classes, _: &mut Budget) -> Result<bool> {
        Ok(left.classes.iter().all(|small| right.classes.iter().any(|big| small.is_subset(big))))
    }
}

fn report(title: &str, domain: impl Domain) -> Result<(), SharingError> {
    let budget = &mut Budget::default();
    let mut state = Sharing::new(domain, ["X", "Y", "Z", "V", "W"], budget)?;
    for equation in ["X = f(Y, Z)", "V = W", "X = f(a, b)"] {
        state.unify(equation, budget)?;
    }
    println!("{title}: {}", state.groups(budget)?);
    println!("  Y is ground: {}", state.is_ground("Y", budget)?);
    println!("  V is free: {}", state.is_free("V")?);
    println!("  Y and V may share: {}", state.may_share("Y", "V", budget)?);
    Ok(())
}

fn main() -> Result<(), SharingError> {
    report("partition", Partition)?;
    report("partition+free+pos", Modes::new(Pos::new(Partition)).with_freeness())
}
