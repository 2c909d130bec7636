//! Queries, the error flag and the stack of attributes, each against the driver.

use super::*;

/// Asks for all that the machine can tell.
fn questions() -> Call {
    let values = [
        CURRENT_COLOR,
        CURRENT_INDEX,
        CURRENT_NORMAL,
        CURRENT_TEXTURE_COORDS,
        CURRENT_RASTER_COLOR,
        CURRENT_RASTER_POSITION_VALID,
        EDGE_FLAG,
        POINT_SIZE,
        LINE_WIDTH,
        LINE_STIPPLE_REPEAT,
        LINE_STIPPLE_PATTERN,
        POLYGON_MODE,
        SHADE_MODEL,
        MATRIX_MODE,
        MODELVIEW_MATRIX,
        PROJECTION_MATRIX,
        TEXTURE_MATRIX,
        MODELVIEW_STACK_DEPTH,
        PROJECTION_STACK_DEPTH,
        TEXTURE_STACK_DEPTH,
        ATTRIB_STACK_DEPTH,
        LIST_BASE,
        LIGHT_MODEL_AMBIENT,
        LIGHT_MODEL_LOCAL_VIEWER,
        LIGHT_MODEL_TWO_SIDE,
        FOG_MODE,
        FOG_DENSITY,
        FOG_START,
        FOG_END,
        FOG_COLOR,
        ALPHA_TEST_FUNC,
        ALPHA_TEST_REF,
        UNPACK_ALIGNMENT,
        PACK_ALIGNMENT,
        MAP1_GRID_SEGMENTS,
        VIEWPORT,
        SCISSOR_BOX,
        DEPTH_RANGE,
        COLOR_CLEAR_VALUE,
        COLOR_WRITEMASK,
        DEPTH_CLEAR_VALUE,
        DEPTH_WRITEMASK,
        STENCIL_CLEAR_VALUE,
        STENCIL_REF,
        FRONT_FACE,
        CULL_FACE_MODE,
        BLEND_SRC,
        BLEND_DST,
        LOGIC_OP_MODE,
        DEPTH_FUNC,
        STENCIL_FUNC,
        STENCIL_FAIL,
    ];
    let light = [
        AMBIENT,
        DIFFUSE,
        SPECULAR,
        POSITION,
        SPOT_DIRECTION,
        SPOT_CUTOFF,
        SPOT_EXPONENT,
        LINEAR_ATTENUATION,
    ];
    all([
        all(values.map(GetFloatv)),
        all([all(SWITCHES.map(IsEnabled)), IsEnabled(DITHER)]),
        all(light.map(|name| all([GetLightfv(LIGHT0, name), GetLightfv(LIGHT1, name)]))),
        all([AMBIENT, DIFFUSE, SPECULAR, EMISSION, SHININESS].map(|name| GetMaterialfv(BACK, name))),
    ])
}

const SWITCHES: [Enum; 17] = [
    POINT_SMOOTH,
    LINE_STIPPLE,
    CULL_FACE,
    POLYGON_SMOOTH,
    LIGHTING,
    LIGHT1,
    FOG,
    DEPTH_TEST,
    STENCIL_TEST,
    NORMALIZE,
    CLIP_PLANE2,
    ALPHA_TEST,
    BLEND,
    AUTO_NORMAL,
    MAP1_INDEX,
    TEXTURE_GEN_S,
    SCISSOR_TEST,
];

/// Changes something in every group.
fn changes() -> Call {
    all([
        all([Color3s(100, 20000, 32767), Normal3b(3, -128, 127), Indexf(7.0), EdgeFlag(false)]),
        all([
            TexCoord4f(1.0, 2.0, 3.0, 4.0),
            RasterPos2f(0.5, 0.5),
            PointSize(3.0),
            LineWidth(2.0),
        ]),
        all([LineStipple(3, 0x1234), PolygonMode(BACK, LINE), ShadeModel(FLAT), ListBase(5)]),
        all([Rotatef(30.0, 1.0, 2.0, 3.0), Lightfv(LIGHT1, POSITION, [1.0, 2.0, 3.0, 1.0])]),
        all([Materialfv(BACK, EMISSION, [0.5; 4]), LightModeli(LIGHT_MODEL_TWO_SIDE, 1)]),
        all([
            MatrixMode(PROJECTION),
            Frustum(-1.0, 2.0, -1.0, 3.0, 1.0, 9.0),
            Fogi(FOG_MODE, LINEAR),
        ]),
        all([
            AlphaFunc(LESS, 0.5),
            MapGrid1f(4, 0.0, 1.0),
            Viewport(1, 2, 3, 4),
            Scissor(4, 3, 2, 1),
        ]),
        all([
            DepthRange(0.25, 0.5),
            ClearColor(0.5, 0.5, 0.0, 1.0),
            ColorMask(true, false, true, false),
        ]),
        all([
            ClearDepth(0.5),
            DepthMask(false),
            DepthFunc(GREATER),
            ClearStencil(3),
            FrontFace(CW),
        ]),
        all([StencilFunc(EQUAL, 2, 3), StencilOp(INCR, KEEP, KEEP), CullFace(FRONT), LogicOp(XOR)]),
        all([BlendFunc(DST_COLOR, SRC_ALPHA), all(SWITCHES.map(Enable)), Disable(DITHER)]),
    ])
}

#[test]
fn each_group_restores_what_the_drivers_does() -> Result<()> {
    const GROUPS: [[Enum; 1]; 20] = [
        [CURRENT_BIT],
        [POINT_BIT],
        [LINE_BIT],
        [POLYGON_BIT],
        [POLYGON_STIPPLE_BIT],
        [PIXEL_MODE_BIT],
        [LIGHTING_BIT],
        [FOG_BIT],
        [DEPTH_BUFFER_BIT],
        [STENCIL_BUFFER_BIT],
        [VIEWPORT_BIT],
        [TRANSFORM_BIT],
        [ENABLE_BIT],
        [COLOR_BUFFER_BIT],
        [HINT_BIT],
        [EVAL_BIT],
        [LIST_BIT],
        [TEXTURE_BIT],
        [SCISSOR_BIT],
        [ALL_ATTRIB_BITS],
    ];
    let bench = Bench::new("-c classic")?;
    let mut faults = Vec::new();
    for group in &GROUPS {
        // With no window to give it a size, the driver's first scissor box is empty.
        // Mesa holds a new material back until something asks for it, and a pop would miss it.
        let changed = all([changes(), questions()]);
        let popped = all([Scissor(0, 0, 8, 8), PushAttrib(group), changed, PopAttrib()]);
        // GL_ENABLE_BIT saves each light's switch, which Mesa 22 does not put back.
        let mended = all((group[0] == ENABLE_BIT).then_some(Disable(LIGHT1)));
        let outcome = assert_agree(&bench, &[popped, mended, questions()], 8);
        faults.extend(outcome.err().map(|fault| format!("{}: {fault}", group[0])));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let lamp = [PushAttrib(&[ENABLE_BIT]), Enable(LIGHT1), PopAttrib()];
    assert!(!Machine::run(&lamp, 1)?.state.is_enabled(LIGHT1));
    assert_agree(&bench, &[Scissor(0, 0, 8, 8), questions()], 8).map(drop)
}

#[test]
fn a_pop_restores_what_only_a_picture_shows() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let square = draw_2d(QUADS, &[[2.0, 2.0], [30.0, 2.0], [30.0, 30.0], [2.0, 30.0]]);
    let grey =
        TexImage2D(TEXTURE_2D, 0, 1, 1, 1, 0, LUMINANCE, FLOAT, 0.75_f32.to_ne_bytes().into());
    let before = [lens(), grey, Enable(TEXTURE_2D), Enable(POLYGON_STIPPLE), Enable(CLIP_PLANE0)];
    let changes = [
        PolygonStipple(vec![0xF0; 128]),
        TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, BLEND),
        ClipPlane(CLIP_PLANE0, [1.0, 0.0, 0.0, -16.0]),
        ColorMask(true, false, true, true),
    ];
    for group in [&[POLYGON_STIPPLE_BIT], &[TEXTURE_BIT], &[TRANSFORM_BIT], &[COLOR_BUFFER_BIT]] {
        let calls = [
            all(before.clone()),
            PushAttrib(group),
            all(changes.clone()),
            PopAttrib(),
            square.clone(),
        ];
        assert_agree(&bench, &calls, 32)?;
    }
    Ok(())
}

#[test]
fn a_wrong_call_sets_the_drivers_error_and_changes_nothing() -> Result<()> {
    let cases = [
        (PopMatrix(), STACK_UNDERFLOW),
        (PopAttrib(), STACK_UNDERFLOW),
        (all([all(vec![PushMatrix(); 32]), all(vec![PopMatrix(); 31])]), STACK_OVERFLOW),
        (all([all(vec![PushAttrib(&[FOG_BIT]); 17]), all(vec![PopAttrib(); 16])]), STACK_OVERFLOW),
        (primitive(LINES, [LineWidth(2.0)]), INVALID_OPERATION),
        (End(), INVALID_OPERATION),
        (Begin(FOG), INVALID_ENUM),
        (Enable(FILL), INVALID_ENUM),
        (DepthFunc(FILL), INVALID_ENUM),
        (LogicOp(FILL), INVALID_ENUM),
        (PolygonMode(FRONT, FOG), INVALID_ENUM),
        (TexParameteri(TEXTURE_2D, TEXTURE_MAG_FILTER, LINEAR_MIPMAP_LINEAR), INVALID_ENUM),
        (GetFloatv(FILL), INVALID_ENUM),
        (Viewport(0, 0, -1, 1), INVALID_VALUE),
        (PointSize(0.0), INVALID_VALUE),
        (Lightf(LIGHT0, SPOT_CUTOFF, 91.0), INVALID_VALUE),
        (Materialf(BACK, SHININESS, 129.0), INVALID_VALUE),
        (Frustum(-1.0, 1.0, -1.0, 1.0, 0.0, 1.0), INVALID_VALUE),
        (PixelStorei(PACK_ALIGNMENT, 3), INVALID_VALUE),
        (MapGrid1f(0, 0.0, 1.0), INVALID_VALUE),
        (NewList(0, COMPILE), INVALID_VALUE),
        (all([NewList(1, COMPILE), NewList(2, COMPILE), EndList()]), INVALID_OPERATION),
        (
            all([SelectBuffer(8), RenderMode(SELECT), LoadName(1), RenderMode(RENDER)]),
            INVALID_OPERATION,
        ),
        (all([LineWidth(-1.0), PopMatrix()]), INVALID_VALUE),
    ];
    let mut calls = vec![Scissor(0, 0, 8, 8)];
    calls.extend(cases.iter().flat_map(|(call, _)| [call.clone(), GetError(), GetError()]));
    calls.push(questions());
    let answers = assert_agree(&Bench::new("-c classic")?, &calls, 8)?;
    let mut errors = answers.into_iter().filter(|answer| matches!(answer, Answer::Name(_)));
    for expected in cases.into_iter().flat_map(|(_, error)| [error, NO_ERROR]) {
        assert_eq!(errors.next(), Some(Answer::Name(expected)));
    }
    Ok(())
}

#[test]
fn lists_are_reserved_and_queries_are_never_recorded() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let calls = [
        all([GenLists(3), GenLists(0), GenLists(2), IsList(5), IsList(6)]),
        all([NewList(9, COMPILE), IsList(9), EndList(), CallList(9), IsList(9)]),
        all([DeleteLists(2, 3), IsList(1), IsList(4)]),
    ];
    let expected = [1.0, 0.0, 4.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0].map(|n| Answer::Numbers(vec![n]));
    assert_eq!(assert_agree(&bench, &calls, 8)?, expected);
    assert_agree(&bench, &scene("queries --set angle=20", 64)?.0, 64).map(drop)
}

#[test]
fn a_material_changes_between_the_vertices_of_one_draw() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let corner = |colour, x, y| all([Materialfv(FRONT, DIFFUSE, colour), Vertex2f(x, y)]);
    let corners = [
        corner([1.0, 0.0, 0.0, 1.0], 5.0, 5.0),
        corner([0.0, 1.0, 0.0, 1.0], 25.0, 5.0),
        corner([0.0, 0.0, 1.0, 1.0], 5.0, 25.0),
    ];
    let dark = LightModelfv(LIGHT_MODEL_AMBIENT, [0.0; 4]);
    let calls = [lens(), dark, Enable(LIGHTING), Enable(LIGHT0), primitive(TRIANGLES, corners)];
    assert_near(paint(&bench, &calls, 32)?.at(UVec2::splat(9)), [0.55, 0.225, 0.225, 1.0], LEVEL);
    assert_agree(&bench, &calls, 32).map(drop)
}
