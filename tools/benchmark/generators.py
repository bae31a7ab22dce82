"""Inputs of any size. Each writes into a folder, and returns the arguments for `check`."""

from pathlib import Path

from .timing import Command

LOCK = """
var holds{i}(Train), inside{i}(Train): bool
transition lock{i}(t: Train) {{
  require forall u: Train. not holds{i}(u)
  require not inside{before}(t)
  holds{i}(t) := true
}}
transition enter{i}(t: Train) {{ require holds{i}(t)  inside{i}(t) := true }}
transition leave{i}(t: Train) {{ inside{i}(t) := false  holds{i}(t) := false }}
init invariant held{i}: forall t: Train. inside{i}(t) -> holds{i}(t)
init invariant once{i}: forall t, u: Train. holds{i}(t) and holds{i}(u) -> t = u
safety apart{i}: forall t, u: Train. inside{i}(t) and inside{i}(u) -> t = u
"""

BLOCK = """
{i}_FREE = {i}A_TR & {i}B_TR
E{i}_SET = (E{i}_SET # (E{i}_REQ & ~W{i}_LOCK & ~W{after}_LOCK)) & {i}_FREE & ~E{i}_CAN
E{i}_LOCK = E{i}_SET # (E{i}_LOCK & ~{i}_FREE)
W{i}_SET = (W{i}_SET # (W{i}_REQ & ~E{i}_LOCK & ~E{before}_LOCK)) & {i}_FREE & ~W{i}_CAN
W{i}_LOCK = W{i}_SET # (W{i}_LOCK & ~{i}_FREE)
{i}_DRIVE = {i}_TURN & ~E{i}_LOCK & ~W{i}_LOCK & {i}_FREE
E{i}_GO = E{i}_SET & {i}_NWP & ~{i}_DRIVE
W{i}_GO = W{i}_SET & {i}_NWP & ~{i}_DRIVE
E{i}_GREEN = E{i}_GO & E{after}_GO
W{i}_GREEN = after 2: W{i}_GO & W{before}_GO
"""

BLOCK_REQUIREMENTS = """
opposing-{i}: E{i}_GO => ~W{i}_GO
facing-{i}: E{i}_GO_J_1 & E{i}_GO => ~W{after}_GO
"""


def spec(folder: Path, crossings: int) -> Command:
    """Three clauses and three transitions for each crossing."""
    locks = (LOCK.format(i=i, before=max(i - 1, 0)) for i in range(crossings))
    (folder / "crossings.rail").write_text("sort Train\n" + "".join(locks))
    return [folder / "crossings.rail"]


def program(folder: Path, blocks: int) -> Command:
    """A ring of blocks, each locked against its neighbours: ten equations and two requirements."""
    for name, text in (("ring.vlc", BLOCK), ("requirements.txt", BLOCK_REQUIREMENTS)):
        parts = (
            text.format(i=i, before=(i - 1) % blocks, after=(i + 1) % blocks) for i in range(blocks)
        )
        (folder / name).write_text("".join(parts))
    return [folder / "ring.vlc"]


def network(folder: Path, loops: int, linear_spec: Path) -> Command:
    """A line of passing loops, with five segments for each."""
    rows = ["track,from,to,point,position,length,lmax"]
    for i in range(loops):
        ways = [f"A{i},a{i},b{i},,"]
        for side, position in (("m", "normal"), ("l", "reverse")):
            ways.append(f"P{i},b{i},{side}{i},p{i},{position}")
            ways.append(f"{side.upper()}{i},{side}{i},{side}{side}{i},,")
            ways.append(f"Q{i},{side}{side}{i},a{i + 1},q{i},{position}")
        rows += [f"{way},{900 + i % 97},{39 + i % 2}" for way in ways]
    (folder / "track.csv").write_text("\n".join(rows) + "\n")
    figures = (f"--set={figure}" for figure in ("gmax=40", "decmax=2", "dt=1", "d=840"))
    return [linear_spec, "--network", folder, *figures]
