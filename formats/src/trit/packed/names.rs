//! The names of the positions: each a length and UTF-8 text.

use std::io;

use super::header::Header;
use crate::trit::bytes::Bytes;
use crate::trit::error::{Part, TritError};

pub(super) fn encode(names: &[String]) -> io::Result<Vec<u8>> {
    let too_long = |_| io::Error::new(io::ErrorKind::InvalidInput, "a name is over 4 GiB");
    let mut bytes = Vec::new();
    for name in names {
        let len = u32::try_from(name.len()).map_err(too_long)?;
        bytes.extend(len.to_le_bytes());
        bytes.extend(name.as_bytes());
    }
    Ok(bytes)
}

pub(super) fn decode(file: Bytes<'_>, header: &Header) -> Result<Option<Vec<String>>, TritError> {
    if !header.shape.named {
        return Ok(None);
    }
    let part = Part { name: "list of names", offset: header.names_offset() };
    let bytes = part.checked(file, header.names_bytes as usize, header.names_checksum)?;
    let mut rest = &bytes[..];
    let mut next = || {
        let len = u32::from_le_bytes(*rest.split_off(..4)?.first_chunk()?);
        rest.split_off(..len as usize)
    };
    let names = (0..header.shape.width).map(|_| {
        let name = next().ok_or_else(|| part.damaged("has fewer names than positions"))?;
        String::from_utf8(name.to_vec()).map_err(|_| part.damaged("has a name that is not UTF-8"))
    });
    let names = names.collect::<Result<_, _>>()?;
    part.require(rest.is_empty(), "has more names than positions")?;
    Ok(Some(names))
}
