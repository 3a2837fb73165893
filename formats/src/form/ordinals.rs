//! Places as people word them: `1st`, `2e choix`, `Rank 3`, `Fourth choice`.

use std::ops::Range;

use crate::table::{Synonyms, plain, words};

/// For each place from the first: English, Spanish, Portuguese, French, German, Italian and Dutch.
const WORDS: [&str; 20] = [
    "first primero primera primer primeiro primeira premier première erste erster erstes primo prima eerste",
    "second segundo segunda deuxième seconde zweite zweiter zweites secondo seconda tweede",
    "third tercero tercera tercer terceiro terceira troisième dritte dritter drittes terzo terza derde",
    "fourth cuarto cuarta quarto quarta quatrième vierte vierter viertes vierde",
    "fifth quinto quinta cinquième fünfte fünfter fünftes vijfde",
    "sixth sexto sexta sixième sechste sechster sechstes sesto sesta zesde",
    "seventh séptimo séptima sétimo sétima septième siebte siebter siebtes settimo settima zevende",
    "eighth octavo octava oitavo oitava huitième achte achter achtes ottavo ottava achtste",
    "ninth noveno novena nono nona neuvième neunte neunter neuntes negende",
    "tenth décimo décima dixième zehnte zehnter zehntes decimo decima tiende",
    "eleventh",
    "twelfth",
    "thirteenth",
    "fourteenth",
    "fifteenth",
    "sixteenth",
    "seventeenth",
    "eighteenth",
    "nineteenth",
    "twentieth",
];
const HAN_NUMERALS: &str = "一二三四五六七八九十";
/// Words that make a numbered heading a place, and not an item.
const PLACE_WORDS: [&str; 17] = [
    "rank", "rang", "choice", "choix", "place", "platz", "pos", "pref", "favo", "priorit",
    "puesto", "wahl", "opción", "opção", "scelta", "keuze", "第",
];
const SUFFIXES: Synonyms = Synonyms("st nd rd th er ère ème");

/// A leading number, else a leading word such as "second", else the only number in the text.
pub(super) fn ordinal(text: &str) -> Option<f64> {
    let text = plain(text).to_lowercase();
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let first = numbers.next().and_then(|digits| digits.parse().ok());
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return first;
    }
    in_words(&text).or(first.filter(|_| numbers.next().is_none() && !text.starts_with('-')))
}

/// `text` is in lower case. "Second to last" is not the second.
fn in_words(text: &str) -> Option<f64> {
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let first = words.next()?;
    let han = || {
        let mut numerals =
            first.strip_prefix('第')?.chars().map(|c| HAN_NUMERALS.chars().position(|it| it == c));
        numerals.next()?.filter(|_| numerals.next().flatten().is_none())
    };
    let index =
        WORDS.iter().position(|known| known.split(' ').any(|it| it == first)).or_else(han)?;
    let turns_it = |word: &str| ["last", "worst", "least"].contains(&word);
    (!words.any(turns_it)).then_some(index as f64 + 1.0)
}

pub(crate) fn is_place_word(word: &str) -> bool {
    PLACE_WORDS.iter().any(|it| word.contains(it)) || ["top", "pick", "vote"].contains(&word)
}

/// The place that the words of a heading name, and which of them name it.
pub(super) fn place_among(words: &[String]) -> Option<(usize, Range<usize>)> {
    let number = |at: usize| words.get(at)?.parse::<usize>().ok();
    let says_place = |at: usize| words.get(at).is_some_and(|word| is_place_word(word));
    let any_says_place = (0..words.len()).any(says_place);
    let as_ordinal = |at: usize| {
        let has_suffix = words.get(at + 1).is_some_and(|it| SUFFIXES.has(it));
        let (place, end) = match number(at) {
            Some(place) => (has_suffix.then_some(place)?, at + 2),
            // Further on, "least" is a gloss, as in "Third choice (least liked)".
            None if says_place(at + 1) => (in_words(&words[at])? as usize, at + 1),
            None => (in_words(&words[at..].join(" "))? as usize, at + 1),
        };
        (at == 0 || end == words.len() || any_says_place).then_some((place, at..end))
    };
    let numbers = || (0..words.len()).filter(|&at| number(at).is_some());
    let as_number = || {
        let at = (numbers().find(|&at| at > 0 && says_place(at - 1)))
            .or_else(|| numbers().find(|&at| says_place(at + 1)))
            .or_else(|| {
                numbers().next_back().filter(|_| any_says_place && numbers().count() == 1)
            })?;
        Some((number(at)?, at..at + 1))
    };
    (0..words.len()).find_map(as_ordinal).or_else(as_number)
}

/// The place in a cell such as `Ranked #2`, `2nd` or `1 (best)`, but not `Room 2`.
pub(crate) fn worded_place(cell: &str) -> Option<f64> {
    let is_glossed = cell.split_once(' ').is_some_and(|(number, rest)| {
        number.parse::<u8>().is_ok() && rest.starts_with(['(', '-', '–', '='])
    });
    ordinal(cell)
        .filter(|_| is_glossed || cell.starts_with('#') || place_among(&words(cell)).is_some())
}

#[cfg(test)]
mod tests {
    use super::ordinal;

    #[test]
    fn places_are_read_as_people_word_them() {
        let second = [
            "2",
            "2nd",
            "2e choix",
            "2 (of 5)",
            "Rank 2",
            "#2",
            "Second choice",
            "SEGUNDA opción",
            "第2位",
            "第二",
            "２º",
        ];
        second.iter().for_each(|text| assert_eq!(ordinal(text), Some(2.0), "{text}"));
        let no_place = ["", "Best", "Second to last", "Twenty-first", "第十二", "-2", "Top 2 of 5"];
        no_place.iter().for_each(|text| assert_eq!(ordinal(text), None, "{text}"));
    }
}
