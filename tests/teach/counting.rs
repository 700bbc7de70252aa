use crate::{component, viewed};
use keldraw::internal::app::teach::counting_steps;
use keldraw::internal::model::document::{Basis, View};

#[test]
fn the_first_sentence_factors_the_count() {
    let by_hand = |id: &str, view: View| counting_steps(&viewed(id, view))[0].clone();
    assert!(by_hand("paper-example", component("R")).ends_with("gives 3² × 7 × 15 products."));
    assert!(by_hand("kite", component("R")).ends_with("5 lines as R, A and F gives 3⁵ products."));
    assert!(by_hand("dyson", View { connected: true, ..component("R") }).contains("3² × 3 "));
}

#[test]
fn the_others_state_the_rules_in_force() {
    let [_, bare, pruned] = counting_steps(&viewed("kite", component("R")));
    assert!(
        bare.contains("odd number")
            && !bare.contains("at least one")
            && pruned.contains("closed loop")
    );
    let [_, corrected, off] =
        counting_steps(&viewed("paper-example", View { no_prune: true, ..component("R") }));
    assert!(
        corrected.contains("at least one") && !corrected.contains("odd") && off.contains("is off")
    );
    let [_, branches, idle] =
        counting_steps(&viewed("kite", View { basis: Basis::OneTwo, ..component("") }));
    assert!(branches.contains("branch 1 or 2") && idle.contains("every term stays"));
}
