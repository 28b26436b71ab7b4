//! The Ternary paper's worked examples of unification and projection.

use tritset::sharing::{Binding, Domain, Negative, Ternary};
use tritset::{Polarity, Positions, Set};

use crate::model::{budget, members};

fn positive(width: usize, strings: &[&str]) -> Set {
    Set::from_strs(width, strings).unwrap().into_sharing()
}

fn negative(width: usize, strings: &[&str]) -> Set {
    positive(width, strings).complement()
}

#[track_caller]
fn assert_same(found: &Set, expected: &Set) {
    assert_eq!((found.polarity(), members(found)), (expected.polarity(), members(expected)));
}

/// `X1 = f(X2, X3)`.
fn binding() -> Binding {
    Binding::term(0, [1, 2])
}

#[test]
fn example_2_6_binds_four_singletons() {
    let result = Ternary.amgu(&Ternary.init(4, &mut budget()).unwrap(), &binding(), &mut budget());
    assert_same(&result.unwrap(), &positive(4, &["0001", "1100", "1010", "1110"]));
}

#[test]
fn example_3_8_holds_step_by_step() {
    let (tsh, budget) = (positive(4, &["100*", "010*", "0010", "*001"]), &mut budget());
    let a = Ternary.rel(&tsh, &Positions::from([0]), budget).unwrap();
    let b = Ternary.rel(&tsh, &Positions::from([1, 2]), budget).unwrap();
    assert_same(&a, &positive(4, &["100*"]));
    assert_same(&b, &positive(4, &["010*", "0010"]));
    let crossed = Ternary.cross_union(&a, &b, budget).unwrap();
    assert_same(&crossed, &positive(4, &["110*", "101*"]));
    assert_same(
        &Ternary.up_closure(&crossed, budget).unwrap(),
        &positive(4, &["110*", "101*", "111*"]),
    );
    assert_same(
        &Ternary.irrel(&tsh, &Positions::from([0, 1, 2]), budget).unwrap(),
        &positive(4, &["0001"]),
    );
    assert_same(
        &Ternary.amgu(&tsh, &binding(), budget).unwrap(),
        &positive(4, &["0001", "110*", "101*", "111*"]),
    );
    assert_same(
        &Ternary.project(&tsh, &[0, 1, 2], budget).unwrap(),
        &positive(3, &["100", "010", "001"]),
    );
}

#[test]
fn examples_4_4_and_4_6_hold_on_negative_strings() {
    let (tnsh, budget) = (negative(4, &["11**", "1*1*", "*11*", "**11"]), &mut budget());
    let a = Negative.rel(&tnsh, &Positions::from([0]), budget).unwrap();
    assert_same(&a, &negative(4, &["11**", "1*1*", "*11*", "**11", "0***"]));
    let bound = Negative.amgu(&tnsh, &binding(), budget).unwrap();
    assert_same(&bound, &negative(4, &["01**", "0*1*", "0**0", "100*"]));
    let projected = Negative.project(&tnsh, &[0, 1, 2], budget).unwrap();
    assert_eq!(
        (projected.polarity(), projected.to_string()),
        (Polarity::Negative, "not {11*, 1*1, *11}".to_owned())
    );
}
