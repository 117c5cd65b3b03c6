"""Writes the OpenAPI specification to the file named on the command line."""

import json
import sys
from pathlib import Path

from hullwise.api.app import create_app


def specification() -> str:
    return json.dumps(create_app(None).openapi(), indent=2) + "\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(specification(), encoding="utf-8")
