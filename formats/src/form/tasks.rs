//! MaxDiff: several tasks in a row, each with a column for each item, marked best or worst.

use std::collections::BTreeSet;

use super::{Form, ItemColumn};
use crate::codes::Meaning::{self, Best, Worst};
use crate::error::Result;
use crate::options::Options;
use crate::quote::excerpt;
use crate::table::{Table, is_missing, whole_or_text, words};
use crate::vocabulary::pick;
use crate::{Choice, Doubt};

/// Qualtrics' mark for an item that was seen and not picked.
const SEEN: &str = "-99";

pub(crate) struct Task {
    pub items: Vec<ItemColumn>,
    /// For each item, a column that is filled in the rows where it was shown.
    pub shown: Option<Vec<usize>>,
}

impl Task {
    /// The two codes of these tasks, if no answer has more than one of each and most have both.
    pub fn shared_codes(tasks: &[Self], table: &Table, rows: &[usize]) -> Option<[String; 2]> {
        let (mut codes, mut counts) = (BTreeSet::new(), [0; 3]);
        for (task, &row) in tasks.iter().flat_map(|task| rows.iter().map(move |row| (task, row))) {
            let marks: Vec<_> =
                task.items.iter().filter_map(|it| mark(table, row, it.column)).collect();
            codes.extend(marks.iter().copied());
            if task.items.len() < 3
                || marks.len() > 2
                || codes.len() > 2
                || matches!(marks[..], [a, b] if a == b)
            {
                return None;
            }
            counts[marks.len()] += 1;
        }
        let codes: Vec<_> = codes.into_iter().map(String::from).collect();
        codes.try_into().ok().filter(|_| counts[2] > counts[1])
    }
}

pub(crate) struct Tasks {
    pub tasks: Vec<Task>,
    pub codes: [String; 2],
}

impl Tasks {
    pub(super) fn columns(&self) -> Vec<usize> {
        let of_task = |task: &Task| -> Vec<_> {
            task.items
                .iter()
                .map(|it| it.column)
                .chain(task.shown.iter().flatten().copied())
                .collect()
        };
        self.tasks.iter().flat_map(of_task).collect()
    }

    pub(super) fn collect(&self, form: &mut Form, options: &Options) -> Result<()> {
        form.table.require(self.columns())?;
        let best = self.best_code(options)?;
        let mut entries = Vec::new();
        for row in std::mem::take(&mut form.rows) {
            let mut is_answered = false;
            for task in &self.tasks {
                let marks: Vec<_> =
                    task.items.iter().map(|it| mark(&form.table, row, it.column)).collect();
                if marks.iter().all(Option::is_none) {
                    continue;
                }
                is_answered = true;
                let has_worst = marks.iter().flatten().any(|mark| *mark != best);
                entries.clear();
                for (index, item) in task.items.iter().enumerate() {
                    let was_shown =
                        |columns: &Vec<usize>| mark(&form.table, row, columns[index]).is_some();
                    let rank = match marks[index] {
                        Some(mark) => Some(if mark == best { 1.0 } else { 3.0 }),
                        None if task.shown.as_ref().is_none_or(was_shown) => {
                            has_worst.then_some(2.0)
                        }
                        None => continue,
                    };
                    entries.push((
                        form.collector.names.id(&item.name, form.table.header_place)?,
                        rank,
                    ));
                }
                form.add(row, &entries)?;
            }
            if !is_answered {
                form.add(row, &[])?;
            }
        }
        let names = |task: &Task| task.items.iter().map(|it| it.name.clone()).collect::<Vec<_>>();
        if let [first, second, ..] = &self.tasks[..]
            && first.shown.is_none()
            && names(first) == names(second)
        {
            form.collector.warnings.push(
                "The file has no display order, so every item was taken as shown in every task. \
                 If each task showed only some, export it again with the viewing order."
                    .into(),
            );
        }
        form.name_participants();
        Ok(())
    }

    /// Numbers never say: exports differ in whether 1 is the best or the worst.
    fn best_code(&self, options: &Options) -> Result<&str> {
        let index = |meaning_of: &dyn Fn(&str) -> Option<Meaning>| {
            (0..2).find_map(|at| match meaning_of(&self.codes[at])? {
                Best => Some(at),
                Worst => Some(1 - at),
                _ => None,
            })
        };
        let found =
            index(&|code| options.codes.meaning(code)).or_else(|| index(&|it| pick(&words(it))));
        found.map(|at| self.codes[at].as_str()).ok_or_else(|| {
            let [one, other] = self.codes.each_ref().map(|code| excerpt(code));
            let cause = format!(
                "Each task marks one item \"{one}\" and one \"{other}\". The file does not say which is the best."
            );
            let choice = |code: &String| {
                let meaning = format!("\"{}\" marks the best", excerpt(code));
                Choice::new(&options.codes.with(code, Best).to_string(), &meaning)
            };
            Doubt::codes(cause, self.codes.iter().map(choice).collect()).into()
        })
    }
}

fn mark(table: &Table, row: usize, column: usize) -> Option<&str> {
    let cell = whole_or_text(table.cell(row, column));
    (!cell.is_empty() && cell != SEEN && !is_missing(cell)).then_some(cell)
}
