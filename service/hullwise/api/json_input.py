"""The one place that turns users' bytes into JSON, for request bodies and for files."""

import json
from collections import Counter
from typing import Any

LARGEST_INPUT_BYTES = 32 * 2**20


class UnreadableJsonError(ValueError):
    pass


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        name = Counter(name for name, _ in pairs).most_common(1)[0][0]
        raise UnreadableJsonError(f"The field {name[:80]!a} appears twice in one object.")
    return fields


def read_json(content: bytes) -> Any:
    """Read UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except UnreadableJsonError:
        raise
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise UnreadableJsonError(f"This is not valid JSON at {where}: {error.msg}.") from error
    except UnicodeDecodeError as error:
        raise UnreadableJsonError(
            f"Byte {error.start + 1} is not valid {error.encoding.upper()}. Save the text as UTF-8."
        ) from error
    except (RecursionError, ValueError) as error:
        raise UnreadableJsonError(
            "The JSON is nested too deeply or a number is too long."
        ) from error
