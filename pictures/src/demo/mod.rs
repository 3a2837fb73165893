//! The fruit of the demo survey, drawn in code.

mod berries;
mod canvas;
mod citrus;
mod melons;
mod orchard;
mod shapes;
mod tropical;

use image::codecs::png::CompressionType;

use crate::encode;
use canvas::{Canvas, Colour};

/// One item of the demo survey.
pub struct Drawing {
    /// In English, such as "Dragon fruit".
    pub name: &'static str,
    /// An invented log-worth for simulated participants: mean 0, standard deviation about 1.
    pub appeal: f64,
    /// 480 pixels square.
    pub png: Vec<u8>,
}

/// Name, appeal, background and how to draw it.
type Fruit = (&'static str, f64, Colour, fn(&mut Canvas));

const FRUIT: [Fruit; 24] = [
    ("Apple", 0.1, 0xD9EDD2, orchard::apple),
    ("Avocado", -0.7, 0xFBDDD5, tropical::avocado),
    ("Banana", 0.0, 0xCFE5F7, tropical::banana),
    ("Blueberries", 0.7, 0xFCEDC4, berries::blueberries),
    ("Cherries", 1.3, 0xD0EEE6, orchard::cherries),
    ("Coconut", -0.9, 0xC6E8EE, tropical::coconut),
    ("Dragon fruit", -0.6, 0xE6F0C8, tropical::dragon_fruit),
    ("Fig", -1.0, 0xFAE3CC, orchard::fig),
    ("Grapes", 0.5, 0xE0EFD0, berries::grapes),
    ("Kiwi", 0.2, 0xF8DCE6, berries::kiwi),
    ("Lemon", -2.0, 0xE0DAF5, citrus::lemon),
    ("Lime", -1.7, 0xFDF0CC, citrus::lime),
    ("Mango", 1.6, 0xCBEADC, tropical::mango),
    ("Melon", -0.4, 0xD8E0F8, melons::melon),
    ("Orange", 0.3, 0xCDE9F4, citrus::orange),
    ("Papaya", -1.2, 0xEBDBF2, tropical::papaya),
    ("Peach", 1.0, 0xD3ECEC, orchard::peach),
    ("Pear", -0.3, 0xFCE0D0, orchard::pear),
    ("Pineapple", 0.6, 0xF9D9DF, tropical::pineapple),
    ("Plum", -0.5, 0xF7EBCB, orchard::plum),
    ("Pomegranate", -0.8, 0xD5E4F0, orchard::pomegranate),
    ("Raspberry", 1.1, 0xE5DFF7, berries::raspberry),
    ("Strawberry", 1.9, 0xFDE2E2, berries::strawberry),
    ("Watermelon", 0.8, 0xD2EFDA, melons::watermelon),
];

/// Draws all the fruit, in alphabetical order.
pub fn drawings() -> Vec<Drawing> {
    FRUIT
        .into_iter()
        .map(|(name, appeal, background, draw)| {
            let mut canvas = Canvas::new(background);
            draw(&mut canvas);
            let png = encode::png(&canvas.into_image(), CompressionType::Fast);
            Drawing { name, appeal, png }
        })
        .collect()
}
