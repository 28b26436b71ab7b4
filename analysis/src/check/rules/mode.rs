//! The check `mode`.

use std::collections::{BTreeMap, BTreeSet};

use tritset_prolog::{Instantiation, ModeDeclaration, ModeSource, PredicateId, Term};

use super::Rule;
use crate::check::Kind;
use crate::check::blame::{Harm, cause, is_certain, point_at_suspect};
use crate::check::code::{Code, SiteId};
use crate::check::draft::{Draft, Grade, Spot};
use crate::check::flow::{Event, Kinds, Node, Origin, Pattern, Variant, VariantId};
use crate::check::graph::Graph;

pub(super) const RULE: Rule = Rule {
    summary: "A call or a success breaks a PlDoc mode, a `:- mode` directive or a Ciao assertion.",
    harm: "Either the code or its declaration is wrong. A predicate that is called in a mode that it \
        was not written for may loop, raise an error, or give wrong answers in silence.",
    grades: "\
A call must fit one of the declared modes. `+` asks for a bound argument, `++` for a ground one, and \
`--` for an unbound one, as does `-` outside PlDoc.

- **Error:** a call breaks every mode on every path to it, or every success breaks an assertion.
- **Warning:** the same for PlDoc's `+` and for the `-` of `:- mode`, which are often meant loosely; \
of those only the first call is shown, and only if its own clause makes the argument so. \
Or a variable that occurs only once in its clause is the cause, as when it leaves a `-` argument unbound.
- **Doubtful:** a mode is broken on some path, with no such sign; and the other calls that break a loose mode.",
    example: "\
%!  greet(++Name, --Text) is det.
greet(Name, Text) :- Text = hello(Name).

main :- greet(person(_), Text), print(Text).",
    mended: "\
%!  greet(++Name, --Text) is det.
greet(Name, Text) :- Text = hello(Name).

main :- greet(person(ada), Text), print(Text).",
};

/// An argument that is surely not as it is declared.
#[derive(Clone, Copy)]
struct Breach<'p> {
    declaration: &'p ModeDeclaration,
    place: usize,
    declared: Instantiation,
    /// The unbound variable, if it is one that breaks the mode.
    origin: Origin,
}

pub(in crate::check) fn find(graph: &Graph, drafts: &mut Vec<Draft>) {
    let code = graph.code;
    let modes = |variant: &Variant| {
        code.predicate(variant.procedure).map_or(&[][..], |it| &it.declarations.modes)
    };
    let mut broken = BTreeMap::new();
    let mut reported = Vec::new();
    for (id, variant) in graph.live().filter(|(_, variant)| !modes(variant).is_empty()) {
        let breaches =
            modes(variant).iter().map(|mode| breach(mode, &variant.call, |argument| argument.call));
        let fitting: Vec<_> =
            modes(variant).iter().zip(breaches.clone()).filter(|pair| pair.1.is_none()).collect();
        match fitting[..] {
            [] => broken.extend(breaches.flatten().next().map(|breach| (id, breach))),
            [(mode, _)] if !reported.contains(&variant.procedure) => {
                if let Some(draft) = success(graph, id, mode) {
                    reported.push(variant.procedure);
                    drafts.push(draft);
                }
            }
            _ => {}
        }
    }
    calls(graph, &broken, drafts);
}

fn breach<'p>(
    declaration: &'p ModeDeclaration,
    pattern: &Pattern,
    port: impl Fn(&tritset_prolog::ArgumentMode) -> Instantiation,
) -> Option<Breach<'p>> {
    let unbound = |node: &Node| match node {
        Node::Unbound(_, origin) => Some(*origin),
        _ => None,
    };
    pattern.terms().zip(&declaration.arguments).enumerate().find_map(|(place, (term, argument))| {
        let declared = port(argument);
        let origin = match declared {
            Instantiation::Ground => term.iter().find_map(unbound)?,
            Instantiation::Bound => unbound(&term[0])?,
            Instantiation::Unbound if term[0].kinds().is_within(Kinds::BOUND) => Origin::default(),
            _ => return None,
        };
        Some(Breach { declaration, place, declared, origin })
    })
}

fn calls(graph: &Graph, broken: &BTreeMap<VariantId, Breach>, drafts: &mut Vec<Draft>) {
    let code = graph.code;
    let mut by_site: BTreeMap<SiteId, (Vec<Harm>, Vec<_>)> = BTreeMap::new();
    for (&callee, &breach) in broken {
        for caller in graph.callers(callee) {
            let variant = &graph.variants[caller.variant];
            // A caller that is itself called wrongly is not the first cause.
            if code.sites[caller.site].expects_error || broken.contains_key(&caller.variant) {
                continue;
            }
            let is_broken =
                |event| matches!(event, Event::Calls(edge) if broken.contains_key(&edge.callee));
            let origin =
                breach.origin.parameter.map(|parameter| variant.origin(caller.edge, parameter));
            let is_certain = is_certain(variant.visits_of(caller.site), is_broken);
            let (harms, breaches) = by_site.entry(caller.site).or_default();
            harms.push(Harm::new(
                caller.variant,
                caller.site,
                origin.unwrap_or_default(),
                is_certain,
            ));
            breaches.push((graph.variants[callee].procedure, breach));
        }
    }
    let mut reported = BTreeSet::new();
    for (site, (harms, breaches)) in by_site {
        if let Some(cause) = cause(graph, harms) {
            let (callee, breach) = breaches[cause.first];
            let is_loose = matches!(
                (breach.declaration.source, breach.declared),
                (ModeSource::PlDoc, Instantiation::Bound)
                    | (ModeSource::Mode, Instantiation::Unbound)
            );
            // A loose mode is mostly broken by handing on what the caller got, and in many places.
            let is_noise = is_loose
                && cause.origin.suspect.is_none()
                && (!cause.is_certain()
                    || cause.outermost_call().is_some()
                    || cause.origin.parameter.is_some()
                    || !reported.insert((callee, breach.place)));
            let grade = cause.grade(graph).min(match is_loose {
                true if is_noise => Grade::Doubtful,
                true => Grade::Warning,
                false => Grade::Error,
            });
            let message = describe(code, callee, breach, cause.is_certain()) + " at this call";
            let help = "check the order of the arguments, or declare this mode as well".into();
            let mut draft =
                cause.explain(graph, Draft::new(code, Kind::Mode, grade, site, message, help));
            draft.wants_closer_look &= !is_loose;
            draft
                .notes
                .push((Spot::Declaration(breach.declaration.location), "declared here".into()));
            drafts.push(draft);
        }
    }
}

/// The finding for the answers of a variant whose call fits `mode` alone.
fn success(graph: &Graph, id: VariantId, mode: &ModeDeclaration) -> Option<Draft> {
    let (code, variant) = (graph.code, &graph.variants[id]);
    if !code.is_closed[variant.procedure] {
        return None;
    }
    let promised = |answer| breach(mode, answer, |argument| argument.success);
    // A result may well stay unbound, so it takes a slip to make that a finding.
    let forgotten = |answer: &Pattern| {
        let mut results = answer.terms().zip(&mode.arguments).enumerate();
        results.find_map(|(place, (term, argument))| match (term[0], argument.call) {
            (Node::Unbound(number, origin), Instantiation::Output | Instantiation::Unbound)
                if origin.suspect.is_some()
                    && answer
                        .terms()
                        .flatten()
                        .filter(|node| node.variable() == Some(number))
                        .count()
                        == 1 =>
            {
                Some(Breach { declaration: mode, place, declared: Instantiation::Output, origin })
            }
            _ => None,
        })
    };
    let breach =
        variant.answers.iter().find_map(|answer| promised(answer).or_else(|| forgotten(answer)))?;
    let is_certain = variant.answers.iter().all(|answer| promised(answer).is_some());
    let grade = match breach.origin.suspect {
        _ if is_certain => Grade::Error,
        Some(_) => Grade::Warning,
        None if mode.source == ModeSource::Assertion => Grade::Warning,
        None => Grade::Doubtful,
    };
    let clause = breach
        .origin
        .suspect
        .map(|suspect| &code.clauses[code.suspects[usize::from(suspect)].clause]);
    let own = code.clauses_of(variant.procedure);
    let is_open = |clause: &&crate::check::code::Clause| {
        matches!(code.database.terms.get(clause.head[breach.place]), Term::Variable(_))
    };
    let clause = match clause {
        // The slip is in a predicate that this one calls, and is reported there if it has a mode.
        Some(clause) if clause.procedure != variant.procedure && !is_certain => return None,
        Some(clause) if clause.procedure == variant.procedure => clause,
        _ => own.iter().find(is_open).or(own.first())?,
    };
    let message = describe(code, variant.procedure, breach, is_certain) + " on success";
    let help = "make every clause keep the promise, or mend the declaration".into();
    let mut draft = Draft::new(code, Kind::Mode, grade, clause.sites.start, message, help);
    draft.trace = graph.trace(id);
    breach.origin.suspect.inspect(|&suspect| point_at_suspect(graph, suspect, &mut draft));
    draft.notes.push((Spot::Declaration(mode.location), "declared here".into()));
    Some(draft)
}

fn describe(code: &Code, predicate: PredicateId, breach: Breach, is_certain: bool) -> String {
    let (found, declared) = match breach.declared {
        Instantiation::Ground => ("not ground", "ground"),
        Instantiation::Unbound => ("bound", "unbound"),
        Instantiation::Output => ("unbound", "a result"),
        _ => ("unbound", "bound"),
    };
    let name = breach.declaration.arguments[breach.place].name.as_ref();
    let name = name.map(|name| format!(" ({name})")).unwrap_or_default();
    let verb = if is_certain { "is" } else { "can be" };
    let (place, predicate) = (breach.place + 1, code.label(predicate));
    format!("argument {place}{name} of {predicate} is declared {declared}, but {verb} {found}")
}
