"""Checks that a delivered design's files match its manifest, and that one of them ends as given."""
import hashlib
import json
import sys
from pathlib import Path

folder, ending = Path(sys.argv[1]), sys.argv[2]
files = json.loads((folder / "manifest.json").read_text())["files"]
if not any(file["path"].endswith(ending) for file in files):
    sys.exit(f"No *{ending} was delivered.")
for file in files:
    if hashlib.sha256((folder / file["path"]).read_bytes()).hexdigest() != file["sha256"]:
        sys.exit(f"{file['path']} does not match the manifest.")
