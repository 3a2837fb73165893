use super::canvas::{Canvas, Colour, DARK_LEAF, LEAF, SEED, WOOD};
use super::shapes::{Point, around, circle, outline, oval, row, scattered};

pub fn strawberry(canvas: &mut Canvas) {
    canvas.ground_shadow(90.0);
    canvas.place((4.0, 6.0), 12.0, 1.0, |canvas| {
        let body = outline(
            "M 0 -96 C 60 -116 122 -88 122 -24 C 122 50 48 152 0 152
             C -48 152 -122 50 -122 -24 C -122 -88 -60 -116 0 -96 Z",
        );
        canvas.patterned(&body, 0xF0434F, |canvas| {
            for (count, y) in [(4, -26.0), (3, 12.0), (4, 46.0), (3, 82.0), (2, 112.0)] {
                for at in row(count, 46.0 - y / 9.0, y) {
                    canvas.pip(at, 180.0 + at.0 / 6.0, 0.75, 0xFFE6A0);
                }
            }
        });
        canvas.gleam((-98.0, -34.0), 8.0, 0.75);
        calyx(canvas, (0.0, -102.0), 1.0);
    });
}

pub fn raspberry(canvas: &mut Canvas) {
    canvas.ground_shadow(92.0);
    canvas.place((2.0, 8.0), -12.0, 1.0, |canvas| {
        canvas.fill(&oval((0.0, 20.0), 94.0, 102.0), 0xA82450);
        let rows = [(2, 118.0), (3, 92.0), (4, 56.0), (5, 14.0), (5, -28.0), (4, -62.0)];
        for (x, y) in rows.into_iter().flat_map(|(count, y)| row(count, 47.0, y)) {
            bead(canvas, (x, y - x * x * y / 30_000.0), 31.0, 0xEC4C7C);
        }
        calyx(canvas, (0.0, -90.0), 0.94);
    });
}

pub fn grapes(canvas: &mut Canvas) {
    canvas.ground_shadow(88.0);
    canvas.place((0.0, 6.0), 10.0, 1.0, |canvas| {
        canvas.line("M 0 -80 Q -4 -130 -22 -158", 12.0, WOOD);
        let tendril = "M -8 -118 C -40 -108 -78 -124 -68 -144 C -58 -158 -44 -136 -64 -122
                       Q -84 -110 -104 -118";
        canvas.line(tendril, 4.5, LEAF);
        for (angle, scale) in [(-58.0, 0.74), (10.0, 0.84), (-24.0, 1.12)] {
            canvas.leaf((-4.0, -112.0), angle, scale);
        }
        canvas.fill(&outline("M -70 -60 L 70 -60 L 70 20 L 0 110 L -70 20 Z"), 0x56307E);
        let rows = [(1, 116.0), (2, 72.0), (3, 26.0), (4, -22.0), (3, -68.0)];
        let berries = rows.into_iter().flat_map(|(count, y)| row(count, 59.0, y));
        for (at, colour) in berries.zip([0x8E57BC, 0x7B48AA, 0x9C68C8].into_iter().cycle()) {
            bead(canvas, at, 34.0, colour);
        }
    });
}

pub fn blueberries(canvas: &mut Canvas) {
    canvas.ground_shadow(140.0);
    canvas.leaf((10.0, -74.0), -38.0, 1.2);
    canvas.leaf((-6.0, -76.0), -132.0, 0.9);
    canvas.fill(&circle((2.0, 44.0), 30.0), 0x28336E);
    let star =
        outline("M 0 -17 L 8 -8 L 24 -6 L 14 3 L 15 15 L 0 10 L -15 15 L -14 3 L -24 -6 L -8 -8 Z");
    let berries = [
        ((2.0, -26.0), 6.0, 0x4560B4),
        ((76.0, 80.0), 26.0, 0x4F6DC4),
        ((-70.0, 82.0), -6.0, 0x5B7BD2),
    ];
    for (at, angle, colour) in berries {
        canvas.place(at, angle, 1.0, |canvas| {
            canvas.solid(&oval((0.0, 0.0), 78.0, 73.0), colour);
            canvas.place((6.0, -34.0), 0.0, 1.0, |canvas| {
                canvas.stroke(&star, 9.0, 0x86A2E6);
                canvas.fill(&star, 0x28336E);
            });
            canvas.gleam((-53.0, -8.0), 16.0 - angle / 2.0, 0.62);
        });
    }
}

pub fn kiwi(canvas: &mut Canvas) {
    canvas.ground_shadow(142.0);
    canvas.place((-50.0, 22.0), -28.0, 1.0, |canvas| {
        canvas.line("M 0 -120 L 0 -132", 18.0, WOOD);
        canvas.patterned(&oval((0.0, 0.0), 102.0, 130.0), 0xAE8050, |canvas| {
            for at in scattered(70, 132.0) {
                canvas.place(at, 0.0, 1.0, |canvas| canvas.line("M 0 -3 L 1 3", 2.5, 0x8C6239));
            }
        });
    });
    canvas.place((46.0, 46.0), 0.0, 1.0, |canvas| {
        for (radius, colour) in [(110.0, 0x7E5833), (102.0, 0x80C141), (76.0, 0xA4D65A)] {
            canvas.fill(&circle((0.0, 0.0), radius), colour);
        }
        for angle in around(16) {
            canvas.turned(angle, |canvas| canvas.line("M 0 30 L 0 86", 3.5, 0xCDE88E));
            canvas.turned(angle + 11.25, |canvas| canvas.pip((0.0, 52.0), 0.0, 0.68, SEED));
        }
        canvas.fill(&oval((0.0, 0.0), 34.0, 31.0), 0xF7F8D4);
    });
}

fn bead(canvas: &mut Canvas, (x, y): Point, radius: f32, colour: Colour) {
    canvas.fill(&circle((x, y), radius + 1.5), 0xC0_40103A);
    canvas.solid(&circle((x, y), radius), colour);
    canvas.fill(&circle((x - 0.4 * radius, y - 0.1 * radius), 0.18 * radius), 0x68_FFFFFF);
}

/// The stalk and its collar of leaves.
fn calyx(canvas: &mut Canvas, at: Point, scale: f32) {
    canvas.place(at, 0.0, scale, |canvas| {
        canvas.line("M 0 0 Q -2 -34 12 -54", 12.0, DARK_LEAF);
        for (angle, scale) in [(-4.0, 0.9), (184.0, 0.9), (40.0, 0.76), (140.0, 0.76), (90.0, 0.62)]
        {
            canvas.leaf((0.0, 0.0), angle, scale);
        }
    });
}
