//! Each lesson's page lists the OpenGL functions and the GLSL features that the lesson is the first
//! in the course to use. Here that list is held against its trace and its shaders.

use std::collections::BTreeSet;

use super::{SIZE, cheap_shot, with_each};
use crate::course;
use crate::files::glsl::Joined;
use crate::files::sources::Sources;
use crate::lesson::{COMMON_PROGRAMS, Outline, PIPELINE};
use crate::testing::Bench;

const HEADING: &str = "\n## New in OpenGL and GLSL\n";

/// The starts of the names of calls that only tidy up, label, or ask about a program.
const HOUSEKEEPING: &str = "glDelete glDetach glObjectLabel glPushDebug glPopDebug glGetError \
    glGetShader glGetProgram glFinish";

/// The starts of GLSL's words that a page must introduce. Arithmetic needs no introduction.
const FEATURES: &str = "gl_ texture( textureP textureL textureG textureS textureO texelFetch \
    sampler1 sampler2 samplerC isampler usampler image1 image2 imageC iimage uimage imageLoad( \
    imageStore( imageSize( atomic dFd fwidth( discard barrier( shared noperspective centroid \
    invocations local_size_x std140 std430 EmitVertex( EndPrimitive( reflect( refract(";

/// The names in a text. One that is called keeps its bracket.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let pieces = text.split_inclusive(move |c| !is_in_name(c));
    pieces.map(move |word| word.trim_end_matches(|c| !is_in_name(c) && c != '('))
}

/// The lesson's calls from its creation on, and the text of its shaders, with every value of each
/// switch and choice. Supplements, faster pipelines and lettering are left out.
fn calls_and_shaders(lesson: &'static Outline) -> (String, String) {
    let (mut bench, shot) = (Bench::sized("", SIZE).unwrap(), cheap_shot(lesson));
    let mut shots = vec![shot.clone()];
    for param in lesson.controls.params.iter().filter(|param| param.name != PIPELINE.name) {
        let condition = param.only_with.map(|it| (it.choice, it.values.names()[..1].to_vec()));
        let (_, start) = with_each(&shot, condition).remove(0);
        let varied = with_each(&start, param.values().map(|values| (param.name, values.to_vec())));
        shots.extend(varied.into_iter().map(|(_, shot)| shot).filter(|other| *other != shot));
    }
    let ((), trace) = bench.gl.clone().trace(|| {
        let mut running = (lesson.create)(&bench.gl, &Default::default()).unwrap();
        for shot in shots {
            bench.settings = shot.settings;
            let frame = bench.frame();
            running.update(&frame).and_then(|()| running.draw(&frame)).unwrap();
        }
    });
    let is_common = |call: &String| {
        COMMON_PROGRAMS.iter().any(|it| call.contains(&format!("/* {} */", it.name)))
    };
    let own = trace.sections.into_iter().filter(|section| !section.calls.iter().any(is_common));

    let (sources, mut shaders) = (Sources::shaders(None), String::new());
    for build in bench.host.programs.borrow().drawn_with() {
        for file in build.files.iter().filter(|_| !COMMON_PROGRAMS.contains(&build.stages)) {
            shaders +=
                &Joined::build(file, &build.variant, &mut |name| sources.find(name)).unwrap().text;
        }
    }
    let calls = own.flat_map(|section| section.calls);
    // The shaders' text is no part of the calls.
    (
        calls
            .map(|call| {
                if call.starts_with("glShaderSource(") { "glShaderSource();".into() } else { call }
            })
            .collect(),
        shaders,
    )
}

#[test]
fn each_page_lists_the_functions_and_features_that_its_lesson_introduces() {
    let starts_with_any =
        |word: &str, starts: &str| starts.split(' ').any(|it| word.starts_with(it));
    let bare = |word: &str| word.trim_end_matches('(').to_owned();
    let (mut introduced, mut faults) = (BTreeSet::new(), Vec::new());
    for lesson in course::lessons() {
        let section = lesson.notes.split(HEADING).nth(1).unwrap_or_default();
        let section = section.split("\n## ").next().unwrap();
        let listed: BTreeSet<String> = section.split('`').skip(1).step_by(2).map(bare).collect();
        let (calls, shaders) = calls_and_shaders(lesson);

        let used: BTreeSet<String> = words(&calls).chain(words(&shaders)).map(bare).collect();
        let unused = Vec::from_iter(listed.difference(&used).cloned());
        introduced.extend(listed);
        let is_call = |word: &&str| word.starts_with("gl") && word.ends_with('(');
        let functions =
            words(&calls).filter(is_call).filter(|it| !starts_with_any(it, HOUSEKEEPING));
        let features = words(&shaders).filter(|word| starts_with_any(word, FEATURES));
        let new = Vec::from_iter(
            functions.chain(features).map(bare).filter(|it| introduced.insert(it.clone())),
        );
        if section.is_empty() || !unused.is_empty() || !new.is_empty() {
            faults.push(format!(
                "{}: the page lacks {new:?}, and lists {unused:?} in vain",
                lesson.name
            ));
        }
    }
    assert!(faults.is_empty(), "under \"{}\":\n{}", HEADING.trim(), faults.join("\n"));
}
