//! Matrix stacks and display lists.

use super::program::*;
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;

pub const BOX: Scene = Scene {
    title: "Model, view and projection",
    rule: "clip = P·M·v, and each call makes M ← M·X",
    modern: "The program multiplies its own matrices and hands them over as uniforms. The last \
             call still acts on the vertex first.",
    function: Some("place"),
    ..Scene::of(wire_box)
};

fn wire_box(input: &Input) -> Vec<Call> {
    vec![
        projection(Frustum(-1.0, 1.0, -1.0, 1.0, 1.5, 20.0)),
        LoadIdentity(),
        input.line_width(2.0),
        Translatef(0.0, 0.0, -5.0),
        Rotatef(input.degrees(), 0.0, 1.0, 0.0),
        Scalef(1.0, 2.0, 1.0),
        cube("auxWireCube", LINE_LOOP),
    ]
}

pub const CAR: Scene = Scene {
    title: "The matrix stack",
    rule: "bolt i = car · T(40, 0, 30) · R(72°·i) · T(3, 0, 0)",
    modern: "A stack is a Vec<Mat4>, or simply the local variables of a recursion. Each part \
             is drawn with the product that it finds on top.",
    function: Some("place"),
    ..Scene::of(car)
};

fn car(input: &Input) -> Vec<Call> {
    let bolt = |i: u8| {
        let place = [Rotatef(72.0 * f32::from(i), 0.0, 0.0, 1.0), Translatef(3.0, 0.0, 0.0)];
        let calls = pushed([all(place), routine("drawBolt()", [material(0), sphere(1.3, 8)])]);
        if i == 1 { calls } else { routine(format!("bolt({i})"), [calls]) }
    };
    let rubber = Materialfv(FRONT_AND_BACK, AMBIENT_AND_DIFFUSE, [0.25, 0.25, 0.3, 1.0]);
    let tyre = [rubber, torus(5.0, 12.0, input.slices()), material(3), disk(0.0, 9.0, 16, 360.0)];
    let wheel = [routine("drawTyre()", tyre), all((0..5).map(bolt))];
    let block = |x, y, size: [f32; 3]| {
        pushed([Translatef(x, y, 0.0), Scalef(size[0], size[1], size[2]), cube("", QUADS)])
    };
    let chassis = [material(1), block(0.0, 10.0, [124.0, 24.0, 48.0])];
    let cabin = [material(3), block(-10.0, 32.0, [60.0, 20.0, 42.0])];
    let place_wheel = |(x, z)| pushed([Translatef(x, 0.0, z), CallList(1)]);
    let stand =
        [Translatef(0.0, 0.0, 0.3), Rotatef(90.0, 1.0, 0.0, 0.0), Scalef(0.035, 0.035, 0.035)];
    vec![
        list(1, [Rotatef(-4.0 * input.degrees(), 0.0, 0.0, 1.0), all(wheel)]),
        routine("setUpView()", [key_light(), input.camera(1.0), all(stand)]),
        routine("drawBody()", [all(chassis), all(cabin)]),
        all([(40.0, 30.0), (40.0, -30.0), (-40.0, 30.0), (-40.0, -30.0)].map(place_wheel)),
    ]
}

pub const LISTS: Scene = Scene {
    title: "Display lists",
    rule: "what a list changes stays changed",
    modern: "A list here is a vector of calls. A modern program keeps the vertices in a buffer \
             instead, and repeats them by instancing.",
    ..Scene::of(lists)
};

fn lists(input: &Input) -> Vec<Call> {
    let triangle = [
        Color3f(1.0, 0.0, 0.0),
        draw_2d(TRIANGLES, &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]),
        Translatef(1.5, 0.0, 0.0),
    ];
    let triangle = match input.settings.on(&params::SAVE) {
        true => all([PushAttrib(&[CURRENT_BIT]), pushed(triangle), PopAttrib()]),
        false => all(triangle),
    };
    let ellipse = |k: usize| {
        let (x, y) = ((k % 6) as f32, (k / 6) as f32);
        let place =
            [Translatef(2.6 * x - 6.5, -2.5 * y, 0.0), Scalef(0.4 + 0.15 * x, 1.1 - 0.3 * y, 1.0)];
        pushed([colour(k), all(place), CallList(2)])
    };
    vec![
        all([ortho(8.5, 1.0), list(1, [triangle])]),
        list(2, [disk(0.0, 1.0, input.slices(), 360.0)]),
        routine("drawEllipses(2)", (0..18).map(ellipse)),
        DeleteLists(2, 1),
        all([Translatef(-7.5, 4.5, 0.0), input.line_width(3.0), Color3f(0.0, 1.0, 0.0)]),
        routine("for (i = 0; i < 10; i++) glCallList(1)", vec![CallList(1); 10]),
        draw_2d(LINES, &[[-15.0, -1.0], [15.0, -1.0]]),
    ]
}

pub const FONT: Scene = Scene {
    title: "A font of lists",
    rule: "glCallLists runs the list base + code for each character",
    modern: "Each glyph ends by moving the origin on. Today text is a buffer of quads that \
             read one texture of glyphs.",
    ..Scene::of(font)
};

fn font(input: &Input) -> Vec<Call> {
    /// What `glGenLists` returns while there are no lists yet.
    const BASE: u32 = 1;
    const ITALIC: [f32; 16] = [1., 0., 0., 0., 0.25, 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.];
    // Strokes through a grid of 3 × 3 points, numbered as on a keypad.
    let letters = [
        (b'C', "9713"),
        (b'E', "9713 45"),
        (b'I', "79 82 13"),
        (b'L', "713"),
        (b'O', "17931"),
        (b'P', "17964"),
        (b'S', "974631"),
        (b'T', "79 82"),
        (b' ', ""),
    ];
    let glyph =
        |code: u8, strokes| list(BASE + u32::from(code), [strokes, Translatef(1.0, 0.0, 0.0)]);
    let point =
        |key: u8| Vertex2f(0.35 * f32::from((key - b'1') % 3), 0.5 * f32::from((key - b'1') / 3));
    let strokes = |keys: &str| {
        all(keys.split(' ').map(|stroke| primitive(LINE_STRIP, stroke.bytes().map(point))))
    };
    let a = [
        draw_2d(LINE_STRIP, &[[0.0, 0.0], [0.4, 1.0], [0.8, 0.0]]),
        draw_2d(LINES, &[[0.133, 0.333], [0.667, 0.333]]),
    ];
    let write = |text: &str, x, y| {
        let count = text.len() as i32;
        let call = format!("glCallLists({count}, GL_UNSIGNED_BYTE, {text:?})");
        let glyphs = CallLists(count, UNSIGNED_BYTE, text.into());
        pushed([Translatef(x, y, 0.0), routine(call, [glyphs])])
    };
    vec![
        all([ortho(4.5, 1.0), input.line_width(4.0), GenLists(128), glyph(b'A', all(a))]),
        routine("defineOtherLetters()", letters.map(|(code, keys)| glyph(code, strokes(keys)))),
        ListBase(BASE),
        colour(0),
        write("CLASSIC", -3.35, 0.5),
        colour(3),
        LoadMatrixf(ITALIC),
        write("TEAPOT", -2.6, -1.5),
    ]
}
