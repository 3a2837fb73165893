//! A researcher at a survey's pages.

use super::{Client, EMAIL, Reply, TestApp, TestSurvey};

pub struct Pages {
    browser: Client,
    csrf: String,
    survey: String,
}

impl Pages {
    pub async fn of(app: &TestApp, survey: &TestSurvey) -> Self {
        let browser = app.browser(EMAIL).await;
        Self { csrf: browser.csrf().await, browser, survey: format!("/surveys/{}", survey.id) }
    }

    pub async fn get(&self, page: &str) -> Reply {
        self.browser.get(&format!("{}{page}", self.survey)).await
    }

    pub async fn text(&self, page: &str) -> String {
        self.get(page).await.expect(200).text()
    }

    pub async fn submit(&self, page: &str, fields: &[(&str, &str)]) -> Reply {
        let fields = [&[("csrf", self.csrf.as_str())], fields].concat();
        self.browser.submit(&format!("{}{page}", self.survey), &fields).await
    }

    pub async fn save(&self, page: &str, fields: &[(&str, &str)]) {
        self.submit(page, fields).await.expect(303);
    }

    /// Where the editor's form in `html` is sent, as `submit` takes it.
    pub fn action(&self, html: &str) -> String {
        let actions = html.split("action=\"").filter_map(|rest| rest.split('"').next());
        let mut actions = actions.filter_map(|action| action.strip_prefix(&self.survey));
        actions.find(|action| action.contains("basis=")).unwrap().replace("&amp;", "&")
    }
}
