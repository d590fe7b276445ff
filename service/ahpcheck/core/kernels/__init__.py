"""The compiled inner loops. They import nothing from outside this package (see `jit`)."""
