//! What the papers prove of their domains, against `binary` and the definitions.

use fastrand::Rng;
use tritset_amgu::{Binary, Binding, Clique, Domain, Downward, NonRedundant};
use tritset_amgu::{Star, StarPair, Widened};

use crate::model::*;
use crate::steps::{Recipe, Shape, Step, seeds, walk};

/// Follows random steps in `domain` and in `binary`, and asserts that `holds` of their groups.
fn against_binary<D: Domain>(domain: &D, holds: impl Fn(&Groups, &Groups) -> bool) {
    for seed in seeds(300) {
        let (start, steps) = walk(seed, true);
        let (mut state, mut exact) = (start.build(domain), start.build(&Binary));
        for step in &steps {
            (state, exact) = (step.apply(domain, &state), step.apply(&Binary, &exact));
            let (found, exact) = (groups_of(domain, &state), groups_of(&Binary, &exact));
            assert!(holds(&found, &exact), "seed {seed}, {step:?}: {found:?} for {exact:?}");
        }
    }
}

#[test]
fn binary_follows_the_definitions() {
    for seed in seeds(300) {
        let (start, steps) = walk(seed, true);
        let (mut state, mut groups) = (start.build(&Binary), start.model());
        for step in &steps {
            groups = step.model(&groups, Binary.width(&state));
            state = step.apply(&Binary, &state);
            assert_eq!(groups_of(&Binary, &state), groups, "seed {seed}, {step:?}");
        }
    }
}

#[test]
fn star_has_the_same_groups() {
    against_binary(&Star, |found, exact| found == exact);
}

/// Only a call can add anything, since its success stands for the redundant groups too.
#[test]
fn nonredundant_has_the_same_groups_less_the_redundant() {
    for seed in seeds(300) {
        let (start, steps) = walk(seed, true);
        let (mut state, mut exact) = (start.build(&NonRedundant), start.model());
        for step in &steps {
            exact = match step {
                Step::Extend(goal, prime) => extend(&exact, goal, &rho(&prime.model())),
                _ => step.model(&exact, NonRedundant.width(&state)),
            };
            state = step.apply(&NonRedundant, &state);
            assert_eq!(groups_of(&NonRedundant, &state), reduced(&exact), "seed {seed}, {step:?}");
        }
    }
}

#[test]
fn clique_downward_and_the_star_pair_have_the_same_groups_or_more() {
    against_binary(&Clique, Groups::is_superset);
    against_binary(&Downward, Groups::is_superset);
    against_binary(&StarPair, Groups::is_superset);
}

#[test]
fn widening_has_the_same_pairs_or_more() {
    against_binary(&Widened, |found, exact| is_within_rho(exact, found));
}

/// All that a domain says of a state.
pub fn answers<D: Domain>(
    domain: &D,
    state: &D::State,
) -> impl PartialEq + std::fmt::Debug + use<D> {
    let (budget, groups) = (&mut budget(), groups_of(domain, state));
    let live = variables(groups.iter().fold(0, |all, group| all | group));
    let sharers: Vec<_> = live.map(|x| domain.sharers(state, &[x].into(), budget)).collect();
    (
        groups,
        sharers,
        domain.ground(state, budget),
        domain.free(state),
        domain.linear(state, budget),
    )
}

#[test]
fn exact_domains_give_the_answers_of_binary_under_every_refinement() {
    for (refinement, seed) in refinements().flat_map(|r| seeds(40).map(move |s| (r.clone(), s))) {
        let trace = |base: &str, may_be_wide| {
            let (start, steps) = walk(seed, may_be_wide);
            let domain = named(&format!("{base}{refinement}"));
            let mut state = start.build(&domain);
            let follow = |step: &Step| {
                state = step.apply(&domain, &state);
                answers(&domain, &state)
            };
            steps.iter().map(follow).collect::<Vec<_>>()
        };
        for base in &EXACT[1..] {
            let wide = suits_wide_states(base);
            assert_eq!(trace(base, wide), trace("binary", wide), "{base}{refinement}, seed {seed}");
        }
    }
}

/// Random cliques, groups and a binding, on six variables.
fn cases() -> impl Iterator<Item = (Groups, Groups, Binding)> {
    seeds(600).map(|seed| {
        let (random, shape) = (&mut Rng::with_seed(seed), Shape::narrow(6));
        let binding =
            Binding::term(random.usize(..6), variables(random_group(random, &shape.live)));
        (random_groups(random, &shape.live, 2), random_groups(random, &shape.live, 9), binding)
    })
}

#[test]
fn self_bin_union_is_star_union_up_to_rho() {
    for (_, groups, binding) in cases() {
        assert_eq!(rho(&bin(&groups, &groups)), star(&groups));
        let (x, t) = sides(&binding);
        let (a, b) = (rel(&groups, x), rel(&groups, t));
        let by_sbin = &irrel(&groups, x | t) | &bin(&bin(&a, &a), &bin(&b, &b));
        let state = state_of(&NonRedundant, 6, &groups);
        let found = NonRedundant.amgu(&state, &binding, &mut budget()).unwrap();
        assert_eq!(groups_of(&NonRedundant, &found), reduced(&by_sbin));
    }
}

#[test]
fn orders_are_inclusion_of_what_the_states_denote() {
    for base in tritset_amgu::AnyDomain::base_names() {
        let (domain, mut included) = (named(base), 0);
        for seed in seeds(400) {
            let random = &mut Rng::with_seed(seed);
            let shape = Shape::narrow(random.usize(3..6));
            let [left, right] = [(); 2].map(|()| Recipe::random(random, &shape).build(&domain));
            let (few, many) = (groups_of(&domain, &left), groups_of(&domain, &right));
            let expected =
                if is_up_to_rho(base) { is_within_rho(&few, &many) } else { few.is_subset(&many) };
            assert_eq!(domain.leq(&left, &right, &mut budget()), Ok(expected), "{base}, {seed}");
            included += usize::from(expected);
        }
        assert!(included > 20, "{base}: only {included} pairs were ordered");
    }
}

#[test]
fn a_star_set_spread_over_several_is_included_in_them() {
    let import = |strings: &[&str]| {
        let set = tritset_set::Set::from_strs(9, strings).unwrap();
        Star.import(&set, &mut budget()).unwrap()
    };
    let whole = import(&["*********"]);
    let parts = ["0********", "10*******", "110******", "1110*****", "11111****", "11110****"];
    assert_eq!(Star.equivalent(&whole, &import(&parts), &mut budget()), Ok(true));
    assert_eq!(Star.leq(&whole, &import(&parts[..5]), &mut budget()), Ok(false));
}

/// Definition 13 of "Widening Sharing".
fn amgu_w(cliques: &Groups, groups: &Groups, binding: &Binding) -> (Groups, Groups) {
    type Pair = (Groups, Groups);
    let bin_w = |(cl1, sh1): &Pair, (cl2, sh2): &Pair| {
        (&bin(cl1, &(cl2 | sh2)) | &bin(sh1, cl2), bin(sh1, sh2))
    };
    let sbin_of_rel = |side| {
        let relevant = (rel(cliques, side), rel(groups, side));
        bin_w(&relevant, &relevant)
    };
    let (x, t) = sides(binding);
    let unions = bin_w(&sbin_of_rel(x), &sbin_of_rel(t));
    let rest = cliques.iter().map(|clique| clique & !(x | t)).collect();
    (&rest | &unions.0, &irrel(groups, x | t) | &unions.1)
}

/// Theorem 15 of "Widening Sharing": the two agree on `ϱ(cl, sh) = (ρ(↓cl), ρ(↓cl ∪ sh))`.
#[test]
fn the_optimised_amgu_of_widening_is_that_of_its_definition() {
    let closed = |(cl, sh): (Groups, Groups)| (reduced(&down(&cl)), reduced(&(&down(&cl) | &sh)));
    for (cliques, groups, binding) in cases() {
        let state = pair_of(&Widened, 6, &cliques, &groups);
        let (cliques, groups) = parts_of(&Widened, &state);
        let found = Widened.amgu(&state, &binding, &mut budget()).unwrap();
        assert_eq!(
            closed(parts_of(&Widened, &found)),
            closed(amgu_w(&cliques, &groups, &binding)),
            "{cliques:?}, {groups:?}, {binding:?}"
        );
    }
}

#[test]
fn downward_has_the_pairs_of_its_definition_and_no_group_to_spare() {
    for (cliques, groups, binding) in cases() {
        let cliques = &cliques | &groups;
        let found = Downward.amgu(&state_of(&Downward, 6, &cliques), &binding, &mut budget());
        let found = groups_of(&Downward, &found.unwrap());
        assert_eq!(pairs(&found), pairs(&amgu_w(&cliques, &Groups::new(), &binding).0));
        assert_eq!(found, down(&amgu(&down(&cliques), &binding)));
    }
}

/// `amgu^sff` and `amgu^sfl` of the Cliques paper.
#[test]
fn clique_with_freeness_follows_its_formulas() {
    use tritset_amgu::Case::{Free, TermLinear};
    for (cliques, groups, binding) in cases() {
        let state = pair_of(&Clique, 6, &cliques, &groups);
        let ((cl, sh), (x, t)) = (parts_of(&Clique, &state), sides(&binding));
        let [cl_x, cl_t, sh_x, sh_t] = [rel(&cl, x), rel(&cl, t), rel(&sh, x), rel(&sh, t)];
        let hull = (&cl_t | &sh_t).into_iter().reduce(|a, b| a | b).into_iter().collect();
        let linear = match cl_t.is_empty() {
            true => (bin(&cl_x, &hull), bin(&sh_x, &star(&sh_t))),
            false => (bin(&(&cl_x | &sh_x), &hull), Groups::new()),
        };
        let free = (&bin(&(&cl_x | &sh_x), &cl_t) | &bin(&cl_x, &sh_t), bin(&sh_x, &sh_t));
        let untouched = irrel(&groups_of(&Clique, &state), x | t);
        for (case, (cliques, groups)) in [(Free, free), (TermLinear, linear)] {
            let found = Clique.amgu(&state, &binding.clone().assuming(case), &mut budget());
            let expected = &untouched | &(&down(&cliques) | &groups);
            assert_eq!(groups_of(&Clique, &found.unwrap()), expected, "{case:?}");
        }
    }
}
