//! Points and scans.

use crate::support::{assert_near, plot, refusal};

#[test]
fn usual_points_are_round() {
    let temperatures = plot("bubble", "", "--show damping").column("T");
    assert!([0.0, 0.3, 1.0, 3.0].iter().all(|round| temperatures.contains(round)));
    assert!(plot("bubble", "", "").column("omega").contains(&1.5));
}

#[test]
fn a_scan_gives_what_each_of_its_points_gives_alone() {
    for name in ["T", "m", "p", "g", "a"] {
        let set = if name == "a" { "m=a T,T=2" } else { "" };
        let scan = plot("bubble", set, &format!("--scan {name}=0.3:0.9:3 --omega 3T"));
        assert!(scan.headings().starts_with(&format!("{name},re,im,error")));
        for (at, im) in scan.column(name).into_iter().zip(scan.column("im")) {
            let temperature = match name {
                "T" => at,
                "a" => 2.0,
                _ => 1.0,
            };
            let flags = format!("--omega {}", 3.0 * temperature);
            assert_near(im, plot("bubble", &format!("{set},{name}={at}"), &flags).only("im"), 1e-9);
        }
    }
}

#[test]
fn a_logarithmic_axis_has_equal_ratios() {
    let scan = plot("bubble", "", "--scan T=0.1:10:3 --omega 3 --log-x");
    assert_eq!(scan.column("T"), [0.1, 1.0, 10.0]);
    assert!(refusal("bubble", "", "--omega 0:1:3 --log-x").contains("above 0"));
}

#[test]
fn a_refused_point_of_a_scan_is_empty_and_explained() {
    let scan = plot("bubble", "d=1", "--scan m=0,1 --omega 3");
    assert!(scan.column("im")[0].is_nan() && scan.column("im")[1] < 0.0);
    assert!(scan.text.contains("no value at m = 0") && scan.text.contains("infrared"));
}

#[test]
fn the_momentum_has_components_on_a_lattice() {
    let set = "d=2,T=0.2,mu=0";
    let corner = plot("faults/lindhard", &format!("{set},px=pi,py=pi"), "--lattice --omega 0");
    assert_near(corner.only("re"), -0.50628014, 1e-6);
    let diagonal = plot("faults/lindhard", &format!("{set},px=p,py=p"), "--lattice --scan p=pi");
    assert_near(diagonal.only("re"), -0.50628014, 1e-6);
}
