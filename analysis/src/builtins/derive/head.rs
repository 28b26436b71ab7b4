//! The arguments of a head that says what a bottom-up analysis found.
//!
//! Each sharing group becomes a variable, which the arguments of that group hold. With many groups
//! that is hard to read and slow to apply, so only what follows for groundness is kept.

use tritset_trie::{Budget, Pattern};

use crate::Facts;

/// The most groups that are spelled out.
const MAX_GROUPS: usize = 6;
/// Past so many groups, nothing is concluded from them.
const MAX_LISTED: usize = 4096;

/// For each argument, whether it is in the group.
type Group = Vec<bool>;

pub(super) fn arguments(facts: &Facts) -> Vec<String> {
    let places = 0..facts.width();
    match groups(facts) {
        Some(groups) if groups.len() <= MAX_GROUPS => {
            places.map(|place| holding(facts, &groups, place)).collect()
        }
        groups => {
            let parts = groups.map_or(Vec::new(), |groups| dependent(facts, &groups));
            let mode = |place| match place {
                _ if facts.ground().contains(place) => "out",
                _ if parts.contains(&place) => "part",
                _ => "any",
            };
            places.map(|place| mode(place).into()).collect()
        }
    }
}

/// The groups, those of the first arguments first.
fn groups(facts: &Facts) -> Option<Vec<Group>> {
    let group = |member: Pattern| member.to_string().chars().map(|bit| bit == '1').collect();
    let members = facts.sharing().members(&Budget::default()).take(MAX_LISTED + 1);
    let mut groups =
        members.map(|member| member.ok().map(group)).collect::<Option<Vec<Group>>>()?;
    if groups.len() > MAX_LISTED {
        return None;
    }
    groups.retain(|group| group.contains(&true));
    groups.sort_by(|left, right| right.cmp(left));
    Some(groups)
}

fn holding(facts: &Facts, groups: &[Group], place: usize) -> String {
    let own: Vec<_> = groups.iter().zip('A'..).filter(|(group, _)| group[place]).collect();
    let is_alone = |group: &Group| group.iter().filter(|&&is_in| is_in).count() == 1;
    let (is_free, is_linear) = (facts.free().contains(place), facts.linear().contains(place));
    let variable = |&(group, name): &(&Group, char)| match (is_linear, is_alone(group)) {
        (true, true) => "_".into(),
        (true, false) => name.to_string(),
        (false, _) => format!("{name}, {name}"),
    };
    match own[..] {
        [] => "out".into(),
        [only] if is_free => variable(&only),
        [(group, _)] if is_alone(group) && !is_linear => "new".into(),
        _ => format!("{{{}}}", own.iter().map(variable).collect::<Vec<_>>().join(", ")),
    }
}

/// Arguments that are ground whenever all the others are. Outputs come last by convention.
fn dependent(facts: &Facts, groups: &[Group]) -> Vec<usize> {
    let mut parts = Vec::new();
    for place in (0..facts.width()).rev() {
        parts.push(place);
        let has_input =
            |group: &Group| (0..group.len()).any(|at| group[at] && !parts.contains(&at));
        if !groups.iter().all(has_input) {
            parts.pop();
        }
    }
    parts
}
