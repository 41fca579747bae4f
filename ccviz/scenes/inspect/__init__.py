"""The Inspect page's answers, one question a module: sentences and pictures for `ccviz.analysis`."""
