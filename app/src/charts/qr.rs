use std::fmt::Write;

use qrcode::{Color, QrCode};

/// The blank border that scanners need, in modules.
const QUIET_ZONE: usize = 4;

/// A complete SVG document, or `None` for text too long for a QR code.
pub fn qr_svg(text: &str) -> Option<String> {
    let code = QrCode::new(text).ok()?;
    let mut path = String::new();
    for (index, _) in code.to_colors().iter().enumerate().filter(|(_, c)| **c == Color::Dark) {
        let (x, y) = (index % code.width() + QUIET_ZONE, index / code.width() + QUIET_ZONE);
        _ = write!(path, "M{x} {y}h1v1h-1z");
    }
    let side = code.width() + 2 * QUIET_ZONE;
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {side} {side}\" \
         role=\"img\"><path fill=\"#fff\" d=\"M0 0h{side}v{side}H0z\"/>\
         <path d=\"{path}\"/></svg>"
    ))
}
