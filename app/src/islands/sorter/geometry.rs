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

/// The position that the card at `from` is closest to taking, after it has travelled so far.
pub fn nearest(slots: &[Slot], from: usize, travel: Point) -> usize {
    let distance = |to: usize| {
        let mut order: Vec<usize> = (0..slots.len()).filter(|&other| other != from).collect();
        order.insert(to, from);
        (offsets(slots, &order)[from] - travel).length()
    };
    (0..slots.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
}

/// How far the card in each slot has to move, if `order` lists the slots' cards in their new order.
pub fn offsets(slots: &[Slot], order: &[usize]) -> Vec<Point> {
    let is_list = columns(slots) == 1;
    let gap = slots[1].corner.y - slots[0].corner.y - slots[0].height;
    let mut offsets = vec![Point::default(); slots.len()];
    let mut next_in_list = slots[0].corner;
    for (slot, &card) in slots.iter().zip(order) {
        offsets[card] = if is_list { next_in_list } else { slot.corner } - slots[card].corner;
        next_in_list.y += slots[card].height + gap;
    }
    offsets
}

#[cfg(test)]
mod tests {
    use super::*;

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
        let moves = |order| offsets(&slots, order).iter().map(|by| by.y).collect::<Vec<_>>();
        assert_eq!(moves(&[1, 2, 0]), [210.0, -60.0, -60.0]);
        assert_eq!(moves(&[0, 2, 1]), [0.0, 80.0, -130.0]);
    }
}
