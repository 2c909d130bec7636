//! Edited shaders and unedited ones are told apart, in every lesson.

use super::{cheap_shot, lessons};
use crate::files::glsl::Joined;
use crate::files::sources::built_in_shaders;
use crate::testing::Student;

#[test]
fn the_fields_of_blocks_are_fixed_in_our_shaders_and_not_in_edited_ones() {
    for scene in ["-c 18", "-c 22 --set mirror-size=16", "-c lamps --set cube-size=16"] {
        let mut student = Student::new();
        student.show(&format!("{scene} --set tess=3 --set pipeline=specialised")).unwrap();
        let builds = student.renderer.running().unwrap().host.programs.borrow().drawn_with();
        let fields_read = || {
            let mut count = 0;
            for build in &builds {
                for file in &build.files {
                    let joined =
                        Joined::build(file, &build.variant, &mut |name| student.sources.find(name))
                            .unwrap();
                    let fields = build.variant.constants.keys().filter(|name| name.contains('.'));
                    count += fields.filter(|field| joined.text.contains(**field)).count();
                }
            }
            count
        };
        assert_eq!(fields_read(), 0, "{scene}");
        student.edit("common/gamma.glsl", &[("//", "// Mine.")]);
        assert!(fields_read() > 0, "{scene}");
    }
}

#[test]
fn an_edit_that_changes_nothing_earns_no_warning_and_no_widget() {
    let (mut untouched, mut student) = (Student::new(), Student::new());
    built_in_shaders()
        .for_each(|(name, text)| drop(student.write(name, &format!("{text}// Mine.\n"))));
    for lesson in lessons() {
        let shot = cheap_shot(lesson);
        let [ours, theirs] = [&mut untouched, &mut student].map(|it| it.show_shot(&shot).unwrap());
        assert_eq!(ours.differences(&theirs, 0.0), [], "{}", lesson.name);
        assert_eq!(student.renderer.shader_warnings(), [""; 0], "{}", lesson.name);
        let [ours, theirs] = [&untouched, &student].map(|it| it.renderer.own_uniforms().len());
        assert_eq!(ours, theirs, "{}", lesson.name);
    }
}
