//! Drives a set through inserts, deletes, polarity switches and queries, beside a table of its members.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tritset::{Budget, CompressOptions, Method, Pattern, Set, Trit};

/// The positions that vary; all others stay stars.
const VARYING: usize = 8;
const WIDTHS: [usize; 6] = [8, 30, 64, 65, 128, 131];

/// A pattern on the varying positions, which are spread evenly over the width.
#[derive(Clone, Copy)]
struct Operand {
    care: u8,
    value: u8,
}

impl Operand {
    fn pattern(self, width: usize) -> Pattern {
        let mut trits = vec![Trit::Star; width];
        for bit in (0..VARYING).filter(|bit| self.care >> bit & 1 == 1) {
            trits[bit * (width - 1) / (VARYING - 1)] = Trit::from(self.value >> bit & 1 == 1);
        }
        Pattern::from_trits(trits).unwrap()
    }

    fn members(self) -> impl Iterator<Item = usize> {
        (0..=u8::MAX).filter(move |member| (member ^ self.value) & self.care == 0).map(usize::from)
    }
}

fuzz_target!(|input: &[u8]| {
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
});
