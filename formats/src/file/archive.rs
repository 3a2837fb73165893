//! Zip archives, in and out. Nothing is ever unpacked to disk.

use std::io::{self, Cursor, Read, Write};

use zip::write::{SimpleFileOptions, StreamWriter};
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::ReadError;
use crate::error::Fault;
use crate::limits::{MAX_ARCHIVE_FILES, MAX_BYTES, MAX_UNPACKED_BYTES};
use crate::quote::excerpt;

/// A zip archive in memory, read under limits on what it unpacks to.
pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// With `/` between folders, each with its index in the archive.
    names: Vec<(String, usize)>,
    /// What may still be unpacked. The sizes that an archive states can be false.
    allowance: u64,
}

impl<'a> Archive<'a> {
    /// Whether the bytes start as a zip does. An xlsx workbook does too.
    pub fn is_one(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
    }

    /// Reads the list of its files, and unpacks none yet.
    pub fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let stated = zip.decompressed_size().unwrap_or(0);
        if zip.len() > MAX_ARCHIVE_FILES || stated > MAX_UNPACKED_BYTES.into() {
            return Err(Fault::TooLargeUnpacked.into());
        }
        let mut names = Vec::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_data(index).map_err(damaged)?;
            // Many programs write UTF-8 without saying so.
            let name = match str::from_utf8(entry.name_raw()) {
                Ok(name) => name.replace('\\', "/"),
                Err(_) => entry.name().map_err(damaged)?.replace('\\', "/"),
            };
            if !is_clutter(&name) {
                names.push((name, index));
            }
        }
        Ok(Self { zip, names, allowance: MAX_UNPACKED_BYTES })
    }

    /// Its files, without those that operating systems add.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(name, _)| name.as_str())
    }

    /// One of [`Self::names`], if it unpacks to no more than `limit` bytes.
    pub fn read(&mut self, name: &str, limit: usize) -> Result<Vec<u8>, ReadError> {
        let found = self.names.iter().find(|(known, _)| known == name);
        let &(_, index) = found.ok_or_else(|| damaged(format!("it lacks {name}")))?;
        let mut bytes = Vec::new();
        if self.unpack(index, limit as u64, &mut bytes)? > limit as u64 {
            return Err(Fault::LargeMember { name: excerpt(name), limit }.into());
        }
        Ok(bytes)
    }

    /// Unpacks everything and keeps nothing, for a reader that would set no limit itself.
    pub(super) fn check_unpacked_size(&mut self) -> Result<(), ReadError> {
        for index in 0..self.zip.len() {
            let name = self.names.iter().find(|(_, known)| *known == index).map(|found| &found.0);
            // Sheets are read as they unpack. The other parts are held in memory.
            let is_sheet = name.is_some_and(|name| name.contains("worksheets/"));
            let limit = if is_sheet { MAX_UNPACKED_BYTES } else { MAX_BYTES as u64 };
            if self.unpack(index, limit, &mut io::sink())? > limit {
                return Err(Fault::TooLarge.into());
            }
        }
        Ok(())
    }

    /// Stops one byte past the limit, and returns the number of bytes.
    fn unpack(
        &mut self,
        index: usize,
        limit: u64,
        into: &mut impl Write,
    ) -> Result<u64, ReadError> {
        let file = self.zip.by_index(index).map_err(damaged)?;
        if file.size() > limit {
            return Ok(file.size());
        }
        let count =
            io::copy(&mut file.take(limit.min(self.allowance) + 1), into).map_err(damaged)?;
        self.allowance = self.allowance.checked_sub(count).ok_or(Fault::TooLargeUnpacked)?;
        Ok(count)
    }
}

fn is_clutter(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or_default();
    name.is_empty()
        || name.starts_with("~$")
        || ["thumbs.db", "desktop.ini"].iter().any(|known| name.eq_ignore_ascii_case(known))
        || path.split('/').any(|part| part == "__MACOSX" || (part.starts_with('.') && part != "."))
}

fn damaged(cause: impl ToString) -> ReadError {
    Fault::Damaged { kind: "archive or workbook", cause: excerpt(&cause.to_string()) }.into()
}

/// Writes a zip as it goes, so the output needs no seeking.
pub struct ArchiveWriter<W: Write>(ZipWriter<StreamWriter<W>>);

impl<W: Write> ArchiveWriter<W> {
    /// Starts an empty archive.
    pub fn new(output: W) -> Self {
        Self(ZipWriter::new_stream(output))
    }

    /// Ends the file before, and returns the place to write this one to.
    pub fn start(&mut self, name: &str) -> io::Result<&mut (impl Write + use<W>)> {
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        self.0.start_file(name, options.unix_permissions(0o644))?;
        Ok(&mut self.0)
    }

    /// Adds a whole file.
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.start(name)?.write_all(bytes)
    }

    /// Writes the list of files, without which the zip does not open, and returns the output.
    pub fn finish(self) -> io::Result<W> {
        Ok(self.0.finish()?.into_inner())
    }
}
