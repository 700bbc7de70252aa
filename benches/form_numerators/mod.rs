//! A FORM program for the numerators of self-energies in QED and QCD, closed by g_μν and δ^ab.
//!
//! It is written to be fast: colour first, then the tensors and traces in each line's own momentum,
//! and the routing last. The Feynman rules are its own.

use keldraw::Kind;
use keldraw::internal::model::diagram::{Diagram, End, Momentum};
use keldraw::internal::physics::numerator::{Numerator, Polynomial, Variable, Vector};
use std::io::{self, Write};
use std::process::{Command, Stdio};

const DECLARATIONS: &str = "\
#-
Off statistics;
Symbols m, Nc, NA;
AutoDeclare Vectors k, v;
AutoDeclare Indices mu;
Dimension NA;
AutoDeclare Indices a;
Dimension Nc;
AutoDeclare Indices i;
Dimension 4;
CFunctions T, V3, V4;
";

const COLOUR_AND_TENSORS: &str = "\
repeat id T(i1?,i2?,a1?)*T(i3?,i4?,a1?) = (d_(i1,i4)*d_(i2,i3) - d_(i1,i2)*d_(i3,i4)/Nc)/2;
.sort
id V4(mu1?,mu2?,mu3?,mu4?) = d_(mu1,mu4)*d_(mu2,mu3) - d_(mu1,mu3)*d_(mu2,mu4);
id V3(mu1?,mu2?,mu3?,k1?,k2?,k3?) = d_(mu1,mu2)*(k1(mu3) - k2(mu3))
  + d_(mu2,mu3)*(k2(mu1) - k3(mu1)) + d_(mu3,mu1)*(k3(mu2) - k1(mu2));
";

/// Leaves the numerator of diagram n in the expression `Nn`.
pub fn program(diagrams: &[Diagram]) -> String {
    let mut text = String::from(DECLARATIONS);
    let mut routing = String::new();
    let mut most_traces = 0;
    for (number, diagram) in diagrams.iter().enumerate() {
        let writer = Writer { diagram, number };
        text += &format!("Local N{number} = {};\n", writer.product());
        most_traces = most_traces.max(diagram.paths.closed().count());
        routing += &format!("InExpression N{number};\n");
        for (line, momentum) in diagram.momenta.lines.iter().enumerate() {
            routing += &format!("id k{number}x{line} = {};\n", routed(momentum));
        }
        routing += "EndInExpression;\n";
    }
    text += COLOUR_AND_TENSORS;
    text.extend((1..=most_traces).map(|line| format!("trace4, {line};\n")));
    text + ".sort\n" + &routing + ".sort\n"
}

fn routed(momentum: &Momentum) -> String {
    momentum.parts().iter().map(|(name, factor)| format!("{factor:+}*v{name}")).collect()
}

struct Writer<'a> {
    diagram: &'a Diagram,
    number: usize,
}

impl Writer<'_> {
    /// The two legs share their indices, as the two ends of a line do.
    fn index(&self, letters: &str, end: End) -> String {
        format!("{letters}{}", end.line().map_or(100, |line| 101 + line))
    }

    fn incoming(&self, end: End) -> String {
        match end {
            End::Leg(0) => "vP".into(),
            End::Leg(_) => "-vP".into(),
            End::To(line) => format!("k{}x{line}", self.number),
            End::From(line) => format!("-k{}x{line}", self.number),
        }
    }

    fn of_kind(&self, vertex: usize, kinds: &[Kind]) -> Vec<End> {
        let ends = self.diagram.graph.ends[vertex].iter().copied();
        ends.filter(|end| kinds.contains(&end.field(&self.diagram.drawing).kind())).collect()
    }

    fn product(&self) -> String {
        let mut factors = Vec::new();
        for vertex in 0..self.diagram.graph.ends.len() {
            let gluons = self.of_kind(vertex, &[Kind::Gluon]);
            let list = |ends: &[End], write: &dyn Fn(End) -> String| {
                ends.iter().map(|&end| write(end)).collect::<Vec<_>>().join(",")
            };
            let lorentz = |ends: &[End]| list(ends, &|end| self.index("mu", end));
            let colour = |end: End| self.index("a", end);
            match gluons[..] {
                [a, b, c] => {
                    factors.push(i_times_f([a, b, c].map(colour), 2 * vertex));
                    let momenta = list(&gluons, &|end| self.incoming(end));
                    factors.push(format!("V3({},{momenta})", lorentz(&gluons)));
                }
                [a, b, c, d] => {
                    let term = |ends: [End; 4]| {
                        let inner = format!("a{}", 200 + vertex);
                        let [a, b, c, d] = ends.map(colour);
                        let first = i_times_f([a, b, inner.clone()], 2 * vertex);
                        let second = i_times_f([c, d, inner], 2 * vertex + 1);
                        format!("{first}*{second}*V4({})", lorentz(&ends))
                    };
                    let terms = [[a, b, c, d], [a, c, b, d], [a, d, b, c]].map(term);
                    factors.push(format!("({})", terms.join("+")));
                }
                _ => {}
            }
        }
        for (line, path) in (1..).zip(self.diagram.paths.closed()) {
            for pass in &path.passes {
                let gauge = self.of_kind(pass.vertex, &[Kind::Photon, Kind::Gluon])[0];
                let mu = self.index("mu", gauge);
                let ends = [pass.enters, gauge, pass.leaves];
                if pass.enters.field(&self.diagram.drawing).kind() == Kind::Ghost {
                    factors.push(i_times_f(ends.map(|end| self.index("a", end)), 2 * pass.vertex));
                    factors.push(format!("{}({mu})", self.incoming(pass.enters)));
                    continue;
                }
                if gauge.field(&self.diagram.drawing).kind() == Kind::Gluon {
                    let [i, j] = [pass.enters, pass.leaves].map(|end| self.index("i", end));
                    factors.push(format!("T({i},{j},{})", self.index("a", gauge)));
                }
                let onward = self.incoming(pass.leaves).replace('-', "");
                factors.push(format!("g_({line},{mu})*(g_({line},{onward}) + m*gi_({line}))"));
            }
        }
        factors.join("*")
    }
}

/// i f^abc = 2 Tr(T^a T^b T^c − T^a T^c T^b), with fundamental indices that only `place` has.
fn i_times_f([a, b, c]: [String; 3], place: usize) -> String {
    let [i, j, k] = [0, 1, 2].map(|n| format!("i{}", 200 + 3 * place + n));
    format!("2*T({i},{j},{a})*(T({j},{k},{b})*T({k},{i},{c}) - T({j},{k},{c})*T({k},{i},{b}))")
}

/// Statements that subtract the library's numerators, and print what is left.
pub fn comparison(diagrams: &[Diagram], numerators: &[Numerator]) -> String {
    let mut text = String::new();
    for (number, (diagram, numerator)) in diagrams.iter().zip(numerators).enumerate() {
        let has_gluon_legs = diagram.drawing.legs[0].field.kind() == Kind::Gluon;
        let deltas = if has_gluon_legs { "(Nc^2 - 1)" } else { "1" };
        text += &format!("Local N{number} = N{number} - {deltas}*(0");
        for summand in &numerator.summands {
            for scalar in
                [summand.colour.as_scalar(), summand.tensor.as_scalar()].iter().zip("+*".chars())
            {
                if let (Some(polynomial), sign) = scalar {
                    text += &format!("{sign}({})", written(polynomial, numerator));
                }
            }
        }
        text += ");\n";
    }
    text + "Print;\n"
}

fn written(polynomial: &Polynomial, numerator: &Numerator) -> String {
    let factor = |variable: &Variable| match variable {
        Variable::Dot(Vector::Named(first), Vector::Named(second)) => {
            format!("*v{}.v{}", numerator.names[*first], numerator.names[*second])
        }
        Variable::Symbol(name) => format!("*{name}").replace('_', ""),
        Variable::Inverse(name) => format!("/{name}").replace('_', ""),
        other => format!("*unexpected({other:?})"),
    };
    let terms = polynomial.terms().into_iter().map(|(monomial, number)| {
        format!("\n+({number}){}", monomial.iter().map(factor).collect::<String>())
    });
    terms.collect()
}

/// What FORM prints for `program`.
pub fn run(program: &str) -> io::Result<String> {
    let mut form = Command::new("form")
        .args(["-q", "-t"])
        .arg(std::env::temp_dir())
        .args(["-M", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    form.stdin.take().map_or(Ok(()), |mut input| writeln!(input, "{program}.end"))?;
    Ok(String::from_utf8_lossy(&form.wait_with_output()?.stdout).into())
}

/// How many expressions FORM has printed as zero.
pub fn zeros(output: &str) -> usize {
    output.lines().filter(|line| line.trim_end().ends_with(" = 0;")).count()
}
