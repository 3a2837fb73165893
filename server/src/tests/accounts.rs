use super::util::{Client, EMAIL, PASSWORD, Reply, TestApp};
use crate::{accounts::first_run_path, app::Settings};

async fn enter(app: &TestApp, path: &str, email: &str, password: &str) -> Reply {
    app.stranger().submit(path, &[("email", email), ("password", password)]).await
}

async fn set_up(app: &TestApp) -> Reply {
    enter(app, &app.setup_path().await, EMAIL, PASSWORD).await.expect(303)
}

fn signed_in(app: &TestApp, reply: &Reply) -> Client {
    app.stranger().with_header("cookie", reply.header("set-cookie").split(';').next().unwrap())
}

#[tokio::test]
async fn the_first_run_link_makes_one_account() {
    let app = TestApp::start().await;
    let (link, older_link) = (app.setup_path().await, app.setup_path().await);
    enter(&app, "/setup/guess", EMAIL, PASSWORD).await.expect(403);
    let refusal = enter(&app, &link, "owner.example.org", "short").await.expect(422).text();
    for words in ["value=\"owner.example.org\"", "Give an email address", "too short"] {
        assert!(refusal.contains(words), "{words}");
    }

    let created = enter(&app, &link, EMAIL, PASSWORD).await.expect(303);
    assert!(signed_in(&app, &created).get("/").await.expect(200).text().contains(EMAIL));
    for link in [link, older_link] {
        enter(&app, &link, "second@example.org", PASSWORD).await.expect(403);
    }
    assert_eq!(first_run_path(&app.app).await.unwrap(), None);
    let account = app.app.db.account_by_email(EMAIL).await.unwrap().unwrap();
    assert!(account.password_hash.unwrap().starts_with("$argon2id$"));
}

#[tokio::test]
async fn an_account_made_for_a_token_cannot_sign_in_until_it_is_given_a_password() {
    let app = TestApp::start().await;
    app.publish(&["A", "B"]).await;
    enter(&app, "/sign-in", EMAIL, "").await.expect(422);

    let browser = signed_in(&app, &set_up(&app).await);
    assert!(browser.get("/").await.text().contains("A study"));
}

#[tokio::test]
async fn a_session_lasts_from_sign_in_to_sign_out() {
    let app = TestApp::with(Settings {
        public_url: Some("https://rank.example.org".into()),
        ..Settings::default()
    })
    .await;
    set_up(&app).await;
    let reply = enter(&app, "/sign-in", " Owner@Example.org", PASSWORD).await.expect(303);
    assert!(reply.header("set-cookie").ends_with("; HttpOnly; SameSite=Lax; Secure"));

    let browser = signed_in(&app, &reply);
    browser.submit("/sign-out", &[("csrf", &browser.csrf().await)]).await.expect(303);
    assert_eq!(browser.get("/").await.header("location"), "/sign-in");
}

#[tokio::test]
async fn guessing_passwords_is_slowed_and_tells_nothing() {
    let app = TestApp::start().await;
    set_up(&app).await;
    for email in [EMAIL, "nobody@example.org"] {
        let guesses = futures_util::future::join_all(
            (0..12).map(|_| enter(&app, "/sign-in", email, "guess")),
        )
        .await;
        let wrong = guesses
            .iter()
            .filter(|reply| reply.text().contains("The email or the password is wrong"));
        assert_eq!(wrong.count(), 10);
        assert_eq!(guesses.iter().filter(|reply| reply.status == 429).count(), 2);
    }
}
