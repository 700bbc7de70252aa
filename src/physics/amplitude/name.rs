//! The function that a result is a component of, and the KMS relation that it obeys.

use super::component::Amplitude;
use crate::model::theory::Component;
use crate::physics::formula::{self, Expr, Function};
use crate::physics::keldysh::Setup;
use std::rc::Rc;

/// What the left side of a result's equation names.
#[derive(Debug, Clone, PartialEq)]
pub struct ResultName {
    /// The diagram, seen from outside.
    pub function: Function,
    pub component: Component,
    pub setup: Setup,
    /// What stands for r and a, in a notation with rotated fields.
    pub fields: Option<[&'static str; 2]>,
}

impl ResultName {
    /// Whether it is the correction to a line, δD = D Π D.
    pub fn is_propagator(&self) -> bool {
        self.setup.connected && self.function.legs.len() == 2
    }

    /// Whether it corrects a line that is −iD, and so is minus the correction to D.
    pub fn is_gauge_propagator(&self) -> bool {
        self.is_propagator() && self.function.legs.iter().all(|leg| leg.field.is_gauge())
    }
}

impl Amplitude {
    pub fn name(&self) -> ResultName {
        // The KMS relation writes the whole diagram without arguments, as the terms write a
        // corrected vertex. So it needs a tag if one of those has its letter.
        let mut function = Function::of_diagram(&self.diagram);
        let clashes = self.functions.iter().any(|vertex| vertex.letter() == function.letter());
        if clashes && self.has_kms_relation() {
            function.tag = "whole".into();
        }
        let fields = self.options.rotated_fields().map(|fields| fields.labels);
        ResultName { function, component: self.component, setup: self.setup, fields }
    }

    /// The two sides of this component's KMS relation, if it is amputated, in equilibrium and not
    /// in the 1-2 basis.
    pub fn kms_relation(&self) -> Option<(Expr, Expr)> {
        self.has_kms_relation().then(|| {
            let whole = Rc::new(self.name().function);
            formula::kms_relation(&whole, self.setup.component, self.setup.basis.is_hatted())
        })
    }

    fn has_kms_relation(&self) -> bool {
        self.in_equilibrium()
            && self.diagram.mu_imbalance().is_none()
            && !self.setup.connected
            && !self.setup.basis.has_branches()
            && self.setup.component.len() > 1
    }
}
