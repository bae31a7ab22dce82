#include "support/subprocess.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace railproof {

std::optional<std::string> output_of(std::vector<std::string> command, const std::string& input) {
  // Unlike pipes, files in memory cannot fill up and block either side.
  const int in = memfd_create("input", MFD_CLOEXEC);
  const int out = memfd_create("output", MFD_CLOEXEC);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
  pid_t child = 0;
  int status = -1;
  if (pwrite(in, input.data(), input.size(), 0) == std::ssize(input) &&
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0)
    waitpid(child, &status, 0);
  posix_spawn_file_actions_destroy(&actions);
  std::string output(status == 0 ? static_cast<std::size_t>(lseek(out, 0, SEEK_END)) : 0, '\0');
  const bool is_whole =
      status == 0 && pread(out, output.data(), output.size(), 0) == std::ssize(output);
  close(in);
  close(out);
  return is_whole ? std::optional(output) : std::nullopt;
}

}  // namespace railproof
