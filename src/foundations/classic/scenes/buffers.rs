//! What happens to a fragment on its way into the frame buffer.

use super::{PALETTE, Scene, Stage, colour, fit, in_pixels, paint, studio};
use crate::foundations::classic::glu::*;
use crate::foundations::classic::params;
use crate::gl::legacy::*;
use crate::lesson::{Choice, DisplayMode};

pub const SCENES: &[Scene] = &[
    Scene {
        name: "blending",
        title: "Blending",
        rule: "result = source·S + destination·D",
        modern: "Blending is unchanged, and the order of drawing still matters.",
        program: blending,
        ..Scene::BLANK
    },
    Scene {
        name: "smooth",
        title: "Smooth points and lines",
        rule: "alpha is multiplied by the covered share of the pixel",
        modern: "The shader estimates coverage from the distance to the middle. Multisampling is \
                 the usual way today, and needs no blending.",
        function: Some("coverage"),
        canvas: Some(60),
        labels: &[(0.500, 0.955, "smooth"), (0.500, 0.045, "aliased")],
        program: smooth,
        ..Scene::BLANK
    },
    Scene {
        name: "coverage",
        title: "Smooth polygons",
        rule: "front to back, source factor min(αs, 1 − αd)",
        modern: "Each triangle grows a little, and the shader counts how much of the pixel the true \
                 one covers. Neighbours' shares add up to 1, so no seam shows.",
        function: Some("polygonCoverage"),
        canvas: Some(60),
        program: smooth_polygons,
        labels: &[(0.500, 0.955, "smooth"), (0.500, 0.045, "aliased")],
        ..Scene::BLANK
    },
    Scene {
        name: "swap",
        title: "Front and back buffers",
        rule: "draw into the back, then swap; the screen shows the front",
        modern: "Each buffer is an attachment of a framebuffer, and glDrawBuffers chooses among \
                 them. The screen keeps the last frame until the swap: press Z.",
        insets: &[
            ("AUX0", ColourBuffer::Auxiliary, DisplayMode::Colour),
            ("BACK", ColourBuffer::Back, DisplayMode::Colour),
        ],
        program: double_buffering,
        ..Scene::BLANK
    },
    Scene {
        name: "stencil",
        title: "A stencilled dashboard",
        rule: "(reference & mask) compared with (stored & mask)",
        modern: "The stencil test is unchanged. The dashboard is drawn first and marks its pixels, \
                 and the moving scene keeps off them.",
        program: dashboard,
        ..Scene::BLANK
    },
    Scene {
        name: "fragments",
        title: "Tests, masks and logic",
        rule: "scissor, alpha, stencil, depth; blend, logic, masks",
        modern: "The scissor, the masks and the logic operations remain. Only the alpha test has \
                 moved into the shader, as a discard.",
        function: Some("passesAlphaTest"),
        canvas: Some(240),
        labels: &[
            (0.250, 0.500, "scissor"),
            (0.750, 0.500, "alpha test"),
            (0.250, 0.025, "red masked"),
            (0.750, 0.025, "XOR"),
        ],
        program: fragments,
        ..Scene::BLANK
    },
    Scene {
        name: "accumulation",
        title: "The accumulation buffer",
        rule: "load A = v·C    accum A += v·C    return C = v·A",
        modern: "A framebuffer of floats with additive blending takes its place. Here six moments \
                 add up to motion blur.",
        function: Some("copied"),
        program: blur,
        ..Scene::BLANK
    },
];

fn blending(stage: &Stage) -> Vec<Call> {
    let choice = stage.settings.chosen(&params::BLEND).index() as usize;
    let (source, destination, ground) =
        [(SRC_ALPHA, ONE_MINUS_SRC_ALPHA, 0.9), (SRC_ALPHA, ONE, 0.0), (DST_COLOR, ZERO, 1.0)]
            [choice];
    let disc = |i: usize| {
        let [r, g, b] = PALETTE[1 + i];
        let place =
            [Rotatef(120.0 * i as f32 + stage.degrees(), 0.0, 0.0, 1.0), Translatef(0.0, 0.6, 0.0)];
        all([
            Color4fv([r, g, b, 0.6]),
            routine(
                "drawDisc()",
                [pushed([all(place), disk(0.0, 1.0, 2 * stage.slices(), 360.0)])],
            ),
        ])
    };
    vec![
        all([fit(1.9, 1.0), ClearColor(ground, ground, ground, 1.0), Clear(&[COLOR_BUFFER_BIT])]),
        all([Enable(BLEND), BlendFunc(source, destination), all((0..3).map(disc))]),
    ]
}

fn smooth(stage: &Stage) -> Vec<Call> {
    let figure = [
        colour(0),
        outline(LINES, &[[5.0, 6.2], [55.0, 19.1]]),
        colour(3),
        outline(POINTS, &[[14.2, 20.2]]),
    ];
    let is_on = stage.settings.on(&params::SMOOTH);
    vec![
        all([in_pixels(stage), LineWidth(2.0), PointSize(9.0), all(figure.clone())]),
        all([Enable(BLEND), BlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA)]),
        all([POINT_SMOOTH, LINE_SMOOTH].map(if is_on { Enable } else { Disable })),
        all([Translatef(0.0, 28.0, 0.0), all(figure)]),
    ]
}

fn smooth_polygons(stage: &Stage) -> Vec<Call> {
    let near = outline(TRIANGLES, &[[-10.0, -7.0], [9.0, -4.0], [-2.0, 10.0]]);
    let far = outline(QUADS, &[[-24.0, -6.0], [22.0, -1.0], [24.0, 6.0], [-22.0, 2.0]]);
    let figure = |name, y, order: [Call; 2]| {
        let place = [Translatef(30.0, y, 0.0), Rotatef(stage.degrees(), 0.0, 0.0, 1.0)];
        routine(name, [pushed([all(place), all(order)])])
    };
    let (near, far, on) =
        (all([colour(0), near]), all([colour(3), far]), |switch| stage.settings.on(switch));
    let aliased = figure("drawBackToFront()", 15.0, [far.clone(), near.clone()]);
    let blended = match on(&params::SATURATE) {
        true => {
            [BlendFunc(SRC_ALPHA_SATURATE, ONE), figure("drawFrontToBack()", 42.0, [near, far])]
        }
        false => [
            BlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA),
            figure("drawBackToFront()", 42.0, [far, near]),
        ],
    };
    vec![
        all([in_pixels(stage), aliased, Enable(BLEND)]),
        all(on(&params::SMOOTH).then_some(Enable(POLYGON_SMOOTH))),
        Hint(POLYGON_SMOOTH_HINT, if on(&params::HINTS) { FASTEST } else { NICEST }),
        all(blended),
    ]
}

fn double_buffering(stage: &Stage) -> Vec<Call> {
    let frame = |name, index: usize, degrees: f32| {
        let clear = [
            ClearColor(0.1, 0.12 + 0.1 * index as f32, 0.25, 1.0),
            Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT]),
        ];
        let pot = [Rotatef(stage.degrees() + degrees, 0.0, 0.0, 1.0), paint(index), CallList(1)];
        routine(name, [all(clear), pushed(pot)])
    };
    let choice = stage.settings.chosen(&params::DRAW_BUFFER).index() as usize;
    vec![
        routine("setUpView()", [studio(), stage.camera(0.7)]),
        all([NewList(1, COMPILE), teapot(stage.slices()), EndList()]),
        all([DrawBuffer(FRONT), frame("drawLastFrame()", 0, 0.0)]),
        DrawBuffer([BACK, FRONT, FRONT_AND_BACK, AUX0, NONE][choice]),
        frame("drawNewFrame()", 1, 40.0),
        if stage.settings.on(&params::SWAP) { SwapBuffers() } else { Flush() },
    ]
}

fn dashboard(stage: &Stage) -> Vec<Call> {
    let dial = |x: f32| {
        let needle = [
            Rotatef(50.0 * x - stage.degrees(), 0.0, 0.0, 1.0),
            outline(TRIANGLES, &[[-0.02, 0.0], [0.02, 0.0], [0.0, 0.17]]),
        ];
        pushed([
            Translatef(x, -0.7, 0.0),
            colour(3),
            disk(0.19, 0.22, 40, 360.0),
            colour(1),
            all(needle),
        ])
    };
    let panel = [
        Color3f(0.16, 0.18, 0.24),
        disk(0.95, 1.5, 60, 360.0),
        outline(QUADS, &[[-1.0, -1.0], [1.0, -1.0], [0.9, -0.4], [-0.9, -0.4]]),
    ];
    vec![
        all([
            ClearColor(0.45, 0.65, 0.9, 1.0),
            Clear(&[COLOR_BUFFER_BIT, STENCIL_BUFFER_BIT]),
            Enable(STENCIL_TEST),
        ]),
        all([StencilFunc(ALWAYS, 1, 1), StencilOp(KEEP, KEEP, REPLACE)]),
        routine("drawDashboard()", [all(panel), dial(-0.3), dial(0.3)]),
        all([StencilFunc(NOTEQUAL, 1, 1), StencilOp(KEEP, KEEP, KEEP)]),
        all([
            studio(),
            stage.camera(0.62),
            Rotatef(stage.degrees(), 0.0, 0.0, 1.0),
            paint(0),
            teapot(stage.slices()),
        ]),
    ]
}

fn fragments(stage: &Stage) -> Vec<Call> {
    let wheel = |x: f32, y: f32| {
        let rim = (0..=30).flat_map(|i| {
            let ([r, g, b], (sin, cos)) =
                (PALETTE[i / 6 % 5], (12.0 * i as f32).to_radians().sin_cos());
            [Color4f(r, g, b, (i % 2) as f32 / 2.0), Vertex2f(x + 47.0 * cos, y + 47.0 * sin)]
        });
        routine(
            "drawWheel()",
            [primitive(TRIANGLE_FAN, [Color3f(1.0, 1.0, 1.0), Vertex2f(x, y), all(rim)])],
        )
    };
    vec![
        in_pixels(stage),
        all([
            Enable(SCISSOR_TEST),
            Scissor(24, 150, 86, 80),
            wheel(60.0, 180.0),
            Disable(SCISSOR_TEST),
        ]),
        all([Enable(ALPHA_TEST), AlphaFunc(GREATER, stage.settings.real(&params::THRESHOLD))]),
        all([wheel(180.0, 180.0), Disable(ALPHA_TEST)]),
        all([
            ColorMask(false, true, true, true),
            wheel(60.0, 60.0),
            ColorMask(true, true, true, true),
        ]),
        all([wheel(180.0, 60.0), Enable(COLOR_LOGIC_OP), LogicOp(XOR), Color3f(1.0, 1.0, 1.0)]),
        outline(QUADS, &[[124.0, 44.0], [236.0, 44.0], [236.0, 76.0], [124.0, 76.0]]),
    ]
}

fn blur(stage: &Stage) -> Vec<Call> {
    let moment = |i: u8| {
        let turn = Rotatef(stage.degrees() + 4.0 * f32::from(i), 0.0, 0.0, 1.0);
        let clear = Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT]);
        let draw = [clear, pushed([turn, CallList(1)])];
        all([
            routine(format!("drawMoment({i})"), draw),
            Accum(if i == 0 { LOAD } else { ACCUM }, 1.0 / 6.0),
        ])
    };
    vec![
        all([
            studio(),
            stage.camera(0.58),
            NewList(1, COMPILE),
            paint(0),
            teapot(stage.slices()),
            EndList(),
        ]),
        all([all((0..6).map(moment)), Accum(RETURN, 1.0)]),
    ]
}
