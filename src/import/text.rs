//! Text in whatever encoding and line ends it was saved with.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Result, refuse};

pub const MAX_TEXT_BYTES: u64 = 16 << 20;

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end `\n`.
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    Ok(decode_characters(bytes)?.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The same with the line ends left as they are, so that UTF-8 is not copied.
pub fn decode_characters(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let encoding = Encoding::for_bom(bytes).map_or_else(|| guess(bytes), |(encoding, _)| encoding);
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    if damaged || text.contains('\0') {
        refuse!("this is not text in UTF-8, UTF-16 or Windows-1252");
    }
    Ok(text)
}

/// In UTF-16 with no mark, every other byte of ordinary text is zero.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(512)];
    let mostly_zero = |first: usize| head.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() * 4 > head.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let forms: [&[u8]; 6] = [
            b"B\xc3\xa9z\n",
            b"\xef\xbb\xbfB\xc3\xa9z\r\n",
            b"B\xe9z\r",
            b"\xff\xfeB\0\xe9\0z\0\n\0",
            b"B\0\xe9\0z\0\n\0",
            b"\0B\0\xe9\0z\0\n",
        ];
        assert!(forms.iter().all(|form| decode_text(form).unwrap() == "Béz\n"));
        assert!(decode_text(b"\x89PNG\0\0\0\0\0\0").is_err());
    }
}
