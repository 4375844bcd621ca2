"""The wall as a rigid body: overturning, sliding, bearing and deep-seated slip."""
