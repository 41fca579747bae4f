"""The parts of each page, in a module or a package of its name."""
