"""Holds an emulated build of the tool against the native one.

Usage: check_platform.py Arm|Windows NATIVE.dll NEW_FOLDER COMMAND...
"""
import csv
import math
import os
import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NAME, NATIVE, FOLDER, TOOL = sys.argv[1], ["dotnet", sys.argv[2]], Path(sys.argv[3]), sys.argv[4:]
SMALL = "data/scenarios/small.json"
SWEEP = ["sweep", SMALL, "--vary", "speedKmh=0,144", "--trials", "64"]
SWEEP += ["--set=cells=1", "--set=irsRows=2", "--set=irsColumns=2", "--set=blockLength=20"]
NUMBER = re.compile(r"(-?\d+\.?\d*(?:[eE][-+]?\d+)?)")
PATIENCE = 600


def start(command, **options):
    # A shell starts its background jobs deaf to Ctrl-C.
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options)


def finish(process, code=0):
    """The output and the messages, which must be UTF-8."""
    try:
        output, error = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    assert process.returncode == code, f"{process.args} exited with {process.returncode}: {error}"
    return output.decode(), error.decode()


def run(command, code=0):
    return finish(start(command), code)


def path(*parts):
    return ("\\" if NAME == "Windows" else "/").join(parts)


def text(file):
    """With its line ends as they are."""
    return Path(file).read_bytes().decode()


def agree(ours, native, what):
    """The same text, but for the rounding of numbers."""
    ours, native = NUMBER.split(ours), NUMBER.split(native)
    assert len(native) > 1 and ours[::2] == native[::2], f"the text of {what} differs"
    for one, other in zip(ours[1::2], native[1::2]):
        assert math.isclose(float(one), float(other), rel_tol=1e-9, abs_tol=1e-12), f"{what}: {one} for {other}"


def wait_for(file, process):
    deadline = time.monotonic() + PATIENCE
    while not Path(file).exists():
        assert process.poll() is None and time.monotonic() < deadline, f"{file} did not appear"
        time.sleep(0.05)


def reference_networks():
    """Every term agrees with the native one on the same draws, and the closed forms with the known answers."""
    exact = 0
    for expected in sorted(ROOT.glob("data/reference/*.expected.csv")):
        network = path("data", "reference", expected.name.replace("expected.csv", "network.json"))
        options = ["--trials", "64", "--receivers", "mrc,rzf,du-mmse,daa-mmse"]
        output, _ = run([*TOOL, "evaluate", network, *options])
        agree(output, run([*NATIVE, "evaluate", network.replace("\\", "/"), *options])[0], network)
        place = ("receiver", "instant", "cell", "user")
        rows = {tuple(map(row.get, place)): row for row in csv.DictReader(output.splitlines())}
        for known in csv.DictReader(text(expected).splitlines()):
            if known["receiver"] == "mrc" and known["instant"] != "block":
                row, (term, _, over) = rows[tuple(map(known.get, place))], known["quantity"].partition("/")
                value = float(row[term]) / (float(row[over]) if over else 1)
                tolerance = float(known["relativeTolerance"])
                assert math.isclose(value, float(known["value"]), rel_tol=tolerance, abs_tol=1e-300), (known, value)
                exact += 1
    assert exact > 100


def sweep_with_resume():
    """Begun natively and copied with CRLF, it goes on here, is stopped by Ctrl-C, and resumes."""
    run([*NATIVE, *SWEEP, "--drops", "1", "--out", "a ü/λ"])
    for file in Path("a ü").rglob("*.json"):
        file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    sweep = [*TOOL, *SWEEP, "--out", path("a ü", "λ", "")]
    process = start([*sweep, "--drops", "100000"])
    wait_for("a ü/λ/drops/0000003.json", process)
    process.send_signal(signal.SIGINT)
    # On a slow machine the parser of the command line may end the process before the tool has said so itself.
    process.communicate(timeout=PATIENCE)
    assert process.returncode in (1, 130), f"Ctrl-C gave {process.returncode}"

    drops = str(len(list(Path("a ü/λ/drops").glob("*.json"))) + 2)
    output, error = run([*sweep, "--drops", drops])
    assert "Computed 2 drops" in error and path("a ü", "λ") in error, error
    assert output == text("a ü/λ/results.csv")
    agree(output, run([*NATIVE, *SWEEP, "--drops", drops, "--out", "native"])[0], "the resumed sweep")


def notebook():
    """One with CRLF, as a Windows editor may save it."""
    Path("notebooks/ü.ipynb").write_bytes((ROOT / ".ci/platforms.ipynb").read_bytes().replace(b"\n", b"\r\n"))
    run([*TOOL, "run", path("notebooks", "ü.ipynb"), "--out", "site"])
    run([*NATIVE, "run", "notebooks/ü.ipynb", "--out", "native site"])
    agree(text("site/figures/summary.csv"), text("native site/figures/summary.csv"), "the recorded table")
    executed, page = text("site/ü.ipynb"), text("site/ü.html")
    assert '"ü, λ and ±' in executed and '"image/' in executed, "the executed notebook lacks its text or its picture"
    assert "<table" in page and "irskit-chart" in page, "the page lacks its table or its chart"
    assert "\r" not in executed + page and "\\r" not in executed, "the outputs have Windows line ends"


def ranks():
    """They replace the same files at the same time."""
    sweep = [*TOOL, *SWEEP, "--drops", "30", "--out", "ranks"]
    for process in [start(sweep, env={**os.environ, "PMI_RANK": str(i), "PMI_SIZE": "3"}) for i in range(3)]:
        finish(process)
    agree(text("ranks/results.csv"), run([*NATIVE, *SWEEP, "--drops", "30", "--out", "native"])[0], "the ranks' sweep")


def locked_results():
    """Another program has results.csv open, as a spreadsheet would. The tool refuses before it computes anything."""
    sweep = [*TOOL, *SWEEP, "--drops", "31", "--out", "ranks"]
    before = text("ranks/results.csv")
    holder = start(["wine", "cmd", "/c", r"cmd /c echo held 1^>^&2 ^& set /p line= ^>nul >> ranks\results.csv"])
    assert holder.stderr.readline().startswith(b"held")
    error = run(sweep, code=2)[1]
    assert "results.csv cannot be written" in error and "another process" in error, error
    assert text("ranks/results.csv") == before
    holder.communicate(b"\n", timeout=PATIENCE)
    assert "Computed 1 drop" in run(sweep)[1]


def console():
    shown, _ = run(["script", "--quiet", "--command", shlex.join([*TOOL, "evaluate", "üλ±.json"]), "/dev/null"])
    assert "üλ±.json" in shown, shown


def closed_pipe():
    process = start([*TOOL, "evaluate", SMALL, "--drops", "1000000", "--trials", "64"])
    assert process.stdout.readline().startswith(b"drop,receiver")
    process.stdout.close()
    assert process.wait(PATIENCE) == 0


def interrupted_search():
    endless = ["--method=mm", "--receiver=daa-mmse", "--trials=4096", "--iterations=1000000", "--tolerance=0"]
    process = start([*TOOL, "optimize", SMALL, *endless])
    assert process.stderr.readline().startswith(b"Optimizing")
    process.send_signal(signal.SIGINT)
    time.sleep(3)
    Path("best.json").write_text(finish(process, code=1)[0])
    run([*NATIVE, "evaluate", "best.json", "--receivers", "mrc"])


def main():
    FOLDER.mkdir()
    os.chdir(FOLDER)
    run([*TOOL, "new", "."])
    checks = [reference_networks, sweep_with_resume, notebook]
    if NAME == "Windows":
        checks += [ranks, locked_results, console, closed_pipe, interrupted_search]
    for check in checks:
        started = time.monotonic()
        check()
        print(f"{NAME}: {check.__name__.replace('_', ' ')} passed in {time.monotonic() - started:.0f} s", flush=True)


main()
