//! The definitions in force for a result. `docs/conventions.md` has all of them together.

use super::printer::AmplitudePrinter;
use crate::model::theory::{LineFunctions, Particle};
use crate::physics::formula::{Function, Labels};
use crate::physics::keldysh::{Word, all_components, component_name};
use crate::print::math::{Math, latex};

impl AmplitudePrinter<'_> {
    /// What the symbols of this result mean, with their factors of i and 2, as Markdown with
    /// `$math$`.
    pub fn definitions(&self) -> String {
        let paragraphs = [
            self.define_lines(),
            self.define_vertices(),
            self.define_result(),
            self.define_equilibrium(),
            self.define_retarded_advanced(),
            self.define_form(),
        ];
        let text =
            paragraphs.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n");
        let [r, a, f] = match self.typesetter.has_subscripts() {
            true => ["r_p", "a_p", "f_p"],
            false => ["G^R(P)", "G^A(P)", "G^K(P)"],
        };
        // The texts write @ before a symbol that depends on the notation or on the number of legs.
        let letter =
            latex(&[Math::letters(Function::of_diagram(&self.amplitude.diagram).letter())]);
        [
            ("@r", r),
            ("@a", a),
            ("@f", f),
            ("@D", self.typesetter.propagator_letter()),
            ("@V", letter.trim_end()),
        ]
        .into_iter()
        .fold(text, |text, (placeholder, symbol)| text.replace(placeholder, symbol))
    }

    fn define_lines(&self) -> String {
        let shows_keldysh_lines =
            !self.amplitude.setup.basis.has_branches() || self.amplitude.options.equilibrium;
        sentences([
            (
                true,
                "**Lines.** A line from $x$ to $y$ is $i@D_{jk}$, where $j$ and $k$ are the \
                 branches of the time contour at its ends:\n\n\
                 $$@D_{11} = -i\\langle T\\phi(x)\\phi(y)\\rangle \\qquad @D_{22} = \
                 -i\\langle \\tilde{T}\\phi(x)\\phi(y)\\rangle$$\n\n\
                 $$@D_{12} = -i\\langle \\phi(y)\\phi(x)\\rangle \\qquad @D_{21} = \
                 -i\\langle \\phi(x)\\phi(y)\\rangle$$\n\n",
            ),
            (
                shows_keldysh_lines,
                "With the momentum $P$ flowing from $x$ to $y$, the retarded, advanced and \
                 symmetric propagators are\n\n\
                 $$@r = @D_{11} - @D_{12} \\qquad @a = @D_{11} - @D_{21} \\qquad @f = \
                 @D_{11} + @D_{22}$$\n\n\
                 A free scalar has $@r = 1/[(p_0 + i\\epsilon)^2 - E_p^2]$, and $@f$ is $-i$ \
                 times the full anticommutator, with no ½.",
            ),
            (!shows_keldysh_lines, "Its argument is the momentum that flows from $x$ to $y$."),
            (
                self.amplitude.has_field(|field| field.is_fermion()),
                "A tilde marks a fermion line, read along its arrow; exchanging its two \
                 fields gives a minus sign.",
            ),
            (
                self.amplitude.has_field(Particle::is_gauge),
                "A photon or gluon line is $-i@D_{jk}$.",
            ),
            (
                self.amplitude.has_field(|field| field.is_charged() && !field.is_built_in()),
                "A line with an arrow has $\\phi$ at its start and $\\phi^\\dagger$ at its \
                 end, and cannot be reversed.",
            ),
            (
                self.amplitude.has_field(Particle::is_nonrelativistic),
                r"A free non-relativistic line has $@r = 1/(p_0 - E_p + i\epsilon)$.",
            ),
            (
                self.amplitude.has_field(|field| !field.line().is_free()),
                "Baths of total width $\\Gamma$ add $i\\Gamma/2$ to $1/@r$ with one pole, \
                 and $i\\Gamma p_0$ with two, where an overdamped line drops $p_0^2$. Then \
                 $@f = (@r - @a)\\sum_j \\Gamma_j N_j/\\Gamma$.",
            ),
            (
                self.amplitude.has_field(Particle::is_potential),
                "A potential has $@r = @a = V(\\vec p)$ and $@f = 0$, so its two vertices \
                 act as one.",
            ),
        ])
    }

    fn define_vertices(&self) -> String {
        let diagram = &self.amplitude.diagram;
        let graph = &diagram.graph;
        let has_corrected = |is_wanted: fn(usize) -> bool| {
            diagram.corrected().any(|vertex| is_wanted(graph.ends[vertex].len()))
        };
        sentences([
            (true, "**Vertices.**"),
            (
                diagram.couplings.iter().any(Option::is_some),
                "A bare vertex is $-i$ times its coupling on branch 1, and $+i$ times it on \
                 branch 2.",
            ),
            (
                diagram.has_tables(),
                "One with a jump or labels, or in the classical limit, is $-i c_w$ for the \
                 word $w$ of its labels.",
            ),
            (
                has_corrected(|legs| legs != 2),
                "A corrected vertex $\\Gamma$ or $M$ stands for an amputated diagram as it \
                 is, with no further $i$.",
            ),
            (
                has_corrected(|legs| legs == 2),
                "A corrected vertex with two legs stands for $-i\\Pi$, or $-i\\Sigma$ on a \
                 fermion line.",
            ),
            (
                has_corrected(|_| true),
                "Its arguments are the incoming momenta in leg order, and its components are \
                 those of an amputated function.",
            ),
        ])
    }

    fn define_result(&self) -> String {
        let connected = self.amplitude.setup.connected;
        let two_legs = self.amplitude.diagram.graph.legs.len() == 2;
        let is_gauge_propagator = self.amplitude.name().is_gauge_propagator();
        let in_words = !self.amplitude.setup.basis.has_branches();
        let mut text = sentences([
            (true, "**The result.** All external momenta are incoming."),
            (!connected && two_legs, "The diagram without external lines is $-i@V$."),
            (
                !connected && !two_legs,
                "$@V$ is the diagram without external lines, with no further $i$.",
            ),
            (
                connected && two_legs,
                "The diagram without external lines is $-i@V$, and with them it corrects the \
                 line:",
            ),
            (connected && two_legs && !is_gauge_propagator, r"$\delta @D = @D\,@V\,@D$."),
            (is_gauge_propagator, r"$-\delta @D = @D\,@V\,@D$."),
            (
                connected && !two_legs,
                "$@V^C$ is the diagram with a line, and its $i$, from the outer end of each \
                 leg to its vertex.",
            ),
            (!in_words, "The digits are the branches of the legs, in leg order."),
            (
                !in_words && two_legs && connected,
                "The lesser and greater functions are $@D^< = @D_{12}$ and $@D^> = @D_{21}$.",
            ),
            (
                !in_words && two_legs && !connected,
                "The lesser and greater functions are $@V^< = -@V_{12}$ and $@V^> = -@V_{21}$.",
            ),
            (
                in_words,
                "A word $w$ has a column for each leg, $r = (1, 1)$ or $a = (1, -1)$, and \
                 names the Keldysh component\n\n\
                 $$X_w = \\frac{1}{2} \\sum_{j, k, \\ldots} (w_1)_j\\, (w_2)_k \\cdots \
                 X_{jk\\ldots}$$\n\n\
                 of any function $X$.",
            ),
            (
                in_words && two_legs && !connected,
                "So $@V_{ar} = @V_{11} + @V_{12}$ is retarded, and $@V_{aa} = @V_{11} + @V_{22}$.",
            ),
            (
                in_words && two_legs && connected,
                "So $@D_{ra}$ is retarded, $@D_{ar}$ advanced and $@D_{rr}$ symmetric.",
            ),
        ]);
        if self.amplitude.setup.basis.has_keldysh_labels()
            && self.amplitude.setup.basis.is_contracted()
            && self.amplitude.options.notation.spelling().names_components
        {
            text += &self.define_names();
        }
        text
    }

    /// The word behind each of the paper's names, for the numbers of legs that occur.
    fn define_names(&self) -> String {
        let graph = &self.amplitude.diagram.graph;
        let occurs = |legs: &usize| {
            graph.legs.len() == *legs
                || self
                    .amplitude
                    .diagram
                    .corrected()
                    .any(|vertex| graph.ends[vertex].len() == *legs)
        };
        let row = |legs: usize| {
            let named = all_components(legs).into_iter();
            let pair = |word: Word| {
                format!("${} = {word}$", latex(&[self.typesetter.component(Labels::Keldysh(word))]))
            };
            let pairs: Vec<String> =
                named.filter(|&word| component_name(word).is_some()).map(pair).collect();
            format!("\n- {legs} legs: {}", pairs.join(", "))
        };
        let rows: String = (2..=4).filter(occurs).map(row).collect();
        match (rows.is_empty(), self.amplitude.setup.connected) {
            (true, _) => rows,
            (false, false) => format!(" The names are those of hep-ph/9908438:\n{rows}"),
            (false, true) => format!(
                " The names are those of hep-ph/9908438; on a connected function they mean the \
                 word with $r$ and $a$ swapped:\n{rows}"
            ),
        }
    }

    fn define_equilibrium(&self) -> String {
        if !self.amplitude.in_equilibrium() {
            return String::new();
        }
        sentences([
            (
                true,
                "**Equilibrium.** $@f = N\\,[@r - @a]$ with $N = 1 + 2n = \\coth(\\beta \
                 p_0/2)$ for bosons and ghosts, and $N = 1 - 2n = \\tanh(\\beta p_0/2)$ for \
                 fermions. $N$ is odd in the momentum.",
            ),
            (
                self.amplitude.has_field(|field| field.is_fermion()),
                "They are written $N^B$ and $N^F$.",
            ),
            (
                self.amplitude.has_field(|field| field.mu().is_some()),
                "A chemical potential puts $p_0 - \\mu$ in the place of $p_0$, along the \
                 arrow, and $N$ is odd in that whole argument.",
            ),
            (
                !self.amplitude.setup.basis.has_branches(),
                "A star is the complex conjugate at the same momenta, with real couplings \
                 and before any Dirac, Lorentz or colour structure is put in.",
            ),
        ])
    }

    fn define_form(&self) -> String {
        let lines = self.amplitude.options.basis.rules().lines;
        let fields = self.amplitude.options.rotated_fields();
        sentences([
            (
                fields.is_some_and(|fields| fields.has_correlators),
                "**The r/a fields** are $\\phi_r = (\\phi_1 + \\phi_2)/2$ and $\\phi_a = \
                 \\phi_1 - \\phi_2$, and $G = \\langle\\phi\\phi\\rangle$ has no $i$:\n\
                 $$G_{ra} = i\\,@r \\qquad G_{ar} = i\\,@a \\qquad G_{rr} = \
                 \\frac{i}{2}\\,@f$$\n\
                 A function of them is $2^{1-m} X_w$, where $m$ counts the $a$ legs of an \
                 amputated one and the $r$ legs of a connected one. The correction to a line \
                 also has the $i$ of $G$.",
            ),
            (
                fields.is_some_and(|fields| !fields.has_correlators),
                "**The classical and quantum fields** are $\\phi_{\\text{cl,q}} = (\\phi_1 \
                 \\pm \\phi_2)/\\sqrt{2}$. Lines are unchanged, and a function with $n$ legs \
                 is $2^{1-n/2} X_w$, with cl for $r$ and q for $a$.",
            ),
            (
                lines == LineFunctions::LesserGreater,
                "**Lesser and greater.** $G^< = G_{12}$ and $G^> = G_{21}$, so that\n\
                 $$G^K = G^> + G^< \\qquad G^R - G^A = G^> - G^<$$\n\
                 A self-energy obeys the same two equations, with $\\Pi^< = -\\Pi_{12}$ and \
                 $\\Pi^> = -\\Pi_{21}$.",
            ),
            (
                lines == LineFunctions::StatisticalSpectral,
                "**F and ρ.** For every field, with $t$ the time of a point:\n\
                 $$G^K = -2iF \\qquad G^R(x,y) = -\\theta(t_x - t_y)\\,\\rho(x,y) \\qquad \
                 G^A(x,y) = \\theta(t_y - t_x)\\,\\rho(x,y)$$\n\
                 $$\\Pi_F = 2i\\,\\Sigma_F \\qquad \\Pi_R - \\Pi_A = \\Sigma_\\rho$$\n\
                 So $F$ is half the anticommutator and $\\rho$ is $i$ times the commutator, \
                 or the reverse for fermions. Only a real field has $F(y,x) = F(x,y)$ and \
                 $\\rho(y,x) = -\\rho(x,y)$.",
            ),
            (
                self.amplitude.options.in_position_space(),
                "The points $x_1, x_2, \\ldots$ are the vertices' indices in their order, \
                 and then the legs that need a point of their own. A line's first point is \
                 its start. A potential holds the $\\delta$ function of its two times.",
            ),
        ])
    }

    fn define_retarded_advanced(&self) -> String {
        let is_hatted = self.amplitude.setup.basis.is_hatted();
        // The KMS relation of a function with many legs is written with hats in any basis.
        let kms_has_hats =
            self.amplitude.options.equilibrium && self.amplitude.diagram.graph.legs.len() > 5;
        sentences([
            (
                is_hatted || kms_has_hats,
                "**The R/A basis.** With $S$ the set of $a$ legs of the word, and $N_j$ \
                 taken at the incoming momentum of leg $j$, an amputated function has the \
                 components\n\n\
                 $$\\hat{X}_S = \\sum_{T \\subseteq S} X_T \\prod_{j \\in S \\setminus T} \
                 N_j$$\n\n",
            ),
            (
                is_hatted,
                "Lines are retarded or advanced only, and a bare vertex whose $a$ legs are \
                 $S$ gains\n\n\
                 $$C(S) = \\frac{1}{2} \\left[ \\prod_{j \\in S} (N_j + 1) - \\prod_{j \\in \
                 S} (N_j - 1) \\right]$$\n\n",
            ),
            (
                is_hatted && self.amplitude.setup.connected,
                "A connected component has the terms of the amputated one with $r$ and $a$ \
                 swapped, times a retarded line on each $r$ leg and an advanced one on each \
                 $a$ leg, read from the outer end.",
            ),
        ])
    }
}

/// Joins the sentences that apply.
fn sentences<const N: usize>(candidates: [(bool, &'static str); N]) -> String {
    let holding = candidates.into_iter().filter(|(applies, _)| *applies);
    let sentences: Vec<&str> = holding.map(|(_, sentence)| sentence).collect();
    sentences.join(" ").replace("\n ", "\n").trim_end().into()
}
