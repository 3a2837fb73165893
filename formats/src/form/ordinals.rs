//! Places as people word them: `1st`, `2e choix`, `Rank 3`, `Fourth choice`.

use crate::grouping::group_by_key;
use crate::table::plain;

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
const PLACE_WORDS: [&str; 11] = [
    "rank", "rang", "choice", "choix", "place", "platz", "pos", "pref", "priorit", "puesto", "wahl",
];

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

/// Runs of adjacent headings that name the first place, the second, and so on.
pub(crate) fn place_runs(headings: &[String]) -> Vec<Vec<usize>> {
    let places: Vec<_> = headings.iter().map(|heading| place_named(heading)).collect();
    let follows =
        |&a: &usize, &b: &usize| places[a].zip(places[b]).is_some_and(|(a, b)| a + 1.0 == b);
    let columns: Vec<_> = (0..headings.len()).collect();
    let starts_at_one = |run: &&[usize]| run.len() >= 2 && places[run[0]] == Some(1.0);
    columns.chunk_by(follows).filter(starts_at_one).map(<[usize]>::to_vec).collect()
}

fn place_named(heading: &str) -> Option<f64> {
    let heading = heading.rsplit('/').next()?.trim_start_matches('_').to_lowercase();
    let after_number = heading.trim_start_matches(|c: char| c.is_ascii_digit());
    let has_suffix = after_number.len() < heading.len()
        && ["st", "nd", "rd", "th"].iter().any(|it| after_number.starts_with(it));
    let is_place = has_suffix
        || in_words(&heading).is_some()
        || PLACE_WORDS.iter().any(|it| heading.contains(it));
    ordinal(&heading).filter(|_| is_place)
}

/// Headings such as `V1`, `V2`, which could be items or places: for each stem that is numbered
/// from 0 or 1, its columns in the order of their numbers.
pub(crate) fn numbered_runs(headings: &[String]) -> Vec<Vec<usize>> {
    let split = |(column, heading): (usize, &String)| {
        let heading = plain(heading).trim_end_matches([']', ')']).to_lowercase();
        let stem = heading.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), (heading[stem.len()..].parse::<u16>().ok()?, column)))
    };
    let run = |(_, mut numbered): (String, Vec<(u16, usize)>)| {
        numbered.sort_unstable();
        let counts = matches!(numbered[..], [(0, _), (1, _), ..] | [(1, _), (2, _), ..]);
        counts.then(|| numbered.into_iter().map(|(_, column)| column).collect())
    };
    group_by_key(headings.iter().enumerate().filter_map(split))
        .into_iter()
        .filter_map(run)
        .collect()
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
