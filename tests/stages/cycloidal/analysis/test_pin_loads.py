"""Each way in which a pin or a disc fails, worked out by hand for the reducer of tests/support/reducer.py."""

import math

import numpy as np
import pytest

from cyclogear.stages.cycloidal.analysis.loads import (
    PHASES,
    OutputMesh,
    RingMesh,
    Support,
    cam_force,
    cam_forces,
    propped_arm,
)
from cyclogear.stages.cycloidal.choice import PinSet
from cyclogear.stages.cycloidal.profile import Gap, Profile
from cyclogear.strength.members import rod_for_moment
from tests.support import reducer
from tests.support.reducer import BEARING, METAL, OUTPUT, PLASTIC, RING, SPRING, STACK, UNHELD

HELD = Support(METAL, METAL, arm=10, socket=5, socket_offset=5 / 3)
# A roller of radius 4 in a hole of radius 4 + e: 1/ρ = 1/4 − 1/6.
IN_HOLE = 12
# The force at which Hertz's stress is 60 MPa, for each mm of ρ: σ²·π·b/E*.
PER_RADIUS = 60**2 * math.pi * 8 / 1500


def ring_mesh(ring=RING, support=UNHELD):
    return RingMesh(STACK, ring.pins, support, ring)


def output_mesh(output=OUTPUT, support=UNHELD, stack=STACK):
    return OutputMesh(stack, output.pins, support, output, 2)


@pytest.mark.parametrize(("discs", "share"), [(1, 1000), (2, 550), (3, 1100 / 3)])
def test_one_of_several_discs_takes_a_tenth_more_than_its_share(discs, share):
    assert STACK._replace(discs=discs).share == pytest.approx(share)


def test_a_pin_spans_a_gap_and_each_disc_with_its_spacer():
    three = STACK._replace(discs=3)
    assert three.span == pytest.approx(0.2 + 3 * (8 + 1.6))
    assert three.middles == pytest.approx([4.2, 13.8, 23.4])


def test_a_free_output_pin_is_a_cantilever_to_the_farthest_disc():
    assert STACK.output_arm(is_tied=False) == pytest.approx(1.6 + 8 + 1.6 + 4)


def test_a_tied_output_pin_is_clamped_in_the_flange_propped_by_the_ring_and_sways():
    """The span is 19.4 mm, and the load is where it does most harm.

    All the pins share each disc's torque as they sway, which is a quarter of the greatest force, at half the span.
    """
    at = np.linspace(0, 19.4, 2001)
    prop = at**2 * (3 * 19.4 - at) / (2 * 19.4**3)
    assert STACK.output_arm(is_tied=True) == pytest.approx((at - prop * 19.4).max() + 2 * 19.4 / 2 / 4)


@pytest.mark.parametrize(("load_at", "arm"), [(16, 3 * 32 / 16), (8, 8 * 24 * (32 + 24) / (2 * 32 * 32))])
def test_the_moment_of_a_propped_cantilever(load_at, arm):
    assert propped_arm(32, load_at) == pytest.approx(arm)


def test_the_pin_that_a_moment_needs():
    """A 4 mm pin has the section modulus π·64/32."""
    assert rod_for_moment(METAL, 200 * 2 * math.pi) == pytest.approx(4)


def test_the_contact_spring_and_hertzs_stress():
    mesh = ring_mesh()
    assert (mesh.modulus, mesh.spring) == pytest.approx((1500, SPRING))
    assert mesh.hertz(PER_RADIUS) == pytest.approx(60)


def test_the_softer_of_disc_and_roller_sets_the_allowed_contact():
    soft_rollers = Support(METAL, PLASTIC._replace(allowed_contact=45), 0, 0)
    assert (ring_mesh().allowed_contact, ring_mesh(support=soft_rollers).allowed_contact) == (60, 45)


@pytest.mark.parametrize(("bearing_width", "width"), [(3, 6), (5, 5), (9, 8)])
def test_a_contact_is_as_long_as_the_bearings_that_lie_on_the_disc(bearing_width, width):
    pins = PinSet("roller", 6, 4, BEARING._replace(width=bearing_width))
    assert ring_mesh(RING._replace(pins=pins)).width == width


def test_a_pin_that_we_do_not_hold_fails_only_by_contact():
    assert ring_mesh().allowed_forces(np.array([2.0])) == {"ring pin contact": pytest.approx([2 * PER_RADIUS])}


def test_the_forces_at_which_a_held_pin_fails():
    allowed = ring_mesh(reducer.on_bearings(RING), HELD).allowed_forces(np.array([2.0]))
    assert {name: np.asarray(force).item() for name, force in allowed.items()} == pytest.approx(
        {
            "ring pin contact": 2 * PER_RADIUS * 6 / 8,  # on two bearings of 3 mm
            "ring pin bending": 200 * 2 * math.pi / 10,  # stress × section modulus / arm
            "ring pin pockets": 20 * 4 * 5 / 3,  # 20 MPa on 4 x 5 mm, which takes three times the force
            "ring roller bearings": 2 * 200,
        }
    )


@pytest.mark.parametrize(
    ("web", "force"),
    [
        pytest.param(5, 2 * 5 * 8 * 20 / 2.5, id="shear of two sections"),
        pytest.param(3, 20 * (8 * 3**2 / 6) * 8 / 6.15, id="bending by F·L/8, over a hole of radius 6.15"),
    ],
)
def test_the_force_at_which_a_web_fails(web, force):
    allowed = output_mesh(OUTPUT._replace(web=web)).allowed_forces(np.array(IN_HOLE))
    assert allowed["disc webs"].item() == pytest.approx(force)
    assert allowed["output pin contact"] == pytest.approx(IN_HOLE * PER_RADIUS)


def test_shared_ring_forces_follow_the_levers_and_balance_the_torque():
    greatest = 4 * 550 * 3 / (2 * 11 * 12)
    assert ring_mesh().shared_force(3) == pytest.approx(greatest)
    assert 3 * reducer.RING_FORCES.max() == pytest.approx(greatest, rel=1e-4)
    assert ring_mesh().shared_forces(3) == pytest.approx(greatest * reducer.levers(PHASES) / 22)


def test_the_shared_limits_of_the_ring():
    mesh = ring_mesh(support=HELD)
    contact = (PER_RADIUS * reducer.contact_radii(reducer.HALF) / reducer.RING_FORCES).min()
    bending = 200 * (math.pi * 6**3 / 32) / 10 / (4 * 550 / (2 * 11 * 12))
    assert mesh.shared_limits() == pytest.approx({"ring pin contact": contact, "ring pin bending": bending}, rel=1e-3)
    assert mesh.shared_limit() == pytest.approx(contact, rel=1e-3)
    assert mesh.shared_contact_stress(4 * contact) == pytest.approx(120, rel=1e-3)


def test_the_shared_limits_of_the_output_allow_for_errors_of_manufacture():
    mesh, force = output_mesh(support=HELD._replace(arm=20)), 1.35 * 4 * 550 / (25 * 6)
    contact, bending = IN_HOLE * PER_RADIUS / force, 200 * (math.pi * 8**3 / 32) / 20 / force
    assert mesh.shared_limits() == pytest.approx({"output pin contact": contact, "output pin bending": bending})
    assert mesh.shared_limit() == pytest.approx(bending)
    assert mesh.shared_contact_stress(4 * contact) == pytest.approx(120)


def test_the_levers_gaps_and_radii_of_the_rings_pins():
    """A smaller pin circle moves a pin radially, which opens its gap by the part along the normal."""
    contacts, radii = ring_mesh(RING._replace(gap=Gap(0.2, 0.1))).contacts(2)
    phases = np.radians([[0, 30, 60, 90, 120, 150, 180], [15, 45, 75, 105, 135, 165, 180]])
    slant = np.angle(reducer.from_pitch_point(phases)) - phases
    assert contacts.levers == pytest.approx(reducer.levers(phases))
    assert contacts.gaps == pytest.approx(0.2 + 0.1 * np.cos(slant))
    assert radii == pytest.approx(reducer.contact_radii(phases), rel=1e-4)


def test_an_undercut_lobe_is_taken_to_have_worn_to_a_twentieth_of_the_roller():
    _, radii = ring_mesh(RING._replace(profile=Profile(12, 48, 11, 3.9))).contacts()
    assert radii.min() == pytest.approx(11 / 20)


def test_with_wide_gaps_one_output_pin_takes_all_at_the_shortest_lever_that_leads():
    """Six pins are 60° apart. The next lever is nearly as long one step of 1.25° before they change over."""
    mesh, lever = output_mesh(OUTPUT._replace(clearance=40)), 25 * math.sin(math.radians(61.25))
    force, stress, pins = mesh.peak(2)
    assert (force, pins) == (pytest.approx(1100 / lever), 1)
    assert stress == pytest.approx(60 * math.sqrt(force / (IN_HOLE * PER_RADIUS)))


def test_an_output_pins_gap_is_half_the_clearance_of_its_hole():
    contacts, radii = output_mesh().contacts(1)
    assert contacts.levers[0] == pytest.approx([0, 25 * 0.75**0.5, 25 * 0.75**0.5, 0])
    assert (contacts.gaps, contacts.spring, radii.item()) == pytest.approx((0.15, SPRING, IN_HOLE))


def test_without_gaps_the_output_pins_share_as_the_classic_formula_says():
    force, _, pins = output_mesh(OUTPUT._replace(clearance=0)).peak(3)
    assert (force, pins) == (pytest.approx(4 * 550 * 3 / (25 * 6)), 2)


def test_no_limit_is_above_its_shared_one():
    """Without gaps a pin has Q = 4·550/150 for each N·m. Only contact and bending are held to 1.35·Q."""
    mesh, force = output_mesh(OUTPUT._replace(clearance=0, web=5), HELD), 4 * 550 / 150
    assert mesh.limits() == pytest.approx(
        {
            "output pin contact": IN_HOLE * PER_RADIUS / (1.35 * force),
            "output pin bending": 200 * 16 * math.pi / 10 / (1.35 * force),
            "output pin pockets": 20 * 8 * 5 / 3 / force,
            "disc webs": 640 / force,
        }
    )
    assert mesh.first_limit(48) == pytest.approx(20 * 8 * 5 / 3 / force)


@pytest.mark.parametrize("count", [3, 4, 5, 6, 9, 12])
@pytest.mark.parametrize("clearance", [0, 0.1, 0.6])
def test_the_outputs_table_gives_the_least_of_its_limits_at_all_positions(count, clearance):
    mesh = output_mesh(OUTPUT._replace(web=5, count=count, clearance=clearance), HELD)
    contacts, radii = mesh.contacts()
    least = min(contacts.capacity(allowed) for allowed in mesh.allowed_forces(radii).values())
    assert mesh.first_limit() == pytest.approx(least / 550, rel=2e-3)


def test_a_rings_first_limit_is_no_lower_at_fewer_positions():
    few, every = (ring_mesh(RING, HELD).first_limit(positions) for positions in (1, 48))
    assert every < few


def test_at_the_contact_limit_the_peak_stress_is_the_allowed_one():
    mesh = ring_mesh()
    assert mesh.peak(mesh.limits()["ring pin contact"])[1] == pytest.approx(60)


def test_candidates_in_arrays_get_what_each_would_alone():
    def mesh(radius, eccentricity, gap):
        return ring_mesh(RING._replace(profile=Profile(12, radius, 3 + 0 * radius, eccentricity), gap=Gap(gap, 0)))

    candidates = [(48, 2, 0.2), (40, 2.5, 0.1)]
    together = mesh(*np.transpose(candidates))
    for result in (lambda one: one.first_limit(4), RingMesh.shared_limit, cam_forces):
        assert result(together) == pytest.approx([result(mesh(*sizes)) for sizes in candidates])


def test_the_cam_carries_the_rings_push_and_the_output_pins():
    """Across the eccentric, the ring's push is the torque over the pitch radius e·N."""
    push = cam_forces(ring_mesh())
    assert push == pytest.approx(reducer.RING_PUSH, rel=1e-3) and push.imag == pytest.approx(-550 / 22)
    assert cam_force(-3 + 20j, STACK, 25) == pytest.approx(math.hypot(reducer.OUTPUT_PUSH - 3, 20))


def test_a_pin_counts_as_loaded_however_small_its_force():
    assert output_mesh(OUTPUT._replace(clearance=0)).peak(1e-3)[2] == 2


def test_for_a_moment_a_pin_takes_what_its_materials_yield_at():
    """The plastic yields at 40 MPa and shakes down at 92, and the metal yields at 400. Balls take twice as much."""
    allowed = ring_mesh(reducer.on_bearings(RING), HELD).at_peak.allowed_forces(np.array([2.0]))
    assert {name: np.asarray(force).item() for name, force in allowed.items()} == pytest.approx(
        {
            "ring pin contact": 2 * PER_RADIUS * 6 / 8 * (92 / 60) ** 2,
            "ring pin bending": 400 * 2 * math.pi / 10,
            "ring pin pockets": 40 * 4 * 5 / 3,
            "ring roller bearings": 2 * 400,
        }
    )


def test_a_soft_roller_sets_the_contact_at_the_peak_too():
    soft_rollers = Support(METAL, PLASTIC._replace(allowed_bending=15, allowed_contact=45), 0, 0)
    assert ring_mesh(support=soft_rollers).at_peak.allowed_contact == pytest.approx(2.3 * 30)
