//! Seeded random Prolog programs, built from the goals of `goals.txt`.

mod case;
mod features;

pub use case::Case;

use case::{Clause, Entry};
use fastrand::Rng;
use features::FEATURES;

/// The sections of `goals.txt`, `core` first.
pub fn themes() -> Vec<(&'static str, Vec<String>)> {
    let mut themes: Vec<(&str, Vec<String>)> = Vec::new();
    for line in
        include_str!("goals.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        if let Some(name) = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')) {
            themes.push((name, Vec::new()));
            continue;
        }
        let expand = |indicator: &str| {
            let (name, arity) = indicator.split_once('/')?;
            Some(format!("{name}({})", vec!["?X"; arity.parse().ok()?].join(", ")))
        };
        let goals: Option<Vec<_>> = line.split(' ').map(expand).collect();
        themes.last_mut().unwrap().1.extend(goals.unwrap_or_else(|| vec![line.to_owned()]));
    }
    themes
}

/// The program predicates. The first three have each arity that a closure needs.
const PREDICATES: [(&str, usize); 5] = [("p", 3), ("q", 2), ("r", 1), ("t", 4), ("u", 2)];
const VARIABLES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

struct Generator<'a> {
    rng: Rng,
    core: &'a [String],
    /// The few goals of the theme that this program uses, so that they meet each other.
    special: Vec<&'a str>,
    /// How many variables the clause in hand draws from.
    variables: usize,
    /// The predicates from this one on may be called freely; earlier ones make recursion.
    callable_from: usize,
    /// Facts `seenN(_, …)`, each called from one place, so that no join hides a wrong state.
    probes: Vec<Clause>,
    /// How many there have been, those that were moved to the second file included.
    probe_count: usize,
}

/// The program number `seed`. Consecutive seeds go through the themes in turn, and half of the
/// programs have one of the [`FEATURES`] as a second theme.
pub fn generate(seed: u64, themes: &[(&str, Vec<String>)]) -> Case {
    let mut rng = Rng::with_seed(seed);
    let (theme, goals) = &themes[seed as usize % themes.len()];
    let mut special: Vec<_> =
        (0..rng.usize(1..6)).map(|_| goals[rng.usize(..goals.len())].as_str()).collect();
    let control = &themes[1].1;
    special.extend(rng.bool().then(|| control[rng.usize(..control.len())].as_str()));
    let second = rng.choice(FEATURES).filter(|second| rng.bool() && second != theme);
    for (_, goals) in themes.iter().filter(|(name, _)| Some(*name) == second) {
        special.extend((0..3).map(|_| goals[rng.usize(..goals.len())].as_str()));
    }
    let chosen = Vec::from_iter([*theme].into_iter().chain(second));
    let mut generator = Generator {
        rng,
        core: &themes[0].1,
        special,
        variables: 4,
        callable_from: 0,
        probes: Vec::new(),
        probe_count: 0,
    };
    let mut case = Case::default();
    if *theme == "attributes" || chosen.contains(&"modules") || generator.rng.u8(..4) == 0 {
        case.directives.push("module(this_module, [])".into());
    }
    for number in 0..generator.rng.usize(1..4) {
        let head = format!("top{number}");
        case.entries.push(Entry { modes: head.clone(), goal: head.clone() });
        case.clauses.push(generator.clause(&head, ":-", 2..6));
    }
    if generator.rng.u8(..3) == 0 {
        // One dict has the types of the whole program followed.
        case.clauses[0].goals.insert(0, "get_dict(a, _{a: 1}, _)".into());
    }
    if generator.rng.u8(..3) == 0 {
        case.entries.push(generator.moded_entry());
    }
    generator.add_predicates(&mut case);
    generator.add_support(&chosen, &mut case);
    chosen.iter().for_each(|theme| generator.add_feature(theme, &mut case));
    case.clauses.append(&mut generator.probes);
    case
}

impl Generator<'_> {
    fn pick<'c>(&mut self, choices: &[&'c str]) -> &'c str {
        choices[self.rng.usize(..choices.len())]
    }

    fn add_predicates(&mut self, case: &mut Case) {
        for (place, (name, arity)) in PREDICATES.into_iter().enumerate() {
            self.callable_from = place + 1;
            let neck = if self.rng.u8(..12) == 0 { "=>" } else { ":-" };
            let declaration = match self.rng.u8(..60) {
                0 | 1 => Some(format!("table {name}/{arity}")),
                2 => Some(format!("meta_predicate {}", call_with(name, arity, ":"))),
                _ => None,
            };
            case.directives.extend(declaration);
            for _ in 0..self.rng.usize(1..4) {
                case.clauses.push(self.clause(&call_with(name, arity, "?H"), neck, 0..3));
            }
        }
    }

    /// What the goals of `themes` rely on.
    fn add_support(&mut self, themes: &[&str], case: &mut Case) {
        let has = |wanted: &[&str]| themes.iter().any(|theme| wanted.contains(theme));
        let rule = |head: &str, goal: &str| Clause {
            head: head.into(),
            neck: ":-",
            goals: vec![goal.into()],
        };
        if has(&["closures", "unknown_goals", "higher_order"]) {
            for head in ["n(?H)", "n(?H)", "n(?H), [?V]"] {
                let parts =
                    ["[?T]", "[]", "{?G}", "([?V] ; {?G})", "\\+ [?T]", "call(?2)", "!", "\"a\""];
                let goals = (0..self.rng.usize(..3)).map(|_| self.pick(&parts)).collect::<Vec<_>>();
                let goals = goals.into_iter().map(|part| self.fill(part, 1)).collect();
                case.clauses.push(Clause { head: self.fill(head, 0), neck: "-->", goals });
            }
        }
        if has(&["constraints"]) {
            case.directives.push("use_module(library(clpfd))".into());
        }
        if has(&["attributes"]) {
            case.clauses.push(self.clause("attr_unify_hook(?H, ?H)", ":-", 0..2));
        }
        if has(&["database", "unknown_goals"]) {
            case.directives.push("dynamic d/2".into());
            case.clauses.push(self.clause("d(?H, ?H)", ":-", 0..1));
        }
        case.clauses.extend(has(&["unknown_goals"]).then(|| rule("run(G)", "G")));
    }

    fn moded_entry(&mut self) -> Entry {
        let (name, arity) = PREDICATES[self.rng.usize(..PREDICATES.len())];
        let modes: Vec<_> = (0..arity).map(|_| self.pick(&["ground", "free", "any"])).collect();
        let arguments = modes.iter().map(|&mode| match mode {
            "ground" => self.pick(&["a", "f(a)", "[a]", "g(a, a)"]),
            "free" => "_",
            _ => "?T",
        });
        let goal = format!("{name}({})", arguments.collect::<Vec<_>>().join(", "));
        Entry { modes: format!("{name}({})", modes.join(",")), goal: self.fill(&goal, 1) }
    }

    fn clause(&mut self, head: &str, neck: &'static str, length: std::ops::Range<usize>) -> Clause {
        self.variables = self.rng.usize(3..=VARIABLES.len());
        let mut goals = Vec::new();
        for _ in 0..self.rng.usize(length.clone()) {
            goals.push(self.goal(2));
            goals.extend((self.rng.u8(..4) == 0).then(|| self.probe()));
        }
        goals.extend((length.start > 0).then(|| self.probe()));
        Clause { head: self.fill(head, 0), neck, goals }
    }

    fn probe(&mut self) -> String {
        let name = format!("seen{}", self.probe_count);
        self.probe_count += 1;
        let mut variables = VARIABLES[..self.variables].to_vec();
        self.rng.shuffle(&mut variables);
        variables.truncate(self.rng.usize(2..=6));
        self.probes.push(Clause {
            head: call_with(&name, variables.len(), "_"),
            neck: ":-",
            goals: Vec::new(),
        });
        format!("{name}({})", variables.join(", "))
    }

    fn goal(&mut self, depth: usize) -> String {
        let template = match self.rng.usize(..10) {
            0 if depth < 2 => return self.probe(),
            1..=4 if depth > 0 => self.special[self.rng.usize(..self.special.len())],
            _ => &self.core[self.rng.usize(..self.core.len())],
        };
        self.fill(template, depth)
    }

    /// A call of a program predicate that lacks its last `missing` arguments.
    fn closure(&mut self, missing: usize) -> String {
        let first = if self.rng.u8(..8) == 0 { 0 } else { self.callable_from };
        let fitting: Vec<_> =
            PREDICATES[first..].iter().filter(|(_, arity)| *arity >= missing).collect();
        match self.rng.choice(fitting) {
            Some(&(name, arity)) => call_with(name, arity - missing, "?H"),
            None => ["=(?V, ?T)", "=(?T)", "(=)", "append"][missing].to_owned(),
        }
    }

    fn fill(&mut self, template: &str, depth: usize) -> String {
        let same = self.pick(&VARIABLES[..self.variables]);
        let mut parts = template.split('?');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (hole, rest) = part.split_at(1);
            let filling = match hole {
                "V" => self.pick(&VARIABLES[..self.variables]),
                "W" => same,
                "H" => self.pick(&["?V", "?V", "?V", "?T", "?T", "_"]),
                "T" => self.pick(&["?V", "?V", "?V", "?V", "?V", "?S", "?S", "?S", "?L", "a"]),
                "S" => self.pick(&["f(?T)", "g(?V, ?V)", "g(?T, ?V)", "g(?V, ?T)"]),
                "L" => self.pick(&["[]", "[?T]", "[?V, ?V]", "[?V, ?T]", "[?V, a, ?V]", "[?V|?V]"]),
                "K" => self.pick(&["[?V-?T]", "[?T-?V, ?V-?V]", "[a-?V, a-?T]"]),
                "A" => self.pick(&["a", "f", "var", "ground", "?V"]),
                "I" => self.pick(&["0", "1", "1", "2", "2", "?V"]),
                "X" => self.pick(&["?V", "?V", "?V", "?V", "?L", "?L", "?L", "?T", "?A", "?I"]),
                "D" => "d(?H, ?H)",
                "N" => "n(?H)",
                "P" => &self.closure(0),
                "1" | "2" | "3" => &self.closure(hole.parse().unwrap()),
                "G" => {
                    text += &format!("({}){rest}", self.goal(depth.saturating_sub(1)));
                    continue;
                }
                _ => {
                    text += &format!("?{part}");
                    continue;
                }
            };
            text += &self.fill(filling, depth);
            text += rest;
        }
        text
    }
}

fn call_with(name: &str, arity: usize, argument: &str) -> String {
    if arity == 0 {
        name.to_owned()
    } else {
        format!("{name}({})", vec![argument; arity].join(", "))
    }
}
