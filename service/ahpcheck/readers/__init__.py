"""From JSON values and the bytes of files to comparisons, under one set of rules."""
