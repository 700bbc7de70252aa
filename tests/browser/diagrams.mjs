// Large self-energies with automatic momenta, for tests and benchmarks.

/** @param {{from: string, to: string}[]} lines They must touch the vertices "in" and "out". */
function selfEnergy(lines) {
  const vertices = [...new Set(lines.flatMap(({ from, to }) => [from, to]))].map((bare) => ({ bare }));
  return { version: 1, diagrams: [{ legs: [{ index: "in" }, { index: "out" }], vertices, lines }] };
}

/** @param {number} loops */
export function ladder(loops) {
  const rungs = [...Array(loops - 1).keys()];
  const rails = ["u", "d"].flatMap((side) => {
    const stops = ["in", ...rungs.map((rung) => side + rung), "out"];
    return stops.slice(1).map((to, n) => ({ from: stops[n], to }));
  });
  return selfEnergy([...rails, ...rungs.map((rung) => ({ from: `u${rung}`, to: `d${rung}` }))]);
}

/** Every vertex joined to every other: too wide for its surviving terms to be counted. @param {number} size */
export function completeGraph(size) {
  const names = ["in", ...Array.from({ length: size - 2 }, (_, n) => `v${n}`), "out"];
  return selfEnergy(names.flatMap((from, n) => names.slice(n + 1).map((to) => ({ from, to }))));
}
