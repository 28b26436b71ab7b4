//! The check `undefined`.

mod asserted;
mod function;
mod near;

use std::collections::BTreeMap;

use tritset_prolog::{Atom, GapKind, Indicator, ModuleId, TermId};

use super::Rule;
use crate::builtins;
use crate::check::Kind;
use crate::check::code::{Code, Reference, SiteId, Target};
use crate::check::draft::{Draft, Grade};
use crate::check::flow::Event;
use crate::check::graph::Graph;
use asserted::Assertions;

pub(super) const RULE: Rule = Rule {
    summary: "A call of a predicate that neither the program nor the libraries have, or an \
        arithmetic function that does not exist.",
    harm: "It raises an existence error. So does a call of a predicate that is asserted but not declared \
        dynamic, if it comes before the first assertion. The finding names the predicate that was \
        probably meant: one with another arity or a near name, or one that is not imported.",
    grades: "\
- **Error:** nothing can define it, or the only entry that asserts it calls it first.
- **Warning:** another entry may assert it first. Or code that was not read may define it, but the \
program has a predicate with a near name or arity, or it is a function.
- **Doubtful:** code that was not read may define it, and nothing is near. Or it is a function, and the \
program declares some with `arithmetic_function/1`.
- **No finding:** the clause asks first whether it exists, as by `current_predicate/1`, or catches \
the error.",
    example: "\
area(circle(R), A) :- A is pi * R ** 2.

main :- area(circle(2)).",
    mended: "\
area(circle(R), A) :- A is pi * R ** 2.

main :- area(circle(2), A), print(A).",
};

/// The predicates by which a clause asks what the system has.
const ENQUIRIES: &[&str] =
    &["current_predicate", "predicate_property", "$c_current_predicate", "exists_source"];
/// The predicates by which a clause brings in code.
const LOADS: &[&str] = &[
    "consult",
    "reconsult",
    "ensure_loaded",
    "load_files",
    "use_module",
    "[|]",
    "compile",
    "import",
    "use_foreign_library",
    "load_foreign_library",
    "load_foreign_files",
    "add_import_module",
];

pub(in crate::check) fn find(graph: &Graph, drafts: &mut Vec<Draft>) {
    let code = graph.code;
    let mut missing: BTreeMap<(ModuleId, Indicator), Vec<(SiteId, TermId)>> = BTreeMap::new();
    for reference in
        code.references.iter().filter(|reference| reference.target == Target::Undefined)
    {
        let Reference { module, name, arity, site, term, .. } = *reference;
        missing.entry((module, (name, arity))).or_default().push((site, term));
    }
    let mut handed_in = BTreeMap::new();
    for (variant, visits) in graph.visits() {
        if let Event::CallsUndefined(module, indicator) = visits[0].event
            && !missing.contains_key(&(module, indicator))
        {
            handed_in.entry((module, indicator)).or_insert((variant, visits[0].site));
        }
    }
    let functions: Vec<_> = (code.references.iter())
        .filter_map(|reference| Some((reference, function::unknown(code, reference)?)))
        .collect();
    if missing.is_empty() && handed_in.is_empty() && functions.is_empty() {
        return;
    }
    let judge = Judge::new(code);
    for (reference, function) in functions {
        let draft = judge.unknown_function(reference, function);
        drafts.extend(draft.map(|it| Draft { trace: graph.trace_to_site(reference.site), ..it }));
    }
    for ((module, indicator), mut sites) in missing {
        sites.retain(|&(site, _)| !judge.is_prepared(site, module, indicator));
        if judge.assertions.has(indicator) {
            drafts.extend(judge.assertions.called_first(graph, indicator, &sites));
        } else if !sites.is_empty() {
            let is_qualified = sites.iter().all(|&(site, _)| code.sites[site].is_qualified);
            let verdict = judge.verdict(module, indicator, is_qualified);
            drafts.extend(sites.into_iter().map(|(site, _)| Draft {
                trace: graph.trace_to_site(site),
                ..verdict.draft(code, site, indicator)
            }));
        }
    }
    for ((module, indicator), (variant, site)) in handed_in {
        let trace = graph.trace(variant);
        let is_prepared =
            trace.iter().chain([&site]).any(|&site| judge.is_prepared(site, module, indicator));
        if !is_prepared && !judge.assertions.has(indicator) {
            let verdict = judge.verdict(module, indicator, false);
            // An interpreter calls only those of its goals that it has no rule for.
            let grade =
                verdict.grade.min(if verdict.is_near { Grade::Warning } else { Grade::Doubtful });
            drafts.push(Draft { trace, grade, ..verdict.draft(code, site, indicator) });
        }
    }
}

/// What the program as a whole says of names that it does not define.
struct Judge<'c, 'p> {
    code: &'c Code<'p>,
    assertions: Assertions,
    /// Whether code that was not read may define any predicate.
    has_unread_code: bool,
}

struct Verdict {
    grade: Grade,
    help: String,
    /// Whether the program has a predicate that was probably meant.
    is_near: bool,
}

impl<'c, 'p> Judge<'c, 'p> {
    fn new(code: &'c Code<'p>) -> Self {
        let database = code.database;
        let loads = |reference: &Reference| {
            !matches!(reference.target, Target::Predicate(_) | Target::Undefined)
                && LOADS.contains(&code.text(reference.name))
                && !database.is_followed_load(reference.term)
        };
        let has_unread_code = database.has_foreign_code
            || code.references.iter().any(loads)
            || database
                .gaps
                .iter()
                .any(|gap| matches!(gap.kind, GapKind::TermExpansion | GapKind::UnreadFile));
        Judge { code, assertions: Assertions::of(code), has_unread_code }
    }

    /// Whether the call at `site` allows for the predicate's absence, or may never be made as written.
    fn is_prepared(&self, site: SiteId, module: ModuleId, (name, arity): Indicator) -> bool {
        let (code, database) = (self.code, self.code.database);
        let clause = code.clause_at(site);
        let enquires = |other: SiteId| {
            let goal = database.terms.named(code.sites[other].goal);
            goal.is_some_and(|(name, _)| ENQUIRIES.contains(&name))
        };
        let is_unread_module =
            module != 0 && module != clause.module && database.modules[module].exports.is_empty();
        code.sites[site].expects_error
            || is_unread_module
            || (clause.sites.start..site).any(enquires)
            || database.may_generate(name)
            || database.expanded_goals.contains(&(name, arity))
            || database.renamed.contains(&(name, arity))
            || self.fails_on_unknown()
    }

    fn fails_on_unknown(&self) -> bool {
        let terms = &self.code.database.terms;
        let is_lenient = |&(flag, value): &(Atom, TermId)| {
            self.code.text(flag) == "unknown" && terms.named(value) != Some(("error", &[]))
        };
        self.code.database.flags.iter().any(is_lenient)
    }

    fn sees_unread_code(&self, module: ModuleId) -> bool {
        let modules = &self.code.database.modules;
        let mut libraries = modules[module].libraries.iter().chain(&modules[0].libraries);
        self.has_unread_code || libraries.any(|library| !builtins::has_library(library))
    }

    /// The finding for a goal that evaluates `name/arity`, which is no function of the system.
    fn unknown_function(&self, goal: &Reference, (name, arity): Indicator) -> Option<Draft> {
        let (code, database) = (self.code, self.code.database);
        if code.sites[goal.site].expects_error {
            return None;
        }
        let may_be_expanded = self.sees_unread_code(goal.module)
            || database.expanded_goals.contains(&(goal.name, goal.arity));
        let grade = match database.terms.atoms.find("arithmetic_function") {
            Some(_) => Grade::Doubtful,
            None if may_be_expanded => Grade::Warning,
            None => Grade::Error,
        };
        let message = format!("{} is not an arithmetic function", code.indicator(name, arity));
        let help = function::help(code.text(name), arity);
        Some(Draft::new(code, Kind::Undefined, grade, goal.site, message, help))
    }

    /// `is_qualified` is whether each of its calls names another module.
    fn verdict(&self, module: ModuleId, indicator: Indicator, is_qualified: bool) -> Verdict {
        // `user:Goal` is a hook for whoever loads the program, and a library has private predicates.
        let is_elsewhere = is_qualified && module == 0;
        let may_exist = self.sees_unread_code(module)
            || is_elsewhere
            || self.assertions.may_build(self.code, indicator);
        let guess = near::guess(self.code, module, indicator);
        // Foreign predicates are often wrapped by ones with like names.
        let is_near = guess.as_ref().is_some_and(|guess| guess.is_likely)
            && !self.code.database.has_foreign_code
            // An expansion hook that makes its clauses has to spell out its head.
            && !(self.has_unread_code && self.assertions.is_data(self.code, indicator));
        Verdict {
            grade: match may_exist {
                false => Grade::Error,
                true if is_near => Grade::Warning,
                true => Grade::Doubtful,
            },
            help: guess.map_or_else(
                || "define it, import it, or declare it dynamic".into(),
                |guess| guess.help,
            ),
            is_near,
        }
    }
}

impl Verdict {
    fn draft(&self, code: &Code, site: SiteId, (name, arity): Indicator) -> Draft {
        let mut label = code.indicator(name, arity);
        if arity >= 2 && code.is_non_terminal(code.sites[site].goal) {
            label = format!("{label}, the non-terminal {}//{},", code.text(name), arity - 2);
        }
        Draft::new(
            code,
            Kind::Undefined,
            self.grade,
            site,
            format!("{label} is not defined"),
            self.help.clone(),
        )
    }
}
