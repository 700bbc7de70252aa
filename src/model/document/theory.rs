//! The keys `particles` and `interactions`, and the particle that a `field` names.

use super::limits;
use super::value::{Object, Value};
use crate::Error;
use crate::model::theory::{
    BathDefinition, Coupling, Definition, Field, Interaction, InteractionDefinition, Kind,
    Particle, Stroke, Structure, Theory, unknown,
};

pub fn theory(keys: &Object) -> Result<Theory, Error> {
    let listed =
        |key: &str, limit| keys.get(key).map_or(Ok(Vec::new()), |list| list.list(key, limit));
    let mut theory = Theory::default();
    for value in listed("particles", limits::PARTICLES)? {
        let particle = Particle::new(definition(&value)?).map_err(|cause| value.error(cause))?;
        theory.check_new(&particle).map_err(|cause| value.error(cause))?;
        theory.particles.push(particle);
    }
    for value in listed("interactions", limits::INTERACTIONS)? {
        let interaction = interaction(&value, &theory)?;
        theory.check_new_interaction(&interaction).map_err(|cause| value.error(cause))?;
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
        "components",
        "overdamped",
        "baths",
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
        components: keys.or_default("components", Value::text)?,
        overdamped: keys.or_default("overdamped", Value::flag)?,
        baths: keys.or_default("baths", |list| {
            list.list("baths", limits::BATHS)?.iter().map(bath).collect()
        })?,
        symbol: keys.or_default("symbol", Value::text)?,
        stroke: keys.optional("stroke", |stroke| {
            stroke.keyword(Stroke::ALL.map(Stroke::keyword), Stroke::ALL)
        })?,
    })
}

fn bath(value: &Value) -> Result<BathDefinition, Error> {
    let keys = value.object(&["width", "occupation", "classical", "T", "mu"])?;
    Ok(BathDefinition {
        width: keys.required("width")?.text()?,
        occupation: keys.or_default("occupation", Value::text)?,
        classical: keys.or_default("classical", Value::flag)?,
        temperature: keys.or_default("T", Value::text)?,
        mu: keys.or_default("mu", Value::text)?,
    })
}

fn interaction(value: &Value, theory: &Theory) -> Result<Interaction, Error> {
    let keys = value.object(&["fields", "coupling", "structure", "numerator", "labels", "jump"])?;
    let field = |value: &Value| -> Result<Field, Error> {
        let text = value.text()?;
        theory.field(&text).ok_or_else(|| {
            value.error(unknown("value", text.trim_end_matches('*'), &theory.names()))
        })
    };
    let fields = keys
        .required("fields")?
        .list("fields", limits::LEGS)?
        .iter()
        .map(field)
        .collect::<Result<_, _>>()?;
    let coupling = keys.optional("coupling", |value| {
        Coupling::parse(&value.text()?).map_err(|cause| value.error(cause.reading("coupling")))
    })?;
    let definition = InteractionDefinition {
        fields,
        coupling,
        structure: keys.optional("structure", |structure| {
            structure.keyword(Structure::ALL.map(Structure::keyword), Structure::ALL)
        })?,
        numerator: keys.or_default("numerator", Value::text)?,
        labels: keys.or_default("labels", Value::text)?,
        jump: keys.or_default("jump", Value::flag)?,
    };
    definition.checked().map_err(|cause| value.error(cause))
}

/// The particle of a leg or line.
pub fn particle(keys: &Object, theory: &Theory) -> Result<Particle, Error> {
    let Some(value) = keys.get("field") else {
        return Ok(theory.particle("scalar").unwrap_or_default());
    };
    let name = value.text()?;
    theory.particle(&name).ok_or_else(|| match theory.field(&name) {
        Some(_) => value.error(
            "leave out the star: an antiparticle is a line drawn backwards, or a leg with \
             \"arrow\": \"out\"",
        ),
        None => value.error(unknown("value", &name, &theory.names())),
    })
}
