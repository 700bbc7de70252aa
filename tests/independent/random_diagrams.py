"""Seeded random diagrams. Charged and anticommuting lines are laid as whole paths and loops."""

from collections import Counter

from diagram_model import ANTICOMMUTING, CHARGED, PARTICLES, Diagram, Leg, Line

EVERYTHING = "".join(PARTICLES)


def random_diagram(rng, particles=EVERYTHING, legs=2, vertices=(2, 4), loops=(1, 3), stalks=True):
    """A connected diagram of a few of the particles. Few species make symmetries likely."""
    while True:
        species = rng.sample(particles, min(len(particles), rng.randint(1, 4)))
        size, wanted = rng.randint(*vertices), rng.randint(*loops)
        for _ in range(30):
            diagram = candidate(rng, species, legs, size, wanted)
            if diagram and (stalks or all(line.momentum != "0" for line in diagram.lines)):
                return diagram


def candidate(rng, species, leg_count, size, loops):
    couplings = [rng.choice("gggh") for _ in range(size)]
    diagram = Diagram(couplings, [], [])

    def lay(particle, chain, closed):
        path = rng.sample(range(size), rng.randint(1, size))
        chain = chain if particle in ANTICOMMUTING else None
        steps = zip(path, path[1:] + path[:1] if closed else path[1:])
        diagram.lines += [Line(start, end, particle, chain) for start, end in steps]
        if not closed:
            diagram.legs += [Leg(path[0], particle, False, chain), Leg(path[-1], particle, True, chain)]
        elif chain is not None:
            diagram.closed_chains.append(chain)

    chains = iter(range(99))
    while len(diagram.legs) < leg_count:
        particle = rng.choice(species)
        taken = any(leg.chain is not None for leg in diagram.legs)
        if particle == "V" or (particle in ANTICOMMUTING and taken):
            return None
        if particle in CHARGED + ANTICOMMUTING:
            lay(particle, next(chains), closed=False)
        else:
            diagram.legs.append(Leg(rng.randrange(size), particle))
    while len(diagram.lines) < size + loops - 1:
        particle = rng.choice(species)
        if particle in CHARGED + ANTICOMMUTING:
            lay(particle, next(chains), closed=True)
        else:
            diagram.lines.append(Line(rng.randrange(size), rng.randrange(size), particle))
    degrees = Counter(vertex for _, vertex, _, _ in diagram.ends())
    potentials = Counter(vertex for _, vertex, particle, _ in diagram.ends() if particle == "V")
    fits = (
        len(diagram.legs) == leg_count
        and (leg_count != 2 or diagram.legs[0].particle == diagram.legs[1].particle)
        and len(diagram.loop_momenta) == loops
        and all(3 <= degrees[vertex] <= 6 for vertex in range(size))
        and all(ends == 1 for ends in potentials.values())
    )
    return diagram if fits and diagram.route() else None


def random_word(rng, diagram):
    """The all-r word, which is zero in a causal state, is drawn less often than the others."""
    word = [rng.choice("ra") for _ in diagram.legs]
    if rng.random() < 0.8 and "a" not in word:
        word[rng.randrange(len(word))] = "a"
    return "".join(word)
