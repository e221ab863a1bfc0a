"""The housing of stages on one axis: a base for the motor, a bolted shell, and an output in bearings."""
