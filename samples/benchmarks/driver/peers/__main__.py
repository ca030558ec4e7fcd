"""Writes one peer's source for one system: `python -m driver.peers PEER SYSTEM FILE`."""

import importlib
import sys
from pathlib import Path

from driver.problems import PROBLEMS

peer, system, file = sys.argv[1:]
module = importlib.import_module(f"driver.peers.with_{peer.lower()}")
Path(file).write_text(module.generate(PROBLEMS[system]), encoding="utf-8")
