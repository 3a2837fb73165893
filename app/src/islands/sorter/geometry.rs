//! The arithmetic of a drag. The cards of a grid are all one size; those of a list differ in height.

use std::ops::{Add, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

/// A card's box in the list, before any transform.
#[derive(Clone, Copy)]
pub struct Slot {
    pub corner: Point,
    pub height: f64,
}

pub fn columns(slots: &[Slot]) -> usize {
    slots.iter().take_while(|slot| slot.corner.y == slots[0].corner.y).count()
}

/// The place that the card at `from` is closest to taking, after it has travelled so far.
pub fn nearest(slots: &[Slot], from: usize, travel: Point) -> usize {
    let distance = |to: usize| (offset(slots, from, from, to) - travel).length();
    (0..slots.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
}

/// How far the card at `place` has to move when the one at `from` is moved to `to`.
pub fn offset(slots: &[Slot], place: usize, from: usize, to: usize) -> Point {
    let new_place = displaced(place, from, to);
    if columns(slots) > 1 || new_place == place {
        return slots[new_place].corner - slots[place].corner;
    }
    let gap = slots[1].corner.y - slots[0].corner.y - slots[0].height;
    let room = |place: usize| slots[place].height + gap;
    let distance = if place == from {
        (from.min(to)..=from.max(to)).filter(|&passed| passed != from).map(room).sum()
    } else {
        room(from)
    };
    Point { x: 0.0, y: if new_place > place { distance } else { -distance } }
}

/// Where the card at `place` ends up when the one at `from` is moved to `to`.
pub fn displaced(place: usize, from: usize, to: usize) -> usize {
    if place == from {
        to
    } else if from < place && place <= to {
        place - 1
    } else if to <= place && place < from {
        place + 1
    } else {
        place
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_preview_is_the_order_that_a_drop_would_give() {
        for (from, to) in (0..5).flat_map(|from| (0..5).map(move |to| (from, to))) {
            let mut dropped: Vec<usize> = (0..5).collect();
            let card = dropped.remove(from);
            dropped.insert(to, card);
            for place in 0..5 {
                assert_eq!(dropped[displaced(place, from, to)], place);
            }
        }
    }

    fn slot((x, y, height): (f64, f64, f64)) -> Slot {
        Slot { corner: Point { x, y }, height }
    }

    #[test]
    fn a_card_beyond_a_short_last_row_lands_in_the_last_place() {
        let slots = [(0.0, 0.0, 90.0), (100.0, 0.0, 90.0), (0.0, 100.0, 90.0)].map(slot);
        assert_eq!(columns(&slots), 2);
        assert_eq!(nearest(&slots, 0, Point { x: 90.0, y: 120.0 }), 2);
    }

    #[test]
    fn the_cards_of_a_list_close_up_whatever_their_heights() {
        let slots = [(0.0, 0.0, 50.0), (0.0, 60.0, 120.0), (0.0, 190.0, 70.0)].map(slot);
        let offsets = |from, to| [0, 1, 2].map(|place| offset(&slots, place, from, to).y);
        assert_eq!(offsets(0, 2), [210.0, -60.0, -60.0]);
        assert_eq!(offsets(2, 1), [0.0, 80.0, -130.0]);
    }
}
