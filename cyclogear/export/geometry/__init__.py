"""What several formats need of a part or a motion: meshes, arcs and tables of poses."""
