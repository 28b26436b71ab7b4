//! Comments that silence findings.
//!
//! `% tritset: allow KIND, …` holds for the line that it ends. On a line of its own it holds for the
//! next line of code, and for all of a clause that starts there. `% tritset: allow-file KIND, …`
//! holds for its file. Whatever follows the kinds is for people.

use tritset_prolog::Location;

use super::Kind;
use super::place::Lines;

const MARK: &str = "tritset:";

/// Whether a comment allows `kind` on `line` of the clause at `clause`.
pub(super) fn is_silenced(lines: &mut Lines, clause: Location, line: usize, kind: Kind) -> bool {
    let source = lines.source(clause.file);
    if !source.contains(MARK) {
        return false;
    }
    let on_the_line = allows(lines.text(clause.file, line), "allow", kind);
    let mut is_allowed_above = |line: usize| {
        let above = (1..line).rev().map(|above| lines.text(clause.file, above));
        above.take_while(|text| is_comment(text)).any(|text| allows(text, "allow", kind))
    };
    on_the_line
        || is_allowed_above(line)
        || is_allowed_above(clause.line)
        || source.lines().any(|text| is_comment(text) && allows(text, "allow-file", kind))
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('%')
}

/// Whether `line` ends in a comment with this command, and `kind` among the kinds after it.
fn allows(line: &str, command: &str, kind: Kind) -> bool {
    let Some((before, after)) = line.rsplit_once(MARK) else { return false };
    let is_separator = |symbol: char| symbol.is_whitespace() || ",():;.".contains(symbol);
    let mut words = after.split(is_separator).filter(|word| !word.is_empty());
    before.trim_end().ends_with('%')
        && words.next() == Some(command)
        && words.map_while(|word| word.parse::<Kind>().ok()).any(|allowed| allowed == kind)
}
