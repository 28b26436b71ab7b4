//! Sums up a fixpoint for each predicate.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hasher};
use std::sync::Arc;
use std::time::Duration;

use tritset_amgu::Domain;
use tritset_prolog::{Database, Gap, GapKind, PredicateId};
use tritset_trie::Result;

use super::blame::Blame;
use super::doubt::{Doubt, Doubts};
use super::loss::Accounts;
use super::{Facts, Loss, Point, Predicate, Report, Warning, WarningKind, qualified_indicator};
use crate::Strategy;
use crate::code::{self, Argument, Code, Reach, Shape, Variable, Variables};
use crate::engine::{Fixpoint, Operations, Variant};
use crate::frame::{Frame, Stop};

/// How a fixpoint was found.
pub(crate) struct Run<'a> {
    pub domain: &'a str,
    pub strategy: Strategy,
    pub time: Duration,
    pub wants_reasons: bool,
}

pub(crate) fn gather<D: Domain>(
    database: &Database,
    code: &Code,
    fixpoint: Fixpoint<D>,
    run: Run,
    ops: &mut Operations<D>,
) -> Result<Report> {
    let statistics = ops.close_account();
    let is_top_down = run.strategy == Strategy::TopDown;
    let mut predicates: Vec<Predicate> =
        (0..database.predicates.len()).map(|id| unreached(database, id)).collect();
    let mut variants: Vec<Vec<&Variant<D>>> = vec![Vec::new(); predicates.len()];
    for variant in fixpoint.variants.iter().flatten() {
        let procedure = code.shapes[variant.shape].procedure;
        match code.procedures[procedure].predicate {
            Some(id) if is_top_down || id == procedure => variants[id].push(variant),
            _ => {}
        }
    }
    let doubts = Doubts::new(code, &fixpoint);
    for (id, predicate) in predicates.iter_mut().enumerate() {
        ops.work_on(Some(id));
        if fixpoint.variants.is_some() {
            join_ports(predicate, code, &variants[id], is_top_down, doubts.of_predicate(id), ops)?;
        } else {
            predicate.variants = 1;
            predicate.success = Some(Facts::unknown(predicate.arity, ops)?);
            predicate.call = predicate.success.clone().filter(|_| is_top_down);
        }
    }
    for (id, (point, state)) in code.points.iter().zip(&fixpoint.points).enumerate() {
        let facts = match fixpoint.variants {
            Some(_) => (state.as_ref())
                .map(|frame| doubts.of_point(id).facts(frame, &point.variables, ops))
                .transpose()?,
            None => Some(Facts::unknown(point.variables.len(), ops)?),
        };
        let is_alike = |other: &code::Point| {
            (other.predicate, other.clause, &other.variables)
                == (point.predicate, point.clause, &point.variables)
        };
        let points = &mut predicates[point.predicate].points;
        let earlier = points.last().filter(|_| id > 0 && is_alike(&code.points[id - 1]));
        points.push(describe(
            database,
            point,
            earlier.map(|earlier| Arc::clone(&earlier.variables)),
            facts,
        ));
    }
    predicates.iter_mut().for_each(|predicate| predicate.points.sort_by_key(|point| point.clause));

    let mut warnings: Vec<Warning> =
        database.gaps.iter().map(|gap| Warning::of_gap(database, gap)).collect();
    warnings.extend(
        code.warnings
            .iter()
            .zip(&fixpoint.warnings)
            .filter(|pair| *pair.1)
            .map(|pair| pair.0.clone()),
    );
    let first_widened = warnings.len();
    for &id in ops.widened.iter().flatten() {
        predicates[id].is_widened = true;
        let message =
            format!("{} was widened: what depends on it may be less precise", predicates[id].label);
        warnings.push(Warning::new(
            database,
            WarningKind::Widened,
            message,
            Some(database.predicates[id].location),
        ));
    }

    let widened: BTreeMap<_, _> =
        ops.widened.iter().flatten().copied().zip(&warnings[first_widened..]).collect();
    let is_rewriting = |gap: &&Gap| gap.kind == GapKind::TermExpansion;
    let rewriting = (code.rewritten_by.map(|warning| code.warnings[warning].clone()))
        .or_else(|| Some(Warning::of_gap(database, database.gaps.iter().find(is_rewriting)?)));
    let afterwards = |predicate, argument| {
        let doubted = || Some(code.warnings[doubts.cause(predicate, argument)?].clone());
        rewriting.clone().or_else(doubted).or_else(|| widened.get(&predicate).copied().cloned())
    };
    let blame =
        Blame::new(code, fixpoint.variants.as_deref().unwrap_or_default(), &fixpoint.runs, ops)?;
    let accounts = Accounts { database, code, blame, afterwards: &afterwards };
    let losses = accounts.losses(&mut predicates, run.wants_reasons);
    let lost: usize = losses.iter().filter(|loss| !loss.is_of_entries()).map(Loss::arguments).sum();
    let ports = predicates.iter().flat_map(|one| one.call.iter().chain(&one.success));
    let has_collapsed = fixpoint.variants.is_none() || 2 * lost > ports.map(Facts::width).sum();
    let (domain, is_exact) = (run.domain.into(), ops.widened.is_empty() && !has_collapsed);
    Ok(Report {
        domain,
        strategy: run.strategy,
        is_exact,
        time: run.time,
        predicates,
        warnings,
        losses,
        has_collapsed,
        statistics,
    })
}

fn unreached(database: &Database, id: PredicateId) -> Predicate {
    let (atoms, predicate) = (&database.terms.atoms, &database.predicates[id]);
    Predicate {
        module: atoms.name(database.modules[predicate.module].name).into(),
        name: atoms.name(predicate.name).into(),
        arity: predicate.arity,
        label: qualified_indicator(database, id),
        file: database.files[predicate.location.file].clone(),
        line: predicate.location.line,
        variants: 0,
        is_widened: false,
        call: None,
        success: None,
        points: Vec::new(),
        reasons: Vec::new(),
        argument_names: super::pldoc::argument_names(database, id),
    }
}

fn join_ports<D: Domain>(
    predicate: &mut Predicate,
    code: &Code,
    variants: &[&Variant<D>],
    is_top_down: bool,
    doubt: Doubt,
    ops: &mut Operations<D>,
) -> Result<()> {
    let (mut call, mut success) = (None, None);
    // Goals of different shapes may well come to one pattern of the arguments.
    let mut distinct: BTreeMap<u64, Vec<Frame<D>>> = BTreeMap::new();
    for variant in variants {
        let shape = &code.shapes[variant.shape];
        if let Some(pattern) = &variant.success
            && let Some(pattern) = of_arguments(pattern, shape, code, ops)?
        {
            Frame::absorb(&mut success, pattern, ops)?;
        }
        if is_top_down && let Some(pattern) = of_arguments(&variant.call, shape, code, ops)? {
            let mut hasher = DefaultHasher::new();
            pattern.fingerprint(&mut hasher, ops)?;
            let alike = distinct.entry(hasher.finish()).or_default();
            if !alike.iter().try_fold(false, |found, other| {
                Result::Ok(found || other.is_same(&pattern, ops)?)
            })? {
                alike.push(pattern.clone());
                Frame::absorb(&mut call, pattern, ops)?;
            }
        }
    }
    // An answer knows nothing of the goals that wait on the variables of a call, and may wake them.
    if let Some(success) = success.as_mut().filter(|_| !is_top_down && code.has_coroutines) {
        success.disturb(Reach::Variables, ops)?;
    }
    predicate.variants = if is_top_down { distinct.values().map(Vec::len).sum() } else { 1 };
    let mut facts = |port: Option<Frame<D>>| {
        let arguments = Variables::from_iter(code::goal_variables(predicate.arity));
        port.map(|pattern| doubt.facts(&pattern, &arguments, ops)).transpose()
    };
    (predicate.call, predicate.success) = (facts(call)?, facts(success)?);
    Ok(())
}

/// A pattern of the holes of `shape`, as a pattern of the arguments of its predicate.
fn of_arguments<D: Domain>(
    pattern: &Frame<D>,
    shape: &Shape,
    code: &Code,
    ops: &mut Operations<D>,
) -> Result<Option<Frame<D>>> {
    let procedure = &code.procedures[shape.procedure];
    let parameters = if shape.is_general() { Vec::new() } else { shape.arguments(procedure.arity) };
    let mut frame = pattern.clone();
    for equations in [&parameters, &procedure.arguments].into_iter().filter(|all| !all.is_empty()) {
        match frame.unify(equations, ops) {
            Ok(()) => frame = frame.pattern(0..equations.len() as Variable, ops)?,
            Err(Stop::Error(error)) => return Err(error),
            Err(_) => return Ok(None),
        }
    }
    Ok(Some(frame))
}

/// `known` has the names of the point's variables, if an earlier point had the same.
fn describe(
    database: &Database,
    point: &code::Point,
    known: Option<Arc<[String]>>,
    facts: Option<Facts>,
) -> Point {
    let names = &database.predicates[point.predicate].clauses[point.clause].variables;
    let name = |variable: Variable| {
        names
            .get(variable as usize)
            .map_or("_", |&name| database.terms.atoms.name(name))
            .to_string()
    };
    let goal = point.goal.map(|goal| match goal {
        Argument::Variable(variable) => name(variable),
        Argument::Term(goal) => database.terms.display(goal, names).to_string(),
    });
    let variables =
        known.unwrap_or_else(|| point.variables.iter().map(|&variable| name(variable)).collect());
    let mut in_goal = Variables::new();
    point.goal.inspect(|goal| goal.collect_variables(&database.terms, &mut in_goal));
    let goal_variables = in_goal
        .iter()
        .filter_map(|variable| point.variables.binary_search(variable).ok())
        .collect();
    Point {
        clause: point.clause,
        line: point.location.line,
        goal,
        goal_term: point.goal.and_then(Argument::term),
        variables,
        goal_variables,
        facts,
    }
}
