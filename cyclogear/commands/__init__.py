"""The generating commands, a folder for each. They stand on the libraries, and none imports another."""
