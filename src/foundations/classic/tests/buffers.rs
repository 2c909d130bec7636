//! Pixels in memory and in the window's buffers, colour indices and smooth polygons.

use super::*;
use crate::foundations::classic::machine::PixelLayout;

fn square(from: f32, to: f32) -> Call {
    draw_2d(QUADS, &[[from, from], [to, from], [to, to], [from, to]])
}

#[test]
fn every_format_and_type_is_read_and_drawn_as_the_driver_does() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    // Dim, because Mesa overflows 32-bit integers when a luminance adds up to more than 1.
    let texels = (0..60).map(|k: u8| 7 + 23 * (k % 4) / 2 + 3 * (k / 4)).collect();
    let image = all([lens(), RasterPos2f(1.0, 1.0), DrawPixels(5, 3, RGBA, UNSIGNED_BYTE, texels)]);
    for format in [RGBA, RGB, RED, GREEN, BLUE, ALPHA, LUMINANCE, LUMINANCE_ALPHA] {
        let kinds = [UNSIGNED_BYTE, BYTE, UNSIGNED_SHORT, SHORT, UNSIGNED_INT, INT, FLOAT];
        let trip = |(row, kind): (u8, Enum)| {
            let place = RasterPos2f(9.0, 1.0 + 4.0 * f32::from(row));
            all([ReadPixels(1, 1, 5, 3, format, kind), place, DrawReadPixels(5, 3, format, kind)])
        };
        let calls = [image.clone(), all((0..).zip(kinds).map(trip))];
        let ((ours, answers), theirs) = (run(&bench, &calls, 32)?, replay(&calls, 32)?);
        let drawn = Image { size: ours.size, pixels: theirs.pixels };
        assert_eq!(ours.differences(&drawn, 2.5 * LEVEL), [], "{format}");
        // The bytes may differ in their last bit, so they are compared as what they stand for.
        for ((kind, ours), theirs) in kinds.into_iter().zip(answers).zip(theirs.answers) {
            let Answer::Pixels(ours) = ours else { panic!("no pixels were read") };
            let theirs: Vec<u8> = theirs.into_iter().map(|byte| byte as u8).collect();
            let layout = PixelLayout::new([5, 3], format, kind, 4)?;
            for (ours, theirs) in
                layout.unpack(&ours)?.pixels.into_iter().zip(layout.unpack(&theirs)?.pixels)
            {
                assert_near(ours, theirs, 2.5 * LEVEL);
            }
        }
    }
    Ok(())
}

#[test]
fn depths_and_stencil_values_are_drawn_copied_and_read() -> Result<()> {
    let depths = [51, 102, 153, 204];
    let calls = [
        all([lens(), RasterPos2f(2.0, 2.0), StencilMask(0x7F)]),
        DrawPixels(4, 1, STENCIL_INDEX, UNSIGNED_BYTE, vec![1, 0x55, 0xAA, 0xFF]),
        all([Enable(DEPTH_TEST), DrawPixels(4, 1, DEPTH_COMPONENT, UNSIGNED_BYTE, depths.into())]),
        all([
            RasterPos2f(9.0, 9.0),
            CopyPixels(2, 2, 4, 1, STENCIL),
            CopyPixels(2, 2, 4, 1, DEPTH),
        ]),
        all([STENCIL_INDEX, DEPTH_COMPONENT]
            .map(|format| ReadPixels(9, 9, 4, 1, format, UNSIGNED_BYTE))),
    ];
    let answers = assert_agree(&Bench::new("-c classic")?, &calls, 32)?;
    assert_eq!(answers, [vec![1, 0x55, 0x2A, 0x7F], depths.into()].map(Answer::Pixels));
    Ok(())
}

#[test]
fn textures_keep_their_components_and_evaluators_give_their_coordinates() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let texels: Vec<u8> = (0..64_u16).flat_map(|k| (1000 * k).to_ne_bytes()).collect();
    for (components, border) in [(1, 0), (2, 0), (3, 0), (4, 1)] {
        let calls = [
            lens(),
            TexImage2D(
                TEXTURE_2D,
                0,
                components,
                4,
                4,
                border,
                RGBA,
                UNSIGNED_SHORT,
                texels.clone(),
            ),
            all([TexParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR), Enable(TEXTURE_2D)]),
            Map1f(
                MAP1_TEXTURE_COORD_4,
                0.0,
                1.0,
                4,
                2,
                vec![0.5, 0.5, 0.0, 2.0, 1.5, 1.5, 0.0, 2.0],
            ),
            Map1f(MAP1_VERTEX_3, 0.0, 1.0, 3, 2, vec![4.5, 4.5, 0.0, 24.5, 4.5, 0.0]),
            all([Enable(MAP1_TEXTURE_COORD_4), Enable(MAP1_VERTEX_3), MapGrid1f(10, 0.0, 1.0)]),
            EvalMesh1(POINT, 0, 10),
        ];
        assert_agree(&bench, &calls, 32)?;
    }
    Ok(())
}

#[test]
fn drawing_goes_to_the_chosen_buffers() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let read = |buffer| all([ReadBuffer(buffer), ReadPixels(3, 3, 1, 1, RED, UNSIGNED_BYTE)]);
    for (buffer, expected) in [
        (FRONT, [9, 0, 0]),
        (BACK, [0, 9, 0]),
        (FRONT_AND_BACK, [9, 9, 0]),
        (AUX0, [0, 0, 9]),
        (NONE, [0; 3]),
    ] {
        let calls = [
            lens(),
            DrawBuffer(buffer),
            Color3ub(9, 0, 0),
            square(0.0, 8.0),
            all([FRONT, BACK, AUX0].map(read)),
        ];
        assert_eq!(
            assert_agree(&bench, &calls, 32)?,
            expected.map(|red| Answer::Pixels(vec![red, 0, 0, 0]))
        );
    }
    assert_eq!(Machine::run(&[DrawBuffer(RIGHT)], 1)?.error, Some(INVALID_OPERATION));
    Ok(())
}

#[test]
fn indices_are_interpolated_and_masked() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let corners = [(0.0, 5.0, 5.0), (40.0, 25.0, 5.0), (80.0, 5.0, 25.0)];
    let read = |x, y| ReadPixels(x, y, 1, 1, COLOR_INDEX, UNSIGNED_BYTE);
    let calls = [
        all([IndexMode(), lens(), ClearIndex(5.0), Clear(&[COLOR_BUFFER_BIT])]),
        primitive(TRIANGLES, corners.map(|(index, x, y)| all([Indexf(index), Vertex2f(x, y)]))),
        all([
            read(0, 0),
            read(9, 9),
            IndexMask(0b1100),
            Indexf(f32::from(0b110_0110_u8)),
            square(0.0, 32.0),
            read(9, 9),
        ]),
        all([IndexMask(1), ClearIndex(0.0), Clear(&[COLOR_BUFFER_BIT]), read(9, 9)]),
        PixelMapfv(PIXEL_MAP_I_TO_G, 4, vec![0.0, 0.2, 0.4, 0.6]),
    ];
    let (image, answers) = run(&bench, &calls, 32)?;
    // 0.225·40 + 0.225·80 = 27, which is 0b11011. A palette of four sees the last two bits.
    assert_eq!(
        answers,
        [5, 0b11011, 0b10111, 0b10110].map(|index| Answer::Pixels(vec![index, 0, 0, 0]))
    );
    assert_near(image.at(UVec2::splat(9)).y, 0.4, LEVEL);
    Ok(())
}

/// The driver draws the indices as shades of red, and then looks them up in its own pixel maps.
#[test]
fn the_index_page_matches_the_drivers_pixel_maps() -> Result<()> {
    fn in_red(call: &Call) -> Call {
        match *call {
            Routine(_, ref calls) => all(calls.iter().map(in_red)),
            IndexMode() => all([]),
            Indexf(index) => Color3f(index / 255.0, 0.0, 0.0),
            // The bar sets one bit, which an OR does too.
            IndexMask(32) => all([Enable(COLOR_LOGIC_OP), LogicOp(OR)]),
            _ => call.clone(),
        }
    }
    let (calls, side) = scene("index", 96)?;
    let look_up = [
        all([ReadPixels(0, 0, 96, 96, RED, UNSIGNED_BYTE), Disable(COLOR_LOGIC_OP)]),
        DrawReadPixels(96, 96, COLOR_INDEX, UNSIGNED_BYTE),
    ];
    let theirs = drivers_picture(&[all(calls.iter().map(in_red)), all(look_up)], side)?;
    let wrong =
        paint(&Bench::new("-c classic")?, &calls, side)?.differences(&theirs, 2.5 * LEVEL).len();
    let drawn = theirs.count(|pixel| pixel != theirs.pixels[0]);
    assert!(drawn > 3000 && wrong * 50 < drawn, "{wrong} of {drawn} pixels differ");
    Ok(())
}

/// llvmpipe ignores `GL_POLYGON_SMOOTH`, so it draws the polygons plainly, eight times as large.
#[test]
fn smooth_polygons_cover_what_a_finer_picture_does() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let shape =
        draw_2d(POLYGON, &[[3.3, 4.1], [27.2, 7.7], [29.4, 20.3], [15.6, 28.9], [5.1, 19.2]]);
    let smooth = [Enable(POLYGON_SMOOTH), Enable(BLEND), BlendFunc(SRC_ALPHA_SATURATE, ONE)];
    let (ours, fine) =
        (sketch(&bench, [all(smooth), shape.clone()])?, drivers_picture(&[lens(), shape], 256)?);
    for (at, pixel) in ours.iter() {
        let covered: f32 = (0..64).map(|k| fine.at(8 * at + UVec2::new(k % 8, k / 8)).x).sum();
        // Two samples of the 64 may fall on the other side of an edge.
        assert_near(pixel.x, covered / 64.0, 2.0 / 64.0 + LEVEL);
    }
    // The area by the shoelace formula.
    assert_near(ours.pixels.iter().map(|pixel| pixel.x).sum::<f32>(), 441.16, 0.5);
    Ok(())
}
