//! The Plot tab.

use crate::panel_user::User;
use crate::support::case;
use keldraw::internal::app::report::Panel;

/// The `max` of the slider with this label.
fn slider_end(user: &User, label: &str) -> String {
    let seen = user.sees();
    let slider = seen.split_once(&format!("type=\"range\" aria-label=\"{label}\"")).unwrap().1;
    slider.split_once(" max=\"").unwrap().1.split_once('"').unwrap().0.into()
}

#[test]
fn a_slider_keeps_its_range_while_it_moves() {
    let mut user = User::new(Panel::Plot, case("bubble"));
    user.types("Value of T", "100").unwrap();
    assert_eq!(slider_end(&user, "Temperature"), "200");
    for temperature in [200.0, 3.0, 150.0] {
        user.slides("Temperature", temperature);
        assert_eq!(slider_end(&user, "Temperature"), "200");
    }
}

#[test]
fn a_formula_is_typeset_and_its_new_name_has_a_slider() {
    let mut user = User::new(Panel::Plot, case("bubble"));
    user.types("Value of m", "a T/2").unwrap();
    assert!(user.sees().contains("<mfrac>"));
    user.slides("Parameter a", 0.5);
    assert!(user.sees().contains("m = a*T/2 = 0.25"));
    user.types("Value of m", "0,5").unwrap();
    assert_eq!(user.document.view.plot.set, "m=0.5");
}

#[test]
fn a_mistake_stays_pointed_at_until_it_is_mended() {
    let mut user = User::new(Panel::Plot, case("bubble"));
    user.types("Value of m", "2 <b>").unwrap();
    user.types("Value of T", "2").unwrap();
    let seen = user.sees();
    assert!(seen.contains("<code>2 <mark>&lt;b&gt;</mark>") && !seen.contains("<svg"), "{seen}");
    user.types("Value of m", "").unwrap();
    assert!(user.sees().contains("<svg"));
}

#[test]
fn every_ready_choice_gives_a_curve() {
    let choices = [
        ("faults/fock", false, ["Coulomb", "Screened", "Contact"].as_slice()),
        ("faults/migdal", false, &["Einstein", "Acoustic", "Shell", "Another temperature"]),
        ("faults/lindhard", true, &["Second neighbours"]),
    ];
    for (name, is_lattice, labels) in choices {
        let mut document = case(name);
        document.view.plot.lattice = is_lattice;
        document.view.plot.points = "0.7".into();
        document.view.plot.set = if is_lattice { "d=2" } else { "mu=0.5" }.into();
        let mut user = User::new(Panel::Plot, document);
        for label in labels {
            let before = user.sees();
            user.presses(label);
            let seen = user.sees();
            assert!(seen.contains("<svg") && seen != before, "{label}: {seen}");
        }
    }
}

#[test]
fn a_part_that_does_not_apply_falls_back() {
    let mut document = case("faults/electron");
    document.view.plot.part = "transverse".into();
    document.view.plot.points = "1".into();
    assert!(User::new(Panel::Plot, document).sees().contains("<svg"));
}

#[test]
fn a_download_holds_the_values_on_the_screen() {
    for name in ["bubble", "sunset"] {
        let mut document = case(name);
        document.view.plot.points = "4".into();
        let mut user = User::new(Panel::Plot, document);
        let seen = user.sees();
        user.presses("CSV");
        let row = user.files[0].1.lines().nth(1).unwrap();
        let im: f64 = row.split(',').nth(2).unwrap().parse().unwrap();
        let shown = keldraw::internal::numeric::significant(im, 5);
        assert!(seen.contains(&format!("<td>{shown}</td>")), "{row}");
    }
}
