//! Words by which headings and cells say who won, and what was picked.

use crate::codes::Meaning;
use crate::table::{Synonyms, heading_key, words};

pub(crate) const WON: Synonyms = Synonyms(
    "winner winners winning won win wins chosen chose preferred prefer prefers selected pick picked \
     better victor accepted dominant gewinner sieger gagnant ganador vencedor vincitore winnaar",
);
pub(crate) const LOST: Synonyms = Synonyms(
    "loser losers looser losing lost lose loss losses unchosen notchosen nonchosen unselected \
     reject rejected worse dispreferred unpreferred nonpreferred defeated beaten subordinate verlierer \
     perdant perdedor perdente verliezer",
);
pub(crate) const TIED: Synonyms = Synonyms("tie ties tied draw draws drawn");
const NOT: Synonyms = Synonyms("not non un");
const BEST: Synonyms =
    Synonyms("best most favourite favorite meisten beste meilleur mejor melhor migliore");
const WORST: Synonyms =
    Synonyms("worst least wenigsten schlechteste pire peor pior peggiore slechtste");

/// The words for the first and the second of two, pair by pair.
pub(crate) const SIDES: [[Synonyms; 2]; 14] = [
    [Synonyms("left"), Synonyms("right")],
    [Synonyms("l"), Synonyms("r")],
    [Synonyms("home h"), Synonyms("away a visitor visiting road guest v")],
    [Synonyms("a"), Synonyms("b")],
    [Synonyms("1"), Synonyms("2")],
    [Synonyms("0"), Synonyms("1")],
    [Synonyms("first one"), Synonyms("second two")],
    [Synonyms("x"), Synonyms("y")],
    [Synonyms("i"), Synonyms("j")],
    [Synonyms("white"), Synonyms("black")],
    [Synonyms("top"), Synonyms("bottom")],
    [Synonyms("row"), Synonyms("col column")],
    [Synonyms("for"), Synonyms("against")],
    [Synonyms("team player"), Synonyms("opponent opp")],
];

/// Whether these words speak of the winner, or of the loser, as `not chosen` does.
pub(crate) fn speaks_of_winner(words: &[String]) -> Option<bool> {
    if LOST.has_any(words) { Some(false) } else { WON.has_any(words).then(|| !NOT.has_any(words)) }
}

/// What is left of a heading that speaks of the winner or the loser.
pub(crate) fn without_verdict(words: &[String]) -> Vec<String> {
    let is_verdict = |word: &str| [WON, LOST, NOT].iter().any(|it| it.has(word));
    words.iter().filter(|word| !is_verdict(word)).cloned().collect()
}

/// `Best` or `Worst`, if these words speak of just one. "Least favourite" is the worst.
pub(crate) fn pick(words: &[String]) -> Option<Meaning> {
    let says = |word: &str| words.iter().any(|it| it == word);
    match (BEST.has_any(words), WORST.has_any(words)) {
        (true, true) if says("best") || says("most") => None,
        (_, true) => Some(Meaning::Worst),
        (true, false) => Some(Meaning::Best),
        (false, false) => None,
    }
}

/// As a MaxDiff question does.
pub(crate) fn asks_for_best_and_worst(text: &str) -> bool {
    let words = words(text);
    BEST.has_any(&words) && WORST.has_any(&words)
}

/// A cell that says yes or no.
pub(crate) fn flag(cell: &str) -> Option<bool> {
    const YES: Synonyms = Synonyms("true t yes y x wahr vrai verdadero ja oui sí");
    const NO: Synonyms = Synonyms("false f no n falsch faux falso nein non");
    match cell.parse::<f64>() {
        Ok(number) => [(0.0, false), (1.0, true)].iter().find(|it| it.0 == number).map(|it| it.1),
        Err(_) => {
            let key = heading_key(cell);
            (YES.has(&key) || NO.has(&key)).then(|| YES.has(&key))
        }
    }
}
