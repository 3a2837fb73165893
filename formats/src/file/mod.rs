//! From the bytes of a file to pages of text: the file itself, its sheets, or the files it packs.

mod archive;
mod code_page;
mod decode;
mod old_excel;
mod opendocument;
mod page;
mod sheet;
mod workbook;

pub use archive::{Archive, ArchiveWriter};
pub use decode::decode_text;
pub(crate) use decode::line_ends;
pub(crate) use page::Page;
pub(crate) use workbook::Workbook;

use crate::error::{Fault, Result};
use crate::{Encoding, MAX_BYTES};

const DATA_ENDINGS: [&str; 14] = [
    "csv", "tsv", "txt", "xlsx", "xls", "ods", "json", "jsonl", "ndjson", "blt", "soc", "soi",
    "toc", "toi",
];

/// How files start that people may take for a table.
const OTHER_KINDS: [(&[u8], &str); 6] = [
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
    /// Those of a workbook that is read all at once.
    Sheets(Vec<(String, Page<'static>)>),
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
        if bytes.starts_with(old_excel::SIGNATURE) {
            return Ok(Self::Sheets(old_excel::sheets(bytes)?));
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
            if !archive.read("mimetype", MAX_BYTES)?.trim_ascii().ends_with(b"spreadsheet") {
                return Err(
                    Fault::OtherKind("an OpenDocument file of another kind than ods").into()
                );
            }
            Ok(Self::Sheets(opendocument::sheets(&archive.read("content.xml", MAX_BYTES)?)?))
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
            Self::Sheets(sheets) => sheets.iter().map(|(name, _)| name.clone()).collect(),
            Self::Archive(archive) => archive
                .names()
                .filter(|name| has_ending(name, &DATA_ENDINGS))
                .map(String::from)
                .collect(),
        }
    }

    pub fn page(&mut self, name: &str) -> Result<Page<'a>> {
        self.page_in(name, None)
    }

    /// A workbook in an archive gives its first sheet.
    pub fn page_in(&mut self, name: &str, encoding: Option<Encoding>) -> Result<Page<'a>> {
        match self {
            Self::Text(bytes) => Page::decode(bytes, encoding),
            Self::Sheets(sheets) => {
                let at =
                    sheets.iter().position(|(known, _)| known == name).ok_or(Fault::NoTable)?;
                Ok(sheets.swap_remove(at).1)
            }
            Self::Workbook(workbook) => workbook.page(name),
            Self::Archive(archive) => {
                let bytes = archive.read(name, MAX_BYTES)?;
                let mut file = File::open(&bytes)?;
                match (&file, file.page_names().first()) {
                    (File::Text(_) | File::Workbook(_) | File::Sheets(_), Some(first)) => {
                        Ok(file.page_in(first, encoding)?.into_owned())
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
