//! A chart as an SVG file of its own, for a paper or a slide. It has a fixed size, carries its
//! own colours, and uses only what drawing programs understand.

use std::fmt::Write;

pub(super) const TEXT: &str = "#1e2322";
pub(super) const MUTED: &str = "#5d6462";
pub(super) const RULE: &str = "#e2dfd8";
pub(super) const EDGE: &str = "#8b8880";
pub(super) const ACCENT: &str = "#0b6e66";

pub(super) const MARGIN: f64 = 24.0;
/// Where the chart starts, under the title and the line about it.
pub(super) const TOP: f64 = 84.0;
pub(super) const ROW: f64 = 24.0;
const LETTER_WIDTH: f64 = 7.4;
const LONGEST_NAME: usize = 44;

pub struct Caption {
    pub title: String,
    pub about: String,
    /// Says so under the chart.
    pub simulated: bool,
}

#[derive(Default)]
pub(super) struct Canvas(String);

impl Canvas {
    pub fn text(&mut self, (x, y): (f64, f64), anchor: &str, colour: &str, text: &str) {
        // `y` is the middle of the line. Drawing programs ignore `dominant-baseline`.
        let (y, text) = (y + 4.5, escaped(text));
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#
        ));
    }

    /// A name that ends at `x`.
    pub fn name(&mut self, at: (f64, f64), name: &str) {
        self.text(at, "end", TEXT, &shortened(name));
    }

    pub fn line(&mut self, points: &[(f64, f64)], pen: &str) {
        let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let fill = if pen.contains("fill=") { "" } else { r#" fill="none""# };
        self.add(format_args!(r#"<polyline points="{}"{fill} {pen}/>"#, points.join(" ")));
    }

    pub fn rule(&mut self, from: (f64, f64), to: (f64, f64), colour: &str) {
        self.line(&[from, to], &format!(r#"stroke="{colour}""#));
    }

    pub fn dot(&mut self, (x, y): (f64, f64)) {
        self.add(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4.5" fill="{ACCENT}"/>"#));
    }

    pub fn block(&mut self, (x, y): (f64, f64), (width, height): (f64, f64), strength: f64) {
        self.add(format_args!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="2" fill="{ACCENT}" fill-opacity="{strength:.2}"/>"#
        ));
    }

    fn add(&mut self, element: std::fmt::Arguments) {
        _ = writeln!(self.0, "{element}");
    }

    /// `right` and `bottom` are where the chart ends.
    pub fn finish(mut self, caption: &Caption, right: f64, mut bottom: f64) -> String {
        self.text((MARGIN, 54.0), "start", MUTED, &caption.about);
        if caption.simulated {
            bottom += ROW;
            self.text((MARGIN, bottom - 6.0), "start", MUTED, "Simulated data");
        }
        let title: String = caption.title.chars().take(2 * LONGEST_NAME).collect();
        let words = text_width(&caption.about).max(1.4 * text_width(&title)) + MARGIN;
        let (width, height, title) =
            ((right.max(words) + MARGIN).ceil(), (bottom + MARGIN).ceil(), escaped(&title));
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" stroke-linecap="round" stroke-linejoin="round">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
<text x="{MARGIN}" y="36" font-size="17" font-weight="bold" fill="{TEXT}">{title}</text>
{}</svg>
"##,
            self.0
        )
    }
}

/// Where a column of these names ends, if it starts at the margin.
pub(super) fn names_end<'a>(names: impl Iterator<Item = &'a str>) -> f64 {
    MARGIN + names.map(|name| text_width(&shortened(name))).fold(0.0, f64::max)
}

/// A generous guess, since the font is the reader's.
pub(super) fn text_width(text: &str) -> f64 {
    text.chars().map(|c| if c >= '\u{2e80}' { 2.0 * LETTER_WIDTH } else { LETTER_WIDTH }).sum()
}

pub(super) fn shortened(name: &str) -> String {
    match name.char_indices().nth(LONGEST_NAME) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}

/// XML allows no control characters, even as entities.
fn escaped(text: &str) -> String {
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_barred, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
