//! What the user must know or decide about their saved shaders. It stands above every tab.

use anyhow::Result;
use egui::{Color32, Label, RichText, Ui};

use super::style;
use crate::app::window::workbench::Workbench;
use crate::files::edits::{Document, Edits, Trouble};

/// What a button has done, as a sentence for the user.
type Outcome = Option<Result<String>>;

pub fn show(ui: &mut Ui, workbench: &mut Workbench) {
    let mut outcome = offer(ui, &mut workbench.edits);
    for document in workbench.edits.in_trouble() {
        outcome = trouble(ui, document).or(outcome);
    }
    if let Some(outcome) = outcome {
        workbench.report(outcome.map(Some));
        workbench.note_edit();
    }
}

/// Returns the number of the button that was clicked.
fn notice(ui: &mut Ui, fill: Color32, text: String, buttons: &[&str]) -> Option<usize> {
    let contents = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        ui.add(Label::new(RichText::new(text).small().color(Color32::WHITE)).wrap());
        let row =
            |ui: &mut Ui| Vec::from_iter(buttons.iter().map(|&label| ui.button(label).clicked()));
        (!buttons.is_empty()).then(|| ui.horizontal(row).inner)?.iter().position(|&clicked| clicked)
    };
    style::plate(fill).show(ui, contents).inner
}

fn offer(ui: &mut Ui, edits: &mut Edits) -> Outcome {
    let (first, others) = edits.offered.split_first()?;
    let more =
        if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
    let folder = edits.folder.display().to_string();
    let text = format!("Last time you edited {first}{more}. Your work is in {folder}.");
    Some(match notice(ui, style::WARNING_GROUND, text, &["Use it", "Set it aside"])? {
        0 => {
            edits.accept_offer();
            Ok(format!("using your shaders in {folder}"))
        }
        _ => edits
            .set_offer_aside()
            .map(|aside| format!("your earlier shaders are now in {}", aside.display())),
    })
}

fn trouble(ui: &mut Ui, document: &mut Document) -> Outcome {
    let copy = match document.rescued_to() {
        Some(copy) => format!("Your text is safe in {}.", copy.display()),
        None => "Your text is only in this window.".to_owned(),
    };
    let (cause, buttons): (String, &[&str]) = match document.trouble.as_ref()? {
        Trouble::Conflict => (
            format!("another program has changed {} too", document.path.display()),
            &["Keep mine", "Take theirs"],
        ),
        Trouble::CannotWrite(cause) => (cause.clone(), &[]),
    };
    let kept =
        match notice(ui, style::ERROR_GROUND, format!("Not saved: {cause}. {copy}"), buttons)? {
            0 => document.keep_mine(),
            _ => document.take_theirs(),
        };
    Some(kept.map(|copy| format!("the other text is kept in {}", copy.display())))
}
