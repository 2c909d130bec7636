//! `--fragment` and `--uniform`, and the warnings that a capture prints.

use crate::support::{Desk, shader, stderr};

fn warnings(desk: &Desk, flags: &str) -> String {
    let output = desk.command(&format!("{flags} --size 8x8 --capture out.png")).output().unwrap();
    assert!(output.status.success(), "{}", stderr(&output));
    stderr(&output)
}

#[test]
fn an_animation_counts_its_frames_and_alpha_is_ignored() {
    let desk = Desk::new();
    let colour = "vec4(float(iFrame) / 255.0, iTime, gain, 0.0)";
    desk.write(
        "a.glsl",
        format!("uniform float gain; void mainImage(out vec4 c, vec2 p) {{ c = {colour}; }}"),
    );
    desk.run(
        "--fragment a.glsl --uniform gain=0.4 --frames 3 --fps 5 --size 4x4 --capture f%d.png",
    );
    let pixels = [0, 1, 2].map(|k| desk.open(&format!("f{k}.png"))[(1, 1)].0);
    assert_eq!(pixels, [[0, 0, 102], [1, 51, 102], [2, 102, 102]]);
}

#[test]
fn a_capture_warns_once_of_each_thing_that_has_no_effect() {
    let desk = Desk::new();
    desk.write("a.frag", "uniform float gain; void main() { gl_FragColor = vec4(gain); }");
    let said = warnings(&desk, "--fragment a.frag --uniform gian=1");
    assert!(said.contains("a.frag:1: warning: the uniform gain has no value"), "{said}");
    assert!(
        said.contains("gian of yours; did you mean 'gain'?") && said.lines().count() == 2,
        "{said}"
    );

    desk.write("mine/surface.frag", shader("ch18_lighting/surface.frag"));
    assert!(
        warnings(&desk, "-c 18 --shaders mine").trim_end().ends_with("ch18_lighting/surface.frag")
    );
}

#[test]
fn wrong_usage_and_bad_files_are_refused() {
    let desk = Desk::new();
    desk.write("empty.frag", "");
    desk.refuses("--fragment gone.frag --capture a.png", 1, &["gone.frag"]);
    desk.refuses("--fragment empty.frag --capture a.png", 1, &["empty.frag", "empty"]);
    desk.refuses("--fragment empty.frag -c 18", 2, &["--fragment", "playground"]);
    for assignment in ["gain", "=1", "gain=", "gain=much", "gain=1,,2", "gain=nan", "gain=1e99"] {
        desk.refuses(&format!("--uniform {assignment}"), 2, &["--uniform"]);
    }
}
