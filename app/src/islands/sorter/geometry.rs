//! The arithmetic of a drag. All cards are the same size, so a place is just a point.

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

pub fn columns(slots: &[Point]) -> usize {
    slots.iter().take_while(|slot| slot.y == slots[0].y).count()
}

pub fn nearest(slots: &[Point], card: Point) -> usize {
    let distance = |place: usize| (slots[place] - card).length();
    (0..slots.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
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

    #[test]
    fn a_card_beyond_a_short_last_row_lands_in_the_last_place() {
        let slots = [(0.0, 0.0), (100.0, 0.0), (0.0, 100.0)].map(|(x, y)| Point { x, y });
        assert_eq!(columns(&slots), 2);
        assert_eq!(nearest(&slots, Point { x: 90.0, y: 120.0 }), 2);
    }
}
