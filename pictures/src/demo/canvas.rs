//! The strokes that all the drawings share, which give them one style.
//!
//! The origin is the centre, y points down, and light comes from the upper left.

use image::{DynamicImage, RgbaImage};
use tiny_skia::{
    BlendMode, FillRule, LineCap, LineJoin, Mask, Paint, Path, PathBuilder, Pixmap, Stroke,
    Transform,
};

use super::shapes::{Point, circle, outline, oval};

/// `0xRRGGBB`, with an optional top byte that says how see-through it is.
pub type Colour = u32;

pub const LEAF: Colour = 0x4FA85C;
pub const DARK_LEAF: Colour = 0x35874D;
pub const WOOD: Colour = 0x7A4E33;
pub const SEED: Colour = 0x3A2A30;

const SIDE: u32 = 480;
const GROUND: f32 = 152.0;
/// Multiplied into what lies beneath. A warm tint keeps yellows from turning muddy.
const SHADE: Colour = 0xE8D0D4;

pub struct Canvas {
    pixmap: Pixmap,
    transform: Transform,
    clip: Option<Mask>,
}

impl Canvas {
    pub fn new(background: Colour) -> Self {
        let mut pixmap = Pixmap::new(SIDE, SIDE).expect("the side is positive");
        pixmap.fill(rgba(background));
        let centre = SIDE as f32 / 2.0;
        let mut canvas =
            Self { pixmap, transform: Transform::from_translate(centre, centre), clip: None };
        canvas.fill(&circle((0.0, 0.0), 204.0), 0x9C_FFFFFF);
        canvas
    }

    pub fn into_image(self) -> DynamicImage {
        let pixels = RgbaImage::from_raw(SIDE, SIDE, self.pixmap.take()).expect("the sizes agree");
        DynamicImage::from(pixels).into_rgb8().into()
    }

    /// Draws with the origin moved, turned and scaled.
    pub fn place(&mut self, (x, y): Point, angle: f32, scale: f32, draw: impl FnOnce(&mut Self)) {
        let outer = self.transform;
        let local = Transform::from_rotate(angle).post_scale(scale, scale).post_translate(x, y);
        self.transform = outer.pre_concat(local);
        draw(self);
        self.transform = outer;
    }

    pub fn turned(&mut self, angle: f32, draw: impl FnOnce(&mut Self)) {
        self.place((0.0, 0.0), angle, 1.0, draw);
    }

    /// Draws without going over the edge of a shape.
    pub fn inside(&mut self, shape: &Path, draw: impl FnOnce(&mut Self)) {
        let mut mask = Mask::new(SIDE, SIDE).expect("the side is positive");
        mask.fill_path(shape, FillRule::Winding, true, self.transform);
        let outer = self.clip.replace(mask);
        draw(self);
        self.clip = outer;
    }

    pub fn fill(&mut self, shape: &Path, colour: Colour) {
        let clip = self.clip.as_ref();
        self.pixmap.fill_path(shape, &paint(colour), FillRule::Winding, self.transform, clip);
    }

    pub fn stroke(&mut self, shape: &Path, width: f32, colour: Colour) {
        let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
        let stroke = Stroke { width, line_cap, line_join, ..Stroke::default() };
        self.pixmap.stroke_path(shape, &paint(colour), &stroke, self.transform, self.clip.as_ref());
    }

    pub fn line(&mut self, data: &str, width: f32, colour: Colour) {
        self.stroke(&outline(data), width, colour);
    }

    /// Fills a shape and rounds it with a crescent of shade.
    pub fn solid(&mut self, shape: &Path, colour: Colour) {
        self.patterned(shape, colour, |_| {});
    }

    /// A solid with markings on its skin.
    pub fn patterned(&mut self, shape: &Path, colour: Colour, markings: impl FnOnce(&mut Self)) {
        self.fill(shape, colour);
        self.inside(shape, |canvas| {
            markings(canvas);
            canvas.shade(shape);
        });
    }

    /// Darkens what a copy of the shape, moved towards the light, leaves uncovered.
    fn shade(&mut self, shape: &Path) -> Option<()> {
        let placed = shape.clone().transform(self.transform)?;
        let bounds = placed.compute_tight_bounds()?;
        let depth = 0.085 * bounds.width().min(bounds.height());
        let mut unlit = PathBuilder::new();
        unlit.push_rect(bounds.outset(1.0, 1.0)?);
        unlit.push_path(&placed.transform(Transform::from_translate(-depth, -0.8 * depth))?);

        let paint = Paint { blend_mode: BlendMode::Multiply, ..paint(SHADE) };
        let (unmoved, clip) = (Transform::identity(), self.clip.as_ref());
        self.pixmap.fill_path(&unlit.finish()?, &paint, FillRule::EvenOdd, unmoved, clip);
        Some(())
    }

    /// A highlight: a curved dash and a dot, upright at angle 0.
    pub fn gleam(&mut self, at: Point, angle: f32, scale: f32) {
        self.place(at, angle, scale, |canvas| {
            canvas.line("M 3 -26 Q -4 -6 -1 14", 13.0, 0x68_FFFFFF);
            canvas.fill(&circle((4.0, 35.0), 6.5), 0x68_FFFFFF);
        });
    }

    /// A leaf that grows from a point: to the right at angle 0, and 100 long at scale 1.
    pub fn leaf(&mut self, from: Point, angle: f32, scale: f32) {
        self.place(from, angle, scale, |canvas| {
            canvas.fill(&outline("M 0 0 C 18 -36 70 -34 100 0 C 70 32 20 34 0 0 Z"), LEAF);
            canvas.fill(&outline("M 0 0 Q 50 -6 100 0 C 70 32 20 34 0 0 Z"), DARK_LEAF);
        });
    }

    /// A drop-shaped seed that points up at angle 0, and is 20 long at scale 1.
    pub fn pip(&mut self, at: Point, angle: f32, scale: f32, colour: Colour) {
        let drop = outline("M 0 -10 C 4 -7 12 9 0 10 C -12 9 -4 -7 0 -10 Z");
        self.place(at, angle, scale, |canvas| canvas.fill(&drop, colour));
    }

    pub fn ground_shadow(&mut self, half_width: f32) {
        self.fill(&oval((4.0, GROUND), half_width, 15.0), 0xE2_3C3250);
    }
}

fn rgba(colour: Colour) -> tiny_skia::Color {
    let [transparency, red, green, blue] = colour.to_be_bytes();
    tiny_skia::Color::from_rgba8(red, green, blue, u8::MAX - transparency)
}

fn paint(colour: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color(rgba(colour));
    paint
}
