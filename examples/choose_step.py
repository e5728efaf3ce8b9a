"""Finds how long a communication step each method allows for a trace, and which signal sets that limit.

python choose_step.py run.csv 1%
"""

import sys

import choptrey


def main(path: str, tolerance: str) -> None:
    sweep = choptrey.replay(path, tolerance=tolerance)
    by_signal = sweep["largest_H_by_signal"]
    for method, H in sweep["largest_H"].items():
        limits = {name: steps[method] or 0 for name, steps in by_signal.items()}
        hardest = min(limits, key=limits.__getitem__)
        allowed = f"H up to {H:g} s" if H else "no H that was tried"
        print(f"{method:9} {allowed}, limited by {hardest}")
    print(f"Use {sweep['advice']['method']}. {sweep['advice']['reason']}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: choose_step.py TRACE TOLERANCE")
    try:
        main(sys.argv[1], sys.argv[2])
    except (OSError, ValueError) as error:
        sys.exit(str(error))
