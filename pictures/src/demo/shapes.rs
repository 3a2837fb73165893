//! Outlines to paint, and points to arrange them on. Angles are degrees, clockwise.

use tiny_skia::{Path, PathBuilder, Rect};

pub type Point = (f32, f32);

/// Reads SVG path data: the commands `M L Q C Z`, each written out, with spaces between all parts.
pub fn outline(data: &str) -> Path {
    let mut path = PathBuilder::new();
    let mut words = data.split_whitespace().peekable();
    while let Some(command) = words.next() {
        let mut numbers = Vec::new();
        while let Some(number) = words.peek().and_then(|word| word.parse().ok()) {
            numbers.push(number);
            words.next();
        }
        match (command, numbers.as_slice()) {
            ("M", &[x, y]) => path.move_to(x, y),
            ("L", &[x, y]) => path.line_to(x, y),
            ("Q", &[x1, y1, x, y]) => path.quad_to(x1, y1, x, y),
            ("C", &[x1, y1, x2, y2, x, y]) => path.cubic_to(x1, y1, x2, y2, x, y),
            ("Z", []) => path.close(),
            _ => panic!("malformed {command} in the outline {data}"),
        }
    }
    path.finish().expect("an outline has a segment")
}

pub fn oval((x, y): Point, half_width: f32, half_height: f32) -> Path {
    Rect::from_ltrb(x - half_width, y - half_height, x + half_width, y + half_height)
        .and_then(PathBuilder::from_oval)
        .expect("an oval has a positive size")
}

pub fn circle(centre: Point, radius: f32) -> Path {
    oval(centre, radius, radius)
}

/// Angles that divide a full turn evenly.
pub fn around(count: u8) -> impl Iterator<Item = f32> {
    (0..count).map(move |step| 360.0 * f32::from(step) / f32::from(count))
}

/// Points that cover a disc evenly but without rows, like the seeds of a sunflower.
pub fn scattered(count: u8, radius: f32) -> impl Iterator<Item = Point> {
    const GOLDEN_ANGLE: f32 = 137.507_77;
    (0..count).map(f32::from).map(move |step| {
        let distance = radius * ((step + 0.5) / f32::from(count)).sqrt();
        let (sin, cos) = (step * GOLDEN_ANGLE).to_radians().sin_cos();
        (distance * cos, distance * sin)
    })
}

/// Points in a level row that is centred on x = 0.
pub fn row(count: u8, spacing: f32, y: f32) -> impl Iterator<Item = Point> {
    (0..count).map(move |step| ((f32::from(step) - f32::from(count - 1) / 2.0) * spacing, y))
}
