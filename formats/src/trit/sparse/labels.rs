//! The last section: the names of the positions, and then the projection.

use super::Header;
use super::row::{put_number, take_number};
use crate::trit::Labels;
use crate::trit::bytes::Bytes;
use crate::trit::error::{Part, TritError};

pub(super) fn encode(names: Option<&[String]>, projection: Option<&[usize]>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for name in names.unwrap_or_default() {
        put_number(name.len(), &mut bytes);
        bytes.extend(name.as_bytes());
    }
    if let Some(positions) = projection {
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
        let cause = "has a projection that is no list of distinct positions";
        labels.projection = Some(projection.ok_or_else(|| part.damaged(cause))?);
    }
    part.require(rest.is_empty(), "has more than its flags announce")?;
    Ok(labels)
}

fn take_projection(bytes: &mut &[u8], width: usize) -> Option<Vec<usize>> {
    let positions: Vec<usize> =
        (0..take_number(bytes)?).map(|_| take_number(bytes)).collect::<Option<_>>()?;
    tritset_trie::check_columns(&positions, width).is_ok().then_some(positions)
}
