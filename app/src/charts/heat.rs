//! A table whose cells are shaded by their size.

use leptos::prelude::*;

use super::figure::{Canvas, Caption, MUTED, ROW, TEXT, TOP, names_end, text_width};

/// Steps of shade that the style sheet has.
const SHADES: f64 = 5.0;

pub struct Heat {
    pub columns: Vec<String>,
    pub rows: Vec<HeatRow>,
    /// Whether the columns are the rows again, known by their numbers.
    pub is_square: bool,
}

pub struct HeatRow {
    pub name: String,
    /// Each a text, and a strength from 0 to 1.
    pub cells: Vec<(String, f64)>,
}

impl Heat {
    pub fn view(&self, label: &'static str) -> AnyView {
        let cell = |(text, strength): &(String, f64)| {
            view! { <td class=format!("shade-{}", (strength * SHADES).round())>{text.clone()}</td> }
        };
        let row = |(number, row): (usize, &HeatRow)| {
            view! {
                <tr>
                    <th scope="row">
                        {self.is_square.then(|| view! { <span class="hint">{number}</span> })}
                        <span dir="auto" title=row.name.clone()>{row.name.clone()}</span>
                    </th>
                    {row.cells.iter().map(cell).collect_view()}
                </tr>
            }
        };
        let column = |(index, name): (usize, &String)| {
            let title = self.is_square.then(|| self.rows[index].name.clone());
            view! { <th scope="col" title=title>{name.clone()}</th> }
        };
        view! {
            <div class="scroller" role="region" aria-label=label tabindex="0">
                <table class="matrix">
                    <thead><tr><th scope="col">"Item"</th>{self.columns.iter().enumerate().map(column).collect_view()}</tr></thead>
                    <tbody>{(1..).zip(&self.rows).map(row).collect_view()}</tbody>
                </table>
            </div>
        }
        .into_any()
    }

    pub fn svg(&self, caption: &Caption) -> String {
        let label = |(number, row): (usize, &HeatRow)| match self.is_square {
            true => format!("{number}. {}", row.name),
            false => row.name.clone(),
        };
        let names: Vec<_> = (1..).zip(&self.rows).map(label).collect();
        let left = names_end(names.iter().map(String::as_str)) + 10.0;
        let mut canvas = Canvas::default();
        let y = |row: usize| TOP + ROW * (row + 1) as f64;
        names.iter().enumerate().for_each(|(row, name)| canvas.name((left - 10.0, y(row)), name));
        let mut x = left;
        for (column, heading) in self.columns.iter().enumerate() {
            let cells = || self.rows.iter().map(|row| &row.cells[column]);
            let width = cells()
                .map(|(text, _)| text_width(text))
                .fold(text_width(heading).max(30.0), f64::max)
                + 12.0;
            canvas.text((x + width / 2.0, TOP), "middle", MUTED, heading);
            for (row, (text, strength)) in cells().enumerate() {
                // As on the page, the shades skip those on which neither black nor white reads well.
                let (shade, ink) = if *strength >= 0.7 {
                    (0.5 + strength / 2.0, "#fff")
                } else {
                    (0.6 * strength, TEXT)
                };
                canvas.block((x + 1.0, y(row) - ROW / 2.0 + 1.0), (width - 2.0, ROW - 2.0), shade);
                canvas.text((x + width / 2.0, y(row)), "middle", ink, text);
            }
            x += width;
        }
        canvas.finish(caption, x, y(self.rows.len()) - ROW / 2.0)
    }
}
