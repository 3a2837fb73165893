//! The fields for a list of phrases or pictures.

use leptos::prelude::*;

use super::SetForm;
use crate::{
    islands::{DescribedPicture, PictureDrop},
    pages::fields::{Field, checkbox, messages, tick},
    wire::FieldError,
};

pub fn items(form: &SetForm, errors: &[FieldError], csrf: &str) -> AnyView {
    let hint = "For when a name would give too much away. Screen readers then get the alt text.";
    view! {
        <fieldset id="items">
            <legend>"What will people rank?"</legend>
            <div class="segments">
                <label><input type="radio" name="kind" value="phrases" checked=!form.has_pictures() && !form.is_typed() />"Phrases"</label>
                <label><input type="radio" name="kind" value="pictures" checked=form.has_pictures() />"Pictures"</label>
                <label><input type="radio" name="kind" value="typed" checked=form.is_typed() />"Own words"</label>
            </div>
            {messages("items", errors)}
        </fieldset>
        <div class="if-phrases">{phrases("Your list", 9, &form.phrases)}</div>
        <div class="if-pictures fields">
            {pictures(&form.picture_id, &form.picture_name, &form.picture_alt, csrf)}
            {checkbox("hide_names", form.hide_names, "Hide the names from participants", hint)}
        </div>
        <p class="hint if-typed">"For when you do not know the items yet. People type their own and put them in order, and you merge the spellings afterwards."</p>
        {retired(&form.retired)}
    }
    .into_any()
}

pub fn phrases(label: &'static str, rows: u32, text: &str) -> AnyView {
    let hint = "One to a line. You can paste a column from a spreadsheet.";
    Field { name: "phrases", label, hint, errors: &[] }.textarea(rows, text)
}

pub fn pictures(ids: &[String], names: &[String], alts: &[String], csrf: &str) -> AnyView {
    let pictures = DescribedPicture::from_fields(ids, names, alts);
    view! { <div class="picture-drop"><PictureDrop pictures csrf=csrf.to_owned() /></div> }
        .into_any()
}

/// A copy of a survey brings its retired items along.
fn retired(names: &[String]) -> Option<AnyView> {
    let item = |name: &String| tick("retired", name, true, name.clone());
    (!names.is_empty()).then(|| {
        view! {
            <fieldset>
                <legend>"Retired items"</legend>
                <p class="hint">"Nobody is shown these. Untick one to bring it back."</p>
                <div class="ticks">{names.iter().map(item).collect_view()}</div>
            </fieldset>
        }
        .into_any()
    })
}
