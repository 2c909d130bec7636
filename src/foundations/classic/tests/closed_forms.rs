//! Pixels and vertices whose values are known beforehand.

use super::*;

#[test]
fn stipples_and_bitmaps_set_the_right_pixels() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let line = |factor, pattern, ends: [[f32; 2]; 2]| {
        sketch(&bench, [Enable(LINE_STIPPLE), LineStipple(factor, pattern), draw_2d(LINES, &ends)])
    };
    let (level, row) = ([[0.0, 0.5], [32.0, 0.5]], |y, length| (0..length).map(move |x| (x, y)));
    assert_eq!(bits(&line(1, 0x3F07, level)?, row(0, 16)), "1110000011111100");
    assert_eq!(bits(&line(3, 0xAAAA, level)?, row(0, 6)), "000111");
    let diagonal = line(1, 0x00FF, [[0.5, 0.5], [30.5, 30.5]])?;
    assert_eq!(bits(&diagonal, (0..18).map(|i| (i, i))), "111111110000000011");

    let (calls, side) = scene("stipples", 0)?;
    let mask = paint(&bench, &calls, side)?;
    assert_eq!([32, 33].map(|y| bits(&mask, (32..36).map(|x| (x, y)))), ["1010", "0101"]);

    let bitmap = Bitmap(3, 1, 2.0, 0.0, 7.0, 0.0, vec![0xA0, 0, 0, 0]);
    let twice = sketch(&bench, [RasterPos2f(10.0, 10.0), bitmap.clone(), bitmap.clone()])?;
    assert_eq!(bits(&twice, row(10, 19)), "0000000010100001010");
    assert_eq!(sketch(&bench, [RasterPos2f(-1.0, 10.0), bitmap])?.count(|pixel| pixel.x > 0.0), 0);
    Ok(())
}

#[test]
fn shading_interpolates_or_takes_the_provoking_vertex() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let (calls, side) = scene("shading", 0)?;
    assert_near(paint(&bench, &calls, side)?.at(UVec2::splat(9)), [0.55, 0.225, 0.225, 1.0], LEVEL);
    for (kind, expected) in
        [(QUADS, [3, 3]), (QUAD_STRIP, [3, 3]), (POLYGON, [0, 0]), (TRIANGLE_FAN, [2, 3])]
    {
        let mut corners = [(0.0, 0.0), (32.0, 0.0), (32.0, 32.0), (0.0, 32.0)];
        if kind == QUAD_STRIP {
            corners.swap(2, 3);
        }
        let vertices =
            (0..).zip(corners).flat_map(|(i, (x, y))| [Color3ub(i, 0, 0), Vertex2f(x, y)]);
        let image = sketch(&bench, [ShadeModel(FLAT), primitive(kind, vertices)])?;
        assert_eq!(
            [(28, 9), (3, 20)].map(|at| (image.at(at.into()).x * 255.0).round() as i32),
            expected
        );
    }
    Ok(())
}

#[test]
fn lights_fog_blending_and_textures_give_their_closed_forms() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let check = |calls: &[Call], z: f32, expected: [f32; 4]| -> Result<()> {
        assert_near(sketch(&bench, [all(calls.to_vec()), dot(z)])?.pixels[0], expected, LEVEL);
        Ok(())
    };
    let grey = |value: f32| [value, value, value, 1.0];
    let lit = all([Enable(LIGHTING), Enable(LIGHT0)]);
    let gloss = all([Materialfv(FRONT, SPECULAR, [1.0; 4]), Materialf(FRONT, SHININESS, 50.0)]);
    check(
        &[lit.clone(), gloss, Lightfv(LIGHT0, POSITION, [1.0, 1.0, 1.0, 0.0])],
        0.0,
        grey(0.504525),
    )?;

    let fading =
        [(CONSTANT_ATTENUATION, 2.0), (LINEAR_ATTENUATION, 1.0), (QUADRATIC_ATTENUATION, 0.5)];
    let lamp = all([
        all([
            lit,
            Lightfv(LIGHT0, POSITION, [0.0, 0.0, 2.0, 1.0]),
            Lightf(LIGHT0, SPOT_EXPONENT, 2.0),
        ]),
        Lightfv(LIGHT0, SPOT_DIRECTION, [0.5, 0.0, -0.75_f32.sqrt(), 0.0]),
        all(fading.map(|(name, value)| Lightf(LIGHT0, name, value))),
    ]);
    for (cutoff, expected) in [(180.0, 0.173333), (45.0, 0.14), (25.0, 0.04)] {
        check(&[lamp.clone(), Lightf(LIGHT0, SPOT_CUTOFF, cutoff)], 0.0, grey(expected))?;
    }

    let fog = all([Enable(FOG), Fogf(FOG_DENSITY, 0.25), Fogf(FOG_START, 1.0), Fogf(FOG_END, 5.0)]);
    for (mode, expected) in [(EXP, 0.606531), (EXP2, 0.778801), (LINEAR, 0.75)] {
        check(&[fog.clone(), Fogi(FOG_MODE, mode)], -2.0, grey(expected))?;
    }
    let over = all([
        Enable(BLEND),
        BlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA),
        Color4f(1.0, 0.0, 0.0, 0.25),
    ]);
    check(&[Color3f(0.0, 0.0, 1.0), dot(0.0), over], 0.0, [0.25, 0.0, 0.75, 0.8125])?;

    let texture = |side: i32, texels: Vec<u8>| {
        let image = TexImage2D(TEXTURE_2D, 0, 4, side, side, 0, RGBA, UNSIGNED_BYTE, texels);
        all([image, TexParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR), Enable(TEXTURE_2D)])
    };
    let blue = TexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, [0.0, 0.0, 1.0, 0.0]);
    let textured = all([texture(1, vec![51, 102, 153, 128]), blue, Color4f(1.0, 0.5, 0.0, 0.8)]);
    for (mode, expected) in [
        (DECAL, [0.6, 0.45, 0.3, 0.8]),
        (MODULATE, [0.2, 0.2, 0.0, 0.4]),
        (BLEND, [0.8, 0.3, 0.6, 0.4]),
    ] {
        check(&[textured.clone(), TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, mode)], 0.0, expected)?;
    }
    let clamp = TexParameteri(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP);
    check(&[texture(2, vec![255; 16]), clamp, TexCoord2f(3.0, 0.5)], 0.0, [0.5; 4])?;

    // Red and green give the texel's own s and t.
    let ramps =
        (0..256).flat_map(|k: u32| [k % 16 * 16 + 8, k / 16 * 16 + 8, 0, 255].map(|c| c as u8));
    let modes = all([S, T].map(|name| TexGeni(name, TEXTURE_GEN_MODE, SPHERE_MAP)));
    let mirror = all([
        modes,
        Enable(TEXTURE_GEN_S),
        Enable(TEXTURE_GEN_T),
        Normal3f(0.5, 0.0, 0.75_f32.sqrt()),
    ]);
    check(&[texture(16, ramps.collect()), mirror], -5.0, [0.753, 0.502, 0.0, 1.0])
}

#[test]
fn accumulation_sums_and_coverage_adds_up_to_the_area() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let steps = [(LOAD, 0.5), (ACCUM, 0.25), (ADD, 0.25), (MULT, 0.5), (RETURN, 0.8)];
    let sums =
        sketch(&bench, [Color3f(1.0, 0.0, 0.4), dot(0.0), all(steps.map(|(op, v)| Accum(op, v)))])?;
    assert_near(sums.pixels[0], [0.4, 0.1, 0.22, 0.4], LEVEL);

    let area = |calls: [Call; 3]| -> Result<f32> {
        Ok(sketch(&bench, calls)?.pixels.iter().map(|pixel| pixel.w).sum())
    };
    assert_near(
        area([Enable(POINT_SMOOTH), PointSize(10.0), draw_2d(POINTS, &[[16.2, 15.7]])])?,
        78.54,
        1.0,
    );
    assert_near(
        area([Enable(LINE_SMOOTH), LineWidth(2.0), draw_2d(LINES, &[[4.0, 4.0], [28.0, 14.0]])])?,
        52.0,
        1.5,
    );
    Ok(())
}

#[test]
fn matrices_and_curves_put_vertices_where_they_belong() -> Result<()> {
    let bolt = [
        Translatef(40.0, 0.0, 30.0),
        Rotatef(72.0, 0.0, 0.0, 1.0),
        Translatef(3.0, 0.0, 0.0),
        dot(0.0),
    ];
    assert_near(first_vertex(&bolt)?.0, [40.92705, 2.85317, 30.0, 1.0], 1e-4);
    let after = |page: &str, call: Call| {
        first_vertex(&[
            all(scene(&format!("{page} --book"), 8)?.0),
            all((page == "patch").then_some(LoadIdentity())),
            primitive(POINTS, [call]),
        ])
    };
    let corner = after("box", Vertex3f(0.5, 0.5, 0.5))?.1;
    assert_near(Vec2::new(corner.x, corner.y) / corner.w, [1.0 / 6.0, 1.0 / 3.0], 1e-6);
    assert_near(after("curve", EvalCoord1f(0.25))?.0, [-2.1875, -0.5, 0.0, 1.0], 1e-6);
    let (point, _, normal) = after("patch", EvalCoord2f(0.5, 0.5))?;
    assert_near(point, [0.0, 0.0, 1.21875, 1.0], 1e-6);
    assert_near(normal.truncate(), [0.232104, 0.290129, 0.928414], 1e-5);

    let points = [
        Vec4::new(1.0, 0.0, 0.0, 1.0),
        FRAC_1_SQRT_2 * Vec4::new(1.0, 1.0, 0.0, 1.0),
        Vec4::new(0.0, 1.0, 0.0, 1.0),
    ];
    let arc = nurbs::Spline { knots: &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0], points: &points };
    assert_near(nurbs::projected(arc.at(0.5)), [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0], 1e-6);
    assert_near(nurbs::projected(arc.at(1.0)), Vec3::Y, 1e-6);
    Ok(())
}
