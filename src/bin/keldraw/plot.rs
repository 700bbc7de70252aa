//! `keldraw plot`.

use crate::Failure;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments, _: &mut dyn Write) -> Result<(), Failure> {
    Err(Failure::Input(vec!["this command is not available yet".into()]))
}
