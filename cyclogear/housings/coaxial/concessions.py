"""What a casing gives up to fit its gears or its motor."""

from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.motor_shaft import check_shaft
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.sizing.duty import Concession


def casing_concessions(spec: CasingSpec, casing: Casing) -> set[Concession]:
    """Those that the user did not ask for."""
    of_shaft = check_shaft(spec, casing.input.shaft, casing.bays[0].shaft_need)
    is_made = {
        Concession.COMPACT: casing.shell.is_compact,
        Concession.NO_NUTS: not casing.face.has_nuts,
        Concession.SINGLE_BEARING: not casing.output.is_double and not spec.output_support,
        Concession.PLAIN_BEARING: not casing.output.bearing and spec.output_bearing != PLAIN,
        Concession.LONGER_SHAFT: any(check.status != "pass" for check in of_shaft),
    }
    return {concession for concession, made in is_made.items() if made}
