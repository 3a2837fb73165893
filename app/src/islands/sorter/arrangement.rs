//! Which card is where, and what a tap or a move makes of that. A card is its index in the start
//! order; a position counts from 0 on the screen, and the first few positions are the places.

use serde::{Deserialize, Serialize};

use crate::wire::places;

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// Every card has a place from the start. Those that have been tapped stand at the front.
    Rearrange,
    /// The places start empty, and taps fill them from the first.
    Fill,
    /// Likewise, but the second tap fills the last place.
    EndsFirst,
}

#[derive(Clone, Copy)]
pub struct Rules {
    pub manner: Manner,
    pub places: usize,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub struct Arrangement {
    /// By position.
    pub order: Vec<usize>,
    /// By position: whether the participant has put that card there.
    chosen: Vec<bool>,
    /// The cards that share the place of the one before them.
    ties: Vec<usize>,
}

impl Arrangement {
    pub fn new(cards: usize) -> Self {
        Self { order: (0..cards).collect(), chosen: vec![false; cards], ties: Vec::new() }
    }

    pub fn position_of(&self, card: usize) -> usize {
        self.order.iter().position(|&other| other == card).unwrap_or_default()
    }

    pub fn is_chosen(&self, position: usize) -> bool {
        self.chosen[position]
    }

    /// By position, from 1.
    pub fn places(&self) -> Vec<usize> {
        places(&self.order, &self.ties)
    }

    /// The card joins the place of the one before it, or leaves that place.
    pub fn tie_toggled(&self, position: usize) -> Self {
        let (card, mut ties) = (self.order[position], self.ties.clone());
        ties.retain(|&other| other != card);
        ties.extend((position > 0 && ties.len() == self.ties.len()).then_some(card));
        Self { ties, ..self.clone() }
    }

    /// Whether the card at `position` has that place. The only card left has the only place left.
    pub fn is_placed(&self, rules: Rules, position: usize) -> bool {
        let is_last_left = rules.places == self.order.len() && self.count() + 1 == rules.places;
        rules.manner == Manner::Rearrange || self.chosen[position] || is_last_left
    }

    pub fn is_complete(&self, rules: Rules) -> bool {
        (0..rules.places).all(|position| self.is_placed(rules, position))
    }

    /// A card takes the next place, or gives up the one that it was given.
    pub fn tapped(&self, rules: Rules, from: usize) -> Self {
        let count = self.count();
        if rules.manner == Manner::Rearrange {
            let (to, count) =
                if self.chosen[from] { (count - 1, count - 1) } else { (count, count + 1) };
            return self.shifted(from, to, count);
        }
        if self.chosen[from] {
            let mut chosen = self.chosen.clone();
            chosen[from] = false;
            return Self { chosen, ..self.clone() };
        }
        let mut empty = (0..rules.places).filter(|&place| !self.chosen[place]);
        let next = match rules.manner {
            _ if self.is_placed(rules, from) => None,
            Manner::EndsFirst if self.chosen[0] => empty.next_back(),
            // With every place taken, the newcomer replaces the last.
            _ => empty.next().or(Some(rules.places - 1)),
        };
        next.map_or_else(|| self.clone(), |to| self.moved(rules, from, to))
    }

    pub fn moved(&self, rules: Rules, from: usize, to: usize) -> Self {
        if rules.manner == Manner::Rearrange {
            let others = self.count() - usize::from(self.chosen[from]);
            let is_among_them = to < others + usize::from(self.chosen[from]);
            return self.shifted(from, to, others + usize::from(is_among_them));
        }
        let holder =
            |place: usize| (self.chosen[place] && place != from).then(|| self.order[place]);
        let mut places: Vec<Option<usize>> = (0..rules.places).map(holder).collect();
        if to < rules.places {
            // Cards make room towards the nearest empty place. With none, the last drops out.
            let empty = (0..rules.places).rev().filter(|&place| places[place].is_none());
            places.remove(empty.min_by_key(|place| place.abs_diff(to)).unwrap_or(rules.places - 1));
            places.insert(to, Some(self.order[from]));
        }
        let mut rest = self.shifted(from, to, 0).order;
        rest.retain(|card| !places.contains(&Some(*card)));
        places.resize(self.order.len(), None);
        let mut rest = rest.into_iter();
        Self {
            order: places.iter().filter_map(|holder| holder.or_else(|| rest.next())).collect(),
            chosen: places.iter().map(Option::is_some).collect(),
            ties: Vec::new(),
        }
    }

    fn count(&self) -> usize {
        self.chosen.iter().filter(|&&chosen| chosen).count()
    }

    /// With the first `chosen` cards marked. Only cards that shared a place before still do.
    fn shifted(&self, from: usize, to: usize, chosen: usize) -> Self {
        let mut order = self.order.clone();
        let card = order.remove(from);
        order.insert(to, card);
        let places = self.places();
        let place = |card| places[self.position_of(card)];
        let ties = order
            .windows(2)
            .filter(|pair| place(pair[0]) == place(pair[1]))
            .map(|pair| pair[1])
            .collect();
        Self { chosen: (0..order.len()).map(|position| position < chosen).collect(), order, ties }
    }
}

#[cfg(test)]
mod tests {
    use super::{Manner::*, *};

    /// `steps` are a card's letter to tap it, or its letter and a position from 1 to move it.
    /// Returns the cards in order, with those that have a place in capitals.
    fn play(manner: Manner, places: usize, cards: usize, steps: &str) -> String {
        let rules = Rules { manner, places };
        let mut now = Arrangement::new(cards);
        for step in steps.split_whitespace().map(str::as_bytes) {
            let from = now.position_of(usize::from(step[0] - b'a'));
            now = match step.get(1) {
                Some(digit) => now.moved(rules, from, usize::from(digit - b'1')),
                None => now.tapped(rules, from),
            };
        }
        let first = |position| if now.is_placed(rules, position) { b'A' } else { b'a' };
        (0..cards).map(|position| char::from(first(position) + now.order[position] as u8)).collect()
    }

    #[test]
    fn taps_give_the_order_in_which_they_came() {
        assert_eq!(play(Rearrange, 5, 5, "d b e a"), "DBEAC");
        assert_eq!(play(Fill, 3, 3, "b"), "Bac");
        assert_eq!(play(Fill, 3, 3, "b c"), "BCA");
        assert_eq!(play(Fill, 2, 5, "e c"), "ECabd");
        assert_eq!(play(EndsFirst, 3, 3, "b a"), "BCA");
    }

    #[test]
    fn a_second_tap_takes_the_first_back() {
        assert_eq!(play(Rearrange, 4, 4, "d c d b"), "CBDA");
        assert_eq!(play(Fill, 2, 4, "d c d"), "dCab");
        assert_eq!(play(Fill, 2, 4, "d c d b"), "BCda");
        assert_eq!(play(EndsFirst, 3, 3, "b a b c"), "CBA");
    }

    #[test]
    fn taps_and_moves_mix() {
        assert_eq!(play(Rearrange, 5, 5, "d c e1 b"), "EDCBA");
        assert_eq!(play(Rearrange, 5, 5, "d c d5 b"), "CBAED");
        assert_eq!(play(Fill, 3, 5, "a3"), "bcAde");
        assert_eq!(play(Fill, 3, 5, "a3 e d"), "EDAbc");
        assert_eq!(play(Fill, 2, 4, "a b d1"), "DAbc");
        assert_eq!(play(Fill, 2, 4, "a b c"), "ACbd");
        assert_eq!(play(Fill, 2, 4, "a b a4"), "cBda");
    }

    #[test]
    fn a_move_ends_the_ties_that_it_parts_and_makes_none() {
        let rules = Rules { manner: Rearrange, places: 5 };
        let tied = Arrangement::new(5).tie_toggled(0).tie_toggled(2).tie_toggled(3);
        assert_eq!(tied.places(), [1, 2, 2, 2, 5]);
        assert_eq!(tied.tie_toggled(2).places(), [1, 2, 3, 3, 5]);
        assert_eq!(tied.moved(rules, 1, 4).places(), [1, 2, 2, 4, 5]);
        assert_eq!(tied.moved(rules, 2, 0).places(), [1, 2, 3, 3, 5]);
        assert_eq!(tied.moved(rules, 3, 1).places(), [1, 2, 2, 2, 5]);
        assert_eq!(tied.moved(rules, 4, 2).places(), [1, 2, 3, 4, 4]);
    }

    #[test]
    fn no_three_moves_lose_a_card_or_put_one_where_it_was_not_dropped() {
        let moves = || (0..4).flat_map(|from| (0..4).map(move |to| (from, to)));
        for (manner, places) in [(Rearrange, 4), (Fill, 4), (Fill, 2), (Fill, 1)] {
            let rules = Rules { manner, places };
            let mut reached = vec![Arrangement::new(4)];
            for _ in 0..3 {
                let next = |before: &Arrangement, (from, to): (usize, usize)| {
                    let after = before.moved(rules, from, to);
                    assert!(to >= places || after.order[to] == before.order[from]);
                    assert_eq!(
                        after.is_placed(rules, after.position_of(before.order[from])),
                        to < places
                    );
                    assert!(
                        (0..4).all(|card| after.order.contains(&card)) && after.order.len() == 4
                    );
                    after
                };
                reached =
                    reached.iter().flat_map(|it| moves().map(|step| next(it, step))).collect();
            }
        }
    }
}
