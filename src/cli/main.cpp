#include <unistd.h>

#include <csignal>
#include <iostream>

#include "cli/command_line.h"
#include "cli/terminal.h"
#include "engine/queries.h"

int main(int argc, char** argv) {
  railproof::prepare_solver_process(argc, argv);
  std::signal(SIGXFSZ, SIG_IGN);  // A file that is too large then fails like one on a full disk.
  railproof::catch_interrupts();

  return railproof::run_command_line({argv + 1, argv + argc}, std::cout, std::cerr,
                                     isatty(STDOUT_FILENO) != 0);
}
