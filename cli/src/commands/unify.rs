//! `tritset unify`.

use tritset::Set;
use tritset::sharing::{AnyDomain, Sharing, SharingError};

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::output::SetOutput;
use crate::work::Work;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Bindings such as 'X1=f(X2,X3)', made in turn. The variables are the names of the positions
    #[arg(value_name = "EQUATION", required = true)]
    equations: Vec<String>,
    /// The sharing domain: binary, ternary, negative, set, lazy, star, nonredundant, clique, widening
    /// or downward, with any of +free, +linear and +pos
    #[arg(long, value_name = "NAME", default_value = "set")]
    domain: AnyDomain,
    /// Project the result on these variables, in this order. The groups of all variables are then
    /// not worked out, in lazy, set, ternary or negative
    #[arg(long, value_name = "NAME,...")]
    keep: Vec<String>,
    #[command(flatten)]
    output: SetOutput,
    #[command(flatten)]
    work: Work,
}

impl Args {
    pub fn run(mut self) -> Result {
        let budget = &mut self.work.budget();
        self.input.sharing = true;
        let document = self.input.load(budget)?;
        let guard = self.domain.guard();
        let mut sharing =
            Sharing::from_set(self.domain, document.position_names(), document.set(), budget)
                .map_err(|error| self.input.blame(error))?
                .with_guard(guard);
        sharing.add_other_names((1..=document.set().width()).map(|number| format!("X{number}")));
        // The names are checked before the work, on a set that has nothing to project.
        let (keep, mut result) = (crate::input::names(&self.keep, &document), None);
        if !self.keep.is_empty() {
            let empty = document.with_set(Set::empty(document.set().width())?.into_sharing())?;
            result = Some(empty.project(&keep, budget).map_err(|error| self.input.blame(error))?);
            sharing.postpone(budget)?;
        }
        for equation in &self.equations {
            let blame = |error| {
                self.input.blame(Failure::from(error).about(format_args!("in {equation:?}")))
            };
            sharing.unify(equation, budget).map_err(blame)?;
        }
        if result.is_some() {
            let names =
                document.positions(&keep)?.into_iter().map(|at| sharing.names()[at].clone());
            sharing.project(Vec::from_iter(names), budget)?;
        }
        let document = result.as_ref().unwrap_or(&document);
        self.output.write(&document.with_set(sharing.groups(budget)?)?, budget)
    }
}

impl From<SharingError> for Failure {
    fn from(error: SharingError) -> Self {
        match error {
            SharingError::Set(error) => error.into(),
            error => Failure::new(error.is_limit(), error),
        }
    }
}
