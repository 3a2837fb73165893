//! The title, the texts, the language and the familiarity question.

use rankwise_app::pages::{self, Editing, Page, TextsForm};

use super::{context::EditorContext, part::Part};
use crate::{services::surveys::definition::NewSurvey, support::error::Result};

impl Part for TextsForm {
    const PAGE: &str = "/texts";

    fn read(NewSurvey { title, script, .. }: &NewSurvey, _: &EditorContext) -> Result<Self> {
        Ok(Self {
            title: title.clone(),
            welcome: script.welcome.clone(),
            consent: script.consent.clone(),
            closing: script.closing.clone(),
            language: script.language.clone().unwrap_or_default(),
            familiarity: script.familiarity.when,
            question: script.familiarity.question.clone(),
        })
    }

    fn write(
        &self,
        NewSurvey { title, script, .. }: &mut NewSurvey,
        _: &EditorContext,
    ) -> Result<()> {
        title.clone_from(&self.title);
        script.welcome.clone_from(&self.welcome);
        script.consent.clone_from(&self.consent);
        script.closing.clone_from(&self.closing);
        script.language = Some(self.language.clone());
        script.familiarity = self.familiarity();
        Ok(())
    }

    async fn page(self, editing: Editing, editor: &EditorContext) -> Result<Page> {
        Ok(pages::texts(editing, self, editor.stored.script.familiarity.clone()))
    }
}
