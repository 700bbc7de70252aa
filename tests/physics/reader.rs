//! Reads the library's LaTeX back as a physicist would, so that the tests check what is displayed.

use crate::energy::Linear;
use crate::formula::{Arguments, Formula, Node, Symbol};
use crate::model::I;
use keldraw::internal::model::theory::Particle;
use keldraw::internal::physics::amplitude::Amplitude;
use keldraw::internal::physics::formula::Function;
use keldraw::internal::print::amplitude::AmplitudePrinter;
use keldraw::internal::print::math::{Typesetter, latex};

/// The paper's names, from its decompositions of Π, Γ and M.
const NAMES: [&str; 3] = [
    "R=ar A=ra F=aa",
    "R=rar Ri=arr Ro=rra F=ara Fi=raa Fo=aar E=aaa",
    "R1=arrr R2=rarr R3=rrar R4=rrra A=rraa B=arar C=raar D=rara E=aarr F=arra \
     \\alpha=raaa \\beta=araa \\gamma=aara \\delta=aaar T=aaaa",
];

/// Reads a formula in which the vertices are those of the amplitude's glossary.
pub fn read(amplitude: &Amplitude, text: &str) -> Formula {
    let entries = amplitude.functions.iter().zip(AmplitudePrinter::new(amplitude).glossary());
    let vertex = |(function, entry): (_, Vec<_>)| {
        let entry = plain(&latex(&entry));
        let (name, meaning) = entry.split_once("\\equiv").unwrap();
        (name.to_string(), arguments(function, meaning))
    };
    Reader::read(
        amplitude,
        entries.map(|(function, entry)| vertex((&**function, entry))).collect(),
        text,
    )
}

/// Reads a formula in which Π, Γ or M is the whole diagram.
pub fn read_about_result(amplitude: &Amplitude, text: &str) -> Formula {
    let function = Function::of_diagram(&amplitude.diagram);
    let legs = arguments(&function, &latex(&Typesetter::arguments(&function)));
    let letter = function.letter();
    let is_a_blobs_letter = amplitude.functions.iter().any(|blob| blob.letter() == letter);
    let tag = if is_a_blobs_letter && amplitude.kms_relation().is_some() {
        r"^{(\text{whole})}"
    } else {
        ""
    };
    Reader::read(amplitude, vec![(format!("{letter}{tag}"), legs)], text)
}

/// The momenta are those in the text's brackets. The fields are not printed, so they come from
/// `function`.
fn arguments(function: &Function, text: &str) -> Arguments {
    let list = text[text.find('(').unwrap() + 1..].trim_end_matches(')');
    let mut energies: Vec<Linear> = list.split(',').map(Linear::read).collect();
    energies.extend((function.legs.len() == 2).then(|| energies[0].negated()));
    assert_eq!(energies.len(), function.legs.len(), "{text}");
    function
        .legs
        .iter()
        .zip(energies)
        .map(|(leg, energy)| (leg.field.clone(), leg.arrow, energy))
        .collect()
}

/// Without spaces and sizes, and with one character for each letter. A thin space becomes `·`.
fn plain(text: &str) -> String {
    #[rustfmt::skip]
    let replacements = [
        (" ", ""), ("\\,", "·"), ("\\Bigl", ""), ("\\Bigr", ""), ("\\{", "("), ("\\}", ")"), ("[", "("), ("]", ")"),
        ("\\Gamma", "Γ"), ("\\Pi", "Π"), ("\\Sigma", "Σ"), ("\\lambda", "λ"),
    ];
    replacements.into_iter().fold(text.into(), |text, (old, new)| text.replace(old, new))
}

struct Reader<'a> {
    rest: &'a str,
    vertices: Vec<(String, Arguments)>,
    /// What a line is when it has neither a tilde nor a mark: the only such field in the diagram.
    unmarked: Option<Particle>,
    symbols: Vec<Symbol>,
    measure: Vec<String>,
}

impl<'a> Reader<'a> {
    fn read(amplitude: &Amplitude, vertices: Vec<(String, Arguments)>, text: &str) -> Formula {
        let drawing = &amplitude.diagram.drawing;
        let legs = drawing
            .legs
            .iter()
            .map(|leg| leg.field.clone())
            .filter(|_| amplitude.options.connected);
        let fields = drawing.lines.iter().map(|line| line.field.clone()).chain(legs);
        let unmarked = fields.filter(|field| *field != Particle::fermion()).min();
        let text = plain(text);
        let mut reader =
            Reader { rest: &text, vertices, unmarked, symbols: Vec::new(), measure: Vec::new() };
        let root = reader.sum();
        assert_eq!(reader.rest, "", "{text}");
        Formula { root, symbols: reader.symbols, measure: reader.measure }
    }

    fn eat(&mut self, start: &str) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// What stands between `opening` and the brace that closes it; empty if `opening` is not next.
    fn braced(&mut self, opening: &str) -> &'a str {
        if !self.eat(opening) {
            return "";
        }
        let mut depth = 1;
        let closes = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        };
        let inside = self.take(self.rest.find(closes).unwrap());
        self.take(1);
        inside
    }

    fn sum(&mut self) -> Node {
        let mut terms = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with([')', '}']) {
            self.eat("+");
            let mut factors = vec![Node::Number(if self.eat("-") { -1.0 } else { 1.0 }.into())];
            while !self.rest.is_empty() && !self.rest.starts_with(['+', '-', ')', '}']) {
                if self.eat("d") {
                    let name = format!("{}{}", self.take(1), self.braced("_{"));
                    self.measure.push(name);
                } else if !self.eat("·") && !self.eat("\\int") {
                    factors.push(self.factor());
                }
            }
            terms.push(Node::Product(factors));
        }
        Node::Sum(terms)
    }

    fn factor(&mut self) -> Node {
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 0 {
            Node::Number(self.take(digits).parse::<f64>().unwrap().into())
        } else if self.eat("i") {
            Node::Number(I)
        } else if self.eat("\\frac") {
            Node::Product(vec![self.group(), Node::Power(Box::new(self.group()), -1)])
        } else if self.rest.starts_with(['(', '{']) {
            let group = self.group();
            raised(group, self.braced("^{"))
        } else {
            self.symbol()
        }
    }

    fn group(&mut self) -> Node {
        let close = if self.take(1) == "(" { ")" } else { "}" };
        let inside = self.sum();
        assert!(self.eat(close), "{}", self.rest);
        inside
    }

    fn symbol(&mut self) -> Node {
        let (tilde, hat) = (self.braced("\\tilde{"), self.braced("\\hat{"));
        let letter = [tilde, hat].into_iter().find(|accented| !accented.is_empty());
        let letter =
            letter.unwrap_or_else(|| self.take(self.rest.chars().next().unwrap().len_utf8()));
        let (below, above) = (self.braced("_{"), self.braced("^{"));
        // A superscript ends on a power or a star, if it has one.
        let (mark, script) =
            above.split_at(above.trim_end_matches(|c: char| c == '*' || c.is_numeric()).len());
        let field = |mark: &str| match mark {
            _ if !tilde.is_empty() => Particle::fermion(),
            "\\gamma" => Particle::photon(),
            "g" => Particle::gluon(),
            "c" => Particle::ghost(),
            _ => self.unmarked.clone().unwrap(),
        };
        let symbol = match letter {
            "g" | "e" | "λ" => Symbol::Coupling(format!("{letter}{below}")),
            "r" | "a" | "f" => {
                Symbol::Line(field(mark), "raf".find(letter).unwrap(), Linear::read(below))
            }
            "D" | "G" if below.starts_with(['1', '2']) => {
                let branches = [0, 1].map(|end| usize::from(below.as_bytes()[end] - b'1'));
                Symbol::BranchLine(field(mark), branches, self.argument())
            }
            "G" => Symbol::Line(field(below), "RAK".find(mark).unwrap(), self.argument()),
            "N" => {
                let energy = if below.is_empty() { self.argument() } else { Linear::read(below) };
                Symbol::Distribution { fermi: mark == "F", energy }
            }
            _ => self.vertex(letter, mark, below, !hat.is_empty()),
        };
        let at =
            self.symbols.iter().position(|known| *known == symbol).unwrap_or(self.symbols.len());
        self.symbols.extend((at == self.symbols.len()).then_some(symbol));
        raised(Node::Symbol(at), script)
    }

    fn argument(&mut self) -> Linear {
        Linear::read(self.take(self.rest.find(')').unwrap() + 1).trim_matches(['(', ')']))
    }

    fn vertex(&self, letter: &str, tag: &str, component: &str, hatted: bool) -> Symbol {
        let name = if tag.is_empty() { letter.into() } else { format!("{letter}^{{{tag}}}") };
        let mut meanings = self.vertices.iter().filter(|(known, _)| *known == name);
        let legs =
            meanings.next().unwrap_or_else(|| panic!("{name} is not in the glossary")).1.clone();
        assert!(meanings.next().is_none(), "{name} has two meanings");
        let names = NAMES.get(legs.len().wrapping_sub(2)).copied().unwrap_or_default();
        let word =
            names.split(' ').find_map(|pair| pair.strip_prefix(component)?.strip_prefix('='));
        let word = word.unwrap_or(component).to_string();
        assert!(
            word.len() == legs.len() && word.chars().all(|c| "ra12".contains(c)),
            "{name}_{component}"
        );
        Symbol::Vertex { legs, word, hatted }
    }
}

fn raised(base: Node, script: &str) -> Node {
    match script {
        "" => base,
        "*" => Node::Conjugate(Box::new(base)),
        power => Node::Power(Box::new(base), power.parse().unwrap()),
    }
}
