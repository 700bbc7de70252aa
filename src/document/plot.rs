//! What a plot shows, as the view saves it.

use super::value::Value;
use crate::Error;
use serde::Serialize;

#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct PlotSettings {}

pub(super) fn read(value: &Value) -> Result<PlotSettings, Error> {
    value.object(&[]).map(|_| PlotSettings {})
}
