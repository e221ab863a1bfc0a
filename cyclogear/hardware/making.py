"""How a machine's parts are to be made, as its fits and its ratings assume."""

from cyclogear.hardware.fits import Fits
from cyclogear.inputs.spec import MaterialOptions
from cyclogear.materials import METALS

# In mm: a machined hole that is drawn this much over size grips nothing.
_LOOSE = 0.05


def making_notes(made: MaterialOptions, printer: str, fits: Fits, hollow_parts: str) -> list[str]:
    """For sheet, for a mill or for a filament printer. `hollow_parts` are those that need no solid infill."""
    material = made.material_label
    if printer == "laser":
        # Nobody cuts the default material.
        advice = " Give your sheet's --material." if material == "pla" else ""
        return [f"The ratings are for {material}, and take glued layers as solid.{advice}"]
    if fits.cutter or (fits.layer and made.material in METALS):
        return _milling_notes(material, fits)
    if fits.layer:
        return [
            f"Print each part as it lies in its file, in {fits.layer:g} mm layers from the first on, without supports. "
            f"The ratings assume {material}, with 5 walls and 40 % infill for {hollow_parts}, "
            "and solid infill for all others."
        ]
    return []


def _milling_notes(material: str, fits: Fits) -> list[str]:
    notes = [
        f"The ratings assume solid {material}. Holes and nut slots that open to the side need a setup of their own, "
        "and the checks try no cutter in them. In metal, tap each hole in which a screw is to cut its own thread."
    ]
    if (over := max(fits.seat, fits.socket)) >= _LOOSE:
        notes.append(
            f"Seats and sockets are drawn up to {over:g} mm over size, as for a printer, and grip nothing if they are "
            "cut true. For a mill, give --hole-allowance 0, and a cutter no wider than the smallest screw or pin."
        )
    return notes
