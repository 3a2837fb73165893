//! Uploads pictures as they are dropped, and holds their ids, names and alt texts as a form's fields.

use leptos::{ev, html, prelude::*, task::spawn_local};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use web_sys::{DataTransfer, DragEvent, File, FileList, HtmlInputElement};

use super::{
    dom::address,
    fetch::{self, Failure},
};
use crate::{
    icons::{self, icon},
    wire::{CSRF_HEADER, picture_url},
};

#[derive(Clone, Deserialize, Serialize)]
pub struct DescribedPicture {
    pub id: String,
    pub name: String,
    /// An upload comes back without one.
    #[serde(default)]
    pub alt: String,
}

impl DescribedPicture {
    /// From what the fields `picture_id`, `picture_name` and `picture_alt` send.
    pub fn from_fields(ids: &[String], names: &[String], alts: &[String]) -> Vec<Self> {
        let text = |texts: &[String], index: usize| texts.get(index).cloned().unwrap_or_default();
        let picture =
            |index| Self { id: text(ids, index), name: text(names, index), alt: text(alts, index) };
        (0..ids.len()).map(picture).collect()
    }
}

#[derive(Clone)]
struct Entry {
    key: usize,
    picture: DescribedPicture,
}

#[island]
pub fn PictureDrop(pictures: Vec<DescribedPicture>, csrf: String) -> impl IntoView {
    let next_key = StoredValue::new(pictures.len());
    let entries = pictures.into_iter().enumerate().map(|(key, picture)| Entry { key, picture });
    let entries = RwSignal::new(entries.collect::<Vec<_>>());
    let failures = RwSignal::new(Vec::<String>::new());
    let waiting = RwSignal::new(0);
    let hovering = RwSignal::new(false);
    let csrf = StoredValue::new(csrf);
    let input = NodeRef::<html::Input>::new();

    let add = move |files: Option<FileList>| {
        let Some(files) = files else { return };
        let files: Vec<File> = (0..files.length()).filter_map(|index| files.get(index)).collect();
        failures.set(Vec::new());
        *waiting.write() += files.len();
        spawn_local(async move {
            for file in files {
                match upload(&file, &csrf.get_value()).await {
                    Ok(picture) => {
                        entries.write().push(Entry { key: next_key.get_value(), picture });
                        *next_key.write_value() += 1;
                    }
                    Err(failure) => {
                        failures.write().push(format!("{}: {}", file.name(), failure.message()));
                    }
                }
                *waiting.write() -= 1;
            }
        });
    };
    let take_chosen = move || {
        if let Some(input) = input.get_untracked() {
            add(input.files());
            input.set_value("");
        }
    };
    // The whole window takes files, since a near miss would open the file and lose the form.
    Effect::new(move || {
        window_event_listener(ev::dragover, move |event| {
            hovering.set(claim_files(&event).is_some())
        });
        window_event_listener(ev::dragleave, move |_| hovering.set(false));
        window_event_listener(ev::drop, move |event| {
            hovering.set(false);
            if let Some(transfer) = claim_files(&event) {
                choose_pictures_over_phrases();
                add(transfer.files());
            }
        });
    });
    // Holds the form back, so that no picture is left behind.
    Effect::new(move || {
        let message = if waiting.get() > 0 { "Wait until every picture has arrived." } else { "" };
        if let Some(input) = input.get() {
            input.set_custom_validity(message);
        }
    });
    // Files may have been chosen while the wasm was still loading.
    let ready = RwSignal::new(false);
    input.on_load(move |_| {
        ready.set(true);
        take_chosen();
    });
    let status = move || match (waiting.get(), entries.read().len()) {
        (0, 0) => String::new(),
        (0, 1) => "1 picture".to_owned(),
        (0, count) => {
            format!("{count} pictures. Alt text is read out to people who cannot see the picture.")
        }
        (left, _) => format!("Uploading, {left} to go…"),
    };

    view! {
        <label
            class="drop-zone"
            class:ready=move || ready.get()
            class:hovering=move || hovering.get()
        >
            {icon(icons::PICTURE)}
            <strong>"Drop pictures here, or choose files"</strong>
            <span class="hint">"JPEG, PNG, WebP, GIF, TIFF or BMP. Each is named after its file."</span>
            <input type="file" class="visually-hidden" multiple accept="image/*" node_ref=input on:change=move |_| take_chosen() />
        </label>
        <div role="alert">
            {move || failures.get().into_iter().map(|text| view! { <p class="error">{text}</p> }).collect_view()}
        </div>
        <p class="hint" role="status">{status}</p>
        <ol class="item-rows">
            <For each=move || entries.get() key=|entry| entry.key let:entry>
                {picture_fields(entry, entries)}
            </For>
        </ol>
    }
}

fn picture_fields(Entry { key, picture }: Entry, entries: RwSignal<Vec<Entry>>) -> impl IntoView {
    let remove_label = format!("Remove {}", picture.name);
    let alt_label = format!("Alt text of {}", picture.name);
    view! {
        <li>
            <img src=address(&picture_url(&picture.id, 320)) alt="" loading="lazy" />
            <input type="hidden" name="picture_id" value=picture.id />
            <input type="text" name="picture_name" dir="auto" aria-label="Name" value=picture.name />
            <input type="text" name="picture_alt" dir="auto" aria-label=alt_label placeholder="Alt text" value=picture.alt />
            <button
                type="button"
                class="icon-button"
                aria-label=remove_label
                on:click=move |_| entries.write().retain(|entry| entry.key != key)
            >
                {icon(icons::CROSS)}
            </button>
        </li>
    }
}

/// Takes over a drag of files, and leaves a drag of text to the browser.
fn claim_files(event: &DragEvent) -> Option<DataTransfer> {
    let transfer =
        event.data_transfer().filter(|transfer| transfer.types().includes(&"Files".into(), 0))?;
    event.prevent_default();
    Some(transfer)
}

fn choose_pictures_over_phrases() {
    if let Ok(Some(radio)) = document().query_selector("[name=kind][value=pictures]") {
        radio.unchecked_into::<HtmlInputElement>().set_checked(true);
    }
}

async fn upload(file: &File, csrf: &str) -> Result<DescribedPicture, Failure> {
    let name = String::from(js_sys::encode_uri_component(&file.name()));
    let url = address(&format!("/api/v1/pictures?filename={name}"));
    fetch::parse(&fetch::send("POST", &url, (CSRF_HEADER, csrf), file).await?)
}
