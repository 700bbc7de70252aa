"""The contraction as a FORM expert would write it, to compare Keldraw with.

Vertices are taken in the document's order. Each brings in those of its lines that are still missing,
as R + A + F with a marker on the `a` end. The vertex's rule then uses up its markers, and the
expression is sorted, so that no term that is already zero is carried any further.
"""

from typing import Any

Json = dict[str, Any]


def form_program(diagram: Json, result: Json, output: str | None) -> str:
    """Prints the number of terms and, given a file name as `output`, writes them there.

    `result` is the head of Keldraw's JSON export, from which the component and the momenta are taken.
    Lines and vertices are plain symbols while FORM sorts, which is its fastest kind of object.
    """
    vertices = [vertex.get("corrected") or [vertex["bare"]] for vertex in diagram["vertices"]]
    marker = {index: f"a{n}" for n, index in enumerate(index for vertex in vertices for index in vertex)}
    lines = diagram["lines"]
    legs = zip(diagram["legs"], result["component"], strict=True)
    start = "*".join([marker[leg["index"]] for leg, label in legs if label == "a"])
    symbols = [*marker.values(), *(f"line{kind}{n}" for n in range(len(lines)) for kind in "RAF")]
    program = ["#-", "Off statistics;", f"Symbols {','.join(symbols)};", "CFunctions V,DR,DA,DF;"]
    program += [f"Local amplitude = {start};"]

    missing = dict(enumerate(lines))
    for number, (vertex, indices) in enumerate(zip(diagram["vertices"], vertices, strict=True)):
        for n, line in list(missing.items()):
            if line["from"] in indices or line["to"] in indices:
                del missing[n]
                program += [f"Multiply lineR{n}*{marker[line['to']]}+lineA{n}*{marker[line['from']]}+lineF{n};"]
        markers = [marker[index] for index in indices]
        program += bare_rule(markers[0]) if "bare" in vertex else corrected_rule(number, markers)
        program += [".sort"]

    program += ["#$terms = termsin_(amplitude);", '#write "%$", $terms']
    if output:
        program += writing(result, output)
    return "\n".join([*program, ".end", ""])


def bare_rule(marker: str) -> list[str]:
    return [f"id {marker}^2 = 1;", f"if (count({marker},1) == 0) discard;", f"id {marker} = 1;"]


def corrected_rule(number: int, markers: list[str]) -> list[str]:
    """The vertex becomes V(its number, its word in binary)."""
    any_marked = ",".join(f"{marker},1" for marker in markers)
    word = ",".join(f"{marker},{2**n}" for n, marker in enumerate(markers))
    rule = [f"if (count({any_marked}) == 0) discard;", f"$word = count_({word});", f"Multiply V({number},$word);"]
    return rule + [f"id {marker} = 1;" for marker in markers]


def writing(result: Json, output: str) -> list[str]:
    """A dictionary prints each line with its momentum, as Keldraw does, at no cost in sorting."""
    entries = [
        f'#add line{kind}{n}: "D{kind}({momentum})"'
        for n, momentum in enumerate(result["line_momenta"])
        for kind in "RAF"
    ]
    dictionary = ["#opendictionary lines", *entries, "#closedictionary", "#usedictionary lines"]
    return [*dictionary, "Format nospaces;", "Format 255;", f'#write <{output}> "%E", amplitude']
