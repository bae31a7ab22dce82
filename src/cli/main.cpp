#include <iostream>

#include "cli/command_line.h"
#include "solver/isolated_query.h"

int main(int argc, char** argv) {
  railproof::prepare_solver_process(argc, argv);
  return railproof::run_command_line({argv + 1, argv + argc}, std::cout, std::cerr);
}
