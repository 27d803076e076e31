"""Compares a default run's figures, ledger and printed results with those that the checkout stores."""
import json
import re
import sys
from itertools import zip_longest
from pathlib import Path

TABLES = ["fig1a", "fig1b", "fig1c", "fig1d", "ledger"]
NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)")
# Only a quick run reads stored drops, and only a refresh turns a chart made with Plotly.NET itself into a picture.
OF_THE_RUN = re.compile(r"\*Study\* `\S+`: read \d+ stored drops|Chart$|A Plotly\.NET chart\.")


def same_number(ours, stored):
    """Another processor may round otherwise: by a billionth, or in the last of the decimals that a table prints."""
    decimals = len(stored.partition(".")[2])
    last_digit = 1.01 * 10 ** -decimals if decimals and "e" not in stored.lower() else 0
    return abs(float(ours) - float(stored)) <= max(last_digit, 1e-9 * max(1, abs(float(stored))))


def same_line(ours, stored):
    ours, stored = (NUMBER.split(" ".join(line.split())) for line in (ours, stored))
    return ours[::2] == stored[::2] and all(map(same_number, ours[1::2], stored[1::2]))


def rows(path):
    return [line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]


def printed(path):
    """A notebook's results as text, without warnings and without the lines that depend on how it was run."""
    lines = []
    for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
        for output in cell.get("outputs", []):
            forms = output.get("data", {})
            text = output["text"] if output.get("name") == "stdout" else forms.get("text/plain") or forms.get("text/markdown")
            lines += "".join(text or "").splitlines()
    return [line for line in lines if not OF_THE_RUN.match(line)]


def differences(out):
    files = [(rows, Path(f"data/figures/{name}.csv"), out / f"figures/{name}.csv") for name in TABLES]
    notebooks = sorted(Path("notebooks").glob("*.ipynb"))
    if not notebooks:
        yield "There are no notebooks."
    files += [(printed, path, out / path.name) for path in notebooks]
    for read, stored, ours in files:
        if not ours.exists():
            yield f"The run did not write {ours}."
            continue
        for now, before in zip_longest(read(ours), read(stored), fillvalue="(nothing)"):
            if not same_line(now, before):
                yield f"{stored} has\n  {before}\nbut the run has\n  {now}"
                break


problems = list(differences(Path(sys.argv[1])))
if problems:
    sys.exit("\n".join(problems) + "\nFAILED: if the change is meant, store it with `irskit run --refresh` and update the docs.")
print("The run's figures, ledger and printed results are the stored ones.")
