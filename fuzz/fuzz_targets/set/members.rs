//! Drives a set through inserts, deletes, polarity switches and queries, beside a table of its members.

use tritset::{Budget, CompressOptions, Method, Set};

use crate::operand::{Operand, VARYING, WIDTHS};

pub fn drive(input: &[u8]) {
    let Some((first, steps)) = input.split_first() else { return };
    let (width, budget) = (WIDTHS[usize::from(*first) % WIDTHS.len()], &mut Budget::unlimited());
    let (mut set, mut model) = (Set::empty(width).unwrap(), [false; 1 << VARYING]);
    let (mut saved, mut saved_model) = (set.clone(), model);
    for &[action, care, value] in steps.as_chunks().0 {
        let operand = Operand { care, value };
        let pattern = operand.pattern(width);
        match action % 16 {
            0..=3 => {
                set.insert(&pattern, budget).unwrap();
                operand.members().for_each(|member| model[member] = true);
            }
            4..=6 => {
                set.remove(&pattern, budget).unwrap();
                operand.members().for_each(|member| model[member] = false);
            }
            7 => set = set.to_polarity(set.polarity().opposite(), budget).unwrap(),
            8 => (set, model) = (set.complement(), model.map(|member| !member)),
            9 => (saved, saved_model) = (set.clone(), model),
            10 => {
                set = set.union(&saved, budget).unwrap();
                model = std::array::from_fn(|member| model[member] | saved_model[member]);
            }
            11 => {
                set = set.difference(&saved, budget).unwrap();
                model = std::array::from_fn(|member| model[member] & !saved_model[member]);
            }
            12 => {
                set = set
                    .compress(&CompressOptions::default().with_method(Method::Fast), budget)
                    .unwrap()
            }
            13 => assert_eq!(set.equals(&saved, budget), Ok(model == saved_model)),
            14 => {
                let expected = operand.members().filter(|&member| model[member]).count() as u128;
                assert_eq!(set.meets(&pattern, budget), Ok(expected > 0));
                let first =
                    set.members_matching(&pattern, budget).unwrap().next().map(Result::unwrap);
                assert_eq!(first.is_some(), expected > 0);
                assert!(
                    first.is_none_or(
                        |it| pattern.subsumes(&it) && set.contains_binary(&it) == Ok(true)
                    )
                );
                if width < 128 {
                    let count = set.count_matching(&pattern, budget).unwrap();
                    assert_eq!(count.to_u128(), Some(expected << (width - VARYING)));
                }
            }
            _ => assert_eq!(
                set.contains(&pattern, budget),
                Ok(operand.members().all(|member| model[member]))
            ),
        }
    }
    for value in 0..=u8::MAX {
        let pattern = Operand { care: u8::MAX, value }.pattern(width);
        assert_eq!(set.contains(&pattern, budget), Ok(model[usize::from(value)]));
    }
    if let Some(count) = set.count(budget).unwrap().to_u128().filter(|_| width < 128) {
        assert_eq!(
            count,
            (model.iter().filter(|&&member| member).count() as u128) << (width - VARYING)
        );
    }
}
