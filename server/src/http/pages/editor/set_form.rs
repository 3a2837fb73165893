//! Between an item set and its form.

use rankwise_app::{islands::DescribedPicture, pages::SetForm};
use rankwise_engine::{Strategy, SummaryOptions};
use rankwise_wire::script::TaskKind;

use crate::{
    rules::strategies, services::surveys::definition::NewSet, storage::NewItem,
    support::form_numbers,
};

pub fn filled(set: &NewSet) -> SetForm {
    let text = |text: &Option<String>| text.clone().unwrap_or_default();
    let task = set.task.unwrap_or_default();
    let mut form = SetForm {
        name: text(&set.name),
        hide_names: set.hide_names.unwrap_or_default(),
        ties: set.ties.unwrap_or_default(),
        adjusted: set.adjusted.unwrap_or_default(),
        question: text(&set.question),
        task,
        subset_size: form_numbers::shown(set.subset_size.filter(|_| task.fixed_size().is_none())),
        ranked: form_numbers::shown(set.ranked),
        tasks_per_participant: form_numbers::shown(set.tasks_per_participant),
        strategy: set.strategy.as_deref().unwrap_or(strategies::DEFAULT.name()).to_owned(),
        top: form_numbers::shown(set.top),
        best_label: text(&set.best_label),
        worst_label: text(&set.worst_label),
        ..SetForm::default()
    };
    if task == TaskKind::OpenList {
        let blank = filled(&NewSet::default());
        (form.kind, form.longest) = ("typed".into(), form.subset_size);
        (form.task, form.subset_size, form.strategy, form.top) =
            (blank.task, blank.subset_size, blank.strategy, blank.top);
    }
    for item in &set.items {
        let name = on_one_line(&item.name);
        form.retired.extend(item.retired.then(|| name.clone()));
        match &item.picture {
            Some(id) => {
                form.kind = "pictures".into();
                form.picture_id.push(id.clone());
                form.picture_name.push(name);
                form.picture_alt.push(item.alt.clone());
            }
            None => form.phrases += &format!("{name}\n"),
        }
    }
    form
}

/// Fields that the chosen task or strategy hides are passed over. `old` is what the set was.
pub fn request(form: &SetForm, old: &NewSet) -> NewSet {
    let wording = NewSet {
        name: Some(form.name.clone()),
        question: Some(form.question.clone()),
        best_label: Some(form.best_label.clone()),
        worst_label: Some(form.worst_label.clone()),
        ..NewSet::default()
    };
    if form.is_typed() {
        let (task, subset_size) = (Some(TaskKind::OpenList), form_numbers::whole(&form.longest));
        return NewSet { task, subset_size, ties: Some(form.ties), ..wording };
    }
    let mut items = if form.has_pictures() {
        pictures(&form.picture_id, &form.picture_name, &form.picture_alt)
    } else {
        phrases(&form.phrases)
    };
    for item in &mut items {
        let namesake = old.items.iter().find(|old| on_one_line(&old.name) == item.name.trim());
        let renamed =
            || old.items.iter().find(|old| old.picture.is_some() && old.picture == item.picture);
        // The form has no fields for these.
        if let Some(old) = namesake.or_else(renamed) {
            item.retired = form.retired.contains(&on_one_line(&old.name));
            (item.description, item.properties) = (old.description.clone(), old.properties.clone());
        }
    }
    let top = if form.strategy == Strategy::TopK.name() {
        form_numbers::whole(&form.top)
    } else {
        chosen_top(old).filter(|&top| top <= items.len() as i64)
    };
    NewSet {
        items,
        task: Some(form.task),
        subset_size: form_numbers::whole(&form.subset_size)
            .filter(|_| form.task.fixed_size().is_none()),
        ranked: form_numbers::whole(&form.ranked).filter(|_| form.task == TaskKind::RankTop),
        strategy: form_numbers::given(&form.strategy).map(str::to_owned),
        top,
        tasks_per_participant: form_numbers::whole(&form.tasks_per_participant),
        hide_names: Some(form.hide_names),
        ties: Some(form.ties && form.task == TaskKind::RankAll),
        adjusted: Some(form.adjusted),
        head_start: old.head_start.clone(),
        ..wording
    }
}

pub fn phrases(text: &str) -> Vec<NewItem> {
    form_numbers::lines(text).map(|name| NewItem { name, ..NewItem::default() }).collect()
}

pub fn pictures(ids: &[String], names: &[String], alts: &[String]) -> Vec<NewItem> {
    let item = |DescribedPicture { id, name, alt }| NewItem {
        name,
        picture: Some(id),
        alt,
        ..NewItem::default()
    };
    DescribedPicture::from_fields(ids, names, alts).into_iter().map(item).collect()
}

/// `None` if it is the default, which follows the length of the list.
pub fn chosen_top(set: &NewSet) -> Option<i64> {
    set.top.filter(|&top| top != SummaryOptions::default_top(set.items.len()) as i64)
}

fn on_one_line(name: &str) -> String {
    name.replace(['\n', '\r'], " ")
}
