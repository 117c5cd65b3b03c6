"""The HTTP interface: FastAPI routers and their schemas, a module per resource."""
