//! Shaders in every dialect, against the picture that their formula gives.

use anyhow::Result;
use glam::{UVec2, Vec3, Vec4};
use image::{Rgb, RgbImage};

use crate::lesson::Assets;
use crate::testing::{self, Student, assert_near, assert_refused};

const FLAGS: &str = "-c playground --time 0.25";

fn running(code: &str) -> Student {
    let student = Student::new();
    student.sources.set_fragment(&student.write("found/it.glsl", code)).unwrap();
    student
}

/// Each must draw x in red, y in green and the time in blue.
const RAMPS: &[&str] = &[
    "void mainImage(out vec4 c, in vec2 p) { c = vec4(p / iResolution.xy, iTime, 0.0); }",
    // As short as can be: nothing is set before it is used.
    "#define R iResolution.xy\nvoid mainImage(out vec4 O,vec2 u){float a,b=1.,t;for(float i;i++<4.;)t+=iGlobalTime/4.;O.rgb+=vec3(u/R*b,t+a);}",
    "#define mainImage(O, u) O = vec4(u / iResolution.xy, iTime, 1)",
    "uniform float iTime; uniform vec3 iResolution; void mainImage(out vec4 c, vec2 p);\n\
     void main() { mainImage(gl_FragColor, gl_FragCoord.xy); }\n\
     void mainImage(out vec4 c, vec2 p) { c = vec4(p / iResolution.xy, iTime, 1.0); }",
    "#ifdef GL_ES\nprecision mediump float;\n#endif\n#extension GL_OES_standard_derivatives : require\n\
     uniform vec2 resolution; uniform highp float time;\nvoid main(void) {\n#ifdef GL_OES_standard_derivatives\n\
     gl_FragColor = vec4(gl_FragCoord.xy / resolution, time * dFdx(gl_FragCoord.x), 0.5);\n#endif\n}",
    "#version 100\nvarying mediump vec2 v_texcoord; varying vec4 unused; uniform float u_time;\n\
     void main() { gl_FragData[0] = vec4(v_texcoord, u_time, 1.0); }",
    "#version 120\nuniform float u_time; void main() { gl_FragColor = vec4(gl_TexCoord[0].st, u_time, 1); }",
    "varying vec2 surfacePosition; uniform vec2 surfaceSize; uniform float time;\n\
     void main() { gl_FragColor = vec4(surfacePosition / surfaceSize + 0.5, time, 1.0); }",
    "uniform vec2 resolution; uniform float time;\n\
     float max(float a, float b, float c) { return max(a, max(b, c)); } vec2 pow(vec2 v, float e) { return pow(v, vec2(e)); }\n\
     void main() { gl_FragColor = vec4(pow(gl_FragCoord.xy / resolution, 1.0), max(0.0, max(time, 0.1), 0.2), 1.0); }",
    "#ifdef GL_ES\nuniform float iTime, iTimeDelta; varying vec2 a, b;\n#else\nwrong\n#endif\n\
     #ifndef MINE\n#define MINE\nint max(int a, int b) { return a > b ? a : b; }\n#endif\n\
     void main() { gl_FragColor = vec4(a.x, b.y, max(iTime, iTimeDelta), max(0, 1)); }",
    "#ifdef ALONE\nuniform vec3 iResolution; void main() {}\n#endif\n\
     void mainImage(out vec4 c, vec2 p) { c = vec4(p / iResolution.xy, iTime, 1); }",
    // Names that later versions have taken.
    "uniform vec2 u_resolution; uniform float u_time; uniform sampler2D u_tex0;\n\
     struct patch { vec2 sample; float flat; };\n\
     float round(float x) { return x; } mat2 inverse(mat2 m) { return m; } vec2 filter(vec2 buffer) { return buffer; }\n\
     void main() { float texture = 0.0, shared = 2.0, smooth; patch layout = patch(gl_FragCoord.xy, round(u_time));\n\
     smooth = texture * texture2D(u_tex0, vec2(0.0)).r;\n\
     gl_FragColor = vec4(inverse(mat2(shared)) * filter(layout.sample) / u_resolution / 2.0, layout.flat + smooth, 1.0); }",
    "#version 300 es\nprecision highp float; uniform vec2 u_resolution; uniform float u_time; out vec4 colour;\n\
     float fma(float a) { return a; }\n\
     void main() { vec2 buffer = gl_FragCoord.xy; switch (1) { case 1: default: colour = vec4(buffer / u_resolution, fma(u_time) * round(0.9), 0); } }",
    "#version 330 core\n#extension GL_ARB_separate_shader_objects : enable\nlayout(location = 0) in vec2 uv;\n\
     layout(location = 0) out vec3 colour; uniform float iTime; struct Q { float w; }; Q inverse(Q q) { return q; }\n\
     void main() { vec2 sample = uv; colour = vec3(sample, inverse(Q(iTime)).w); }",
    "#version 330\n#if __VERSION__ >= 130\nout vec4 result;\n#else\n#define result gl_FragColor\n#endif\n\
     in vec2 vUv; uniform float u_time; void main() { result = vec4(vUv, u_time, 1); }",
    "#version 330 core\nin vec2 uv; uniform float time; void main() { gl_FragColor = vec4(uv, time, 1); }",
    "// Żółw.\r\n#version 300 es\r\nout highp vec4 o;\r\nvoid mainImage(out vec4 c, vec2 p) { c = vec4(p / iResolution.xy, iTime, 1); }\r\n",
];

#[test]
fn every_dialect_draws_its_ramp_with_no_gamma_and_no_warning() {
    for code in RAMPS {
        let mut student = running(code);
        assert_eq!(student.messages(FLAGS), "", "{code}");
        for (at, pixel) in student.show(FLAGS).unwrap().iter() {
            let expected = ((at.as_vec2() + 0.5) / student.size.as_vec2()).extend(0.25);
            assert!(pixel.truncate().abs_diff_eq(expected, 1e-5), "{pixel} at {at} from {code}");
        }
    }
}

#[test]
fn the_pictures_have_their_own_size_stand_upright_and_repeat() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let paths = ["a.png", "b.png"].map(|name| folder.path().join(name));
    RgbImage::from_pixel(7, 9, Rgb([0, 0, 255])).save(&paths[0])?;
    RgbImage::from_fn(3, 2, |x, y| Rgb([51 * x as u8, 255 * y as u8, 0])).save(&paths[1])?;
    let mut shot = testing::shot(FLAGS);
    shot.settings.set_assets(Assets::open(&paths, None)?);
    for (colour, expected) in [
        ("vec4(textureSize(iChannel0, 0), iChannelResolution[1].xy)", [7.0, 9.0, 3.0, 2.0]),
        ("vec4(u_tex1Resolution, textureSize(u_tex1, 0))", [3.0, 2.0, 3.0, 2.0]),
        ("texelFetch(iChannel1, ivec2(2, 0), 0)", [0.4, 1.0, 0.0, 1.0]),
        ("texture2D(u_tex1, vec2(1.5, -0.25))", [0.2, 0.0, 0.0, 1.0]),
        ("texture(iChannel2, vec2(0.5))", [0.0, 0.0, 1.0, 1.0]),
    ] {
        let uniforms = "uniform sampler2D u_tex1; uniform vec2 u_tex1Resolution;";
        let mut student =
            running(&format!("{uniforms} void main() {{ gl_FragColor = {colour}; }}"));
        assert_near(student.show_shot(&shot)?.centre(), Vec4::from(expected), 0.004);
        assert_eq!(student.renderer.shader_warnings(), [""; 0]);
    }
    Ok(())
}

#[test]
fn an_include_is_found_beside_the_file_and_above_it() -> Result<()> {
    let mut student = running(
        "#include \"a.glsl\"\n#include \"../lib/b.glsl\"\nvoid main() { gl_FragColor = vec4(A, B, 0, 1); }",
    );
    student.write("found/a.glsl", "const float A = 2.0;");
    student.write("lib/b.glsl", "const float B = 3.0;");
    assert_eq!(student.show(FLAGS)?.centre().truncate(), Vec3::new(2.0, 3.0, 0.0));
    Ok(())
}

#[test]
fn an_error_keeps_the_files_line_and_the_files_names() {
    let code =
        "/* two\nlines */ void mainImage(out vec4 c, vec2 p) {\nfloat sample;\nfloat sample;\n}";
    let messages = running(code).messages(FLAGS);
    assert!(
        messages.contains("it.glsl:4: error: `sample' redeclared\n    4 | float sample;"),
        "{messages}"
    );
}

#[test]
fn what_is_not_supported_is_said_by_name() {
    let image = |colour: &str| format!("void mainImage(out vec4 c, vec2 p) {{ c = {colour}; }}");
    let sound = "vec2 mainSound(int n, float t) { return vec2(t); }\n";
    for (code, expected) in [
        (sound.to_owned(), ":1: sound (mainSound) is not supported"),
        (sound.to_owned() + image("vec4(1)").as_str(), ":1: warning: sound is not supported"),
        (
            "uniform sampler2D u_buffer0;".to_owned() + image("texture(u_buffer0, p)").as_str(),
            "u_buffer0; the playground has the pictures iChannel0 to 3, or u_tex0 to 3; several buffers",
        ),
        (image("texture(iChannel1, p)"), "other buffers (Buffer A), sound"),
        (image("texture(iChannel1, p.xyy)"), "cube maps and volumes are not supported"),
        (
            "uniform samplerCube u_tex0;".to_owned() + image("texture(u_tex0, p.xyy)").as_str(),
            "cube maps and sound are not supported",
        ),
        ("{\"Shader\": {\"renderpass\": []}}".into(), "a JSON project is not supported"),
        ("float f() { return 1.0; }".into(), "neither a function main nor mainImage"),
    ] {
        let messages = running(&code).messages(FLAGS);
        assert!(messages.contains(expected), "{code}: {messages}");
    }
    let student = Student::new();
    assert_refused(student.sources.set_fragment(&student.write("a.png", "\u{1}PNG")), "not text");
}

#[test]
fn the_example_is_tea_in_a_white_cup_and_only_the_tea_moves() -> Result<()> {
    let mut student = Student::new();
    student.size = UVec2::splat(100);
    let [now, later] =
        [FLAGS, "-c playground --time 0.9"].map(|flags| student.show(flags).unwrap());
    assert_near(now.at(UVec2::new(82, 50)).truncate(), [0.96, 0.95, 0.92], 1e-5);
    let moved = now.differences(&later, 0.0);
    assert!(
        moved.len() > 100
            && moved.iter().all(|at| (at.as_vec2() - 49.5).length() < 0.41 * 50.0 + 1.0)
    );
    let green = student.show(&format!("{FLAGS} --uniform teaColour=0,1,0"))?.centre();
    assert!(green.y - green.x > 1.0);
    Ok(())
}
