//! Which texts look alike. Each is a set of letter triples, weighted by how rare they are, so that
//! "lack of water" is nearer to "no water" than to "lack of money". Edit distance catches the
//! slips in short words.

use std::collections::HashMap;

use rankwise_formats::name_key;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

const LEAST_COSINE: f64 = 0.45;
const LEAST_LIKENESS: f64 = 0.8;
/// The nearest so many by their triples are compared letter by letter.
const CANDIDATES: usize = 5;
/// The time grows with the square of their number.
const MOST_TEXTS: usize = 5000;
/// From here on, one character is much like a word.
const IDEOGRAPHS: char = '\u{2e80}';

/// For each group of texts, the earlier group with the text that is most like one of its own.
pub fn most_similar(groups: &[Vec<&str>]) -> Vec<Option<usize>> {
    let texts = groups
        .iter()
        .enumerate()
        .flat_map(|(group, texts)| texts.iter().map(move |it| (group, folded(it))));
    let texts: Vec<_> = texts.take(MOST_TEXTS).collect();
    let pieces: Vec<_> = texts.iter().map(|(_, text)| pieces(text)).collect();
    let mut holders = HashMap::<_, Vec<usize>>::new();
    for (text, own) in pieces.iter().enumerate() {
        own.iter().for_each(|piece| holders.entry(piece).or_default().push(text));
    }
    let weight = |piece| (1.0 + texts.len() as f64 / holders[&piece].len() as f64).ln().powi(2);
    let norms: Vec<_> =
        pieces.iter().map(|own| own.iter().map(weight).sum::<f64>().sqrt()).collect();

    let mut best = vec![(1.0, None); groups.len()];
    for (text, (group, words)) in texts.iter().enumerate() {
        let mut products = vec![0.0; texts.partition_point(|it| it.0 < *group)];
        for piece in &pieces[text] {
            let (weight, earlier) = (weight(piece), products.len());
            holders[&piece]
                .iter()
                .take_while(|&&it| it < earlier)
                .for_each(|&it| products[it] += weight);
        }
        let cosines =
            products.iter().zip(&norms).map(|(product, norm)| product / (norm * norms[text]));
        let mut nearest: Vec<_> =
            cosines.enumerate().filter(|it| it.1 > LEAST_COSINE / 4.0).collect();
        nearest.sort_by(|a, b| b.1.total_cmp(&a.1));
        for (other, cosine) in nearest.into_iter().take(CANDIDATES) {
            let likeness = strsim::normalized_damerau_levenshtein(words, &texts[other].1);
            let score = (cosine / LEAST_COSINE).max((likeness + 1e-9) / LEAST_LIKENESS);
            if score > best[*group].0 {
                best[*group] = (score, Some(texts[other].0));
            }
        }
    }
    best.into_iter().map(|(_, group)| group).collect()
}

/// Without case, accents and punctuation.
fn folded(text: &str) -> String {
    let letters: String = name_key(text).nfd().filter(|&c| !is_combining_mark(c)).nfc().collect();
    letters
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

fn pieces(text: &str) -> Vec<[char; 3]> {
    let mut pieces = Vec::new();
    for word in text.split_whitespace() {
        let padded: Vec<_> = format!(" {word} ").chars().collect();
        pieces.extend(
            padded
                .windows(3)
                .map(|it| if it[1] < IDEOGRAPHS { [it[0], it[1], it[2]] } else { [it[1]; 3] }),
        );
    }
    pieces.sort_unstable();
    pieces.dedup();
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_endings_accents_and_word_order_are_alike_and_shared_filler_is_not() {
        let earlier = [
            "tiger",
            "lack of water",
            "lack of money",
            "lack of roads",
            "sécheresse",
            "crop disease",
            "饮用水短缺",
        ];
        let later = [
            ("tigre", Some(0)),
            ("Tigers!", Some(0)),
            ("water", Some(1)),
            ("no money", Some(2)),
            ("Secheresse", Some(4)),
            ("disease of crops", Some(5)),
            ("水短缺", Some(6)),
            ("lack of schools", None),
            ("timber", None),
            ("?", None),
        ];
        for (text, expected) in later {
            let groups: Vec<_> = earlier.iter().chain([&text]).map(|&it| vec![it]).collect();
            assert_eq!(most_similar(&groups)[earlier.len()], expected, "{text}");
        }
    }
}
