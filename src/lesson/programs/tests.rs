//! Shaders as students edit them: their own uniforms, and what they are told when it goes wrong.

use anyhow::Result;
use glam::{DVec2, UVec2, Vec4};

use super::Pointer;
use crate::files::unread;
use crate::testing::{Student, assert_near};

const SURFACE: &str = "ch18_lighting/surface.frag";
const MATERIAL: &str = "ch18_lighting/material.glsl";
const LIGHTING: &str = "-c 18 --set tess=4 --set msaa=1";

/// A student whose teapot has this colour. The declarations are on line 14.
fn painting(declarations: &str, colour: &str) -> Student {
    let student = Student::new();
    let main = format!("{declarations}\nvoid main");
    student.edit(SURFACE, &[("void main", &main), ("vec4(gamma(L), 1.0)", colour)]);
    student
}

#[track_caller]
fn assert_says(messages: &str, expected: &str) {
    assert!(messages.contains(expected), "expected: {expected}\nfound: {messages}");
}

#[test]
fn a_uniform_of_any_type_gets_the_numbers_that_are_given() -> Result<()> {
    for (declaration, colour, given, expected) in [
        ("float x", "vec4(x)", "x=-2.5", [-2.5; 4]),
        ("vec3 x", "vec4(x, 0)", "x=1,2,3", [1.0, 2.0, 3.0, 0.0]),
        ("vec4 x", "x", "x=0.5", [0.5; 4]),
        ("ivec3 x", "vec4(x, 0)", "x=-1,2,3", [-1.0, 2.0, 3.0, 0.0]),
        ("uvec2 x", "vec4(x, 0, 0)", "x=7,8", [7.0, 8.0, 0.0, 0.0]),
        ("bvec2 x", "vec4(x, 0, 0)", "x=off,true", [0.0, 1.0, 0.0, 0.0]),
        ("mat2 x", "vec4(x[0], x[1])", "x=1,2,3,4", [1.0, 2.0, 3.0, 4.0]),
        ("mat3 x", "vec4(x[1], x[2].z)", "x=2", [0.0, 2.0, 0.0, 2.0]),
        ("vec2 x[2]", "vec4(x[1], x[0])", "x=1,2,3,4", [3.0, 4.0, 1.0, 2.0]),
        ("struct S { float a; } x", "vec4(x.a)", "x.a=3", [3.0; 4]),
    ] {
        let mut student = painting(&format!("uniform {declaration};"), colour);
        let flags = format!("{LIGHTING} --uniform {given}");
        assert_eq!(student.show(&flags)?.centre(), Vec4::from(expected), "{declaration}");
        assert_eq!(student.messages(&flags), "");
    }
    Ok(())
}

#[test]
fn a_uniform_starts_as_it_is_declared_and_one_with_no_value_is_named() -> Result<()> {
    let declarations = "uniform float a = 0.25, gain; // -1..3\nuniform vec2 b = vec2(5, 6);\n\
 #if 0\nuniform float c[1];\n#else\nuniform float[1] c = float[1](1.0);\n#endif";
    let mut student = painting(declarations, "vec4(a, gain, b) * c[0]");
    student.show(&format!("{LIGHTING} --uniform a=9"))?;
    assert_eq!(student.show(LIGHTING)?.centre(), Vec4::new(0.25, 0.0, 5.0, 6.0));
    let messages = student.messages(LIGHTING);
    assert!(
        messages
            .starts_with("ch18_lighting/surface.frag:14: warning: the uniform gain has no value")
    );
    assert_eq!(messages.lines().count(), 1);
    let gain = student.renderer.own_uniforms().into_iter().find(|it| it.name == "gain").unwrap();
    assert_eq!(gain.range, Some([-1.0, 3.0]));
    assert_says(
        &student.messages(&format!("{LIGHTING} --uniform b=1,2,3")),
        "b takes 2 numbers, and was given 3",
    );
    Ok(())
}

#[test]
fn time_size_and_frame_are_fed_under_both_sets_of_names() -> Result<()> {
    for (declarations, colour) in [
        (
            "float u_time; uniform vec2 u_resolution; uniform int u_frame;",
            "vec4(u_time, u_resolution, u_frame)",
        ),
        (
            "float iTime; uniform vec3 iResolution; uniform int iFrame;",
            "vec4(iTime, iResolution.xy, iFrame)",
        ),
    ] {
        let mut student = painting(&format!("uniform {declarations}"), colour);
        assert_eq!(
            student.show(&format!("{LIGHTING} --time 2.5"))?.centre(),
            Vec4::new(2.5, 64.0, 48.0, 150.0)
        );
        assert_eq!(student.messages(LIGHTING), "");
    }
    Ok(())
}

#[test]
fn the_mouse_is_fed_as_glslviewer_and_shadertoy_have_it() -> Result<()> {
    let mut student = painting("uniform vec2 u_mouse; uniform vec4 iMouse;", "iMouse + u_mouse.x");
    student.show(LIGHTING)?;
    let follow = |name: &str, path: &[([f64; 2], Option<[f64; 2]>)]| {
        let own = student.renderer.own_uniforms().into_iter().find(|it| it.name == name).unwrap();
        path.iter().fold(None, |old, &(at, pressed_at)| {
            let pointer = Pointer {
                at: at.into(),
                pressed_at: pressed_at.map(DVec2::from),
                picture: UVec2::splat(9),
            };
            own.follow(pointer, old.as_ref()).or(old)
        })
    };
    let start = Some([3.0, 4.0]);
    let path = [([1.0, 2.0], None), ([3.0, 4.0], start), ([5.0, 6.0], start), ([7.0, 8.0], None)];
    assert_eq!(follow("u_mouse", &path).unwrap(), [7.0, 8.0]);
    assert_eq!(follow("iMouse", &path[..1]), None);
    assert_eq!(follow("iMouse", &path[..2]).unwrap(), [3.0, 4.0, 3.0, 4.0]);
    assert_eq!(follow("iMouse", &path[..3]).unwrap(), [5.0, 6.0, 3.0, -4.0]);
    assert_eq!(follow("iMouse", &path).unwrap(), [5.0, 6.0, -3.0, -4.0]);
    Ok(())
}

/// The scene stands still, so the mirror, the shadow maps and the sky would all be kept.
#[test]
fn a_kept_pass_is_drawn_again_when_a_uniform_of_its_own_changes() -> Result<()> {
    let moved = (
        "worldPosition(evaluatePatch(Patch, gl_TessCoord.xy))",
        "(worldPosition(evaluatePatch(Patch, gl_TessCoord.xy)) + vec4(u_time, lift, 0, 0))",
    );
    let declared = ("void main", "uniform float u_time, lift = 0.0;\nvoid main");
    let tinted = (
        "vec3 gamma(vec3 light) {",
        "uniform float u_time, lift = 0.0;\nvec3 gamma(vec3 light) { light += u_time + lift;",
    );
    for (file, changes) in
        [("ch22_shadows/depth.tese", &[moved, declared][..]), ("common/gamma.glsl", &[tinted])]
    {
        let student = || {
            let student = Student::new();
            student.edit(file, changes);
            student
        };
        let mut running = student();
        let scene =
            "-c 22 --set tess=4 --set pipeline=cached --set mirror-size=64 --set shadow-size=64";
        let mut last = running.show(scene)?;
        for change in ["--time 0.4", "--time 0.4 --uniform lift=0.3"] {
            let flags = format!("{scene} {change}");
            let now = running.show(&flags)?;
            assert!(now.differences(&last, 0.01).len() > 20, "{file} {change}");
            assert_eq!(now.differences(&student().show(&flags)?, 0.0), [], "{file} {change}");
            last = now;
        }
    }
    Ok(())
}

#[test]
fn an_edited_shader_is_compiled_as_it_is_written() -> Result<()> {
    for (declarations, value) in [
        ("struct P { int udeg; }; const P bezp = P(7);", "bezp.udeg"),
        (
            "struct Q { uint nls; }; uint count(Q other, Q light) { return light.nls; }",
            "count(Q(1u), Q(7u))",
        ),
        ("#define FIRST(a, LightingModel) LightingModel", "FIRST(0, 7)"),
        (
            "int n() { int n = 0;\nfor (int i = 0; i < (7); i++) {\nn += __LINE__ - __LINE__ + 1;\n}\nreturn n; }",
            "n()",
        ),
    ] {
        let mut student = painting(declarations, &format!("vec4({value})"));
        for pipeline in ["plain", "specialised", "cached"] {
            let picture = student.show(&format!("{LIGHTING} --set pipeline={pipeline}"))?;
            assert_near(picture.centre(), Vec4::splat(7.0), 0.0);
        }
    }
    Ok(())
}

#[test]
fn a_block_that_no_longer_matches_its_upload_names_the_member() {
    let block = "warning: the block MatBlock no longer matches what the lesson uploads:";
    for (old, new, expected) in [
        ("int mtn;", "int mtn; float mine;", format!(":13: {block} nothing is uploaded for mine")),
        (
            "int mtn;",
            "vec4 mine; int mtn;",
            "for mine, and mtn is read at byte 16 but uploaded at byte 0".into(),
        ),
        (
            "float wa, we;",
            "float we, wa;",
            format!(":9: {block} mat[0].we is read at byte 80 but uploaded at byte 84"),
        ),
        ("float wa, we;", "float wa, we, gamma;", "nothing is uploaded for mat[0].gamma".into()),
        ("mat[10]", "mat[12]", "nothing is uploaded for mat[10].emission0".into()),
        ("int mtn;", "uint mtn;", format!(":13: {block} mtn has another type")),
        (
            "binding = 2",
            "binding = 9",
            ":12: warning: nothing feeds the block MatBlock at binding 9".into(),
        ),
    ] {
        let mut student = Student::new();
        let one_more =
            ("20.0, 1.0", if new.contains("gamma") { "20.0, 1.0, 1.0" } else { "20.0, 1.0" });
        student.edit(MATERIAL, &[(old, new), one_more]);
        let messages = student.messages(&format!("{LIGHTING} --set colour=plain"));
        assert!(messages.starts_with(MATERIAL) && messages.lines().count() == 1, "{messages}");
        assert_says(&messages, &expected);
    }
    let mut student = Student::new();
    student.edit(
        MATERIAL,
        &[("MatBlock", "Materials"), ("int mtn", "int which"), ("mat.mtn", "mat.which")],
    );
    assert_eq!(student.messages(LIGHTING), "", "new names change no layout");

    student
        .edit("ch15_teapot/patches.glsl", &[("buffer BezPatch {", "buffer BezPatch { int mine;")]);
    student.edit("ch15_teapot/surface.tesc", &[("void main() {", "void main() { return;")]);
    assert_says(
        &student.messages(LIGHTING),
        "BezPatch no longer matches what the lesson uploads: nothing is uploaded for mine",
    );
}

#[test]
fn a_block_or_a_sampler_that_nothing_feeds_is_named() {
    for (declaration, colour, expected) in [
        ("uniform Mine { vec4 c; };", "c", "the block Mine at binding 0"),
        (
            "layout(std430, binding = 7) buffer Mine { vec4 c; };",
            "c",
            "the block Mine at binding 7",
        ),
        ("uniform sampler2D mine;", "texture(mine, L.xy)", "the sampler mine"),
    ] {
        let messages = painting(declaration, colour).messages(LIGHTING);
        assert_says(&messages, &format!("surface.frag:14: warning: nothing feeds {expected}"));
    }
    let mut student = Student::new();
    let (mirror, scene) = ("ch20_mirror/mirror.frag", "-c 20 --set tess=3 --set mirror-size=16");
    student.edit(mirror, &[("binding = 1", "binding = 5")]);
    assert_says(
        &student.messages(scene),
        "the sampler tex; the lesson gives this program tex at binding 1",
    );
    student.edit(mirror, &[("tex;", "glass;"), ("(tex,", "(glass,")]);
    assert_eq!(student.messages(scene), "");
}

#[test]
fn a_wrong_version_is_blamed_and_not_an_include() {
    for (version, expected) in [
        ("", ":1: error: the shader has no #version line"),
        ("#version 330 core", ":1: error: #version 330 core is not"),
        ("#version 300 es", ":1: error: #version 300 es is not"),
        ("float early;\n#version 450 core", ":2: error: only comments may come before #version"),
    ] {
        let mut student = Student::new();
        student.edit(SURFACE, &[("#version 450 core", version)]);
        let messages = student.messages(LIGHTING);
        assert!(
            messages.starts_with(&format!("{SURFACE}{expected}")) && messages.lines().count() == 1,
            "{messages}"
        );
    }
    let mut student = Student::new();
    student.edit(SURFACE, &[("450", "430")]);
    assert_eq!(student.messages(LIGHTING), "", "an old version that works is left alone");
    student.edit(SURFACE, &[("450", "330"), ("gamma(L)", "gama(L)")]);
    assert_says(&student.messages(LIGHTING), "surface.frag:24: error");
}

#[test]
fn a_name_from_an_old_tutorial_comes_with_its_replacement() {
    let mut student = Student::new();
    student.edit(SURFACE, &[("out_Colour =", "gl_FragColor = texture2D(tex, L.xy) + ")]);
    let messages = student.messages(LIGHTING);
    assert_says(
        &messages,
        "surface.frag:24: note: GLSL 4.50 has no gl_FragColor; write to an output",
    );
    assert_says(&messages, "surface.frag:24: note: GLSL 4.50 has no texture2D; use `texture`");
}

#[test]
fn a_link_error_leaves_the_word_error_to_its_caller_and_finds_its_line() {
    let messages = painting("in vec4 missing;", "missing").messages(LIGHTING);
    assert_says(&messages, "surface.frag:14: ");
    assert!(
        messages.contains("while linking") && !messages.to_lowercase().contains("error:"),
        "{messages}"
    );
}

#[test]
fn a_file_that_nothing_reads_is_given_its_likely_name() {
    let meant = |name: &str| {
        let student = Student::new();
        student.edit(SURFACE, &[("void main", "#include \"noise.glsl\"\nvoid main")]);
        student.write("ch18_lighting/noise.glsl", "");
        student.write(name, "");
        let likely = || vec!["ch20_mirror/mirror.frag".into(), "ch21_bump/surface.frag".into()];
        let warnings = unread::warnings(student.folder.path(), &student.sources, likely);
        assert!(warnings.len() <= 1, "{warnings:?}");
        let folder = student.folder.path().display().to_string();
        warnings.first().map(|it| {
            it.rsplit([';']).next().unwrap().rsplit(&folder).next().unwrap()[1..].to_owned()
        })
    };
    for (name, expected) in [
        ("surface.frag", "ch21_bump/surface.frag"),
        ("ch22/surface.frag", "ch22_shadows/surface.frag"),
        ("glsl/ch15_teapot/surface.frag", "ch15_teapot/surface.frag"),
        ("common/gama.glsl", "common/gamma.glsl"),
        ("common/gamma.glsl.txt", "common/gamma.glsl"),
        ("ch20_mirror/mirror.fs", "ch20_mirror/mirror.frag"),
        ("ch20_mirror/mirror.farg", "ch20_mirror/mirror.frag"),
        ("common/gamma", "common/gamma.glsl"),
        ("zebra.glsl", "no shader has that name or includes it"),
    ] {
        assert_eq!(meant(name).as_deref(), Some(expected), "{name}");
    }
    for name in ["README.md", "common/gamma.glsl~", "common/gamma.glsl.1.bak", ".git/a.frag"] {
        assert_eq!(meant(name), None);
    }
}
