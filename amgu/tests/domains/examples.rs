//! The worked examples of the papers, and the traps in them.

use tritset_amgu::{Binary, Binding, Clique, Domain, NonRedundant, Star, StarPair, Widened};
use tritset_amgu::{Downward, Modes, Pos, Widening};
use tritset_set::Set;

use crate::model::*;

const NAMES: &str = "xyzuvw";
const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;
const U: usize = 3;
const V: usize = 4;

/// Groups as the papers write them, such as `x xy xyz`.
fn sh(text: &str) -> Groups {
    let group = |word: &str| group_of(word.chars().map(|name| NAMES.find(name).unwrap()));
    text.split_whitespace().map(group).collect()
}

fn pair<D: Domain>(domain: &D, cliques: &str, groups: &str) -> D::State {
    pair_of(domain, NAMES.len(), &sh(cliques), &sh(groups))
}

fn state<D: Domain>(domain: &D, groups: &str) -> D::State {
    pair(domain, "", groups)
}

fn bind<D: Domain>(domain: &D, state: &D::State, binding: Binding) -> D::State {
    domain.amgu(state, &binding, &mut budget()).unwrap()
}

fn equivalent<D: Domain>(domain: &D, left: &D::State, right: &D::State) -> bool {
    domain.equivalent(left, right, &mut budget()).unwrap()
}

#[test]
fn redundancy_section_4_groundness_and_dependencies_matter_for_pairs() {
    let (alias, ground) = (Binding::alias(X, Z), Binding::term(X, []));
    for (before, binding, after) in [
        ("xy", &alias, ""),
        ("xy z", &alias, "xyz"),
        ("xy xyz", &ground, ""),
        ("xy xz yz", &ground, "yz"),
        ("x y z xyz", &ground, "y z"),
        ("x y z xy xz yz", &ground, "y z yz"),
    ] {
        let found = bind(&NonRedundant, &state(&NonRedundant, before), binding.clone());
        assert_eq!(groups_of(&NonRedundant, &found), sh(after));
    }
}

#[test]
fn redundancy_section_4_5_xyz_is_redundant() {
    let (without, with) = ("x y z xy xz yz", "x y z xy xz yz xyz");
    assert_eq!(groups_of(&NonRedundant, &state(&NonRedundant, with)), sh(without));
    assert!(equivalent(&NonRedundant, &state(&NonRedundant, with), &state(&NonRedundant, without)));
    assert!(!equivalent(&Binary, &state(&Binary, with), &state(&Binary, without)));
}

#[test]
fn extend_allows_the_groups_that_a_reduced_success_leaves_out() {
    for base in ["nonredundant", "widening"] {
        let (domain, budget, goal) = (named(base), &mut budget(), [X, Y, Z]);
        let prime = domain.project(&state(&domain, "xy xz yz xyz"), &goal, budget).unwrap();
        let after = domain.extend(&state(&domain, "xyzu"), &goal, &prime, budget).unwrap();
        assert_eq!(groups_of(&domain, &after), sh("xyzu"));
    }
}

#[test]
fn stars_lemma_2_merging_star_sets_adds_groups() {
    fn joined<D: Domain>(domain: &D) -> Groups {
        let [a, b] = ["vw", "xy"].map(|g| domain.up_closure(&state(domain, g), &mut budget()));
        groups_of(domain, &domain.join(&a.unwrap(), &b.unwrap(), &mut budget()).unwrap())
    }
    assert_eq!(joined(&Star), sh("vw xy"));
    assert_eq!(joined(&StarPair), sh("vw vwxy xy"));
}

#[test]
fn stars_lemmas_3_and_4_restriction_keeps_unions_with_other_generators() {
    let closed = StarPair.up_closure(&state(&StarPair, "x y"), &mut budget()).unwrap();
    let restricted = StarPair.rel(&closed, &[X].into(), &mut budget()).unwrap();
    assert_eq!(groups_of(&StarPair, &restricted), sh("x xy"));
}

#[test]
fn stars_theorems_2_and_3_only_the_pair_form_loses_precision() {
    fn after<D: Domain>(domain: &D) -> Groups {
        groups_of(domain, &bind(domain, &pair(domain, "w", "x y"), Binding::alias(X, Y)))
    }
    assert_eq!(after(&StarPair), sh("w wxy xy"));
    assert_eq!(after(&Star), sh("w xy"));
}

#[test]
fn a_star_set_of_sixty_generators_is_never_closed() {
    let (fresh, budget) = (Star.init(61, &mut budget()).unwrap(), &mut budget());
    let bound = Star.amgu(&fresh, &Binding::term(0, 1..61), budget).unwrap();
    assert_eq!(Star.size(&bound), 60);
    let groups = Star.groups(&bound, budget).unwrap();
    assert_eq!(groups.count(budget).unwrap().to_u128(), Some((1 << 60) - 1));
}

#[test]
fn cliques_example_3_a_powerset_is_one_clique() {
    let powerset = state(&Clique, "x xy xyz xz y yz z");
    let projected = Clique.project(&powerset, &[X, Y, Z], &mut budget()).unwrap();
    assert_eq!(parts_of(&Clique, &projected), (sh("xyz"), sh("")));
}

#[test]
fn cliques_example_4_extend() {
    let (budget, goal) = (&mut budget(), [X, U, V]);
    let prime = Clique.project(&pair(&Clique, "x", "uv"), &goal, budget).unwrap();
    let after = Clique.extend(&pair(&Clique, "xyz", "u v"), &goal, &prime, budget).unwrap();
    assert_eq!(parts_of(&Clique, &after), (sh("xyz"), sh("yzuv yuv zuv uv")));

    let prime = Binary.project(&pair(&Binary, "x", "uv"), &goal, budget).unwrap();
    let exact = Binary.extend(&pair(&Binary, "xyz", "u v"), &goal, &prime, budget).unwrap();
    assert_eq!(groups_of(&Binary, &exact), &down(&sh("xyz")) | &sh("uv"));
}

/// Figure 1 as printed stops at once when there are fewer than three groups.
#[test]
fn cliques_are_detected_when_most_subsets_are_in_other_cliques() {
    let almost = pair(&Clique, "xy xz yz", "xyz");
    let whole = Clique.widen(&almost, Widening::Cliques { percent: 100 }, &mut budget()).unwrap();
    assert_eq!(parts_of(&Clique, &whole), (sh("xyz"), sh("")));
}

/// With `y` bound to `f(C, C)`, `x = f(y)` makes `u` and `v` share.
#[test]
fn cliques_a_term_is_not_linear_just_because_its_text_is() {
    let domain = Modes::new(Clique).with_freeness();
    let after = bind(&domain, &state(&domain, "xu xv y"), Binding::term(X, [Y]));
    assert_eq!(domain.may_share(&after, U, V, &mut budget()), Ok(true));
}

/// The paper's `call2entry` and `exit2succ` are both `unify`, here of `p(x, y)` with `p(u, f(u, v))`.
#[test]
fn cliques_call_to_entry_and_exit_to_success() {
    let (domain, budget) = (Modes::new(Clique).with_freeness(), &mut budget());
    let call = domain.import(&Set::from_strs(2, ["10", "01"]).unwrap(), budget).unwrap();
    let both = domain.augment(&call, 2, budget).unwrap();
    let both = bind(&domain, &bind(&domain, &both, Binding::alias(2, 0)), Binding::term(1, [2, 3]));
    let entry = domain.project(&both, &[2, 3], budget).unwrap();
    assert_eq!(parts_of(&domain, &entry), ([0b11].into(), Groups::new()));

    let exit = domain.make_ground(&entry, &[1].into(), budget).unwrap();
    let both = domain.augment(&exit, 2, budget).unwrap();
    let both = bind(&domain, &bind(&domain, &both, Binding::alias(2, 0)), Binding::term(3, [0, 1]));
    let prime = domain.project(&both, &[2, 3], budget).unwrap();
    let success = domain.extend(&call, &[0, 1], &prime, budget).unwrap();
    // Exactly it is `xy` alone, but the clique of the entry has let go of that.
    assert_eq!(groups_of(&domain, &success), sh("x y xy"));
}

#[test]
fn widening_section_4_a_cautious_widening_shows_only_in_later_operations() {
    let (groups, budget) = (state(&Widened, "x y z xy xz yz"), &mut budget());
    let clique = Widened.widen(&groups, Widening::Gentle, budget).unwrap();
    assert_eq!(parts_of(&Widened, &clique), (sh("xyz"), sh("")));
    assert!(equivalent(&Widened, &groups, &clique));
    let mut rel_x = |state| parts_of(&Widened, &Widened.rel(state, &[X].into(), budget).unwrap());
    assert_eq!(rel_x(&groups), (sh(""), sh("x xy xz")));
    assert_eq!(rel_x(&clique), (sh("xyz"), sh("")));
}

#[test]
fn pos_restores_the_ground_dependencies_that_downward_loses() {
    fn ground<D: Domain>(domain: &D) -> Group {
        let fresh = domain.init(3, &mut budget()).unwrap();
        let bound = bind(domain, &fresh, Binding::term(X, [Y, Z]));
        let after = domain.make_ground(&bound, &[X].into(), &mut budget()).unwrap();
        group_of(domain.ground(&after, &mut budget()).unwrap().iter())
    }
    assert_eq!((ground(&Downward), ground(&Pos::new(Downward))), (0b001, 0b111));
}

#[test]
fn pos_keeps_a_disjunction_that_sharing_cannot() {
    let is_ground = |name| {
        let (domain, budget) = (named(name), &mut budget());
        let fresh = domain.init(2, budget).unwrap();
        let [a, b] = [X, Y].map(|variable| bind(&domain, &fresh, Binding::term(variable, [])));
        let either = domain.join(&a, &b, budget).unwrap();
        groups_of(&domain, &bind(&domain, &either, Binding::alias(X, Y))).is_empty()
    };
    assert!(is_ground("set+pos") && !is_ground("set"));
}

#[test]
fn pos_does_not_ground_a_variable_by_its_own_term() {
    let domain = named("set+pos");
    let cyclic = bind(&domain, &state(&domain, "x y"), Binding::term(X, [X, Y]));
    assert!(!groups_of(&domain, &cyclic).is_empty());
    assert!(!groups_of(&domain, &bind(&domain, &cyclic, Binding::term(Y, []))).is_empty());
    assert!(groups_of(&domain, &bind(&domain, &cyclic, Binding::term(X, []))).is_empty());
}
