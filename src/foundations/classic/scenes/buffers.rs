//! What happens to a fragment on its way into the frame buffer.

use super::program::*;
use crate::foundations::classic::params::{Blend, TargetBuffer};
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;
use crate::lesson::DisplayMode;

pub const BLENDING: Scene = Scene {
    title: "Blending",
    rule: "result = source·S + destination·D",
    modern: "Blending is unchanged, and the order of drawing still matters.",
    ..Scene::of(blending)
};

fn blending(input: &Input) -> Vec<Call> {
    let (source, destination, ground) = match input.settings.chosen(&params::BLEND) {
        Blend::Over => (SRC_ALPHA, ONE_MINUS_SRC_ALPHA, 0.9),
        Blend::Add => (SRC_ALPHA, ONE, 0.0),
        Blend::Multiply => (DST_COLOR, ZERO, 1.0),
    };
    let disc = |i: usize| {
        let [r, g, b] = PALETTE[1 + i];
        let place =
            [Rotatef(120.0 * i as f32 + input.degrees(), 0.0, 0.0, 1.0), Translatef(0.0, 0.6, 0.0)];
        let disc = pushed([all(place), disk(0.0, 1.0, 2 * input.slices(), 360.0)]);
        all([Color4fv([r, g, b, 0.6]), routine("drawDisc()", [disc])])
    };
    vec![
        all([ortho(1.9, 1.0), ClearColor(ground, ground, ground, 1.0), Clear(&[COLOR_BUFFER_BIT])]),
        all([Enable(BLEND), BlendFunc(source, destination), all((0..3).map(disc))]),
    ]
}

pub const SMOOTH_LINES: Scene = Scene {
    title: "Smooth points and lines",
    rule: "alpha is multiplied by the covered share of the pixel",
    modern: "The shader estimates coverage from the distance to the middle. Multisampling is \
             the usual way today, and needs no blending.",
    function: Some("coverage"),
    fixed_side: Some(60),
    labels: &[(0.500, 0.955, "smooth"), (0.500, 0.045, "aliased")],
    ..Scene::of(smooth)
};

fn smooth(input: &Input) -> Vec<Call> {
    let figure = [
        colour(0),
        draw_2d(LINES, &[[5.0, 6.2], [55.0, 19.1]]),
        colour(3),
        draw_2d(POINTS, &[[14.2, 20.2]]),
    ];
    let is_on = input.settings.on(&params::SMOOTH);
    vec![
        all([in_pixels(input), LineWidth(2.0), PointSize(9.0), all(figure.clone())]),
        all([Enable(BLEND), BlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA)]),
        all([POINT_SMOOTH, LINE_SMOOTH].map(if is_on { Enable } else { Disable })),
        all([Translatef(0.0, 28.0, 0.0), all(figure)]),
    ]
}

pub const COVERAGE: Scene = Scene {
    title: "Smooth polygons",
    rule: "front to back, source factor min(αs, 1 − αd)",
    modern: "Each triangle grows a little, and the shader counts how much of the pixel the true \
             one covers. Neighbours' shares add up to 1, so no seam shows.",
    function: Some("polygonCoverage"),
    fixed_side: Some(60),
    labels: &[(0.500, 0.955, "smooth"), (0.500, 0.045, "aliased")],
    ..Scene::of(smooth_polygons)
};

fn smooth_polygons(input: &Input) -> Vec<Call> {
    let near = draw_2d(TRIANGLES, &[[-10.0, -7.0], [9.0, -4.0], [-2.0, 10.0]]);
    let far = draw_2d(QUADS, &[[-24.0, -6.0], [22.0, -1.0], [24.0, 6.0], [-22.0, 2.0]]);
    let figure = |name, y, order: [Call; 2]| {
        let place = [Translatef(30.0, y, 0.0), input.spin()];
        routine(name, [pushed([all(place), all(order)])])
    };
    let (near, far, on) =
        (all([colour(0), near]), all([colour(3), far]), |switch| input.settings.on(switch));
    let aliased = figure("drawBackToFront()", 15.0, [far.clone(), near.clone()]);
    let (factors, name, order) = match on(&params::SATURATE) {
        true => (BlendFunc(SRC_ALPHA_SATURATE, ONE), "drawFrontToBack()", [near, far]),
        false => (BlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA), "drawBackToFront()", [far, near]),
    };
    vec![
        all([in_pixels(input), aliased, Enable(BLEND)]),
        all(on(&params::SMOOTH).then_some(Enable(POLYGON_SMOOTH))),
        Hint(POLYGON_SMOOTH_HINT, if on(&params::HINTS) { FASTEST } else { NICEST }),
        all([factors, figure(name, 42.0, order)]),
    ]
}

pub const SWAP: Scene = Scene {
    title: "Front and back buffers",
    rule: "draw into the back, then swap; the screen shows the front",
    modern: "Each buffer is an attachment of a framebuffer, and glDrawBuffers chooses among \
             them. The screen keeps the last frame until the swap: press Z.",
    insets: &[
        ("AUX0", ColourBuffer::Auxiliary, DisplayMode::Colour),
        ("BACK", ColourBuffer::Back, DisplayMode::Colour),
    ],
    ..Scene::of(double_buffering)
};

fn double_buffering(input: &Input) -> Vec<Call> {
    let frame = |name, index: usize, degrees: f32| {
        let clear = [
            ClearColor(0.1, 0.12 + 0.1 * index as f32, 0.25, 1.0),
            Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT]),
        ];
        let pot = [Rotatef(input.degrees() + degrees, 0.0, 0.0, 1.0), material(index), CallList(1)];
        routine(name, [all(clear), pushed(pot)])
    };
    let buffer = match input.settings.chosen(&params::DRAW_BUFFER) {
        TargetBuffer::Back => BACK,
        TargetBuffer::Front => FRONT,
        TargetBuffer::Both => FRONT_AND_BACK,
        TargetBuffer::Aux => AUX0,
        TargetBuffer::None => NONE,
    };
    vec![
        routine("setUpView()", [key_light(), input.camera(0.7)]),
        list(1, [teapot(input.slices())]),
        all([DrawBuffer(FRONT), frame("drawLastFrame()", 0, 0.0)]),
        DrawBuffer(buffer),
        frame("drawNewFrame()", 1, 40.0),
        if input.settings.on(&params::SWAP) { SwapBuffers() } else { Flush() },
    ]
}

pub const DASHBOARD: Scene = Scene {
    title: "A stencilled dashboard",
    rule: "(reference & mask) compared with (stored & mask)",
    modern: "The stencil test is unchanged. The dashboard is drawn first and marks its pixels, \
             and the moving scene keeps off them.",
    ..Scene::of(dashboard)
};

fn dashboard(input: &Input) -> Vec<Call> {
    let dial = |x: f32| {
        let needle = [
            Rotatef(50.0 * x - input.degrees(), 0.0, 0.0, 1.0),
            draw_2d(TRIANGLES, &[[-0.02, 0.0], [0.02, 0.0], [0.0, 0.17]]),
        ];
        let rim = disk(0.19, 0.22, 40, 360.0);
        pushed([Translatef(x, -0.7, 0.0), colour(3), rim, colour(1), all(needle)])
    };
    let panel = [
        Color3f(0.16, 0.18, 0.24),
        disk(0.95, 1.5, 60, 360.0),
        draw_2d(QUADS, &[[-1.0, -1.0], [1.0, -1.0], [0.9, -0.4], [-0.9, -0.4]]),
    ];
    vec![
        ClearColor(0.45, 0.65, 0.9, 1.0),
        Clear(&[COLOR_BUFFER_BIT, STENCIL_BUFFER_BIT]),
        Enable(STENCIL_TEST),
        all([StencilFunc(ALWAYS, 1, 1), StencilOp(KEEP, KEEP, REPLACE)]),
        routine("drawDashboard()", [all(panel), dial(-0.3), dial(0.3)]),
        all([StencilFunc(NOTEQUAL, 1, 1), StencilOp(KEEP, KEEP, KEEP)]),
        all([key_light(), input.camera(0.62), input.spin(), material(0), teapot(input.slices())]),
    ]
}

pub const FRAGMENTS: Scene = Scene {
    title: "Tests, masks and logic",
    rule: "scissor, alpha, stencil, depth; blend, logic, masks",
    modern: "The scissor, the masks and the logic operations remain. Only the alpha test has \
             moved into the shader, as a discard.",
    function: Some("passesAlphaTest"),
    fixed_side: Some(240),
    labels: &[
        (0.250, 0.500, "scissor"),
        (0.750, 0.500, "alpha test"),
        (0.250, 0.025, "red masked"),
        (0.750, 0.025, "XOR"),
    ],
    ..Scene::of(fragments)
};

fn fragments(input: &Input) -> Vec<Call> {
    let wheel = |x: f32, y: f32| {
        let rim = (0..=30).flat_map(|i| {
            let ([r, g, b], (sin, cos)) =
                (PALETTE[i / 6 % 5], (12.0 * i as f32).to_radians().sin_cos());
            [Color4f(r, g, b, (i % 2) as f32 / 2.0), Vertex2f(x + 47.0 * cos, y + 47.0 * sin)]
        });
        let fan = primitive(TRIANGLE_FAN, [Color3f(1.0, 1.0, 1.0), Vertex2f(x, y), all(rim)]);
        routine("drawWheel()", [fan])
    };
    vec![
        in_pixels(input),
        Enable(SCISSOR_TEST),
        Scissor(24, 150, 86, 80),
        wheel(60.0, 180.0),
        Disable(SCISSOR_TEST),
        all([Enable(ALPHA_TEST), AlphaFunc(GREATER, input.settings.real(&params::THRESHOLD))]),
        all([wheel(180.0, 180.0), Disable(ALPHA_TEST)]),
        ColorMask(false, true, true, true),
        wheel(60.0, 60.0),
        ColorMask(true, true, true, true),
        all([wheel(180.0, 60.0), Enable(COLOR_LOGIC_OP), LogicOp(XOR), Color3f(1.0, 1.0, 1.0)]),
        draw_2d(QUADS, &[[124.0, 44.0], [236.0, 44.0], [236.0, 76.0], [124.0, 76.0]]),
    ]
}

pub const ACCUMULATION: Scene = Scene {
    title: "The accumulation buffer",
    rule: "load A = v·C    accum A += v·C    return C = v·A",
    modern: "A framebuffer of floats with additive blending takes its place. Here six moments \
             add up to motion blur.",
    function: Some("copied"),
    ..Scene::of(blur)
};

fn blur(input: &Input) -> Vec<Call> {
    let moment = |i: u8| {
        let turn = Rotatef(input.degrees() + 4.0 * f32::from(i), 0.0, 0.0, 1.0);
        let clear = Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT]);
        let draw = routine(format!("drawMoment({i})"), [clear, pushed([turn, CallList(1)])]);
        all([draw, Accum(if i == 0 { LOAD } else { ACCUM }, 1.0 / 6.0)])
    };
    vec![
        all([key_light(), input.camera(0.58)]),
        list(1, [material(0), teapot(input.slices())]),
        all([all((0..6).map(moment)), Accum(RETURN, 1.0)]),
    ]
}
