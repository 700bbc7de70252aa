//! The keys `particles` and `interactions`, and the particle that a `field` names.

use super::limits;
use super::value::{Object, Value};
use crate::Error;
use crate::model::theory::{
    Coupling, Definition, Field, Interaction, Kind, Particle, Stroke, Theory, unknown,
};

pub fn theory(keys: &Object) -> Result<Theory, Error> {
    let listed =
        |key: &str, limit| keys.get(key).map_or(Ok(Vec::new()), |list| list.list(key, limit));
    let mut theory = Theory::default();
    for value in listed("particles", limits::PARTICLES)? {
        let particle = Particle::new(definition(&value)?).map_err(|cause| value.error(&cause))?;
        theory.check_new(&particle).map_err(|cause| value.error(&cause))?;
        theory.particles.push(particle);
    }
    for value in listed("interactions", limits::INTERACTIONS)? {
        let interaction = interaction(&value, &theory)?;
        if theory.interactions.iter().any(|earlier| earlier.joins(&interaction.fields)) {
            return Err(value.error("an earlier interaction has the same fields; keep one of them"));
        }
        theory.interactions.push(interaction);
    }
    Ok(theory)
}

fn definition(value: &Value) -> Result<Definition, Error> {
    let keys = value.object(&[
        "name",
        "kind",
        "charged",
        "nonrelativistic",
        "mass",
        "mu",
        "multiplicity",
        "symbol",
        "stroke",
    ])?;
    Ok(Definition {
        name: keys.required("name")?.text()?,
        kind: keys.required("kind")?.keyword(Kind::ALL.map(Kind::keyword), Kind::ALL)?,
        charged: keys.optional("charged", Value::flag)?,
        nonrelativistic: keys.or_default("nonrelativistic", Value::flag)?,
        mass: keys.or_default("mass", Value::text)?,
        mu: keys.or_default("mu", Value::text)?,
        multiplicity: keys.or_default("multiplicity", Value::text)?,
        symbol: keys.or_default("symbol", Value::text)?,
        stroke: keys.optional("stroke", |stroke| {
            stroke.keyword(Stroke::ALL.map(Stroke::keyword), Stroke::ALL)
        })?,
    })
}

fn interaction(value: &Value, theory: &Theory) -> Result<Interaction, Error> {
    let keys = value.object(&["fields", "coupling"])?;
    let field = |value: &Value| -> Result<Field, Error> {
        let text = value.text()?;
        theory.field(&text).ok_or_else(|| {
            value.error(&unknown("value", text.trim_end_matches('*'), &theory.names()))
        })
    };
    let fields = keys
        .required("fields")?
        .list("fields", limits::LEGS)?
        .iter()
        .map(field)
        .collect::<Result<_, _>>()?;
    let coupling = keys.optional("coupling", |value| {
        Coupling::parse(&value.text()?)
            .map_err(|cause| value.error(&format!("cannot read the coupling: {cause}")))
    })?;
    Interaction::new(fields, coupling).map_err(|cause| value.error(&cause))
}

/// The particle of a leg or line.
pub fn particle(keys: &Object, theory: &Theory) -> Result<Particle, Error> {
    let Some(value) = keys.get("field") else {
        return Ok(theory.particle("scalar").unwrap_or_default());
    };
    let name = value.text()?;
    theory.particle(&name).ok_or_else(|| match theory.field(&name) {
        Some(_) => value.error(
            "leave out the star: an antiparticle is a line drawn backwards, or a leg with \"arrow\": \"out\"",
        ),
        None => value.error(&unknown("value", &name, &theory.names())),
    })
}
