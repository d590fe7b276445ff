"""The HTTP interface: schemas, routes, errors and access. No mathematics."""
