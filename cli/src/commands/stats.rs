//! `tritset stats`.

use tritset::io::Document;
use tritset::{Budget, Count, Set};

use crate::content::{Content, Value};
use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::json;
use crate::output::{Output, note};
use crate::work::Work;

/// Building a projection, or the set of a value, may take this part of the budget. Counting it is
/// often far cheaper.
const SHARE_FOR_BUILDING: u64 = 8;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Describe the set on the variables that its `c p show` or `c ind` lines name
    #[arg(long)]
    projected: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    work: Work,
}

#[derive(serde::Serialize)]
struct Stats {
    width: usize,
    polarity: String,
    strings: usize,
    /// In digits, since readers of JSON round large numbers.
    members: String,
}

impl Stats {
    fn new(set: &Set, members: Count) -> Stats {
        let (polarity, members) = (set.polarity().to_string(), members.to_string());
        Stats { width: set.width(), polarity, strings: set.string_count(), members }
    }
}

impl Args {
    pub fn run(self) -> Result {
        let budget = &mut self.work.budget();
        let stats = match self.input.load_unbuilt(budget)? {
            Content::Set(document) => self.measure(&document, budget).map_err(|error| {
                let set = document.set();
                let (width, polarity, strings) = (set.width(), set.polarity(), set.string_count());
                Failure::from(error).about(format_args!(
                    "counting the members of {strings} {polarity} strings of width {width}"
                ))
            }),
            Content::Value(value) => of_value(&value, budget).map_err(Failure::from),
        }
        .map_err(|failure| self.input.blame(failure))?;
        if self.json {
            return self.output.write(|out| Ok(json::write_line(&stats, out)?));
        }
        let Stats { width, polarity, strings, members } = stats;
        self.output.print(&format!(
            "width     {width}\npolarity  {polarity}\nstrings   {strings}\nmembers   {members}\n"
        ))
    }

    fn measure(&self, document: &Document, budget: &mut Budget) -> tritset::Result<Stats> {
        let (set, file) = (document.set(), &self.input.file);
        match (self.projected, document.projection()) {
            (true, Some(shown)) => return projected(set, shown, budget),
            (true, None) => note(format_args!(
                "warning: {} has no line `c p show` or `c ind`, so all positions count",
                input::display(file)
            )),
            (false, _) => input::warn_of_projection(file, document, "--projected counts on those"),
        }
        Ok(Stats::new(set, set.count(budget)?))
    }
}

fn projected(set: &Set, shown: &[usize], budget: &mut Budget) -> tritset::Result<Stats> {
    let steps = budget.remaining() / SHARE_FOR_BUILDING;
    if let Some(projected) = budget.attempt(steps, |budget| set.project(shown, budget))? {
        return Ok(Stats::new(&projected, projected.count(budget)?));
    }
    let members = set.count_projected(shown, budget)?;
    note(
        "note: the projection is too long to build, so polarity and strings are those of the file",
    );
    Ok(Stats { width: shown.len(), ..Stats::new(set, members) })
}

fn of_value(value: &Value, budget: &mut Budget) -> tritset::Result<Stats> {
    let (map, members) = (value.map.map(), value.keys().count(budget)?);
    let steps = budget.remaining() / SHARE_FOR_BUILDING;
    if let Some(set) = budget.attempt(steps, |budget| map.set_of(&value.value, budget))? {
        return Ok(Stats::new(&set, members));
    }
    note("note: the set is long and was not built, so strings are the lines of the map");
    Ok(Stats { strings: map.len(), ..Stats::new(&Set::empty(map.width())?, members) })
}
