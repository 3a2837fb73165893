//! From the bytes of a file to pages of text: the file itself, its sheets, or the files it packs.

mod archive;
mod decode;
mod page;
mod workbook;

pub use archive::{Archive, ArchiveWriter};
pub use decode::decode_text;
pub(crate) use decode::line_ends;
pub(crate) use page::Page;
pub(crate) use workbook::Workbook;

use crate::MAX_BYTES;
use crate::error::{Fault, Result};

const DATA_ENDINGS: [&str; 10] =
    ["csv", "tsv", "txt", "xlsx", "json", "jsonl", "soc", "soi", "toc", "toi"];

/// How files start that people may take for a table.
const OTHER_KINDS: [(&[u8], &str); 7] = [
    (b"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls) or one with a password"),
    (b"%PDF-", "a PDF"),
    (b"\x1f\x8b", "compressed with gzip, or saved by R"),
    (b"$FL2@", "an SPSS file"),
    (b"<stata_dta>", "a Stata file"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
];

pub(crate) enum File<'a> {
    Text(&'a [u8]),
    Workbook(Box<Workbook<'a>>),
    Archive(Archive<'a>),
}

impl<'a> File<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        if bytes.len() > MAX_BYTES {
            return Err(Fault::TooLarge.into());
        }
        if let Some((_, kind)) = OTHER_KINDS.iter().find(|(start, _)| bytes.starts_with(start)) {
            return Err(Fault::OtherKind(kind).into());
        }
        if !Archive::is_one(bytes) {
            return Ok(Self::Text(bytes));
        }
        let mut archive = Archive::open(bytes)?;
        let holds = |name: &str| archive.names().any(|it| it.eq_ignore_ascii_case(name));
        if holds("xl/workbook.xml") {
            archive.check_unpacked_size()?;
            Ok(Self::Workbook(Box::new(Workbook::open(bytes)?)))
        } else if holds("content.xml") && holds("mimetype") {
            Err(Fault::OtherKind("an OpenDocument file (.ods)").into())
        } else if holds("[Content_Types].xml") || holds("Index/Document.iwa") {
            Err(Fault::OtherKind("an office document of another kind than xlsx").into())
        } else {
            Ok(Self::Archive(archive))
        }
    }

    /// The names of its pages. A text has one, with an empty name.
    pub fn page_names(&self) -> Vec<String> {
        match self {
            Self::Text(_) => vec![String::new()],
            Self::Workbook(workbook) => workbook.sheet_names(),
            Self::Archive(archive) => archive
                .names()
                .filter(|name| has_ending(name, &DATA_ENDINGS))
                .map(String::from)
                .collect(),
        }
    }

    /// A workbook in an archive gives its first sheet.
    pub fn page(&mut self, name: &str) -> Result<Page<'a>> {
        match self {
            Self::Text(bytes) => Page::decode(bytes),
            Self::Workbook(workbook) => workbook.page(name),
            Self::Archive(archive) => {
                let bytes = archive.read(name, MAX_BYTES)?;
                let mut file = File::open(&bytes)?;
                match (&file, file.page_names().first()) {
                    (File::Text(_) | File::Workbook(_), Some(first)) => {
                        Ok(file.page(first)?.into_owned())
                    }
                    _ => Err(Fault::NoTable.into()),
                }
            }
        }
    }
}

pub(crate) fn has_ending(name: &str, endings: &[&str]) -> bool {
    let ending = name.rsplit_once('.').unwrap_or_default().1;
    endings.iter().any(|known| known.eq_ignore_ascii_case(ending))
}
