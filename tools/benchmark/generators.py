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

BRAKE = """
Theorem "margin {i}"
  Definitions Real b, A, ep; End.
  ProgramVariables Real x, v, a, t, e; End.
  Problem
    b > 0 & A >= 0 & ep > 0 & v >= 0 & v^2 <= 2*b*(e - x) ->
    [{{ {{ a := -b; ++ ?e - x >= {i} + v^2/(2*b) + (A/b + 1)*(A/2*ep^2 + ep*v); a := A; }}
       t := 0; {{x' = v, v' = a, t' = 1 & v >= 0 & t <= ep}}
    }}* @invariant(v >= 0 & v^2 <= 2*b*(e - x))] x <= e
  End.
End.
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


def station(folder: Path, loops: int) -> Path:
    """The layout of two-way passing loops in a row. Its draft has eight routes for each."""
    tracks = ["track,from,to,point,position,both,length"]
    signals = ["signal,track,at"]
    for i in range(loops + 1):
        tracks += [f"W{i},w{i},x{i},,,yes,900", f"X{i},x{i},y{i},,,yes,900"]
    for i in range(loops):
        tracks += [f"WA{i},y{i},a{i},,,yes,300", f"EA{i},b{i},w{i + 1},,,yes,300"]
        signals += [f"A{i},X{i},y{i}", f"B{i},W{i + 1},w{i + 1}"]
        for side, position in (("M", "normal"), ("L", "reverse")):
            ends = [f"{side.lower()}{i}_{k}" for k in range(4)]
            tracks.append(f"WP{i},a{i},{ends[0]},PW{i},{position},yes,60")
            tracks += [f"{side}{i}_{k},{ends[k]},{ends[k + 1]},,,yes,400" for k in range(3)]
            tracks.append(f"EP{i},{ends[3]},b{i},PE{i},{position},yes,60")
            signals += [f"C{side}{i},{side}{i}_1,{ends[1]}", f"D{side}{i},{side}{i}_1,{ends[2]}"]
    (folder / "track.csv").write_text("\n".join(tracks) + "\n")
    (folder / "signals.csv").write_text("\n".join(signals) + "\n")
    return folder


def archive(folder: Path, entries: int) -> Command:
    """Braking controllers that differ in their margins."""
    (folder / "brakes.kyx").write_text("".join(BRAKE.format(i=i) for i in range(entries)))
    return [folder / "brakes.kyx"]
