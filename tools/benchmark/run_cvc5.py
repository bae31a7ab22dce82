"""Usage: run_cvc5.py FILE [OPTION...]. Prints the answer, and the seconds after its own start."""

import sys
import time

import cvc5  # type: ignore[import-not-found]


def main() -> None:
    start = time.perf_counter()
    solver = cvc5.Solver(cvc5.TermManager())
    for option in sys.argv[2:]:
        solver.setOption(option, "true")
    parser = cvc5.InputParser(solver)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.argv[1])
    while not (command := parser.nextCommand()).isNull():
        print(command.invoke(solver, parser.getSymbolManager()), end="")
    print(f"seconds {time.perf_counter() - start}")


if __name__ == "__main__":
    main()
