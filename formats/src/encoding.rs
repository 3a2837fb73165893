//! The names of text encodings.

use std::str::FromStr;

/// What Windows, Python and R call encodings, where the web calls them something else.
const ALIASES: [(&str, &str); 9] = [
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("latin-1", "latin1"),
    ("macroman", "macintosh"),
    ("mac-roman", "macintosh"),
    ("utf-8-sig", "utf-8"),
];

/// The encoding of a text file, parsed from a name such as `shift_jis` or `windows-1251`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let name = text.trim().to_lowercase().replace(['_', ' '], "-");
        let alias = ALIASES.iter().find(|(alias, _)| *alias == name).map(|(_, label)| *label);
        let mut labels = [text, &name].into_iter().chain(alias);
        let found =
            labels.find_map(|it| encoding_rs::Encoding::for_label_no_replacement(it.as_bytes()));
        found.map(Self).ok_or("give a name such as `utf-8`, `windows-1251`, `shift_jis` or `gbk`")
    }
}
