/// Anything else after a dot is part of the name, as in "St. Ives" or "version 1.2".
const EXTENSIONS: [&str; 15] = [
    "avif", "bmp", "gif", "heic", "heif", "jfif", "jpe", "jpeg", "jpg", "pdf", "png", "svg", "tif",
    "tiff", "webp",
];

const FALLBACK: &str = "Picture";

/// Suggests an item's name, never an empty one, from the name of its file.
///
/// ```
/// assert_eq!(rankwise_pictures::name_from_file("animals/red_fox.JPG"), "red fox");
/// ```
pub fn name_from_file(file_name: &str) -> String {
    let without_folders = file_name.rsplit(['/', '\\']).next().unwrap_or_default();
    let words: Vec<&str> = without_extensions(without_folders.trim())
        .split(|letter: char| letter == '_' || letter.is_whitespace() || letter.is_control())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() { FALLBACK.to_owned() } else { words.join(" ") }
}

/// Converters often add their extension to the old one, as in "fox.heic.jpg".
fn without_extensions(mut name: &str) -> &str {
    while let Some((stem, ending)) = name.rsplit_once('.')
        && EXTENSIONS.iter().any(|extension| extension.eq_ignore_ascii_case(ending))
    {
        name = stem;
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_extensions_and_underscores_go() {
        assert_eq!(name_from_file("red_fox.JPG"), "red fox");
        assert_eq!(name_from_file("zoo/2.0/red__fox .png"), "red fox");
        assert_eq!(name_from_file(r"C:\Pictures\fox.heic.jpeg"), "fox");
    }

    #[test]
    fn case_hyphens_digits_and_other_dots_stay() {
        for name in ["007", "Aye-Aye", "St. Ives", "version 1.2", "Node.js", "Éclair 狐", "png"] {
            assert_eq!(name_from_file(name), name);
            assert_eq!(name_from_file(&format!("{name}.webp")), name);
        }
    }

    #[test]
    fn a_name_is_never_empty() {
        for file_name in ["", " ", ".png", "___.jpg", "folder/"] {
            assert_eq!(name_from_file(file_name), "Picture");
        }
    }
}
