//! Nothing typed is lost, and nothing of anyone else's is written over.

use std::fs;

use tempfile::TempDir;

use super::*;
use crate::files::text;

const NAME: &str = "common/gamma.glsl";

/// A start of the program, with or without `--shaders mine`.
fn start(home: &TempDir, has_folder: bool) -> (Edits, Sources) {
    let named = has_folder.then(|| home.path().join("mine"));
    named.iter().for_each(|folder| fs::create_dir_all(folder).unwrap());
    let sources = Sources::shaders(named.clone());
    (Edits::new(&sources, named.as_deref(), home.path().join("data")), sources)
}

fn type_in<'a>(edits: &'a mut Edits, text: &str) -> &'a mut Document {
    let document = edits.open(NAME).unwrap();
    document.text = text.to_owned();
    document.save();
    document
}

fn compiled(sources: &Sources) -> String {
    text::decode(&sources.find(NAME).unwrap().unwrap().bytes)
}

fn contents(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn an_edit_is_offered_at_the_next_start_and_used_only_when_taken() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, sources) = start(&home, false);
    let original = compiled(&sources);
    assert_eq!(edits.folder_in_use(), None);
    type_in(&mut edits, "mine");
    assert_eq!(contents(&edits.folder_in_use().unwrap().join(NAME)), "mine");
    assert_eq!(compiled(&sources), "mine");

    let (mut edits, sources) = start(&home, false);
    assert_eq!(edits.offered, [NAME]);
    assert!(
        edits.is_locked(NAME) && edits.folder_in_use().is_none() && compiled(&sources) == original
    );
    edits.open(NAME)?;
    edits.accept_offer();
    edits.synchronise();
    assert_eq!([&edits.open(NAME)?.text, &compiled(&sources)], ["mine"; 2]);

    let (mut edits, _) = start(&home, false);
    let aside = edits.set_offer_aside()?;
    type_in(&mut edits, "afresh");
    assert_eq!(contents(&aside.join(NAME)), "mine");
    Ok(())
}

#[test]
fn revert_keeps_a_copy_and_leaves_nothing_to_offer() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, sources) = start(&home, false);
    let original = compiled(&sources);
    let copy = type_in(&mut edits, "mine").revert()?;
    assert_eq!((contents(&copy), compiled(&sources)), ("mine".into(), original));
    edits.open(NAME)?.save();
    assert_eq!(start(&home, false).0.offered, [""; 0]);
    assert_eq!(type_in(&mut edits, "again").trouble, None);
    Ok(())
}

#[test]
fn an_include_of_the_users_own_is_never_removed() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, _) = start(&home, false);
    fs::create_dir_all(&edits.folder)?;
    fs::write(edits.folder.join("noise.glsl"), "mine")?;
    let document = edits.open("noise.glsl")?;
    document.text.clear();
    document.revert()?;
    assert_eq!(contents(&document.path), "mine");
    Ok(())
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, _) = start(&home, true);
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    fs::create_dir(edits.folder.join("common"))?;
    fs::write(edits.folder.join(NAME), utf16("\u{FEFF}a\r\n"))?;
    // Even through a moment with no line in it, as when all is selected and typed over.
    type_in(&mut edits, "");
    assert_eq!(fs::read(&type_in(&mut edits, "ż\nb\n").path)?, utf16("\u{FEFF}ż\r\nb\r\n"));
    Ok(())
}

#[test]
fn another_editors_save_is_taken_in_and_what_it_replaces_is_kept() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, _) = start(&home, true);
    let path = type_in(&mut edits, "mine").path.clone();
    fs::write(&path, "theirs")?;
    assert!(edits.synchronise()[0].ends_with("gamma.glsl.1.bak"));
    assert_eq!(contents(&path.with_extension("glsl.1.bak")), "mine");
    fs::write(&path, "theirs again")?;
    assert_eq!(edits.synchronise(), [""; 0]);
    assert_eq!(edits.open(NAME)?.text, "theirs again");
    Ok(())
}

#[test]
fn in_a_conflict_both_texts_survive_either_choice() -> Result<()> {
    for keeps_mine in [true, false] {
        let home = tempfile::tempdir()?;
        let (mut edits, sources) = start(&home, true);
        let path = type_in(&mut edits, "first").path.clone();
        fs::write(&path, "theirs")?;
        type_in(&mut edits, "min");
        type_in(&mut edits, "mine");
        edits.synchronise();
        let document = edits.open(NAME)?;
        assert_eq!(document.trouble, Some(Trouble::Conflict));
        assert_eq!(
            [contents(&path), contents(document.rescued_to().unwrap()), compiled(&sources)],
            ["theirs", "mine", "mine"]
        );

        let copy = if keeps_mine { document.keep_mine() } else { document.take_theirs() }?;
        let (kept, other) = if keeps_mine { ("mine", "theirs") } else { ("theirs", "mine") };
        assert_eq!([contents(&path), compiled(&sources), contents(&copy)], [kept, kept, other]);
        assert_eq!(edits.in_trouble().count(), 0);
    }
    Ok(())
}

#[test]
fn text_that_cannot_be_written_is_drawn_kept_elsewhere_and_saved_once_it_can_be() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, sources) = start(&home, true);
    let obstacle = edits.folder.join("common");
    fs::write(&obstacle, "a file where the folder should be")?;
    let document = type_in(&mut edits, "mine");
    assert!(
        matches!(&document.trouble, Some(Trouble::CannotWrite(cause)) if cause.contains("common"))
    );
    let (path, copy) = (document.path.clone(), document.rescued_to().unwrap().to_owned());
    assert!(copy.starts_with(home.path().join("data")));
    assert_eq!([contents(&copy), compiled(&sources)], ["mine"; 2]);

    fs::remove_file(obstacle)?;
    edits.synchronise();
    assert!(contents(&path) == "mine" && !copy.exists() && edits.in_trouble().count() == 0);
    Ok(())
}

#[test]
fn a_fragment_shader_is_saved_in_its_own_file() -> Result<()> {
    let home = tempfile::tempdir()?;
    let (mut edits, _) = start(&home, false);
    for name in ["a.frag", "b.frag"] {
        let path = home.path().join(name);
        fs::write(&path, name)?;
        edits.set_fragment(&path)?;
        let document = edits.open(crate::files::sources::FRAGMENT)?;
        document.text += " edited";
        document.save();
        assert_eq!(
            [contents(&path), document.original.clone()],
            [format!("{name} edited"), name.into()]
        );
    }
    Ok(())
}

#[test]
fn in_an_exercise_the_start_is_the_original_and_another_file_goes_when_it_is_reverted() -> Result<()>
{
    let (folder, [own, other]) = (tempfile::tempdir()?, ["cube/cube.frag", "cube/cube.vert"]);
    let sources =
        Sources::of_exercise(folder.path().to_owned(), &[(own.into(), "start".into())].into());
    let mut edits = Edits::new(&sources, Some(folder.path()), folder.path().join("data"));
    assert_eq!(edits.open(own)?.text, "start");
    for name in [own, other] {
        let document = edits.open(name)?;
        // The editor may still have the history of an earlier visit to this file.
        assert!(document.is_replaced);
        document.text += "// mine";
        document.save();
        document.revert()?;
    }
    assert_eq!(std::fs::read_to_string(folder.path().join(own))?, "start");
    assert!(!folder.path().join(other).exists());
    Ok(())
}
