"""What every gearbox has around its gears: a base for the motor, a bolted shell, and an output in bearings."""
