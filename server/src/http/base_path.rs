//! Serving under a path, such as `/survey`. Handlers and pages know only addresses from the root:
//! the path is taken off each request, and put before each address in a reply.

use axum::{
    body::{Body, to_bytes},
    extract::{Request, State},
    http::{HeaderValue, Uri, header},
    response::Response,
};

use crate::{state::App, support::error::Result};

/// The attributes that hold an address.
const ADDRESSES: [&str; 5] = ["action", "formaction", "href", "src", "srcset"];

/// Some proxies take the path off themselves.
pub fn take_off(base: &str, mut request: Request) -> Request {
    let whole = request.uri().path_and_query().map_or("", |it| it.as_str());
    let rest = whole.strip_prefix(base).and_then(|rest| match rest.chars().next() {
        Some('/') => Some(rest.to_owned()),
        None | Some('?') => Some(format!("/{rest}")),
        Some(_) => None,
    });
    if let Some(Ok(uri)) = rest.map(Uri::try_from) {
        *request.uri_mut() = uri;
    }
    request
}

pub async fn put_on(State(app): State<App>, response: Response) -> Result<Response> {
    let (base, (mut parts, mut body)) = (app.config.base_path(), response.into_parts());
    if let Some(place) = parts.headers.get_mut(header::LOCATION)
        && is_from_root(place.to_str()?)
    {
        *place = HeaderValue::try_from(format!("{base}{}", place.to_str()?))?;
    }
    let kind = parts.headers.get(header::CONTENT_TYPE);
    if kind.is_some_and(|it| it.as_bytes().starts_with(b"text/html")) {
        let html = to_bytes(body, usize::MAX).await?;
        body = Body::from(in_html(base, str::from_utf8(&html)?));
        parts.headers.remove(header::CONTENT_LENGTH);
    }
    Ok(Response::from_parts(parts, body))
}

/// For our own HTML, in which `<` always opens a tag, and every value stands in double quotes.
pub fn in_html(base: &str, html: &str) -> String {
    let (mut done, mut rest) = (String::with_capacity(html.len()), html);
    let mut is_in_tag = false;
    while let Some(at) = if is_in_tag { rest.find(['"', '>']) } else { rest.find('<') } {
        let (passed, after) = rest.split_at(at + 1);
        done.push_str(passed);
        rest = after;
        let Some(before) = passed.strip_suffix("=\"") else {
            is_in_tag = !passed.ends_with('>');
            continue;
        };
        let (name, end) =
            (before.rsplit(' ').next().unwrap_or_default(), rest.find('"').map_or(0, |at| at + 1));
        let (value, after) = rest.split_at(end);
        if ADDRESSES.contains(&name) && is_from_root(value) {
            done.push_str(base);
        }
        match name {
            "srcset" => done.push_str(&value.replace(", /", &format!(", {base}/"))),
            _ => done.push_str(value),
        }
        rest = after;
    }
    done + rest
}

fn is_from_root(address: &str) -> bool {
    address.starts_with('/') && !address.starts_with("//")
}

#[cfg(test)]
mod tests {
    use super::in_html;

    #[test]
    fn addresses_change_and_text_does_not() {
        let html = |base: &str| {
            format!(
                r##"<a title="a > b" href="{base}/x">href="/y"</a><img srcset="{base}/a 1w, {base}/b 2w" src="{base}/a">
                <input value="/z href=" hidden><a href="//host/"></a><a href="https://host/"></a><a href="#top">"##
            )
        };
        assert_eq!(in_html("/survey", &html("")), html("/survey"));
    }
}
