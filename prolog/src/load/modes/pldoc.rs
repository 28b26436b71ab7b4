//! The mode lines of PlDoc comments: `%! len(++List:list, --Length) is det.`
//!
//! A comment is no code, so a line that is not of that form is passed over without a word.

use crate::load::Loader;
use crate::{ArgumentMode, FileId, Instantiation, Location, ModeSource, ModuleId};

/// How many lines a mode may run over.
const LINES: usize = 12;

impl Loader {
    /// Reads the modes in `text`. `modules` has the offset from which each module holds.
    pub(in crate::load) fn read_pldoc(
        &mut self,
        file: FileId,
        text: &str,
        modules: &[(usize, ModuleId)],
    ) {
        if !["%!", "%% ", "%%\t", "/**"].iter().any(|mark| text.contains(mark)) {
            return;
        }
        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        let (mut at, mut is_in_block_header) = (0, false);
        for (index, line) in lines.iter().enumerate() {
            let opening = line.strip_prefix("/**");
            let content = match is_in_block_header {
                true => Some(line.trim_start().trim_start_matches('*')),
                false => line.strip_prefix("%!").or(line.strip_prefix("%%")).or(opening),
            };
            let content = content.filter(|content| content.starts_with(char::is_whitespace));
            let following = lines[index + 1..]
                .iter()
                .take(LINES)
                .map(|line| line.trim_start_matches(['%', '!', '*', ' ']));
            let mode = content.and_then(|content| parse(content.trim_start(), following));
            // The header of a block comment is the modes at its start.
            is_in_block_header = opening.is_some_and(|rest| rest.trim().is_empty())
                || mode.is_some() && (is_in_block_header || opening.is_some());
            if let Some((name, arguments)) = mode {
                let holder = modules[modules.partition_point(|&(from, _)| from <= at) - 1].1;
                let (module, name) = match name.split_once(':') {
                    Some((module, name)) => (
                        self.terms
                            .atoms
                            .find(module)
                            .and_then(|module| self.module_ids.get(&module).copied()),
                        name,
                    ),
                    None => (Some(holder), name),
                };
                if let (Some(module), Some(name)) =
                    (module, self.terms.atoms.find(name.trim_matches('\'')))
                {
                    self.location = Location { file, line: index + 1, column: 1 };
                    self.add_modes(module, (name, arguments.len()), ModeSource::PlDoc, arguments);
                }
            }
            at += line.len();
        }
    }
}

/// The name and the arguments of the mode that starts `line`, and may go on in `following`.
fn parse<'t>(
    line: &'t str,
    following: impl Iterator<Item = &'t str>,
) -> Option<(&'t str, Vec<ArgumentMode>)> {
    let (name, inside) = line
        .split_once('(')
        .filter(|(name, _)| !name.is_empty() && !name.contains(char::is_whitespace))?;
    let mut rest = inside.chars().chain(following.flat_map(str::chars));
    let (mut arguments, mut argument, mut depth) = (Vec::new(), String::new(), 0_usize);
    loop {
        match rest.next()? {
            end @ (',' | ')') if depth == 0 => {
                arguments.push(argument_mode(std::mem::take(&mut argument).trim())?);
                if end == ')' {
                    break;
                }
            }
            other => {
                depth = (depth + usize::from("([{".contains(other)))
                    .checked_sub(usize::from(")]}".contains(other)))?;
                argument.push(other);
            }
        }
    }
    let ending: String = rest.take_while(|&c| c != '\n').collect();
    if ending.trim_start().starts_with("//") {
        arguments.resize(arguments.len() + 2, ArgumentMode::default());
    }
    // A clause that was commented out is no mode.
    let ending = ending.trim_start_matches(['/', ' ', '\t']).trim_end();
    (matches!(ending, "" | ".") || ending.starts_with("is ")).then_some((name, arguments))
}

/// `++Name:type`, where the sign and the type may be left out. None for `Name...`, which stands for
/// any number of arguments.
fn argument_mode(text: &str) -> Option<ArgumentMode> {
    let named = text.trim_start_matches(['+', '-', '?', '@', ':', '!']);
    let sign = &text[..text.len() - named.len()];
    let call = if sign.is_empty() {
        Instantiation::Any
    } else {
        Instantiation::of_sign(sign, ModeSource::PlDoc)?
    };
    let name = named.split(':').next().unwrap_or_default().trim();
    let name = (!name.is_empty()).then(|| name.to_owned());
    (!text.is_empty() && !text.ends_with("...")).then_some(ArgumentMode {
        name,
        call,
        success: Instantiation::Any,
    })
}
