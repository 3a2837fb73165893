use super::canvas::{Canvas, DARK_LEAF, SEED};
use super::shapes::{circle, outline, row};

pub fn watermelon(canvas: &mut Canvas) {
    canvas.ground_shadow(118.0);
    canvas.place((-18.0, -144.0), -7.0, 1.0, |canvas| {
        let wedge = outline(
            "M -10 10 Q 0 -6 10 10 L 150 240 Q 156 252 144 259 Q 76 298 0 298
             Q -76 298 -144 259 Q -156 252 -150 240 Z",
        );
        canvas.patterned(&wedge, DARK_LEAF, |canvas| {
            for (radius, colour) in [(278.0, 0x9BD36A), (266.0, 0xF6FBDD), (252.0, 0xF65A68)] {
                canvas.fill(&circle((0.0, 0.0), radius), colour);
            }
        });
        let seeds = row(1, 0.0, 104.0).chain(row(2, 58.0, 154.0)).chain(row(3, 66.0, 212.0));
        for (x, y) in seeds {
            canvas.pip((x - 3.0, y - x * x / 400.0), -x / 3.5, 1.25, SEED);
        }
        canvas.gleam((-46.0, 114.0), 32.0, 0.8);
    });
}

pub fn melon(canvas: &mut Canvas) {
    canvas.ground_shadow(138.0);
    canvas.place((-30.0, 22.0), -12.0, 1.0, |canvas| {
        canvas.line("M 0 -120 L 0 -148 M -20 -146 Q 0 -154 24 -150", 10.0, 0x6E9A3E);
        canvas.patterned(&circle((0.0, 0.0), 128.0), 0xC9D48C, |canvas| {
            for angle in [35.0, -55.0] {
                canvas.turned(angle, |canvas| {
                    for at in row(11, 24.0, 0.0) {
                        canvas.place(at, 0.0, 1.0, |canvas| {
                            let net =
                                "M 0 -130 Q 10 -98 0 -65 Q -10 -32 0 0 Q 10 32 0 65 Q -10 98 0 130";
                            canvas.line(net, 3.0, 0xEEF0C8);
                        });
                    }
                });
            }
            let ribs = "M 0 -128 C -112 -90 -112 90 0 128 M 0 -128 C -36 -70 -36 70 0 128
                        M 0 -128 C 48 -70 48 70 0 128 M 0 -128 C 122 -90 122 90 0 128";
            canvas.line(ribs, 6.0, 0x8FB066);
        });
    });
    canvas.place((46.0, 54.0), -14.0, 0.94, |canvas| {
        let wedge = outline(
            "M -128 0 L -72 4 C -46 52 46 52 72 4 L 128 0 C 122 70 66 112 0 112
             C -66 112 -122 70 -128 0 Z",
        );
        canvas.patterned(&wedge, 0x5E9E52, |canvas| {
            let layers = [(120.0, 0xD9EA9C), (109.0, 0xFFA552), (72.0, 0xFFBC72)];
            for (radius, colour) in layers {
                canvas.fill(&circle((0.0, -16.0), radius), colour);
            }
        });
    });
}
