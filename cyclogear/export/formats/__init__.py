"""One module for each kind of file. Each has `render(scene) -> bytes`, and none touches the disk."""
