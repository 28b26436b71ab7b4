//! `Positions` against a `BTreeSet`, past the widest string too.

use std::collections::BTreeSet;

use fastrand::Rng;
use tritset::{Error, MAX_WIDTH, Pattern, Positions};

const CHOICES: [usize; 10] =
    [0, 5, 63, 64, 200, MAX_WIDTH - 1, MAX_WIDTH, MAX_WIDTH + 1, 100_000, usize::MAX];

#[test]
fn every_operation_agrees_with_a_btree_set() {
    let random = &mut Rng::with_seed(4);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| {
            let among = &CHOICES[..random.usize(1..=CHOICES.len())];
            BTreeSet::from_iter(among.iter().copied().filter(|_| random.bool()))
        });
        let of = |model: &BTreeSet<usize>| Positions::from_iter(model.iter().rev().copied());
        let (mut x, y) = (of(&a), of(&b));
        assert!(x.iter().eq(a.iter().copied()) && x.clone().into_iter().eq(&x));
        assert_eq!((x.len(), x.last()), (a.len(), a.last().copied()));
        assert_eq!(
            [&x | &y, &x & &y, &x - &y, &x ^ &y],
            [&a | &b, &a & &b, &a - &b, &a ^ &b].map(|set| of(&set))
        );
        assert_eq!((x.is_subset(&y), x.is_disjoint(&y)), (a.is_subset(&b), a.is_disjoint(&b)));
        assert!(x <= &x | &y);
        assert_eq!(x.to_string().parse(), Ok(x.clone()));
        for position in CHOICES {
            assert_eq!(x.contains(position), a.contains(&position));
            x.remove(position);
        }
        assert_eq!(x, Positions::new());
    }
}

#[test]
fn an_error_names_the_position_that_was_given() {
    let refusal = Pattern::from_ones(8, &[3, 100_000].into());
    assert!(matches!(refusal, Err(Error::NoSuchPosition { position: 100_000, width: 8, .. })));
}
