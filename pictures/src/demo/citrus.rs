use super::canvas::{Canvas, Colour, WOOD};
use super::shapes::{Point, around, circle, outline, oval, scattered};

pub fn orange(canvas: &mut Canvas) {
    canvas.ground_shadow(140.0);
    canvas.solid(&circle((-30.0, 26.0), 124.0), 0xFF9A2B);
    pores(canvas, (-52.0, 88.0), 0xE57B1A);
    canvas.leaf((-28.0, -92.0), -30.0, 1.15);
    canvas.line("M -30 -86 L -36 -116", 11.0, WOOD);
    canvas.gleam((-112.0, -14.0), 28.0, 1.1);
    slice(canvas, (92.0, 82.0), 0.76, 0xF07F16, 0xFFAE3D);
}

pub fn lemon(canvas: &mut Canvas) {
    canvas.ground_shadow(116.0);
    canvas.place((0.0, 42.0), -24.0, 1.0, |canvas| {
        let body = outline(
            "M -138 -22 C -112 -72 -62 -104 0 -104 C 62 -104 112 -72 138 -22
             C 166 -16 166 16 138 22 C 112 72 62 104 0 104 C -62 104 -112 72 -138 22
             C -166 16 -166 -16 -138 -22 Z",
        );
        canvas.solid(&body, 0xFFDB3D);
        pores(canvas, (44.0, 36.0), 0xE8B523);
        canvas.gleam((-36.0, -68.0), 74.0, 1.1);
        canvas.leaf((146.0, -14.0), -96.0, 1.15);
    });
}

pub fn lime(canvas: &mut Canvas) {
    canvas.ground_shadow(142.0);
    canvas.place((-34.0, 36.0), 32.0, 1.0, |canvas| {
        canvas.leaf((-128.0, -8.0), -76.0, 1.1);
        canvas.fill(&oval((-118.0, 0.0), 20.0, 19.0), 0x69B843);
        canvas.solid(&oval((0.0, 0.0), 126.0, 110.0), 0x69B843);
        pores(canvas, (14.0, -50.0), 0x4E9A36);
        canvas.gleam((-86.0, 16.0), -8.0, 1.0);
    });
    slice(canvas, (72.0, 66.0), 0.92, 0x3F9238, 0xB8DE5E);
}

fn pores(canvas: &mut Canvas, at: Point, colour: Colour) {
    canvas.place(at, 0.0, 1.0, |canvas| {
        scattered(7, 32.0).for_each(|at| canvas.fill(&circle(at, 3.2), colour));
    });
}

fn slice(canvas: &mut Canvas, at: Point, scale: f32, rind: Colour, flesh: Colour) {
    let segment = outline("M 0 -17 L -20 -73 Q 0 -80 20 -73 Z");
    canvas.place(at, 10.0, scale, |canvas| {
        canvas.fill(&circle((0.0, 0.0), 100.0), rind);
        canvas.fill(&circle((0.0, 0.0), 90.0), 0xFFF8E0);
        for angle in around(9) {
            canvas.turned(angle, |canvas| {
                canvas.fill(&segment, flesh);
                canvas.stroke(&segment, 8.0, flesh);
                canvas.line("M -5 -54 L -7 -66", 4.0, 0x90_FFFFFF);
            });
        }
    });
}
