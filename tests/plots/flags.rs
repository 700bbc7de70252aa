//! A flag is honoured or refused.

use crate::support::{assert_near, plot, refusal};

#[test]
fn a_flag_that_does_not_apply_is_refused() {
    let cases = [
        ("bubble", "--part foo", "has no part"),
        ("faults/photon", "--part foo", "its parts are"),
        ("faults/electron", "--show spectral --part mass", "its parts are particle"),
        ("bubble", "--connected", "no outer lines"),
        ("bubble", "--position", "position space"),
        ("bubble", "--basis 12", "no other basis"),
        ("bubble", "--notation clq", "no other notation"),
        ("bubble", "--component rr", "no component"),
        ("bubble", "--show spectral --component F", "only the self-energy"),
        ("bubble", "--show spectral --split", "cannot be split"),
        ("bubble", "--show collision --omega 1", "takes no frequency"),
        ("bubble", "--scan x=1", "nothing here is named"),
        ("bubble", "--scan T=1,2 --omega 1,2", "one frequency"),
        ("bubble", "--show damping --scan eta=1,2", "does not depend on"),
    ];
    for (case, flags, cause) in cases {
        let message = refusal(case, "", flags);
        assert!(message.contains(cause), "{flags}: {message}");
    }
}

#[test]
fn a_value_with_no_effect_is_mentioned() {
    assert!(plot("bubble", "eta=0.1", "--temperatures 1").text.contains("η has no effect"));
    assert!(!plot("bubble", "T=2,m=0.5", "--omega 1").text.contains("no effect"));
}

/// In equilibrium Π^< = n (Π_R − Π_A), and Π^> = (1 + n) (Π_R − Π_A).
#[test]
fn each_component_follows_from_the_retarded_one() {
    let im = |component: &str| {
        plot("bubble", "", &format!("--omega 3 --component {component}")).only("im")
    };
    let (retarded, n) = (-0.0225015, 1.0 / 3_f64.exp_m1());
    let factors = [
        ("R", 1.0),
        ("A", -1.0),
        ("lesser", 2.0 * n),
        ("greater", 2.0 + 2.0 * n),
        ("F", 2.0 + 4.0 * n),
    ];
    for (component, factor) in factors {
        assert_near(im(component), factor * retarded, 1e-5);
    }
}

#[test]
fn a_diagram_that_is_named_is_taken_alone() {
    let tadpole = plot("faults/tadpole-and-sunset", "", "--diagram 1 --omega 4");
    assert_near(tadpole.only("re"), 0.01746454, 1e-6);
    assert_eq!(tadpole.only("im"), 0.0);
}
