"""Cuts Latin Modern Math down to two files. Usage: subset_font.py SOURCE FOLDER

The first counts in every first load, and has what terms are made of. The second has those and more, for notes and
integrals. It repeats the first because browsers stretch the characters of a formula's first font only.
"""

import copy
import string
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fontTools import subset
from fontTools.otlLib import builder
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import otTables

FAMILY = "Keldraw Math"
POSTSCRIPT_NAME = "KeldrawMath-Regular"


def characters(*ranges: tuple[int, int]) -> set[str]:
    return {chr(code) for first, last in ranges for code in range(first, last + 1)}


FIRST = characters(
    (0x20, 0x7E),  # ASCII
    (0x391, 0x3A9),  # Greek capitals
    (0x1D434, 0x1D467),  # italic Latin
    (0x1D6FC, 0x1D71B),  # small italic Greek, with its variant forms
) | set(
    "ℓℎıȷ𝚤𝚥\u00a0′″−×·⋅±∂√∫≡…⋯½✓"
    "\u0302\u0303\u0304ˆ˜¯"
)
FIRST_IN_SCRIPTS = characters((0x30, 0x39), (0x1D434, 0x1D467)) | set("ℎ′″")

SECOND = characters(
    (0xA1, 0xFF),  # Latin-1
    (0x3B1, 0x3F5),  # small upright Greek
    (0x2100, 0x214F),  # letterlike signs, which fill the gaps of the next alphabets
    (0x1D400, 0x1D433),  # bold Latin
    (0x1D468, 0x1D4B5),  # bold italic Latin, and calligraphic capitals
    (0x1D538, 0x1D551),  # blackboard capitals
    (0x1D6A8, 0x1D6C1),  # bold Greek capitals
    (0x1D6E2, 0x1D6FB),  # italic Greek capitals
    (0x1D736, 0x1D755),  # small bold italic Greek
    (0x1D7CE, 0x1D7D9),  # bold digits, and blackboard 0 and 1
) | set("∓∮∑∏∞→←↔↑↓⟨⟩‖∣∥≠≤≥†⏞⏟\u0305\u0307\u0338\u20d7˙‾") | set("‴‡∇⇒⇐⇔⟶⟹⟺↦≈≃≅≡≔∼∝≪≫≲≳≶≷∈∉⊂⊃⊆∖∅∪∩∧∨⊗⊕∗⋆∘∙⊥⟂∀∃□⋮⋱ˇ˘")


def rename(font: TTFont) -> None:
    """The GUST Font License asks that a derived font take a new name."""
    names = {1: FAMILY, 3: POSTSCRIPT_NAME, 4: FAMILY, 6: POSTSCRIPT_NAME}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    outlines = font["CFF "].cff
    outlines.fontNames = [POSTSCRIPT_NAME]
    outlines.topDictIndex[0].FullName = FAMILY
    outlines.topDictIndex[0].FamilyName = FAMILY


def script_tables(font: TTFont) -> Iterator[Any]:
    substitutions = font["GSUB"].table
    for record in substitutions.FeatureList.FeatureRecord:
        if record.FeatureTag == "ssty":
            for index in record.Feature.LookupListIndex:
                yield from substitutions.LookupList.Lookup[index].SubTable


def share_script_glyphs(font: TTFont) -> None:
    """Second-level scripts take the first level's glyphs, which saves a quarter of the file."""
    for table in script_tables(font):
        table.alternates = {base: [levels[0]] * 2 for base, levels in table.alternates.items()}


def keep_script_glyphs(font: TTFont, wanted: set[str]) -> None:
    """Other characters are seldom in a script, and are then only scaled."""
    names = {name for code, name in font.getBestCmap().items() if chr(code) in wanted}
    for table in script_tables(font):
        table.alternates = {base: levels for base, levels in table.alternates.items() if base in names}


def keep_sizes(font: TTFont, wanted: set[str]) -> None:
    """Other characters lose their larger sizes, and the parts that they stretch by."""
    names = {name for code, name in font.getBestCmap().items() if chr(code) in wanted}
    variants = font["MATH"].table.MathVariants
    for way in ["Vert", "Horiz"]:
        coverage = getattr(variants, f"{way}GlyphCoverage")
        pairs = zip(coverage.glyphs, getattr(variants, f"{way}GlyphConstruction"), strict=True)
        kept = {name: construction for name, construction in pairs if name in names}
        coverage.glyphs = list(kept)
        setattr(variants, f"{way}GlyphConstruction", list(kept.values()))
        setattr(variants, f"{way}GlyphCount", len(kept))


def add_italics(font: TTFont) -> None:
    """The feature `ital` sets Latin letters in math italics, which MathML does only for a letter on its own."""
    glyphs, table = font.getBestCmap(), font["GSUB"].table
    italics = {unicodedata.normalize("NFKC", c): ord(c) for c in "ℎ" + "".join(characters((0x1D434, 0x1D467)))}
    pairs = {glyphs[ord(letter)]: glyphs[italics[letter]] for letter in string.ascii_letters}
    # It goes first, since the smaller glyphs for scripts replace the italic ones.
    table.LookupList.Lookup.insert(0, builder.buildLookup([builder.buildSingleSubstSubtable(pairs)]))
    for record in table.FeatureList.FeatureRecord:
        record.Feature.LookupListIndex = [index + 1 for index in record.Feature.LookupListIndex]
    record = otTables.FeatureRecord()
    record.FeatureTag, record.Feature = "ital", otTables.Feature()
    record.Feature.FeatureParams, record.Feature.LookupListIndex = None, [0]
    # Features are sorted by their tags, and each script lists them by position.
    features = table.FeatureList.FeatureRecord
    place = sum(own.FeatureTag < "ital" for own in features)
    features.insert(place, record)
    (math,) = table.ScriptList.ScriptRecord
    math.Script.DefaultLangSys.FeatureIndex = list(range(len(features)))
    # Browsers shape the letters as Latin text, for which the font has no entry.
    default = copy.deepcopy(math)
    default.ScriptTag, default.Script.DefaultLangSys.FeatureIndex = "DFLT", [place]
    table.ScriptList.ScriptRecord.insert(0, default)


def cut(source: Path, wanted: set[str], in_scripts: set[str], stretching: set[str], target: Path) -> None:
    # The MATH table is kept, and brings along the larger sizes and parts of stretchy characters.
    options = subset.Options(layout_features=["ssty", "dtls"], hinting=False, desubroutinize=True)
    options.drop_tables.append("FFTM")
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(sorted(wanted)))
    font = TTFont(source, recalcTimestamp=False)
    share_script_glyphs(font)
    keep_script_glyphs(font, in_scripts)
    keep_sizes(font, stretching)
    subsetter.subset(font)
    add_italics(font)
    # Else Firefox and WebKit set the subscript of f lower than those of r and a beside it.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
    rename(font)
    font.flavor = "woff2"
    font.save(target)
    print(f"Wrote {target}: {target.stat().st_size} bytes")


if __name__ == "__main__":
    original, folder = map(Path, sys.argv[1:])
    cut(original, FIRST, FIRST_IN_SCRIPTS, set("()[]√∫"), folder / "keldraw-math.woff2")
    whole = FIRST | SECOND
    cut(original, whole, whole, whole, folder / "keldraw-math-more.woff2")
