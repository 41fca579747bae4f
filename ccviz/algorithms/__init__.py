"""The procedures of the paper, one a module, and the references that they are measured against."""
