//! Changing a survey. Anything goes until its first participant; after that, only what leaves the
//! meaning of earlier answers alone.

use rankwise_wire::{Item, NewItem, TWO_DESIGNS, script::Script};

use super::{
    NewSet, NewSurvey,
    check::{Check, MAX_LINE},
    head_start,
};
use crate::{
    rules::strategies,
    storage::{Account, Database, Definition, ItemSet, SetDefinition, Survey},
    support::error::{Error, Result},
};

const BEGUN: &str = "People have begun this survey, so";
const REMEDY: &str = "Duplicate the survey instead.";

/// Applies `change` to the survey as it stands, with its item sets in `sets`, and stores the
/// result. It leaves the stopping rules alone.
pub async fn edit(
    db: &Database,
    id: &str,
    by: &Account,
    change: impl Fn(&mut NewSurvey) -> Result<()>,
) -> Result<Survey> {
    // Another pass follows if someone else has edited or joined in the meantime.
    loop {
        let survey = db.survey(id).await?.ok_or(Error::NotFound("survey"))?;
        let present = request_for(&survey, db).await?;
        // Its items are read after it, and may be those of a later version.
        if db.survey(id).await?.is_none_or(|now| now.version != survey.version) {
            continue;
        }
        let mut request = present.clone();
        change(&mut request)?;
        head_start::permit(db, &by.id, &request.set, &request.sets, &present.sets).await?;
        let (new, old) = (request.check(db).await?, present.check(db).await?);
        let stored = if db.has_participants(id).await? {
            keeps_meaning(&old, &new)?;
            db.amend_survey(&survey, &new).await?
        } else if keeps_sets(&old, &new).errors.is_empty() {
            db.amend_survey(&survey, &new).await?
        } else {
            db.replace_survey(&survey, &new).await?
        };
        if stored {
            return db.survey(id).await?.ok_or(Error::NotFound("survey"));
        }
    }
}

pub async fn add_items(
    db: &Database,
    survey: &Survey,
    set: &ItemSet,
    items: &[NewItem],
    by: &Account,
) -> Result<Survey> {
    let add = |survey: &mut NewSurvey| {
        survey.set_mut(set)?.items.extend_from_slice(items);
        Ok(())
    };
    edit(db, &survey.id, by, add).await
}

/// `item` is an id.
pub async fn set_retired(
    db: &Database,
    survey: &Survey,
    item: &str,
    retired: bool,
    by: &Account,
) -> Result<Survey> {
    for set in &survey.sets {
        let Some(Item { name, .. }) = db.items(set).await?.into_iter().find(|it| it.id == item)
        else {
            continue;
        };
        let mark = |survey: &mut NewSurvey| {
            let item = survey.set_mut(set)?.items.iter_mut().find(|it| it.name == name);
            item.map(|item| item.retired = retired).ok_or(Error::NotFound("item"))
        };
        return edit(db, &survey.id, by, mark).await;
    }
    Err(Error::NotFound("item"))
}

/// A draft with the same definition, less any head start that is someone else's.
pub async fn duplicate(db: &Database, survey: &Survey, owner: &str) -> Result<Survey> {
    const MARK: &str = " (copy)";
    let mut request = request_for(survey, db).await?;
    request.title = request.title.chars().take(MAX_LINE - MARK.len()).chain(MARK.chars()).collect();
    for set in &mut request.sets {
        if let Some(dataset) = &set.head_start
            && db.dataset(owner, dataset).await?.is_none()
        {
            set.head_start = None;
        }
    }
    request.create(db, owner).await
}

/// The request that would make `survey` again, with its item sets in `sets`.
pub async fn request_for(survey: &Survey, db: &Database) -> anyhow::Result<NewSurvey> {
    let mut sets = Vec::new();
    for set in &survey.sets {
        sets.push(NewSet::of(set, db).await?);
    }
    let (title, script) = (survey.title.clone(), survey.script.clone());
    Ok(NewSurvey { title, script, sets, ..NewSurvey::default() })
}

fn keeps_meaning(old: &Definition, new: &Definition) -> Result<()> {
    let mut check = keeps_sets(old, new);
    compare_scripts(&mut check, &old.script, &new.script);
    if check.errors.is_empty() { Ok(()) } else { Err(Error::WouldDistort(check.errors)) }
}

/// Finds no fault if the sets can be amended in place, with their items' ids.
fn keeps_sets(old: &Definition, new: &Definition) -> Check {
    let mut check = Check::default();
    if old.sets.len() == new.sets.len() {
        for (old, new) in old.sets.iter().zip(&new.sets) {
            compare_sets(&mut check, old, new);
            compare_items(&mut check, old, new);
        }
    } else {
        let reason = "sets cannot be added or removed: later people would take a different survey";
        check.fail("sets", format!("{BEGUN} {reason}. {REMEDY}"));
    }
    check
}

fn refuse_changes(check: &mut Check, reason: &str, parts: &[(&str, &str, bool)]) {
    for (field, what, _) in parts.iter().filter(|(.., changed)| *changed) {
        check.fail(field, format!("{BEGUN} {what} cannot change: {reason}. {REMEDY}"));
    }
}

fn compare_scripts(check: &mut Check, old: &Script, new: &Script) {
    let parts = [
        ("questions", "the questions about them", old.questions != new.questions),
        ("familiarity", "the familiarity question", old.familiarity != new.familiarity),
        ("set_order", "who gets which set", old.set_order != new.set_order),
    ];
    refuse_changes(check, "earlier and later answers would not mean the same", &parts);
}

fn compare_sets(check: &mut Check, old: &SetDefinition, new: &SetDefinition) {
    for ((name, option, old), (.., new)) in old.options.each().into_iter().zip(new.options.each()) {
        refuse_changes(check, option.fixed_because, &[(name, option.what, old != new)]);
    }
    let tasks = |set: &SetDefinition| set.tasks_per_participant;
    let design = [
        ("task", "the kind of task", old.task != new.task),
        ("subset_size", "the number of items shown", old.subset_size != new.subset_size),
        ("ranked", "the number ranked", old.ranked != new.ranked && old.ranked < old.subset_size),
        ("tasks_per_participant", "the number of tasks", tasks(old) != tasks(new)),
        ("strategy", "the strategy", old.strategy != new.strategy),
        ("top", "the number of top items", old.top != new.top),
        ("head_start", "the head start", old.head_start != new.head_start),
    ];
    refuse_changes(check, TWO_DESIGNS, &design);
}

fn compare_items(check: &mut Check, old: &SetDefinition, new: &SetDefinition) {
    let altered = old.items.iter().enumerate().find(|&(index, old)| {
        new.items.get(index).is_none_or(|new| {
            (&old.name, old.content(), &old.description)
                != (&new.name, new.content(), &new.description)
        })
    });
    if let Some((_, item)) = altered {
        let name = &item.name;
        check.fail(
            "items",
            format!(
                "{BEGUN} “{name}” cannot be renamed, replaced, moved or removed, nor its description \
                 changed: earlier rankings would seem to be of something else. Retire it, and \
                 add a new item at the end."
            ),
        );
    } else if new.items.len() > old.items.len() && old.strategy.works_in_rounds() {
        let label = strategies::describe(old.strategy).label;
        let reason = format!("no item can be added: {label} has dealt the list into its rounds");
        check.fail("items", format!("{BEGUN} {reason}. {REMEDY}"));
    }
}
