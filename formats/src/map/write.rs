//! Writing a map as `.trit`.

use std::collections::HashMap;
use std::io::Write;

use tritset_trie::map::{Rank, RankedTrie, Records};

use super::header::Header;
use super::{MapDocument, blocks};
use crate::error::{Error, ErrorKind, Result};

/// The trie is laid out afresh, so that the bytes depend on the entries and not on their history.
pub(super) fn write(document: &MapDocument, out: &mut dyn Write) -> Result<()> {
    let map = document.map();
    let mut records = Records::new(map.width());
    let (mut spans, mut values, mut starts) = (Vec::new(), Vec::new(), HashMap::new());
    for (number, entry) in map.iter().enumerate() {
        records.push_pattern(Rank::new(entry.priority(), number).0, &entry.pattern());
        let value = entry.value().as_bytes();
        let start = *starts.entry(value).or_insert_with(|| {
            values.extend_from_slice(value);
            values.len() - value.len()
        });
        spans.extend(
            [start, value.len()].map(|number| (number as u32).to_le_bytes()).as_flattened(),
        );
    }
    if u32::try_from(values.len()).is_err() {
        let message = "the distinct values take 4 GiB or more, which .trit cannot hold; write text";
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let names = document.names().unwrap_or_default().join(" ");

    let trie = RankedTrie::new(&records);
    let (words, root) = trie.image();
    let mut content: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    [&spans, &values, names.as_bytes()]
        .iter()
        .for_each(|section| content.extend_from_slice(section));
    let header = Header {
        width: map.width(),
        checksum: crc32fast::hash(&content),
        entries: map.len(),
        root,
        trie_words: words.len(),
        values_bytes: values.len(),
        names_bytes: names.len(),
    };
    out.write_all(&header.encode())?;
    Ok(blocks::write(&content, header.checksum, out)?)
}
