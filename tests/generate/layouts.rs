//! Generated diagrams are drawn as a textbook would.

use keldraw::internal::print::figure::{crossings, place};
use keldraw::{Generator, Theory};

/// With its legs joined to one outer point, a self-energy of φ⁴ is planar below four loops.
#[test]
fn planar_self_energies_have_no_crossings() {
    for (theory, legs, loops) in [
        ("phi4", "phi,phi", 2),
        ("phi4", "phi,phi", 3),
        ("phi3", "phi,phi", 2),
        ("qed", "gamma,gamma", 2),
    ] {
        let document = Generator::new(&Theory::preset(theory).unwrap(), legs, loops)
            .unwrap()
            .document()
            .unwrap();
        for mut drawing in document.diagrams {
            place(&mut drawing);
            assert_eq!(crossings(&drawing), 0, "{theory} at {loops} loops: {}", drawing.name);
        }
    }
}
