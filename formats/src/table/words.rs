//! The words of a heading.

use super::plain;

/// In lower case, however they were joined: `isASelected_2` is `is`, `a`, `selected` and `2`.
pub(crate) fn words(heading: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in plain(heading).split(|c: char| !c.is_alphanumeric()) {
        let letters: Vec<char> = part.chars().collect();
        let starts_word = |at: usize| {
            let (before, here) = (letters[at - 1], letters[at]);
            let goes_on_small = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            before.is_numeric() != here.is_numeric()
                || (here.is_uppercase() && (before.is_lowercase() || goes_on_small))
        };
        for (at, letter) in letters.iter().enumerate() {
            if at == 0 || starts_word(at) {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.extend(letter.to_lowercase()));
        }
    }
    words.into_iter().flat_map(parted).collect()
}

/// Where not even capitals part a side from its noun, as in `BESTITEM` or `hometeam`.
fn parted(word: String) -> Vec<String> {
    const SIDES: [&str; 10] =
        ["best", "worst", "winner", "loser", "home", "away", "left", "right", "first", "second"];
    const NOUNS: Synonyms = Synonyms("item id name text team score goals wins choice option image");
    let found = SIDES.iter().find(|side| word.strip_prefix(*side).is_some_and(|it| NOUNS.has(it)));
    found.map_or_else(
        || vec![word.clone()],
        |side| vec![side.to_string(), word[side.len()..].into()],
    )
}

/// Words that mean much the same, with spaces between them.
#[derive(Clone, Copy)]
pub(crate) struct Synonyms(pub &'static str);

impl Synonyms {
    pub fn has(self, word: &str) -> bool {
        self.position(word).is_some()
    }

    pub fn position(self, word: &str) -> Option<usize> {
        self.0.split_ascii_whitespace().position(|known| known == word)
    }

    pub fn has_any(self, words: &[String]) -> bool {
        words.iter().any(|word| self.has(word))
    }

    pub fn has_all(self, words: &[String]) -> bool {
        words.iter().all(|word| self.has(word))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_are_found_however_they_were_joined() {
        let cases = [
            ("isASelected_2", "is a selected 2"),
            ("home.team", "home team"),
            ("1ST CHOICE (45)", "1 st choice 45"),
            ("WinnerID", "winner id"),
            ("BESTITEM", "best item"),
            ("第２希望", "第 2 希望"),
        ];
        for (heading, expected) in cases {
            assert_eq!(super::words(heading).join(" "), expected);
        }
    }
}
