"""Cuts Latin Modern Math down to what the page sets. Usage: subset_font.py SOURCE TARGET"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

FAMILY = "Keldraw Math"
POSTSCRIPT_NAME = "KeldrawMath-Regular"

RANGES = [
    (0x20, 0x7E),  # ASCII
    (0x391, 0x3A9),  # Greek capitals
    (0x3B1, 0x3C9),  # Greek small letters
    (0x1D434, 0x1D467),  # italic Latin
    (0x1D6E2, 0x1D71B),  # italic Greek, with its variant forms
]
LETTERS = "ϑϕϖϱϵℓℎℏıȷ𝚤𝚥𝒞𝒪𝒯ℒℳ𝐤𝐩𝐪𝐫𝐱"
SYMBOLS = "\u00a0′″‴−×·⋅±∓∫∮∑∏√∂∇∞→←↔⇒⟨⟩‖∣≠≤≥≈≡∼∝≪≫∈∉⊂⊆∖∅⊗∗†…⋯½✓"
ACCENTS = "\u0302\u0303\u0304\u0305\u0307\u0338\u20d7ˆ˜¯˙‾"


def rename(font: TTFont) -> None:
    """The GUST Font License asks that a derived font take a new name."""
    names = {1: FAMILY, 3: POSTSCRIPT_NAME, 4: FAMILY, 6: POSTSCRIPT_NAME}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    outlines = font["CFF "].cff
    outlines.fontNames = [POSTSCRIPT_NAME]
    outlines.topDictIndex[0].FullName = FAMILY
    outlines.topDictIndex[0].FamilyName = FAMILY


def share_script_glyphs(font: TTFont) -> None:
    """Second-level scripts take the first level's glyphs, which saves a quarter of the file."""
    substitutions = font["GSUB"].table
    for record in substitutions.FeatureList.FeatureRecord:
        if record.FeatureTag != "ssty":
            continue
        for index in record.Feature.LookupListIndex:
            for table in substitutions.LookupList.Lookup[index].SubTable:
                table.alternates = {base: [levels[0]] * 2 for base, levels in table.alternates.items()}


def main(source: Path, target: Path) -> None:
    # The MATH table is kept, and brings along the larger sizes and parts of stretchy characters.
    options = subset.Options(layout_features=["ssty", "dtls"], hinting=False, desubroutinize=True)
    options.drop_tables.append("FFTM")
    subsetter = subset.Subsetter(options)
    codes = [code for first, last in RANGES for code in range(first, last + 1)]
    subsetter.populate(unicodes=codes, text=LETTERS + SYMBOLS + ACCENTS)
    font = TTFont(source, recalcTimestamp=False)
    share_script_glyphs(font)
    subsetter.subset(font)
    # Else Firefox and WebKit set the subscript of f lower than those of r and a beside it.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
    rename(font)
    font.flavor = "woff2"
    font.save(target)
    print(f"Wrote {target}: {target.stat().st_size} bytes")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
