//! Drives a map through edits and questions, beside a list in its order.

use tritset::map::Entry;
use tritset::{Budget, Map, Pattern};

use crate::operand::{Operand, WIDTHS};

/// A priority, a string and a value.
type Line = (i32, Pattern, u8);

fn line(entry: Entry<'_, u8>) -> Line {
    (entry.priority(), entry.pattern(), *entry.value())
}

pub fn drive(input: &[u8]) {
    let Some((first, steps)) = input.split_first() else { return };
    let width = WIDTHS[usize::from(*first) % WIDTHS.len()];
    let (mut map, mut list) = (Map::new(width).unwrap(), Vec::<Line>::new());
    for &[action, care, value] in steps.as_chunks().0 {
        let string = Operand { care, value }.pattern(width);
        let (priority, new) = (i32::from(action / 8) - 16, value % 3);
        match action % 8 {
            0 => list.push((map.push(&string, new).unwrap(), string, new)),
            1 if !list.is_empty() => {
                let (priority, string, old) = list.remove(usize::from(value) % list.len());
                assert_eq!(map.remove(priority, &string), Ok(Some(old)));
            }
            2 => {
                let all = list.iter().filter(|line| line.1.matches(&string)).cloned();
                assert_eq!(map.first_match(&string).unwrap().map(line), all.clone().next());
                assert!(map.all_matches(&string).unwrap().map(line).eq(all));
            }
            _ => {
                let same = list.iter_mut().find(|line| (line.0, &line.1) == (priority, &string));
                let old = same.map(|line| std::mem::replace(&mut line.2, new));
                assert_eq!(map.insert(priority, &string, new), Ok(old));
                if old.is_none() {
                    let at = list.partition_point(|line| line.0 <= priority);
                    list.insert(at, (priority, string, new));
                }
            }
        }
    }
    assert!(map.iter().map(line).eq(list.iter().cloned()));
    check_every_key(&map, &list);
}

fn check_every_key(map: &Map<u8>, list: &[Line]) {
    let budget = &mut Budget::unlimited();
    let (zeros, mut wins) = (map.set_of(&0, budget).unwrap(), vec![false; list.len()]);
    for value in 0..=u8::MAX {
        let ones = Operand { care: u8::MAX, value }.pattern(map.width()).ones();
        let key = Pattern::from_ones(map.width(), &ones).unwrap();
        let winner = list.iter().position(|line| line.1.matches(&key));
        winner.into_iter().for_each(|winner| wins[winner] = true);
        let value = winner.map(|winner| &list[winner].2);
        assert_eq!(map.lookup(&key), Ok(value));
        assert_eq!(zeros.contains(&key, budget), Ok(value == Some(&0)));
    }
    let losers = list.iter().zip(wins).filter(|(_, wins)| !wins).map(|(line, _)| line.clone());
    assert!(map.shadowed(budget).unwrap().map(line).eq(losers));
}
