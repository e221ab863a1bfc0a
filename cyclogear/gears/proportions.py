"""From a tooth form to two teeth. This is the one place that asks which curve they have."""

from functools import lru_cache

from cyclogear.errors import DesignError, at_least, at_most
from cyclogear.gears.cycloid.proportions import cycloidal_teeth
from cyclogear.gears.form import ToothForm
from cyclogear.gears.involute.proportions import involute_teeth
from cyclogear.gears.teeth import Teeth

# In modules. By this much backlash a tooth has lost half its thickness.
_MOST_BACKLASH = 1.5


@lru_cache(maxsize=2048)
def proportion(form: ToothForm) -> Teeth:
    """Work out both teeth."""
    most = _MOST_BACKLASH * form.module
    if form.backlash > most:
        raise DesignError(
            f"A backlash of {form.backlash:g} mm leaves too little of a module {form.module:g} tooth. Use --backlash "
            f"{at_most(most)} or less, or --module {at_least(form.backlash / _MOST_BACKLASH)}."
        )
    return involute_teeth(form) if form.profile == "involute" else cycloidal_teeth(form)
