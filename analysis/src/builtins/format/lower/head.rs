//! The modes and terms in the head of a clause.

use super::super::summary::Pattern;
use super::super::syntax::{ANY_NAME, Node, Term};
use super::{Called, Clause, Degree, Effect, Lowering, Need, Operand, Result, fault};

/// What a word in a head says of its argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Needed(Degree),
    Kept,
    Shown,
    Out,
    New,
    Any,
    Part,
    Sink,
    Called(Called),
}

fn mode(node: &Node) -> Result<Mode> {
    Ok(match (&node.term, node.named()) {
        (&Term::Integer(more @ 0..=9), _) => Mode::Called(Called::Goal(more)),
        (_, Some(("//", []))) => Mode::Called(Called::Grammar),
        (_, Some(("^", []))) => Mode::Called(Called::Quantified),
        (_, Some((":", []))) => Mode::Called(Called::Within),
        (_, Some(("in", []))) => Mode::Needed(Degree::Ground),
        (_, Some(("bound", []))) => Mode::Needed(Degree::Bound),
        (_, Some(("kept", []))) => Mode::Kept,
        (_, Some(("shown", []))) => Mode::Shown,
        (_, Some(("out", []))) => Mode::Out,
        (_, Some(("new", []))) => Mode::New,
        (_, Some(("any", []))) => Mode::Any,
        (_, Some(("part", []))) => Mode::Part,
        (_, Some(("sink", []))) => Mode::Sink,
        (_, named) => {
            let found = named.map_or("this".into(), |(name, _)| format!("`{name}`"));
            let message = format!(
                "{found} is no mode; an argument is in, bound, kept, shown, out, new, any, part, \
                 sink, 0 to 9, //, ^, :, a variable, {{Parts}} or [Parts]"
            );
            return fault(node.offset, message);
        }
    })
}

/// The arguments of a head that are written as modes.
pub(super) struct Modes(Vec<(Operand, Mode)>);

impl Modes {
    fn with(&self, wanted: Mode) -> Vec<Operand> {
        self.0.iter().filter(|(_, mode)| *mode == wanted).map(|pair| pair.0).collect()
    }

    /// The arguments that may be bound to anything.
    pub fn open(&self) -> Vec<Operand> {
        let open = self.0.iter().filter(|(_, mode)| matches!(mode, Mode::Any | Mode::Called(_)));
        open.map(|pair| pair.0).collect()
    }
}

impl<'a> Lowering<'a> {
    /// Adds the effects of the head that come before those of the body.
    pub(super) fn enter(
        &mut self,
        clause: &Clause<'a>,
        effects: &mut Vec<Effect>,
    ) -> Result<Modes> {
        let (mut modes, mut terms) = (Modes(Vec::new()), Vec::new());
        for (argument, node) in clause.head.iter().enumerate() {
            match node.term {
                Term::Variable("_") => {}
                Term::Variable(name) if self.variable(name).is_none() => {
                    self.variables.push((name, argument))
                }
                Term::Variable(_) | Term::Braces(_) | Term::List(_) => terms.push((argument, node)),
                _ if clause.is_case && mode(node).is_err() => self.pattern(argument, node)?,
                _ => modes.0.push((argument, mode(node)?)),
            }
        }
        let (mut open, mut calls) = (modes.open(), Vec::new());
        for &(argument, mode) in &modes.0 {
            match mode {
                Mode::Needed(degree) => {
                    self.note_need(Need { alternatives: vec![vec![(argument, degree)]] })
                }
                Mode::Called(how) => calls.push(self.call_in_any_way(argument, how, &mut open)),
                _ => {}
            }
        }
        if !open.is_empty() {
            effects.push(Effect::Any(open));
        }
        effects.append(&mut calls);
        for (argument, term) in terms {
            self.bind(argument, term, effects)?;
        }
        Ok(modes)
    }

    /// Notes that a case is for goals in which `operand` is written as `node`.
    fn pattern(&mut self, operand: Operand, node: &Node<'a>) -> Result<()> {
        match &node.term {
            Term::Variable("_") => {}
            &Term::Variable(name) if self.variable(name).is_none() => {
                self.variables.push((name, operand))
            }
            Term::Named(name, arguments) => {
                let name = (name != ANY_NAME).then(|| name.to_string());
                let parts = self.new_operands(arguments.len());
                self.summary.patterns.push(Pattern { operand, name, parts: parts.clone() });
                for (part, argument) in parts.into_iter().zip(arguments) {
                    self.pattern(part, argument)?;
                }
            }
            _ => return fault(node.offset, "a pattern is made of names and new variables"),
        }
        Ok(())
    }

    /// One call stands for any number of them, as all that it can see is among the `open` terms.
    fn call_in_any_way(&mut self, goal: Operand, how: Called, open: &mut Vec<Operand>) -> Effect {
        self.note_called(goal, how);
        let call = match how {
            Called::Goal(count) => {
                let more = self.new_operands(count);
                open.extend(&more);
                Effect::Calls(goal, more)
            }
            Called::Grammar => {
                let (from, to) = (self.new_operand(), self.new_operand());
                open.extend([from, to]);
                Effect::Parses(goal, from, to)
            }
            Called::Quantified => Effect::Calls(goal, Vec::new()),
            Called::Within => Effect::CallsWithin(goal),
        };
        Effect::Callback(Box::new(call))
    }

    /// Adds the effects of the `modes` that come after those of the body.
    pub(super) fn leave(&mut self, modes: &Modes, effects: &mut Vec<Effect>) {
        if !modes.with(Mode::Shown).is_empty() {
            effects.push(Effect::Prints);
        }
        let outputs = modes.with(Mode::Part);
        if !outputs.is_empty() {
            // One more part stands for what no output takes.
            let (whole, parts) = (self.new_operand(), self.new_operands(outputs.len() + 1));
            effects.push(Effect::Holds(whole, modes.open()));
            effects.push(Effect::Holds(whole, parts.clone()));
            effects.extend(parts.into_iter().zip(outputs).map(|(a, b)| Effect::Equal(a, b)));
        }
        effects.extend(modes.with(Mode::New).into_iter().map(|new| Effect::Any(vec![new])));
        effects.extend(modes.with(Mode::Sink).into_iter().map(Effect::Sink));
        let ground = modes.with(Mode::Out);
        if !ground.is_empty() {
            effects.push(Effect::Ground(ground));
        }
    }
}
