//! Named variables and equations in text.

use tritset::sharing::{Adaptive, AnyDomain, Sharing, SharingError};
use tritset::{Budget, Set};

use crate::model::budget;

fn after(equations: &[&str]) -> Result<Sharing<Adaptive>, SharingError> {
    let mut sharing = Sharing::new(Adaptive, ["X", "Y", "Z", "W"], &mut budget())?;
    equations.iter().try_for_each(|equation| sharing.unify(equation, &mut budget()))?;
    Ok(sharing)
}

fn groups(sharing: &Sharing<Adaptive>) -> String {
    let groups = sharing.named_groups(&mut budget()).unwrap();
    groups.map(|group| group.unwrap().concat()).collect::<Vec<_>>().join(" ")
}

#[test]
fn equations_are_solved_into_bindings() {
    for (equation, expected) in [
        ("X=f(Y,Z)", "W XZ XY XYZ"),
        (" f( Y , Z ) = X. ", "W XZ XY XYZ"),
        ("X = a", "W Z Y"),
        ("X = f(-1.5, 'A b', \"C\", [])", "W Z Y"),
        ("X = X", "W Z Y X"),
        ("X = f(X, Y)", "W Z XY X"),
        ("f(X, g(Z)) = f(Y, g(W))", "ZW XY"),
        ("[X, a|Y] = [Z|W]", "YW XZ"),
        ("X = [_|Y]", "W Z X XY"),
    ] {
        let mut expected: Vec<_> = expected.split(' ').collect();
        let found = groups(&after(&[equation]).unwrap());
        let mut found: Vec<_> = found.split(' ').collect();
        expected.sort_unstable();
        found.sort_unstable();
        assert_eq!(found, expected, "{equation}");
    }
}

#[test]
fn bad_equations_name_their_cause_and_column() {
    for (equation, message) in [
        ("X = f(V)", "column 7: unknown variable V; the variables are X, Y, Z, W"),
        ("X = f(Y", "column 8: expected `,` or `)` but found the end"),
        ("X f(Y)", "column 3: expected `=` but found 'f'"),
        ("X = Y + Z", "column 7: expected the end of the equation but found '+'"),
        ("X = 'open", "column 5: expected a variable"),
        ("", "column 1: expected a variable"),
        ("f(X) = g(Y)", "never unify"),
        (&format!("X = {}Y", "f(".repeat(100_000)), "nests at most 500 deep"),
    ] {
        let error = after(&[equation]).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_near_miss_of_a_name_is_no_constant() {
    let full = Set::full(3).unwrap();
    let mut sharing =
        Sharing::from_set(Adaptive, ["x1", "x2", "d[0]"], &full, &mut budget()).unwrap();
    assert!(matches!(
        sharing.unify("x1 = f(x3)", &mut budget()),
        Err(SharingError::UnknownVariable { .. })
    ));
    sharing.unify("x1 = f('d[0]', nil)", &mut budget()).unwrap();
    assert_eq!(groups(&sharing), "x2 x1d[0] x1x2d[0]");
}

#[test]
fn variables_come_and_go_by_name() {
    let budget = &mut budget();
    let mut sharing = after(&["X = Y"]).unwrap();
    sharing.augment(["V"], budget).unwrap();
    sharing.project(["V", "Y", "X"], budget).unwrap();
    assert_eq!(groups(&sharing), "YX V");
    let mut other = Sharing::new(Adaptive, ["X", "V", "Y"], budget).unwrap();
    other.unify("X = V", budget).unwrap();
    sharing.join(&other, budget).unwrap();
    assert_eq!(groups(&sharing), "Y YX V VX");
    assert!(matches!(sharing.augment(["X"], budget), Err(SharingError::RepeatedVariable { .. })));
}

#[test]
fn the_default_domain_answers_in_a_users_terms() {
    let budget = &mut budget();
    let mut sharing = Sharing::new(AnyDomain::default(), ["X", "Y", "Z", "W"], budget).unwrap();
    sharing.unify("X = f(Y, Y, Z)", budget).unwrap();
    sharing.unify("W = nil", budget).unwrap();
    assert_eq!(
        (sharing.is_ground("W", budget), sharing.is_ground("X", budget)),
        (Ok(true), Ok(false))
    );
    assert_eq!((sharing.is_free("Y"), sharing.is_free("X")), (Ok(true), Ok(false)));
    assert_eq!(
        (sharing.is_linear("Z", budget), sharing.is_linear("X", budget)),
        (Ok(true), Ok(false))
    );
    assert_eq!(
        (sharing.may_share("X", "Z", budget), sharing.may_share("Y", "Z", budget)),
        (Ok(true), Ok(false))
    );
}

#[test]
fn a_spent_budget_keeps_the_state() {
    let mut sharing = after(&[]).unwrap();
    let mut steps = 0;
    while let Err(error) = sharing.unify("f(X, Z) = f(Y, W)", &mut Budget::new(steps)) {
        assert!(error.is_limit());
        assert_eq!(groups(&sharing), "W Z Y X");
        steps += 1;
    }
    assert!(steps > 0);
    assert_eq!(groups(&sharing), "ZW XY");
}
