//! The step in which people say what the columns of an uploaded table are.

use rankwise_app::pages::{NamedColumn, Naming, ReadingForm};
use rankwise_formats::{Preview, Role};

use super::reading::{outcome_of, reader};
use crate::support::error::Result;

/// More would make a page that nobody reads, and an address that proxies refuse.
const MOST_COLUMNS: usize = 200;

/// The first role under each heading, in the order of [`Role::all`].
const HEADINGS: [(Role, &str); 3] =
    [(Role::Winner, "Pairs"), (Role::Ranking, "Rankings and picks"), (Role::Participant, "People")];

/// `None` if the file holds no table. With `suggests`, columns that have no roles get the likeliest.
/// The form is given back with the roles that are shown.
pub(super) fn naming(
    bytes: &[u8],
    form: &ReadingForm,
    suggests: bool,
) -> Result<Option<(ReadingForm, Naming)>> {
    let Some(preview) = reader(form)?.preview(bytes) else { return Ok(None) };
    let is_named = suggests || !form.columns.is_empty();
    let columns = if is_named { preview.columns().to_string() } else { String::new() };
    let form = ReadingForm { columns, ..form.clone() };
    let naming = Naming {
        columns: (0..preview.headings().len().min(MOST_COLUMNS))
            .map(|it| column(&preview, it, is_named))
            .collect(),
        more: preview.headings().len().saturating_sub(MOST_COLUMNS),
        roles: roles(),
        refusal: None,
        outcome: (!form.columns.is_empty()).then(|| outcome_of(bytes, &form)).transpose()?,
        onward: serde_html_form::to_string(&form).unwrap_or_default(),
    };
    Ok(Some((form, naming)))
}

fn column(preview: &Preview, column: usize, is_named: bool) -> NamedColumn {
    NamedColumn {
        heading: preview.headings()[column].clone(),
        cells: preview.rows().iter().map(|row| row[column].clone()).collect(),
        role: preview.roles()[column].filter(|_| is_named).map(Role::name),
    }
}

fn roles() -> Vec<(&'static str, Vec<(&'static str, &'static str)>)> {
    let mut groups = Vec::new();
    for role in Role::all() {
        groups.extend(HEADINGS.iter().find(|it| it.0 == role).map(|it| (it.1, Vec::new())));
        groups
            .last_mut()
            .into_iter()
            .for_each(|(_, roles)| roles.push((role.name(), role.title())));
    }
    groups
}
