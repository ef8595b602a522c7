//! The lines of a stream, decoded, in bounded memory.

use super::MAX_LENGTH;
use super::text::too_long;
use crate::{Error, Result};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;
use std::io::{self, BufRead, BufReader, Cursor, Read};

type Stream = Box<dyn BufRead + Send>;

/// Yields each line as soon as its end has arrived. A line ends with LF, CRLF or CR.
pub(super) struct Lines {
    stream: Stream,
    is_decoded: bool,
    after_return: bool,
}

impl Lines {
    pub(super) fn new(source: impl Read + Send + 'static) -> Self {
        Lines { stream: Box::new(BufReader::new(source)), is_decoded: false, after_return: false }
    }

    /// Removes the stream, and leaves one that has ended.
    fn take_stream(&mut self) -> Stream {
        std::mem::replace(&mut self.stream, Box::new(io::empty()))
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let is_first = !std::mem::replace(&mut self.is_decoded, true);
        if is_first {
            self.stream = decode(self.take_stream())?;
        }
        let mut line = Vec::new();
        for byte in self.stream.by_ref().bytes() {
            let byte = byte?;
            let after_return = std::mem::replace(&mut self.after_return, byte == b'\r');
            match byte {
                0 if is_first => {
                    return Err(io::Error::other(
                        "it holds zero bytes, so it is not text; save it as UTF-8 text or CSV",
                    ));
                }
                b'\n' if after_return => {}
                b'\n' | b'\r' => return Ok(Some(line)),
                _ if line.len() <= MAX_LENGTH => line.push(byte),
                _ => {}
            }
        }
        Ok((!line.is_empty()).then_some(line))
    }
}

impl Iterator for Lines {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        Some(match self.read_line().transpose()? {
            Ok(line) if line.len() > MAX_LENGTH => Err(too_long()),
            Ok(line) => Ok(String::from_utf8_lossy(&line).into_owned()),
            Err(error) => {
                self.take_stream();
                Err(Error::invalid(format!("the file cannot be read: {error}")))
            }
        })
    }
}

/// The first two bytes, and the stream with them put back.
fn peek(mut stream: Stream) -> io::Result<(Vec<u8>, Stream)> {
    let mut start = Vec::new();
    stream.by_ref().take(2).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(stream))))
}

/// The stream as UTF-8. It may be gzipped, and UTF-16 with or without a byte-order mark.
fn decode(stream: Stream) -> io::Result<Stream> {
    let (mut start, mut stream) = peek(stream)?;
    if start == [0x1f, 0x8b] {
        (start, stream) = peek(Box::new(BufReader::new(MultiGzDecoder::new(stream))))?;
    }
    let encoding = match start[..] {
        [0xff, 0xfe] | [1..=255, 0] => UTF_16LE,
        [0xfe, 0xff] | [0, 1..=255] => UTF_16BE,
        _ => return Ok(stream),
    };
    Ok(Box::new(BufReader::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(stream))))
}
