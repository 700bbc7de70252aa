//! Published counts for the generator's options, and requests that have no answer.

use crate::seeded::Random;
use crate::support::{count, document, drawings, of_preset, request, theory};
use keldraw::internal::model::generate::{GenerateError, Scope};
use keldraw::{Document, Generator, Theory};

/// Kleinert, Pelster, Kastening and Bachmann, hep-th/9907168; and Kajantie, Laine and Schröder,
/// hep-ph/0109100.
#[test]
fn vacuum_diagrams_of_phi4_have_their_published_counts() {
    let counts = |options| {
        (2..=6).map(|loops| count(&of_preset("phi4", "", loops, options))).collect::<Vec<_>>()
    };
    assert_eq!(counts(""), [1, 2, 4, 10, 28]);
    assert_eq!(counts("skeleton"), [1, 1, 1, 2, 4]);
}

/// QGRAF's count with `onshell` and `nosnail`.
#[test]
fn on_shell_leaves_out_the_corrected_legs() {
    let theory = theory("s:scalar", "s s s, s s s s");
    let with = |option| {
        count(&request(&theory, "s s s s", 1, &format!("connected no-self-loops {option}")))
    };
    assert_eq!(["", "on-shell", "skeleton"].map(with), [55, 39, 36]);
}

/// Molinari, cond-mat/0401500, counts the self-energy's skeletons in G alone and in G and W.
#[test]
fn the_electron_gas_has_second_born_and_gw() {
    let counts = |options| {
        (1..=4)
            .map(|loops| count(&of_preset("electron-gas", "c c*", loops, options)))
            .collect::<Vec<_>>()
    };
    assert_eq!(counts("dressed=c"), [1, 2, 10, 82]);
    assert_eq!(counts("dressed=c dressed=V"), [1, 1, 6, 49]);
    assert_eq!(counts("skeleton"), [1, 1, 6, 49]);
}

#[test]
fn a_forbidden_request_names_its_charge_and_starts_no_search() {
    let triality = theory("a:complex", "a a a");
    let decay = theory("a:complex b:complex", "a a b*");
    let cases = [
        (of_preset("qed", "e e", 12, ""), "the charge N(e), and the legs bring in 2"),
        (of_preset("qed", "e gamma", 12, ""), "fermion parity"),
        (of_preset("qed", "gamma gamma gamma", 12, "furry"), "Furry"),
        (of_preset("qed", "e e* gluon gluon", 12, ""), "no interaction has gluon"),
        (of_preset("phi4", "phi phi phi", 12, ""), "the parity of N(phi)"),
        (of_preset("hubbard", "up down*", 12, ""), "the charge N("),
        (request(&triality, "a a", 12, ""), "N(a) modulo 3"),
        (request(&decay, "a b*", 12, ""), "N(a) + 2 N(b)"),
    ];
    for (request, reason) in cases {
        assert_eq!(request.census(&mut |_| panic!("a search ran")).unwrap().diagrams, 0);
        let message = request.document(drawings(&request)).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

/// Fields that hang together in a tree of the theory's vertices are never called forbidden.
#[test]
fn no_possible_request_is_forbidden() {
    let mut random = Random(3);
    let names = ["a", "a*", "b", "b*", "c", "c*", "r", "s"];
    let mut forbidden = 0;
    for _ in 0..300 {
        let mut fields =
            |count: usize| (0..count).map(|_| *random.pick(&names)).collect::<Vec<_>>().join(" ");
        let vertices = [fields(3), fields(4)];
        let theory = theory("a:complex b:complex c:complex r:scalar s:scalar", &vertices.join(","));
        forbidden += usize::from(request(&theory, &fields(3), 1, "").obstacle().is_some());
        let mut legs = theory.interactions[0].fields.clone();
        for _ in 0..3 {
            let mut added = random.pick(&theory.interactions).fields.clone();
            if random.one_in(2) {
                added = added.iter().map(|field| field.conjugate()).collect();
            }
            for field in added {
                match legs.iter().position(|leg| *leg == field.conjugate()) {
                    Some(joined) => _ = legs.remove(joined),
                    None => legs.push(field),
                }
            }
        }
        let mut request = request(&theory, "", 1, "");
        request.legs = legs;
        assert_eq!(request.obstacle(), None, "{vertices:?}: {:?}", request.legs);
    }
    assert!(forbidden > 150, "{forbidden}");
}

#[test]
fn a_long_search_reports_its_progress_and_can_be_stopped() {
    let request = of_preset("phi3", "phi phi", 9, "skeleton");
    assert_eq!(request.drawings(&mut |_| false), Err(GenerateError::Stopped));
}

#[test]
fn a_document_holds_1024_diagrams() {
    let hubbard = document(&of_preset("hubbard", "up up*", 5, ""));
    assert_eq!(hubbard.diagrams.len(), 296);
    assert_eq!(Document::from_link(&hubbard.to_link("")).unwrap(), hubbard);
    let qed = Generator::new(&Theory::preset("qed").unwrap(), "e,e*", 5).unwrap();
    assert!(qed.document().unwrap_err().to_string().contains("more than 1024"));
}

#[test]
fn a_documents_notes_give_back_its_scope() {
    let theory = theory("f:fermion A:photon s:scalar", "f f* A, f f* s, s s");
    let options =
        "skeleton no-self-loops stalks connected furry lower-orders on-shell insertions=0";
    for options in options.split(' ').chain(["dressed=f", "dressed=f dressed=s connected"]) {
        let request = request(&theory, "f f*", 1, options);
        assert_eq!(Scope::described_in(&document(&request).notes, &theory), Some(request.scope));
    }
    assert_eq!(Scope::described_in("My own notes.", &theory), None);
}
