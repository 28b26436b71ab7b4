//! The last section: the names of the positions, and then the projection.

use super::Header;
use super::row::{put_number, take_number};
use crate::document::Projection;
use crate::trit::Labels;
use crate::trit::bytes::Bytes;
use crate::trit::error::{Part, TritError};

/// The keywords of projection lines, by their numbers in a file.
const KEYWORDS: [&str; 2] = [Projection::SHOW, Projection::INDEPENDENT];

pub(super) fn encode(names: Option<&[String]>, projection: Option<&Projection>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for name in names.unwrap_or_default() {
        put_number(name.len(), &mut bytes);
        bytes.extend(name.as_bytes());
    }
    if let Some(Projection { keyword, positions }) = projection {
        put_number(usize::from(*keyword == KEYWORDS[1]), &mut bytes);
        put_number(positions.len(), &mut bytes);
        positions.iter().for_each(|&position| put_number(position, &mut bytes));
    }
    bytes
}

pub(super) fn decode(file: Bytes<'_>, header: &Header) -> Result<Labels, TritError> {
    let part = Part { name: "list of labels", offset: header.labels_offset() };
    let bytes = part.checked(file, header.labels_bytes as usize, header.labels_checksum)?;
    let (mut rest, width) = (&bytes[..], header.shape.width);
    let mut labels = Labels::default();
    if header.shape.named {
        let names = (0..width).map(|_| {
            let name = take_number(&mut rest).and_then(|len| rest.split_off(..len));
            let name = name.ok_or_else(|| part.damaged("has fewer names than positions"))?;
            String::from_utf8(name.to_vec())
                .map_err(|_| part.damaged("has a name that is not UTF-8"))
        });
        labels.names = Some(names.collect::<Result<_, _>>()?);
    }
    if header.has_projection {
        let projection = take_projection(&mut rest, width);
        let cause = "has a projection that is no ascending list of positions";
        labels.projection = Some(projection.ok_or_else(|| part.damaged(cause))?);
    }
    part.require(rest.is_empty(), "has more than its flags announce")?;
    Ok(labels)
}

fn take_projection(bytes: &mut &[u8], width: usize) -> Option<Projection> {
    let keyword = KEYWORDS.get(take_number(bytes)?)?;
    let positions: Vec<usize> =
        (0..take_number(bytes)?).map(|_| take_number(bytes)).collect::<Option<_>>()?;
    let ascends = positions.iter().chain([&width]).is_sorted_by(|a, b| a < b);
    ascends.then_some(Projection { keyword, positions })
}
