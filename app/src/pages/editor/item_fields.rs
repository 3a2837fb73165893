//! The fields in which new items are typed or dropped, and the way between them and items.

use leptos::prelude::*;
use serde::{Deserialize, Deserializer, Serialize};

use crate::{
    islands::{DescribedPicture, PictureDrop},
    pages::fields::Field,
    wire::{ItemContent, NewItem},
};

/// The values of the editor's `kind` for given items, each with its label.
pub(super) const KINDS: [(&str, &str); 2] = [(PHRASES, "Phrases"), (PICTURES, "Pictures")];
pub(super) const PHRASES: &str = "phrases";
pub(super) const PICTURES: &str = "pictures";

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct ItemFields {
    /// One to a line.
    phrases: String,
    #[serde(deserialize_with = "one_or_more")]
    picture_id: Vec<String>,
    #[serde(deserialize_with = "one_or_more")]
    picture_name: Vec<String>,
    #[serde(deserialize_with = "one_or_more")]
    picture_alt: Vec<String>,
}

/// In a part that serde flattens, a field that a form sends once is no list.
fn one_or_more<'de, D: Deserializer<'de>>(field: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Sent {
        One(String),
        More(Vec<String>),
    }
    Ok(match Sent::deserialize(field)? {
        Sent::One(value) => vec![value],
        Sent::More(values) => values,
    })
}

impl ItemFields {
    /// The `kind` under which such an item is entered.
    pub fn kind_of(content: &ItemContent) -> &'static str {
        match content {
            ItemContent::Picture(_) => PICTURES,
            _ => PHRASES,
        }
    }

    /// `name` is the item's, on one line.
    pub fn push(&mut self, name: String, item: &NewItem) {
        match item.content() {
            ItemContent::Picture(id) => {
                self.picture_id.push(id);
                self.picture_name.push(name);
                self.picture_alt.push(item.alt.clone());
            }
            _ => self.phrases += &format!("{name}\n"),
        }
    }

    /// Those of one kind.
    pub fn items(&self, kind: &str) -> Vec<NewItem> {
        let picture = |DescribedPicture { id, name, alt }| NewItem {
            alt,
            ..NewItem::new(name, ItemContent::Picture(id))
        };
        let lines = self.phrases.split(['\n', '\r']).map(str::trim).filter(|it| !it.is_empty());
        match kind {
            PICTURES => self.pictures().into_iter().map(picture).collect(),
            _ => lines.map(|name| NewItem::new(name, ItemContent::Phrase)).collect(),
        }
    }

    pub fn all_items(&self) -> Vec<NewItem> {
        KINDS.iter().flat_map(|(kind, _)| self.items(kind)).collect()
    }

    /// For a whole list or, if `is_addition`, for more items of one.
    pub(super) fn control(&self, kind: &str, is_addition: bool, csrf: &str) -> AnyView {
        if kind != PICTURES {
            let (label, rows) = if is_addition { ("Add items", 3) } else { ("Your list", 9) };
            let hint = "One to a line. You can paste a column from a spreadsheet.";
            return Field { name: "phrases", label, hint, errors: &[] }
                .textarea(rows, &self.phrases);
        }
        let (pictures, csrf) = (self.pictures(), csrf.to_owned());
        let drop =
            view! { <div class="picture-drop"><PictureDrop pictures csrf /></div> }.into_any();
        match is_addition {
            true => view! { <fieldset><legend>"Add pictures"</legend>{drop}</fieldset> }.into_any(),
            false => drop,
        }
    }

    fn pictures(&self) -> Vec<DescribedPicture> {
        DescribedPicture::from_fields(&self.picture_id, &self.picture_name, &self.picture_alt)
    }
}
