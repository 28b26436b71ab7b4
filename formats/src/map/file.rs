//! A `.trit` map that answers lookups without being loaded.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;
use tritset_set::map::Map;
use tritset_trie::map::{Rank, Wanted, Words, search, verify};
use tritset_trie::{Pattern, check_same_width};

use super::blocks::{Content, part, words_of};
use super::header::{Header, SPAN_BYTES};
use super::{MapDocument, fault_of_value};
use crate::error::Result;
use crate::names::first_unfit;
use crate::trit::bytes::Storage;
use crate::trit::envelope::field;
use crate::trit::{Mapped, TritError, envelope};

/// The keys of a batch that one thread takes at a time.
const KEYS_PER_TASK: usize = 128;

/// A map in the `.trit` format, queried in place: on disk, or in bytes that the caller holds.
///
/// Opening reads the header alone. A lookup reads the few blocks on its way and checks their
/// checksums, so it gives the right answer or an error, whatever has happened to the rest.
///
/// ```
/// use tritset::map::{MapDocument, MapFile};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("rules.trit");
/// ".values\n11** deny\n1*** allow\n".parse::<MapDocument>()?.save(&path)?;
///
/// let file = MapFile::open(&path)?;
/// assert_eq!(file.lookup(&"1101".parse()?)?.unwrap(), "deny");
/// assert_eq!(file.all_matches(&"1101".parse()?)?, ["deny", "allow"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// A lookup fails if it meets damage, or if its key has another width than the file.
#[derive(Clone)]
pub struct MapFile<B = Mapped> {
    storage: Storage<B>,
    header: Header,
}

impl MapFile {
    /// Opens the file at `path`, and reads its pages as lookups need them.
    ///
    /// While it is open the file may be deleted or replaced by renaming, as tritset does. If it is
    /// cut short or overwritten, a lookup gives the answer of the file as it was, or an error.
    ///
    /// # Errors
    /// Unless it is a regular file that can be read, or as [`from_bytes`](Self::from_bytes).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let file = Storage::open(path).map_err(Into::into).and_then(Self::from_storage);
        file.map_err(|error| error.in_file(path.display()))
    }
}

impl<B: AsRef<[u8]>> MapFile<B> {
    /// Opens the file with these bytes, which need no alignment.
    ///
    /// # Errors
    /// If they are no `.trit` file, a truncated or newer one, one with a damaged header, or a set.
    pub fn from_bytes(bytes: B) -> Result<Self> {
        Self::from_storage(Storage::in_memory(bytes))
    }

    fn from_storage(storage: Storage<B>) -> Result<Self> {
        Ok(MapFile { header: Header::decode(storage.bytes())?, storage })
    }

    /// The number of positions.
    pub fn width(&self) -> usize {
        self.header.width
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.header.entries
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The names of the positions, if the file has names.
    pub fn names(&self) -> Result<Option<Vec<String>>> {
        let bytes = self.content().bytes(self.header.names_offset(), self.header.names_bytes)?;
        Ok(names_of(&self.header, &bytes)?)
    }

    /// The value of the first entry that matches `key`, as [`Map::lookup`] gives it.
    pub fn lookup(&self, key: &Pattern) -> Result<Option<String>> {
        Ok(values(self.content(), key, Wanted::First)?.pop())
    }

    /// The values of all entries that match `key`, in their order.
    pub fn all_matches(&self, key: &Pattern) -> Result<Vec<String>> {
        Ok(values(self.content(), key, Wanted::All)?)
    }

    /// [`lookup`](Self::lookup) for each key, in their order, worked out on all cores.
    ///
    /// # Errors
    /// That of the first key that has one, or if the file has been cut short meanwhile.
    pub fn lookup_batch(&self, keys: &[Pattern]) -> Result<Vec<Option<String>>> {
        let content = self.content();
        let lookup = |key| Ok(values(content, key, Wanted::First)?.pop());
        let answers: Vec<Result<_>> = match keys.len() < 2 * KEYS_PER_TASK {
            true => keys.iter().map(lookup).collect(),
            false => keys.par_iter().with_min_len(KEYS_PER_TASK).map(lookup).collect(),
        };
        content.file.check_length()?;
        answers.into_iter().collect()
    }

    /// Checks every byte of the file, and that a lookup finds every entry.
    pub fn verify(&self) -> Result<()> {
        Ok(self.read_whole(|_, _, _| {}).map(drop)?)
    }

    /// Verifies the file and loads its map.
    pub fn to_document(&self) -> Result<MapDocument> {
        let mut entries = Vec::new();
        let names = self.read_whole(|priority, pattern, value| {
            entries.push((priority, pattern, value.to_owned()));
        })?;
        Ok(MapDocument::of_parts(Map::from_prioritised(self.width(), entries)?, names, Vec::new()))
    }

    /// Checks all, visits each entry in order, and gives the names.
    fn read_whole(
        &self,
        mut visit: impl FnMut(i32, Pattern, &str),
    ) -> Result<Option<Vec<String>>, TritError> {
        let header = &self.header;
        let bytes = self.content().bytes(0, header.content_bytes())?;
        let is_whole = crc32fast::hash(&bytes) == header.checksum;
        envelope::PART.require(is_whole, "states another checksum than the content has")?;

        let words = words_of(&bytes[..header.span_offset(0)]);
        let records = verify(&words, header.root, header.width);
        let records = records.map_err(|damage| self.content().blame(damage))?;
        let numbers = records.iter().map(|&record| Rank::of(record).number());
        part("trie", 0)
            .require(numbers.eq(0..header.entries), "does not have each entry once and in order")?;

        for (entry, record) in records.into_iter().enumerate() {
            let span = span_of(header, entry, &bytes[header.span_offset(entry)..])?;
            let value = value_of(span.start, &bytes[span])?;
            visit(Rank::of(record).priority(), record.pattern(header.width), value);
        }
        names_of(header, &bytes[header.names_offset()..])
    }

    fn content(&self) -> Content<'_> {
        Content { file: self.storage.bytes(), header: &self.header }
    }
}

impl<B> fmt::Debug for MapFile<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MapFile")
            .field("width", &self.header.width)
            .field("len", &self.header.entries)
            .finish_non_exhaustive()
    }
}

fn values(content: Content<'_>, key: &Pattern, wanted: Wanted) -> Result<Vec<String>, TritError> {
    let header = content.header;
    check_same_width(header.width, key.width())?;
    let value = |rank| {
        let entry = Rank(rank).number();
        part("trie", 0).require(entry < header.entries, "has an entry that the header lacks")?;
        let span = span_of(header, entry, &content.bytes(header.span_offset(entry), SPAN_BYTES)?)?;
        value_of(span.start, &content.bytes(span.start, span.len())?).map(str::to_owned)
    };
    search(&content, header.root, key, wanted)?.into_iter().map(value).collect()
}

/// Where in the content the value of `entry` lies, by the bytes of its span.
fn span_of(header: &Header, entry: usize, mut bytes: &[u8]) -> Result<Range<usize>, TritError> {
    let [start, len] = [(); 2].map(|()| u32::from_le_bytes(field(&mut bytes)) as usize);
    let fits = start.checked_add(len).is_some_and(|end| end <= header.values_bytes);
    part("span", header.span_offset(entry)).require(fits, "reaches past the values")?;
    let start = header.values_offset() + start;
    Ok(start..start + len)
}

fn value_of(offset: usize, bytes: &[u8]) -> Result<&str, TritError> {
    let value = str::from_utf8(bytes).ok().filter(|value| fault_of_value(value).is_none());
    value.ok_or_else(|| part("value", offset).damaged("is not a line of UTF-8 text"))
}

fn names_of(header: &Header, bytes: &[u8]) -> Result<Option<Vec<String>>, TritError> {
    if bytes.is_empty() {
        return Ok(None);
    }
    let part = part("list of names", header.names_offset());
    let text = str::from_utf8(bytes).map_err(|_| part.damaged("is not UTF-8"))?;
    let names: Vec<_> = text.split(' ').map(str::to_owned).collect();
    let fit = names.len() == header.width && first_unfit(&names).is_none();
    part.require(fit, "does not have one fit name for each position")?;
    Ok(Some(names))
}
