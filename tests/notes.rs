//! Notes come from strangers: they are typeset, and nothing in them runs, loads or crashes.

mod inert;

use inert::assert_inert;
use keldraw::internal::app::teach::{qr_svg, render_notes};

/// Renders on a stack as small as the page's.
fn render(markdown: &str) -> String {
    let markdown = markdown.to_owned();
    let thread =
        std::thread::Builder::new().stack_size(1 << 20).spawn(move || render_notes(&markdown));
    let html = thread.expect("a thread starts").join().expect("rendering does not panic");
    assert_inert(&html);
    html
}

#[track_caller]
fn assert_shows(markdown: &str, expected: &str) {
    let html = render(markdown);
    assert!(html.contains(expected), "{markdown:?} gave {html:?}, without {expected:?}");
}

#[test]
fn the_space_after_the_command_for_a_letter_is_dropped() {
    assert_shows(r"\emph{M\o ller} scattering \ldots and so on", "Møller</em> scattering … and");
}

#[test]
fn markdown_is_typeset() {
    assert_eq!(
        render("*a* **b** `c<d`"),
        "<p><em>a</em> <strong>b</strong> <code>c&lt;d</code></p>"
    );
    assert_eq!(render("- a\n- b"), "<ul><li>a</li><li>b</li></ul>");
    assert_eq!(render("3. a"), "<ol start=\"3\"><li>a</li></ol>");
    assert_eq!(render(""), "");
}

#[test]
fn headings_start_at_the_third_level() {
    assert_eq!(render("# a\n## b\n###### c"), "<h3>a</h3><h4>b</h4><h6>c</h6>");
    assert_eq!(render("## a\n### b"), "<h3>a</h3><h4>b</h4>");
}

#[test]
fn tables_keep_their_alignment() {
    assert_eq!(
        render("| a | b |\n|---|--:|\n| 1 | 2 |"),
        r#"<table><tr><th>a</th><th align="right">b</th></tr><tr><td>1</td><td align="right">2</td></tr></table>"#
    );
}

#[test]
fn math_becomes_mathml() {
    assert_eq!(
        render("$r_p$"),
        r#"<p><math display="inline"><msub><mi>r</mi><mi>p</mi></msub></math></p>"#
    );
    assert_shows(
        r"$$\frac12$$",
        r#"<math display="block"><mfrac><mn>1</mn><mn>2</mn></mfrac></math>"#,
    );
    assert_shows("$a<b$", "<mo>&lt;</mo>");
    assert_shows(r"$a\&b$", ">&amp;</mi>");
    assert_shows(r"$\text{a<b}$", "<mtext>a&lt;b</mtext>");
    assert_shows("$a~b$", "<mtext>\u{a0}");
    assert_shows(r"$\big(a\big)$", r#"stretchy="true" minsize="1.2em""#);
    assert_shows(r"$\color{red}x$", r#"<mi class="tex-red">x</mi>"#);
    assert_shows(r"$$\begin{array}{c|c||}a&b\\c&d\end{array}$$", "<mtd><mi>d</mi></mtd>");
    assert_shows(r"$$\begin{aligned}a&=b\\&=c\end{aligned}$$", "<mtd><mo>=</mo><mi>c</mi></mtd>");
}

#[test]
fn display_math_survives_lines_that_look_like_markdown() {
    for start in ["+", "-", "*", ">", "=", "1."] {
        let one_line = render(&format!("$$a {start} b$$"));
        assert!(one_line.contains("<mi>b</mi></math>"), "{one_line}");
        assert_eq!(render(&format!("$$\na\n{start} b\n$$")), one_line);
        assert_eq!(render(&format!("$$\r\na % why\r\n{start} b\r\n$$")), one_line);
        assert_eq!(
            render(&format!("> $$\n> a\n> {start} b\n> $$")),
            format!("<blockquote>{one_line}</blockquote>")
        );
    }
}

#[test]
fn dollars_in_code_and_lone_dollars_stay_text() {
    assert_eq!(render("```\n$$\n+ a\n$$\n```"), "<pre>$$\n+ a\n$$\n</pre>");
    assert_shows("`$$`\n+ a\n+ `$$`", "<li>a</li>");
    assert_shows("costs $$\n\n$$\na\n+ b\n$$", "<mo>+</mo>");
}

#[test]
fn raw_html_is_shown_as_text() {
    assert_shows("<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;");
    assert_shows("a <img src=x onerror=alert(1)> b", "&lt;img src=x onerror=alert(1)&gt;");
    assert_shows("<!-- hidden -->", "&lt;!-- hidden --&gt;");
}

#[test]
fn only_web_and_mail_links_are_links() {
    let link =
        r#"<a href="https://example.org/?a&amp;b" target="_blank" rel="noopener noreferrer">x</a>"#;
    assert_shows("[x](https://example.org/?a&b)", link);
    assert_shows("![x](https://example.org/?a&b)", link);
    assert_shows("<me@example.org>", r#"href="mailto:me@example.org""#);
    assert_shows(r#"[x](<https://example.org/"onclick="a>)"#, "&quot;onclick=&quot;a");
    for address in [
        "javascript:alert(1)",
        "JaVaScRiPt:a",
        "java&#115;cript:a",
        "data:text/html,a",
        "//example.org",
        "a",
    ] {
        assert_eq!(render(&format!("[x]({address})")), "<p><span>x</span></p>");
    }
}

#[test]
fn markup_inside_math_stays_text() {
    assert_shows(r"$\operatorname{<img src=x onerror=alert(1)>}$", "&lt;img src=x");
    assert_shows(r"$\operatorname{</mi></math><mi class=a>}$", "&lt;/math&gt;");
    assert_shows(r"$\text{</math><script>}$", "&lt;script&gt;");
    assert_shows(r"$\nosuch<img src=x>$", "&lt;img src=x&gt;");
}

#[test]
fn bad_latex_is_shown_with_its_cause() {
    assert_shows(
        r"a $\nosuch$ b",
        r#"a <span class="notes-error"><code>$\nosuch$</code> (\nosuch is not known"#,
    );
    assert_shows("$a^1^2$", "superscript");
    assert_shows(r"$\color{#aéaé}x$", "hash sign");
}

#[test]
fn what_would_crash_the_typesetter_is_mended_or_refused() {
    let table = |middle: &str| format!(r"$$\begin{{array}}{{cc}}a&{middle}c&d\end{{array}}$$");
    for middle in [r"\mathcal\\", r"b\\_"] {
        assert_shows(&table(middle), "an argument is missing");
    }
    for cell in [
        r"\hat b",
        r"\frac b2",
        r"\sqrt[3]b",
        "b_1^2",
        r"\not=",
        r"\sum_{\substack{i\\j}}",
        r"\bf b",
        r"\binom12",
        r"\overbrace{b}^2",
        r"\xrightarrow[1]{2}",
    ] {
        assert_shows(&table(&format!(r"{cell}\\{{}}_")), "<mtd><mi>d</mi></mtd>");
    }
    assert_shows("$a\\kern1em\u{a0}b$", "<mi>b</mi>");
    let pairs = |count: &str| format!(r"$$\begin{{alignat}}{{{count}}}a&b\end{{alignat}}$$");
    assert_shows(&pairs("2"), "<mi>b</mi>");
    for count in ["é", "0", "99999999999999999999999"] {
        assert_shows(&pairs(count), "number of column pairs");
    }
}

#[test]
fn macros_that_never_end_are_refused() {
    assert_shows(r"$\def\a{\a\a}\a$", r"\a expands without end");
    assert_shows(r"$\newcommand{\a}{\a\a}\a$", r"\a expands without end");
    let doubling: String = ('b'..='z')
        .zip('a'..)
        .map(|(new, old)| format!(r"\def\q{new}{{\q{old}\q{old}}}"))
        .collect();
    assert_shows(&format!(r"\def\qa{{x}}{doubling}$\qz$"), "too much text");
}

#[test]
fn a_macro_cannot_make_markup() {
    assert_shows(r"\newcommand{\b}[1]{<#1>}\b{script} $\text{\b{img}}$", "&lt;script&gt;");
}

#[test]
fn pasted_lecture_notes_are_typeset_whole() {
    let html = render(include_str!("cases/faults/pasted-notes.txt"));
    assert!(!html.contains(['\\', '$']) && !html.contains("notes-error"), "{html}");
    assert_eq!(html.matches("<table>").count(), 2);
}

#[test]
fn latex_delimiters_and_macros_give_what_dollars_do() {
    for same in [r"\( G^R \)", "$ G^R $", r"\newcommand{\GR}{G^R}$\GR$"] {
        assert_eq!(render(same), render("$G^R$"), "{same}");
    }
    assert_eq!(render(r"\[ x \]"), render("$$x$$"));
}

#[test]
fn slashes_and_mu_are_set_as_latex_sets_them() {
    assert_eq!(render(r"$\not\!p$"), render(r"$\slashed{p}$"));
    assert_shows(r"$\slashed{K}$", "<mtext>/</mtext></mpadded><mi>K</mi>");
    assert_shows(r"$\gamma^\mu$", "<mi>\u{3bc}</mi>");
}

#[test]
fn depth_and_size_are_bounded() {
    assert_shows(&format!("${}x{}$", "{".repeat(900), "}".repeat(900)), "$");
    assert_shows(&format!("${}x{}$", "{".repeat(70), "}".repeat(70)), "nested too deeply");
    for command in [r"\hat", r"\sqrt", r"\frac a", r"\not"] {
        assert_shows(&format!("${} x$", command.repeat(128)), "nested too deeply");
        assert_shows(&format!("${} x$", command.repeat(129)), "the limit is 128");
    }
    assert_shows(&format!("${}$", "x".repeat(2001)), "the limit is 2000");
    assert_shows(&format!("{} a", ">".repeat(40_000)), "nested too deeply");
    assert_shows(&format!("{0}a{0}", "*".repeat(20_000)), "nested too deeply");
    assert_shows(&"a".repeat(50_001), "the limit is 50000");
}

#[test]
fn a_qr_code_has_its_quiet_zone_and_finder_patterns() {
    // Seventeen bytes fit the smallest code, of 21 modules.
    let svg = qr_svg("https://a.example").unwrap();
    assert!(svg.contains(r#"viewBox="0 0 29 29""#));
    for (left, top) in [(4, 4), (18, 4), (4, 18)] {
        for (x, y) in (0..7_i32).flat_map(|x| (0..7_i32).map(move |y| (x, y))) {
            let ring = (x - 3).abs().max((y - 3).abs());
            assert_eq!(svg.contains(&format!("M{} {}h", left + x, top + y)), ring != 2);
        }
    }
}

#[test]
fn a_link_too_long_for_a_qr_code_says_so() {
    assert!(qr_svg(&"a".repeat(2953)).is_ok());
    assert!(qr_svg(&"a".repeat(2954)).unwrap_err().to_string().contains("too long for a QR code"));
}
