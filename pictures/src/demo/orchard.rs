use super::canvas::{Canvas, WOOD};
use super::shapes::{around, circle, outline, oval, scattered};

pub fn apple(canvas: &mut Canvas) {
    canvas.ground_shadow(112.0);
    let body = outline(
        "M 0 -72 C 50 -112 134 -88 134 8 C 134 84 84 152 42 152 C 22 152 16 143 0 143
         C -16 143 -22 152 -42 152 C -84 152 -134 84 -134 8 C -134 -88 -50 -112 0 -72 Z",
    );
    canvas.solid(&body, 0xEA4B47);
    canvas.line("M -26 -58 Q 0 -44 26 -58", 6.0, 0xC23438);
    canvas.leaf((0.0, -104.0), -28.0, 1.0);
    canvas.line("M 0 -56 Q 2 -106 -18 -138", 12.0, WOOD);
    canvas.gleam((-94.0, -16.0), 16.0, 1.1);
}

pub fn pear(canvas: &mut Canvas) {
    canvas.ground_shadow(102.0);
    let body = outline(
        "M 0 -118 C 34 -118 46 -88 52 -58 C 60 -16 110 6 110 66 C 110 126 60 154 0 154
         C -60 154 -110 126 -110 66 C -110 6 -60 -16 -52 -58 C -46 -88 -34 -118 0 -118 Z",
    );
    canvas.leaf((2.0, -136.0), -6.0, 0.9);
    canvas.line("M 0 -110 Q 2 -146 -16 -168", 11.0, WOOD);
    canvas.patterned(&body, 0xBDD450, |canvas| {
        canvas.place((42.0, 82.0), 0.0, 1.0, |canvas| {
            scattered(7, 32.0).for_each(|at| canvas.fill(&circle(at, 3.2), 0x8FA63A));
        });
    });
    canvas.gleam((-72.0, 44.0), 22.0, 1.0);
}

pub fn cherries(canvas: &mut Canvas) {
    canvas.ground_shadow(134.0);
    let body = outline(
        "M 0 -52 C 30 -76 72 -52 72 -2 C 72 42 38 66 0 66
         C -38 66 -72 42 -72 -2 C -72 -52 -30 -76 0 -52 Z",
    );
    for (at, angle, colour) in [((74.0, 80.0), -10.0, 0xC2233F), ((-68.0, 89.0), 12.0, 0xDE2F48)] {
        canvas.place(at, angle, 1.0, |canvas| {
            canvas.solid(&body, colour);
            canvas.line("M -15 -40 Q 0 -31 15 -40", 5.0, 0x9C1A35);
            canvas.gleam((-46.0, -10.0), 12.0, 0.65);
        });
    }
    canvas.line("M -60 50 Q -46 -64 20 -134 M 68 42 Q 62 -50 20 -134", 8.0, 0x6E9A3E);
    canvas.leaf((20.0, -134.0), 12.0, 1.1);
    canvas.line("M 10 -137 L 28 -141", 13.0, WOOD);
}

pub fn peach(canvas: &mut Canvas) {
    canvas.ground_shadow(108.0);
    let body = outline(
        "M 0 -84 C 66 -118 136 -66 136 12 C 136 96 56 132 18 148 Q 2 160 -14 148
         C -70 134 -134 94 -134 12 C -134 -66 -66 -118 0 -84 Z",
    );
    canvas.line("M 0 -80 L 4 -116", 12.0, WOOD);
    canvas.patterned(&body, 0xFFBE86, |canvas| {
        let cheek = outline("M 0 -86 C 70 -40 70 80 2 158 L 150 158 L 150 -120 Z");
        canvas.fill(&circle((96.0, 30.0), 132.0), 0xFFA67C);
        canvas.fill(&cheek, 0xFB8B72);
        canvas.line("M 0 -84 C 48 -52 60 12 46 70", 6.0, 0xE56C5E);
    });
    canvas.leaf((4.0, -98.0), -24.0, 1.1);
    canvas.leaf((0.0, -98.0), -154.0, 0.8);
    canvas.gleam((-96.0, -12.0), 16.0, 1.1);
}

pub fn plum(canvas: &mut Canvas) {
    canvas.ground_shadow(100.0);
    canvas.place((0.0, 28.0), 14.0, 1.0, |canvas| {
        let body = outline(
            "M 0 -114 C 56 -138 112 -76 112 0 C 112 72 60 126 0 126
             C -60 126 -112 72 -112 0 C -112 -76 -56 -138 0 -114 Z",
        );
        canvas.line("M 0 -108 Q -2 -146 12 -170", 10.0, WOOD);
        canvas.patterned(&body, 0x8448A0, |canvas| {
            canvas.line("M 0 -114 C 48 -70 56 30 28 92", 7.0, 0x62327F);
        });
        canvas.leaf((-2.0, -138.0), -172.0, 1.0);
        canvas.gleam((-76.0, -24.0), 12.0, 1.1);
    });
}

pub fn fig(canvas: &mut Canvas) {
    canvas.ground_shadow(146.0);
    let body = outline(
        "M -12 -128 L 12 -128 C 18 -62 108 -44 108 36 C 108 94 58 120 0 120
         C -58 120 -108 94 -108 36 C -108 -44 -18 -62 -12 -128 Z",
    );
    canvas.place((-52.0, 26.0), -8.0, 1.0, |canvas| {
        canvas.line("M 0 -126 Q 0 -144 10 -154", 23.0, 0x8FAE4E);
        canvas.patterned(&body, 0x74467F, |canvas| {
            canvas.line("M -6 -90 C -20 -40 -76 10 -50 92 M 2 -84 Q -14 10 -6 104", 5.0, 0x8F5F99);
        });
        canvas.gleam((-80.0, 22.0), 16.0, 0.8);
    });
    canvas.place((72.0, 60.0), 10.0, 0.8, |canvas| {
        canvas.line("M 0 -126 L 2 -150", 24.0, 0x8FAE4E);
        canvas.fill(&body, 0xFBEFD2);
        canvas.stroke(&body, 11.0, 0x5E376B);
        canvas.pip((0.0, 12.0), 0.0, 7.0, 0xE2566A);
        canvas.fill(&oval((0.0, 36.0), 78.0, 62.0), 0xE2566A);
        canvas.place((0.0, 30.0), 0.0, 1.0, |canvas| {
            canvas.pip((0.0, -4.0), 0.0, 2.2, 0xB83552);
            for angle in around(13) {
                canvas.turned(angle, |canvas| canvas.pip((0.0, 52.0), 0.0, 0.6, 0xFFE0A0));
            }
            for angle in around(9) {
                canvas.turned(angle + 14.0, |canvas| canvas.pip((0.0, 33.0), 0.0, 0.5, 0xFFE0A0));
            }
        });
    });
}

pub fn pomegranate(canvas: &mut Canvas) {
    canvas.ground_shadow(146.0);
    canvas.place((-42.0, 32.0), -10.0, 1.0, |canvas| {
        let crown =
            outline("M -22 -104 L -38 -154 L -14 -138 L 0 -164 L 14 -138 L 38 -154 L 22 -104 Z");
        canvas.fill(&crown, 0xB92B43);
        canvas.stroke(&crown, 6.0, 0xB92B43);
        canvas.solid(&oval((0.0, 2.0), 124.0, 118.0), 0xD93A4E);
        canvas.gleam((-82.0, -36.0), 30.0, 1.0);
    });
    canvas.place((82.0, 72.0), 12.0, 1.0, |canvas| {
        canvas.fill(&circle((0.0, 0.0), 86.0), 0xA8233C);
        canvas.fill(&circle((0.0, 0.0), 77.0), 0xFDEBD6);
        for (x, y) in scattered(36, 66.0) {
            let towards_centre = y.atan2(x).to_degrees() - 90.0;
            canvas.pip((x, y), towards_centre, 1.25, 0xC41E43);
            canvas.fill(&circle((x - 1.0, y - 1.0), 2.2), 0x70_FFFFFF);
        }
    });
}
