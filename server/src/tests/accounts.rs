use super::util::{EMAIL, PASSWORD, Reply, TestApp};
use crate::{services::accounts::first_run_path, state::ServerConfig};

async fn set_up(app: &TestApp) -> Reply {
    app.enter(&app.setup_path().await, EMAIL, PASSWORD).await.expect(303)
}

#[tokio::test]
async fn the_first_run_link_makes_one_account() {
    let app = TestApp::start().await;
    let (link, older_link) = (app.setup_path().await, app.setup_path().await);
    app.enter("/setup/guess", EMAIL, PASSWORD).await.expect(403);
    let refusal = app.enter(&link, "owner.example.org", "short").await.expect(422).text();
    for words in ["value=\"owner.example.org\"", "Give an email address", "too short"] {
        assert!(refusal.contains(words), "{words}");
    }

    let created = app.enter(&link, EMAIL, PASSWORD).await.expect(303);
    assert!(app.signed_in(&created).get("/").await.expect(200).text().contains(EMAIL));
    for link in [link, older_link] {
        app.enter(&link, "second@example.org", PASSWORD).await.expect(403);
    }
    assert_eq!(first_run_path(&app.app).await.unwrap(), None);
    let account = app.app.db.account_by_email(EMAIL).await.unwrap().unwrap();
    assert!(account.password_hash.unwrap().starts_with("$argon2id$"));
}

#[tokio::test]
async fn an_account_made_for_a_token_cannot_sign_in_until_it_is_given_a_password() {
    let app = TestApp::start().await;
    app.publish(&["A", "B"]).await;
    app.enter("/sign-in", EMAIL, "").await.expect(422);

    let browser = app.signed_in(&set_up(&app).await);
    assert!(browser.get("/").await.text().contains("A study"));
}

#[tokio::test]
async fn a_session_lasts_from_sign_in_to_sign_out() {
    let app = TestApp::with(ServerConfig {
        public_url: Some("https://rank.example.org".into()),
        ..ServerConfig::default()
    })
    .await;
    set_up(&app).await;
    let reply = app.enter("/sign-in", " Owner@Example.org", PASSWORD).await.expect(303);
    assert!(reply.header("set-cookie").ends_with("; HttpOnly; SameSite=Lax; Secure"));

    let browser = app.signed_in(&reply);
    browser.submit("/sign-out", &[("csrf", &browser.csrf().await)]).await.expect(303);
    assert_eq!(browser.get("/").await.header("location"), "/sign-in");
}

#[tokio::test]
async fn guessing_passwords_is_slowed_and_tells_nothing() {
    let app = TestApp::start().await;
    set_up(&app).await;
    for email in [EMAIL, "nobody@example.org"] {
        let guesses =
            futures_util::future::join_all((0..12).map(|_| app.enter("/sign-in", email, "guess")))
                .await;
        let wrong = guesses
            .iter()
            .filter(|reply| reply.text().contains("The email or the password is wrong"));
        assert_eq!(wrong.count(), 10);
        assert_eq!(guesses.iter().filter(|reply| reply.status == 429).count(), 2);
    }
}

#[tokio::test]
async fn a_session_is_ended_from_another_and_by_a_new_password() {
    let app = TestApp::start().await;
    let (first, second) = (app.signed_in(&set_up(&app).await), app.browser(EMAIL).await);
    let page = first.get("/account").await.expect(200);
    first.press(&page.link_to("/sessions/"), &[]).await.expect(303);
    second.get("/").await.expect(303);
    first.get("/").await.expect(200);

    let (third, new) = (app.browser(EMAIL).await, "pears before plums");
    let change = async |current, password| {
        first.press("/account", &[("current", current), ("password", password)]).await
    };
    assert!(change("a guess", new).await.expect(422).text().contains("not your current password"));
    assert!(change(PASSWORD, "short").await.expect(422).text().contains("too short"));
    app.signed_in(&change(PASSWORD, new).await.expect(303)).get("/").await.expect(200);
    third.get("/").await.expect(303);
    app.enter("/sign-in", EMAIL, PASSWORD).await.expect(422);
    app.enter("/sign-in", EMAIL, new).await.expect(303);
}
