//! Drives the Ternary paper's algorithms, beside the list of what a trie's strings cover.

use tritset::{Budget, Trie, paper};
use tritset_model::{Members, covered_by, everything, project};

use crate::operand::{Operand, VARYING};

const WIDTH: usize = VARYING;

pub fn drive(input: &[u8]) {
    let (all, budget) = (everything(WIDTH), &mut Budget::unlimited());
    let (mut trie, mut model) = (Trie::new(WIDTH).unwrap(), Members::new());
    let (mut saved, mut saved_model) = (trie.clone(), model.clone());
    for &[action, care, value] in input.as_chunks().0.iter().take(24) {
        let (string, k) = (Operand { care, value }.pattern(WIDTH), 1 + usize::from(action) / 32);
        let matched = covered_by([&string]);
        match action % 11 {
            0 | 1 => {
                paper::insert(&mut trie, &string, k, budget).unwrap();
                model = &model | &matched;
            }
            2 => {
                let widened = paper::pattern_generate(&trie, &string, k, budget).unwrap();
                paper::managed_growth(&mut trie, &widened, budget).unwrap();
                model = &model | &matched;
            }
            3 => {
                paper::delete(&mut trie, &string, k, budget).unwrap();
                model = &model - &matched;
            }
            4 => trie = paper::convert(WIDTH, &trie, k, budget).unwrap(),
            5 => {
                (trie, model) =
                    (paper::neg_convert(WIDTH, &trie, k, budget).unwrap(), &all - &model)
            }
            6 => {
                let universe = paper::universe(WIDTH).unwrap();
                trie = paper::neg_convert_missing(&trie, universe, k, budget).unwrap();
                model = &all - &model;
            }
            7 => (saved, saved_model) = (trie.clone(), model.clone()),
            8 => {
                (trie, model) =
                    (paper::neg_intersection(&trie, &saved, budget).unwrap(), &model | &saved_model)
            }
            9 => {
                (trie, model) =
                    (paper::neg_union(&trie, &saved, budget).unwrap(), &model & &saved_model)
            }
            _ => {
                let keep = Vec::from_iter((0..WIDTH).rev().filter(|bit| care >> bit & 1 == 1));
                let projected = paper::neg_project(&trie, &keep, budget).unwrap();
                let members = &everything(keep.len()) - &covered_by(&projected);
                assert_eq!(members, project(&(&all - &model), &keep));
            }
        }
        assert_eq!(covered_by(&trie), model);
    }
}
