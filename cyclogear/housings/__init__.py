"""What holds stages of gears: the frame, the bearings, and the fixings for the motor and the load."""
