"""The command, and the bridge to FreeCAD."""
