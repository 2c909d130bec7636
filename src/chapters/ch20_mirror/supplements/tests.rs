//! The supplements must change the calls and leave the pixels.

use anyhow::Result;

use crate::testing::*;

#[test]
fn every_way_to_the_reflection_gives_the_same_pixels_by_its_own_calls() -> Result<()> {
    const TELLTALES: [&str; 3] =
        ["glTextureStorage2D(", "glTexStorage2D(", "glNamedRenderbufferStorage("];
    let mut capturer = Capturer::bytes(96, 72);
    // The second scene is seen from behind the mirror, and has a texture of another size.
    for scene in ["--set mirror-size=96", "--set mirror-size=40 --eye 9,4,2"] {
        for view in ["final", "mirror"] {
            let flags = format!("-c 20 --set tess=4 --set msaa=1 {scene} --view {view}");
            let expected = capturer.show(&flags)?;
            for (switches, calls, blits) in [
                ("", [false, false, false], false),
                ("--set rebuild=direct", [true, false, false], false),
                ("--set renderbuffers=on", [false, false, true], true),
                ("--set rebuild=binding", [false, true, false], false),
                ("--set rebuild=binding --set renderbuffers=on", [false, true, true], true),
            ] {
                let (found, trace) = gl().trace(|| capturer.show(&format!("{flags} {switches}")));
                assert_eq!(found?.differences(&expected, 0.0), [], "{flags} {switches}");
                // The first frame with a supplement also makes the mirror, outside every pass.
                let is_of_a_frame =
                    |call: &&String, in_a_pass: bool| in_a_pass || !call.starts_with(TELLTALES[0]);
                let lines: Vec<&String> = trace
                    .sections
                    .iter()
                    .flat_map(|part| {
                        part.calls
                            .iter()
                            .filter(move |call| is_of_a_frame(call, part.group.is_some()))
                    })
                    .collect();
                let is_made =
                    |call| lines.iter().any(|line| line.starts_with(call) && is_mirrors(line));
                assert_eq!(TELLTALES.map(is_made), calls, "{switches}");
                assert_eq!(is_made("glBlitNamedFramebuffer("), blits);
            }
        }
    }
    Ok(())
}

/// A call that edits what is bound has no label to tell by.
fn is_mirrors(call: &str) -> bool {
    call.contains("/* mirror") || !call.contains("/*")
}

#[test]
fn a_new_size_reaches_the_renderbuffers_and_switching_off_frees_them() -> Result<()> {
    let mut capturer = Capturer::bytes(32, 24);
    let mut show =
        |more: &str| capturer.show(&format!("-c 20 --set tess=3 --view mirror --set {more}"));
    let expected = show("mirror-size=48")?;
    let before = gl().live_objects();
    show("mirror-size=16 --set renderbuffers=on")?;
    assert_eq!(show("mirror-size=48 --set renderbuffers=on")?.differences(&expected, 0.0), []);
    assert_eq!(gl().live_objects(), before + 3);
    show("mirror-size=48")?;
    assert_eq!(gl().live_objects(), before);
    Ok(())
}
