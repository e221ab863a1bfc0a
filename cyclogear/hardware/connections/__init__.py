"""The ways in which parts are joined, one in each module.

A connection places its own bought bodies, and gives the cuts that they need in other parts. Once such a part is placed,
the connection gives their joint, which measures how far they engage and says what it can carry.
"""
