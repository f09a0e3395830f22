"""Small inputs of the project's own design."""

from pathlib import Path

EXAMPLES = Path(__file__).parent
