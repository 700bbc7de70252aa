//! What a downloaded file is called.

/// Characters of the title. File systems allow 255 bytes in all.
const LONGEST_TITLE: usize = 60;

/// `Hubbard-model-cuts.tex`, from a document's title and a word for what the file holds.
pub fn file_name(title: &str, content: &str, extension: &str) -> String {
    // Python imports a file by its name, which must then be an identifier.
    let is_module = extension == "py";
    let is_kept = |c: char| if is_module { c.is_ascii_alphanumeric() } else { c.is_alphanumeric() };
    let title: String = title.chars().take(LONGEST_TITLE).collect();
    let words = |text| str::split(text, |c| !is_kept(c)).filter(|word| !word.is_empty());
    let can_lead = |word: &str| !(is_module && word.starts_with(char::is_numeric));
    let lead = (!words(&title).next().is_some_and(can_lead)).then_some("diagram");
    let all: Vec<&str> = lead.into_iter().chain(words(&title)).chain(words(content)).collect();
    format!("{}.{extension}", all.join(if is_module { "_" } else { "-" }))
}

#[cfg(test)]
mod tests {
    use super::file_name;

    #[test]
    fn a_name_holds_the_title_and_the_content_and_suits_python() {
        assert_eq!(file_name("φ⁴/../sunset", "cuts", "tex"), "φ⁴-sunset-cuts.tex");
        assert_eq!(file_name("", "", "keldraw.json"), "diagram.keldraw.json");
        assert_eq!(file_name("2 loops, φ", "all terms", "py"), "diagram_2_loops_all_terms.py");
    }
}
