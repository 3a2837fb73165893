//! A researcher's Markdown as HTML that is safe by construction: none of their markup is copied.

use pulldown_cmark::{Event, HeadingLevel, LinkType, Parser, Tag, TagEnd, html::push_html};

/// HTML shows as text, a picture as its description, and a link stays one only if it leads to the
/// web, a mailbox or a telephone. Headings go under the screen's own.
pub fn to_html(markdown: &str) -> String {
    let mut in_link = false;
    let mut first_level = None;
    let mut heading = HeadingLevel::H2;
    let events = Parser::new(markdown).filter_map(|event| match event {
        Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
        Event::Start(Tag::HtmlBlock) => Some(Event::Start(Tag::Paragraph)),
        Event::End(TagEnd::HtmlBlock) => Some(Event::End(TagEnd::Paragraph)),
        Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => None,
        Event::Start(Tag::Link { link_type, ref dest_url, .. }) => {
            in_link = link_type == LinkType::Email || is_harmless(dest_url);
            in_link.then_some(event)
        }
        Event::End(TagEnd::Link) => std::mem::take(&mut in_link).then_some(event),
        Event::Start(Tag::Heading { level, .. }) => {
            let is_main = level <= *first_level.get_or_insert(level);
            heading = if is_main { HeadingLevel::H2 } else { HeadingLevel::H3 };
            Some(Event::Html(format!("<{heading}>").into()))
        }
        Event::End(TagEnd::Heading(_)) => Some(Event::End(TagEnd::Heading(heading))),
        // People who type an address line by line expect to see it so.
        Event::SoftBreak => Some(Event::HardBreak),
        event => Some(event),
    });
    let mut html = String::new();
    push_html(&mut html, events);
    // Following a link must not take anyone out of the survey.
    html.replace("<a href=", "<a target=\"_blank\" rel=\"noopener noreferrer\" href=")
}

fn is_harmless(address: &str) -> bool {
    let scheme = address.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
    matches!(scheme.as_deref(), Some("http" | "https" | "mailto" | "tel"))
}

#[cfg(test)]
mod tests {
    use super::to_html;

    #[test]
    fn formatting_and_links_are_kept() {
        assert_eq!(
            to_html("### Risks\n**None.** Ask\n<team@example.org>\n#### More"),
            "<h2>Risks</h2>\n<p><strong>None.</strong> Ask<br />\n<a target=\"_blank\" \
             rel=\"noopener noreferrer\" href=\"mailto:team@example.org\">team@example.org</a></p>\n\
             <h3>More</h3>\n"
        );
    }

    #[test]
    fn nothing_runs_or_loads() {
        for (markdown, text) in [
            ("<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;"),
            ("a <img src=x onerror=y> b", "a &lt;img src=x onerror=y&gt; b"),
            ("[here](JavaScript:alert(1))", "here"),
            ("[here](java&#115;cript:alert(1))", "here"),
            ("[here][x]\n\n[x]: data:text/html,hi", "here"),
            ("![a map](https://example.org/map.png)", "a map"),
        ] {
            assert_eq!(to_html(markdown), format!("<p>{text}</p>\n"));
        }
    }
}
