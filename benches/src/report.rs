//! Markdown tables, printed and on request written into the pages of `docs/performance/`.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

/// Set this variable to write the tables and plots into `docs/`.
const WRITE_DOCS: &str = "TRITSET_WRITE_DOCS";

/// A Markdown table.
#[derive(Debug)]
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these column headings.
    pub fn new(headings: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Table { rows: Vec::new() };
        table.row(headings);
        table.row(vec!["---"; table.rows[0].len()]);
        table
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        self.rows
            .push(cells.into_iter().map(|cell| cell.to_string().replace('|', "\\|")).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.iter().try_for_each(|row| writeln!(f, "| {} |", row.join(" | ")))
    }
}

/// Whether the command line asks for `section`: it names it, or it names none.
pub fn section_wanted(section: &str) -> bool {
    let mut names = env::args().skip(1).filter(|arg| !arg.starts_with('-')).peekable();
    names.peek().is_none() || names.any(|name| section.contains(&name))
}

/// Prints a section. With `TRITSET_WRITE_DOCS` set, also puts it between the lines
/// `<!-- begin SECTION -->` and `<!-- end SECTION -->`, in whichever page has them.
///
/// # Panics
/// If the page cannot be rewritten.
pub fn publish(section: &str, markdown: impl fmt::Display) {
    let markdown = markdown.to_string();
    println!("## {section}\n\n{}\n", markdown.trim_end());
    if env::var_os(WRITE_DOCS).is_none() {
        return;
    }
    let (begin, end) = (format!("<!-- begin {section} -->"), format!("<!-- end {section} -->"));
    for page in fs::read_dir(repository().join("docs/performance")).expect("the pages are there") {
        let path = page.expect("the pages can be listed").path();
        let page = fs::read_to_string(&path).expect("the page is readable");
        let Some((before, rest)) = page.split_once(&begin) else { continue };
        let (_, after) = rest.split_once(&end).unwrap_or_else(|| panic!("the page lacks {end}"));
        let page = format!("{before}{begin}\n{}\n{end}{after}", markdown.trim_end());
        return fs::write(&path, page).expect("the page is writable");
    }
    panic!("no page of docs/performance has {begin}");
}

/// Where to draw the plot `name`: in `docs/plots/` with `TRITSET_WRITE_DOCS` set, else in `target/`.
///
/// # Panics
/// If the folder cannot be made.
pub fn plot_path(name: &str) -> PathBuf {
    let folder = if env::var_os(WRITE_DOCS).is_some() { "docs/plots" } else { "target/plots" };
    let folder = repository().join(folder);
    fs::create_dir_all(&folder).expect("the plot folder can be made");
    folder.join(format!("{name}.svg"))
}

/// The geometric mean of some ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn repository() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}
