//! Sets in files: text, Berkeley PLA, DIMACS CNF, the binary `.trit`, and DOT pictures.
//!
//! A [`Document`] is a set with the names of its positions. Reading tells the format by content,
//! and writing takes a [`Format`]:
//!
//! ```
//! use tritset::Budget;
//! use tritset::io::{Document, Format};
//!
//! let document: Document = ".names a b c\n1*0\n011\n".parse()?;
//! assert_eq!(document.set().to_string(), "{011, 1*0}");
//!
//! let mut pla = Vec::new();
//! document.write(Format::Pla, &mut pla, &mut Budget::default())?;
//! assert_eq!(pla, b".i 3\n.o 1\n.ilb a b c\n.p 2\n011 1\n1-0 1\n.e\n");
//! # Ok::<(), tritset::io::Error>(())
//! ```
//!
//! [`Document::save`] replaces a file whole or not at all. A `.trit` file need not be read to be
//! queried: [`TritFile`] reads only the pages that a query needs.
//!
//! ```
//! use tritset::io::{Document, TritFile};
//! use tritset::{Budget, Set};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("groups.trit");
//! Document::new(Set::from_strs(4, ["11**", "1*1*"])?).save(&path, &mut Budget::default())?;
//!
//! let file = TritFile::open(&path)?;
//! assert!(file.contains_binary(&"1010".parse()?)?);
//! assert_eq!(Document::load(&path)?.set().string_count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An [`Error`] knows its file, line and column:
//!
//! ```
//! let error = "100*\n01?1\n".parse::<tritset::io::Document>().unwrap_err();
//! assert_eq!((error.line(), error.column()), (Some(2), Some(3)));
//! ```

pub use tritset_formats::trit::{Mapped, TritError, TritFile};
pub use tritset_formats::{
    Document, Error, ErrorKind, Format, Missing, ReadOptions, Result, replace_file,
};
