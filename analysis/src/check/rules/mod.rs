//! The checks. Each has its explanation beside its code, and `docs/checks.md` is made from those.

pub(super) mod cyclic;
pub(super) mod fails;
pub(super) mod instantiation;
pub(super) mod mode;
pub(super) mod undefined;

use super::Kind;

/// What the manual says of a check.
pub(super) struct Rule {
    /// One sentence.
    pub summary: &'static str,
    /// Why that is bad.
    pub harm: &'static str,
    /// When it is an error, when a warning, and when no finding.
    pub grades: &'static str,
    /// A program with one such finding.
    pub example: &'static str,
    /// That program without it.
    pub mended: &'static str,
}

pub(super) fn of(kind: Kind) -> &'static Rule {
    match kind {
        Kind::Instantiation => &instantiation::RULE,
        Kind::Undefined => &undefined::RULE,
        Kind::Fails => &fails::RULE,
        Kind::Cyclic => &cyclic::RULE,
        Kind::Mode => &mode::RULE,
    }
}

impl Rule {
    pub fn markdown(&self, kind: Kind) -> String {
        let Rule { summary, harm, grades, example, mended } = self;
        format!(
            "## `{kind}`\n\n{summary} {harm}\n\n{grades}\n\n```prolog\n{example}\n```\n\nMended:\n\n```prolog\n{mended}\n```\n"
        )
    }
}
