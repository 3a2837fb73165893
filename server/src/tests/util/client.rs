use axum::{
    Router,
    body::{Body, Bytes},
    http::{HeaderMap, Request},
    response::Response,
};
use http_body_util::BodyExt;
use rankwise_wire::Problem;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tower::ServiceExt;

#[derive(Clone)]
pub struct Client {
    router: Router,
    headers: Vec<(&'static str, String)>,
}

impl Client {
    pub fn new(router: Router) -> Self {
        Self { router, headers: Vec::new() }
    }

    pub fn with_header(&self, name: &'static str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((name, value.to_owned()));
        client
    }

    pub fn bearing(&self, token: &str) -> Self {
        self.with_header("authorization", &format!("Bearer {token}"))
    }

    /// That it is bearing.
    pub fn token(&self) -> &str {
        self.headers.iter().find_map(|(_, value)| value.strip_prefix("Bearer ")).unwrap()
    }

    /// The same person, at the server that `other` talks to.
    pub fn via(&self, other: &Client) -> Self {
        Self { router: other.router.clone(), headers: self.headers.clone() }
    }

    /// Leaves the body unread, as an event stream's has to be.
    pub async fn open(&self, method: &str, path: &str, body: impl Into<Body>) -> Response {
        let mut request = Request::builder().method(method).uri(path);
        for (name, value) in &self.headers {
            request = request.header(*name, value);
        }
        self.router.clone().oneshot(request.body(body.into()).unwrap()).await.unwrap()
    }

    pub async fn send(&self, method: &str, path: &str, body: impl Into<Body>) -> Reply {
        Reply::of(self.open(method, path, body).await).await
    }

    pub async fn get(&self, path: &str) -> Reply {
        self.send("GET", path, ()).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Reply {
        self.send("POST", path, body.to_string()).await
    }

    pub async fn put(&self, path: &str, body: Value) -> Reply {
        self.send("PUT", path, body.to_string()).await
    }

    pub async fn submit(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        let client = self.with_header("content-type", "application/x-www-form-urlencoded");
        client.send("POST", path, serde_html_form::to_string(fields).unwrap()).await
    }

    /// Sends a form with the session's CSRF token.
    pub async fn press(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        self.submit(path, &[&[("csrf", self.csrf().await.as_str())], fields].concat()).await
    }

    /// Sends a form with a file, as a browser does.
    pub async fn upload(
        &self,
        path: &str,
        fields: &[(&str, &str)],
        name: &str,
        file: &[u8],
    ) -> Reply {
        let part =
            |names: String| format!("--edge\r\nContent-Disposition: form-data; {names}\r\n\r\n");
        let field =
            |(name, value): &(&str, &str)| part(format!("name=\"{name}\"")) + value + "\r\n";
        let head = fields.iter().map(field).collect::<String>()
            + &part(format!("name=\"file\"; filename=\"{name}\""));
        let client = self.with_header("content-type", "multipart/form-data; boundary=edge");
        client.send("POST", path, [head.as_bytes(), file, b"\r\n--edge--\r\n"].concat()).await
    }

    /// As a page of ours gives it to a signed-in browser.
    pub async fn csrf(&self) -> String {
        let page = self.get("/tokens").await.expect(200).text();
        page.split("name=\"csrf\" value=\"").nth(1).unwrap().split('"').next().unwrap().to_owned()
    }
}

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Bytes,
}

impl Reply {
    pub async fn of(response: Response) -> Self {
        let (parts, body) = response.into_parts();
        let body = body.collect().await.unwrap().to_bytes();
        Self { status: parts.status.as_u16(), headers: parts.headers, body }
    }

    #[track_caller]
    pub fn expect(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.text());
        self
    }

    /// Asserts a problem document with this status, whose detail says `words`.
    #[track_caller]
    pub fn expect_problem(self, status: u16, words: &str) -> Problem {
        let reply = self.expect(status);
        assert_eq!(reply.header("content-type"), "application/problem+json");
        let problem: Problem = reply.parse();
        assert!(problem.detail.contains(words), "{}", problem.detail);
        problem
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    /// The first path in the body that starts like this.
    #[track_caller]
    pub fn link_to(&self, start: &str) -> String {
        let text = self.text();
        let paths = text.split('"').map(|quoted| quoted.trim_start_matches("http://localhost"));
        paths.into_iter().find(|path| path.starts_with(start)).expect(start).to_owned()
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into()
    }

    #[track_caller]
    pub fn parse<T: DeserializeOwned>(&self) -> T {
        serde_json::from_slice(&self.body).unwrap()
    }

    pub fn json(&self) -> Value {
        self.parse()
    }
}
