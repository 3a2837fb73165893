use super::canvas::{Canvas, DARK_LEAF, LEAF, SEED, WOOD};
use super::shapes::{circle, outline, oval, row, scattered};

pub fn banana(canvas: &mut Canvas) {
    canvas.ground_shadow(122.0);
    canvas.place((-4.0, 16.0), 0.0, 1.0, |canvas| {
        let body = outline(
            "M 88 -146 L 114 -150 Q 112 -118 124 -98 C 186 10 104 138 -24 138
             C -84 138 -132 116 -156 82 L -152 62 C -120 44 -84 54 -40 46
             C 40 32 84 -24 92 -96 Q 96 -120 88 -146 Z",
        );
        canvas.patterned(&body, 0xFFD93F, |canvas| {
            let near_side = "M 108 -104 C 140 40 20 132 -156 72 L -160 160 L 190 160 L 190 -104 Z";
            canvas.fill(&outline(near_side), 0xFBC52D);
            canvas.fill(&circle((100.0, -152.0), 40.0), 0xC2C445);
        });
        canvas.line("M 90 -147 L 112 -151 M -153 65 L -156 80", 12.0, WOOD);
        canvas.gleam((56.0, 26.0), 226.0, 1.0);
    });
}

pub fn pineapple(canvas: &mut Canvas) {
    canvas.ground_shadow(92.0);
    let blade = outline("M -14 0 Q -30 -60 0 -128 Q 30 -60 14 0 Z");
    let fan = [(62.0, 0.74, DARK_LEAF), (19.0, 1.04, DARK_LEAF), (40.0, 0.88, LEAF)];
    for (angle, scale, colour) in fan {
        for angle in [-angle, angle] {
            canvas.place((0.0, -46.0), angle, scale, |canvas| canvas.fill(&blade, colour));
        }
    }
    canvas.place((0.0, -46.0), 0.0, 1.08, |canvas| canvas.fill(&blade, 0x66BC68));
    let body = outline(
        "M 0 -62 C 62 -62 90 -12 90 50 C 90 116 60 154 0 154
         C -60 154 -90 116 -90 50 C -90 -12 -62 -62 0 -62 Z",
    );
    canvas.patterned(&body, 0xE2922A, |canvas| {
        let scale = outline("M 0 -16 L 15 0 L 0 16 L -15 0 Z");
        for level in 0..10 {
            for (x, y) in row(5 + level % 2, 46.0, 24.0 * f32::from(level) - 54.0) {
                canvas.place((x, y - x * x / 700.0), 0.0, 1.0, |canvas| {
                    canvas.fill(&scale, 0xFFC93F);
                    canvas.stroke(&scale, 6.0, 0xFFC93F);
                    canvas.line("M -4 3 L 0 -3 L 4 3", 3.0, 0xC97A24);
                });
            }
        }
    });
}

pub fn mango(canvas: &mut Canvas) {
    canvas.ground_shadow(112.0);
    let body = outline(
        "M 34 -112 C 104 -112 134 -50 128 8 C 120 96 40 154 -52 154 C -104 154 -134 134 -124 102
         C -118 78 -104 58 -96 6 C -86 -62 -44 -112 34 -112 Z",
    );
    canvas.line("M 44 -106 Q 46 -132 60 -150", 11.0, WOOD);
    canvas.patterned(&body, 0xC4CF48, |canvas| {
        let blush = [(246.0, 0xFFCE3A), (196.0, 0xFFBB37), (152.0, 0xFEA23A), (110.0, 0xF9843F)];
        for (radius, colour) in blush {
            canvas.fill(&circle((76.0, -84.0), radius), colour);
        }
    });
    canvas.leaf((46.0, -128.0), 178.0, 1.36);
    canvas.gleam((-56.0, -18.0), 20.0, 1.1);
}

pub fn avocado(canvas: &mut Canvas) {
    canvas.ground_shadow(128.0);
    let body = outline(
        "M 0 -140 C 42 -140 56 -100 66 -62 C 76 -24 104 0 104 50 C 104 110 58 142 0 142
         C -58 142 -104 110 -104 50 C -104 0 -76 -24 -66 -62 C -56 -100 -42 -140 0 -140 Z",
    );
    canvas.place((52.0, 16.0), 18.0, 0.93, |canvas| {
        canvas.line("M 0 -136 L 0 -152", 14.0, WOOD);
        canvas.patterned(&body, 0x467A3C, |canvas| {
            scattered(60, 150.0).for_each(|at| canvas.fill(&circle(at, 3.0), 0x356334));
        });
    });
    canvas.place((-40.0, 12.0), -8.0, 1.0, |canvas| {
        canvas.fill(&body, 0xACD35C);
        canvas.stroke(&body, 10.0, 0x2F6136);
        canvas.place((0.0, 4.0), 0.0, 0.82, |canvas| canvas.fill(&body, 0xE9F0A0));
        canvas.solid(&oval((0.0, 46.0), 50.0, 55.0), 0xA4643A);
        canvas.gleam((-28.0, 30.0), 22.0, 0.5);
    });
}

pub fn coconut(canvas: &mut Canvas) {
    canvas.ground_shadow(142.0);
    canvas.place((-44.0, 22.0), 0.0, 1.0, |canvas| {
        canvas.patterned(&oval((0.0, 0.0), 118.0, 128.0), 0x8C5A3A, fibres);
        for eye in [(-40.0, -70.0), (0.0, -80.0), (-12.0, -42.0)] {
            canvas.fill(&oval(eye, 12.0, 13.0), 0x4C2E22);
        }
    });
    canvas.place((58.0, 52.0), -16.0, 1.0, |canvas| {
        let bowl = outline("M -110 0 C -110 66 -60 104 0 104 C 60 104 110 66 110 0 Z");
        canvas.patterned(&bowl, 0xA66E46, fibres);
        canvas.fill(&oval((0.0, 0.0), 110.0, 54.0), 0x5E3A28);
        canvas.fill(&oval((0.0, -1.0), 101.0, 46.0), 0xFFFFFF);
        let hollow = oval((0.0, -1.0), 78.0, 30.0);
        canvas.fill(&hollow, 0xDDD5CC);
        canvas.inside(&hollow, |canvas| canvas.fill(&oval((10.0, 13.0), 78.0, 30.0), 0xF2EDE5));
    });
}

fn fibres(canvas: &mut Canvas) {
    for (x, y) in scattered(48, 130.0) {
        canvas.place((x, y), x * y / 220.0, 1.0, |canvas| {
            canvas.line("M 0 -9 L 0 9", 3.0, 0x90_4C2E22);
        });
    }
}

pub fn papaya(canvas: &mut Canvas) {
    canvas.ground_shadow(112.0);
    canvas.place((0.0, 8.0), 26.0, 1.0, |canvas| {
        let body = outline(
            "M 0 -160 C 44 -160 62 -116 70 -70 C 78 -26 96 4 96 56 C 96 120 46 156 0 156
             C -46 156 -96 120 -96 56 C -96 4 -78 -26 -70 -70 C -62 -116 -44 -160 0 -160 Z",
        );
        canvas.line("M 0 -158 L 0 -176", 15.0, WOOD);
        canvas.solid(&body, 0xFFBE4A);
        canvas.stroke(&body, 9.0, 0x7CAB45);
        canvas.place((0.0, 0.0), 0.0, 0.88, |canvas| canvas.fill(&body, 0xFF8A45));
        canvas.place((0.0, 16.0), 0.0, 0.54, |canvas| canvas.fill(&body, 0xE5622E));
        for (level, count) in (0u8..).zip([1, 2, 3, 2, 3, 4, 5, 4, 3, 2]) {
            for (x, y) in row(count, 17.5, 15.5 * f32::from(level) - 54.0) {
                let y = y + 2.0 * (x + y).sin();
                canvas.fill(&circle((x, y), 7.5), SEED);
                canvas.fill(&circle((x - 2.0, y - 2.0), 1.8), 0x70_FFFFFF);
            }
        }
    });
}

pub fn dragon_fruit(canvas: &mut Canvas) {
    canvas.ground_shadow(140.0);
    let flame = outline("M -22 8 Q -26 -28 0 -62 Q 26 -28 22 8 Q 0 22 -22 8 Z");
    let scale = |canvas: &mut Canvas, at, angle, colour| {
        canvas.place(at, angle, 1.0, |canvas| {
            canvas.fill(&flame, colour);
            canvas.inside(&flame, |canvas| canvas.fill(&circle((0.0, -66.0), 32.0), 0x8CC653));
        });
    };
    canvas.place((-40.0, 28.0), -12.0, 1.0, |canvas| {
        for (x, y, angle) in [(78.0, 46.0, 50.0), (80.0, -20.0, 38.0), (50.0, -80.0, 30.0)] {
            scale(canvas, (x, y), angle, 0xD63678);
            scale(canvas, (-x, y), -angle, 0xD63678);
        }
        scale(canvas, (-14.0, -118.0), -12.0, 0xD63678);
        scale(canvas, (18.0, -112.0), 16.0, 0xD63678);
        canvas.solid(&oval((0.0, 0.0), 96.0, 122.0), 0xEC4689);
        for at in [(0.0, -44.0), (-46.0, 8.0), (44.0, 4.0), (-20.0, 78.0)] {
            scale(canvas, at, at.0 / 3.0, 0xF872A6);
        }
    });
    canvas.place((74.0, 62.0), 12.0, 1.0, |canvas| {
        canvas.fill(&oval((0.0, 0.0), 86.0, 94.0), 0xC92A70);
        canvas.fill(&oval((0.0, 0.0), 74.0, 82.0), 0xFFFBF7);
        for (x, y) in scattered(42, 67.0) {
            canvas.pip((x, 1.1 * y), 7.0 * x, 0.38, SEED);
        }
    });
}
