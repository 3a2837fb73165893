//! From the categories of open-ended lists to a survey that ranks them.

use rankwise_app::language::Language;
use rankwise_wire::{
    NewItem, NewSetOptions,
    script::{FamiliarityTiming, Script},
};

use super::require_coded;
use crate::{
    services::{
        results::ResultsSource,
        surveys::definition::{MAX_ITEMS, MAX_LINE, NewSet, NewSurvey},
    },
    state::App,
    storage::Survey,
    support::error::{Error, Result},
};

const MARK: &str = " (ranking)";

/// A draft, so that the researcher reads the names before any participant does.
pub async fn follow_up(app: &App, source: &ResultsSource, owner: &str) -> Result<Survey> {
    let coded = require_coded(app, source).await?;
    if coded.categories.len() < 2 {
        return Err(Error::invalid(
            "categories",
            "A survey needs two items. Wait for more lists, or separate some spellings.",
        ));
    }
    let Script { language, consent, questions, .. } =
        source.survey().map(|it| it.script.clone()).unwrap_or_default();
    let say =
        |message| language.as_deref().and_then(Language::from_tag).unwrap_or_default().say(message);
    let label = |own: Option<&String>, message| {
        Some(own.filter(|it| !it.is_empty()).cloned().unwrap_or_else(|| say(message)))
    };
    let mut options = NewSetOptions::default();
    options.question = Some(say("follow-up-question"));
    options.best_label = label(source.set().map(|it| &it.options.best_label), "most-important");
    options.worst_label = label(source.set().map(|it| &it.options.worst_label), "least-important");
    let item = |name: &String| NewItem { name: name.clone(), ..NewItem::default() };
    let set = NewSet {
        items: coded.categories.iter().take(MAX_ITEMS).map(|it| item(&it.name)).collect(),
        options,
        ..NewSet::default()
    };
    let mut script = Script { language, consent, questions, ..Script::default() };
    script.familiarity.when = FamiliarityTiming::Off;
    let title = source.title().chars().take(MAX_LINE - MARK.len()).chain(MARK.chars()).collect();
    NewSurvey { title, set, script, ..NewSurvey::default() }.create(&app.db, owner).await
}
