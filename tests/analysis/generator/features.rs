//! The clauses and directives that go with the themes that concern a whole program.

use super::{Case, Clause, Generator, PREDICATES, call_with};

/// The themes that are also mixed into the programs of other themes.
pub const FEATURES: [&str; 5] = ["higher_order", "modules", "database", "tabling", "expansion"];

/// The program's own predicates that call their arguments.
const HIGHER_ORDER: [&str; 10] = [
    "apply0(G) :- G",
    "apply1(G, X) :- call(G, X)",
    "apply2(G, X, Y) :- call(G, X, Y)",
    "each(_, [])",
    "each(G, [X|Xs]) :- call(G, X), each(G, Xs)",
    "unbox(box(G), X) :- call(G, X)",
    "extend(G, X, call(G, X))",
    "parse(Body, S0, S) :- phrase(Body, S0, S)",
    "choose(?1)",
    "choose(?1)",
];

/// The second module. It has an `r/1` of its own, beside the first module's.
const PART: [&str; 8] = [
    ":- meta_predicate declared(1, +)",
    ":- module_transparent transparent/1, transparent_caller/2",
    ":- dynamic kept/1",
    "declared(G, X) :- call(G, X)",
    "undeclared_caller(G, X) :- call(G, X)",
    "transparent(X) :- once(r(X))",
    "transparent_caller(G, X) :- call(G, X)",
    "hidden(X) :- r(X)",
];

/// Hooks for `made/2`, for the program's own clauses, and for the goals `macro/2` and `r/1`.
const HOOKS: [&str; 20] = [
    "term_expansion(made(A, B), q(?T, ?T))",
    "term_expansion(made(A, B), [q(A, B), r(?T)]) :- ?G",
    "term_expansion(made(A, B), (q(A, B) :- ?G)) :- ?G",
    "term_expansion(made(A, B), (q(?T, ?T) :- ?G)) :- ?G, !",
    "term_expansion(made(?H, ?H), []) :- ?G",
    "term_expansion(made(A, B), Made) :- findall(q(?T, ?T), ?G, Made)",
    "term_expansion(made(A, B), Made) :- ( ?G -> Made = q(A, B) ; Made = r(?T) )",
    "term_expansion(made(A, B), Made) :- Made =.. [q, B, ?T]",
    "term_expansion(made(A, B), Made) :- sort([q(?T, ?T)], Made)",
    "term_expansion(made(A, B), Made) :- last([(r(?T) :- ?G)], Made)",
    "term_expansion(made(A, B), Made) :- downcase_atom('Q', Name), Made =.. [Name, ?T, ?T]",
    "term_expansion((r(A) :- Body), (r(?T) :- Body, ?G))",
    "term_expansion(q(A, B), q(B, ?T)) :- ?G",
    "term_expansion(end_of_file, [r(?T), end_of_file])",
    ":- assertz(term_expansion(made(A, B), q(?T, ?T)))",
    "goal_expansion(macro(A, B), ?G)",
    "goal_expansion(macro(?H, ?H), ?G)",
    "goal_expansion(macro(A, B), ?G) :- ?G",
    "goal_expansion(macro(A, B), Goal) :- last([q(?T, ?T)], Goal)",
    "goal_expansion(r(A), (A = ?T, q(A, ?V)))",
];

impl Generator<'_> {
    /// A clause from the text `template`.
    fn written(&mut self, template: &str) -> Clause {
        self.variables = 4;
        let (head, body) = match template
            .rsplit_once(") :- ")
            .filter(|(head, _)| is_balanced(&format!("{head})")))
        {
            Some((head, body)) => (format!("{head})"), Some(body)),
            None => (template.to_owned(), None),
        };
        let goals = body.map(|body| self.fill(body, 2)).into_iter().collect();
        Clause { head: self.fill(&head, 2), neck: ":-", goals }
    }

    pub(super) fn add_feature(&mut self, theme: &str, case: &mut Case) {
        self.callable_from = 0;
        match theme {
            "higher_order" => {
                case.directives.push("dynamic stored/1".into());
                if self.rng.bool() {
                    case.directives.push(
                        "meta_predicate apply0(0), apply1(1, +), each(1, +), parse(//, +, -)"
                            .into(),
                    );
                }
                case.clauses.extend(HIGHER_ORDER.map(|clause| self.written(clause)));
            }
            "modules" => self.add_part(case),
            "database" if self.rng.bool() => {
                let directive = self.pick(&[
                    ":- assertz(?D)",
                    ":- initialization(assertz((?D :- ?P)))",
                    ":- ?W = ?D, asserta(?W)",
                ]);
                case.clauses.push(self.written(directive));
            }
            "tabling" => self.add_tables(case),
            "expansion" => {
                let hooks: Vec<_> = (0..self.rng.usize(1..4)).map(|_| self.pick(&HOOKS)).collect();
                let hooks: Vec<_> = hooks.into_iter().map(|hook| self.written(hook)).collect();
                case.clauses.splice(..0, hooks);
                case.clauses.extend(
                    ["made(?H, ?H)", "made(?H, ?H)", "macro(?H, ?H)"]
                        .map(|fact| self.written(fact)),
                );
            }
            _ => {}
        }
    }

    /// Moves the last two predicates into a module of their own.
    fn add_part(&mut self, case: &mut Case) {
        let exports = "t/4, u/2, declared/2, undeclared_caller/2, transparent/1, transparent_caller/2, hidden/1";
        case.part.push(self.written(&format!(":- module(this_module_part, [{exports}])")));
        if self.rng.bool() {
            case.part
                .push(self.written(":- add_import_module(this_module_part, this_module, start)"));
        }
        let imports =
            case.directives.iter().filter(|directive| directive.starts_with("use_module"));
        case.part.extend(imports.map(|import| self.written(&format!(":- {import}"))));
        case.part.extend(PART.map(|clause| self.written(clause)));
        case.directives.retain(|directive| !directive.contains(" t") && !directive.contains(" u"));
        case.directives.push("use_module(part, except([hidden/1 as renamed]))".into());
        let first_probe = self.probes.len();
        self.callable_from = 3;
        case.part.push(self.clause("r(?H)", ":-", 0..2));
        case.part.extend(self.probes.drain(first_probe..));
        let is_moved =
            |clause: &mut Clause| clause.head.starts_with("t(") || clause.head.starts_with("u(");
        let moved: Vec<Clause> = case.clauses.extract_if(.., is_moved).collect();
        let is_called = |probe: &mut Clause| {
            let call = format!("{}(", probe.head.split('(').next().unwrap_or_default());
            moved.iter().flat_map(|clause| &clause.goals).any(|goal| goal.contains(&call))
        };
        case.part.extend(self.probes.extract_if(.., is_called));
        case.part.extend(moved);
    }

    fn add_tables(&mut self, case: &mut Case) {
        let (name, arity) = PREDICATES[self.rng.usize(..3)];
        case.directives.retain(|directive| !directive.starts_with("table"));
        let option = self.pick(&[
            "",
            "",
            " as subsumptive",
            " as max_answers(1)",
            " as subgoal_abstract(1)",
            " as answer_abstract(1)",
            " as incremental",
        ]);
        let mode = self.pick(&["first", "last", "max", "lattice(join/3)", "po(before/2)"]);
        let moded = call_with(name, arity, "_").replace("_)", &format!("{mode})"));
        case.directives.push(match self.rng.u8(..3) {
            0 => format!("table {moded}"),
            _ => format!("table {name}/{arity}{option}"),
        });
        case.clauses.push(self.clause("join(?H, ?H, ?H)", ":-", 0..2));
        case.clauses.push(self.clause("before(?H, ?H)", ":-", 0..2));
    }
}

fn is_balanced(text: &str) -> bool {
    text.matches('(').count() == text.matches(')').count()
}
