#include "support/worker_process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <set>
#include <system_error>
#include <thread>

#include "support/installation.h"
#include "support/progress.h"

namespace railproof {
namespace {

bool send_all(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
  }
  return true;
}

std::optional<std::string> receive_exactly(int socket, std::size_t size) {
  std::string bytes(size, '\0');
  for (std::size_t done = 0; done < size;) {
    const ssize_t received = recv(socket, bytes.data() + done, size - done, 0);
    if (received == 0 || (received < 0 && errno != EINTR)) return std::nullopt;
    done += static_cast<std::size_t>(std::max<ssize_t>(received, 0));
  }
  return bytes;
}

// A message is its length, then its bytes.
bool send_message(int socket, const std::string& message) {
  const std::uint64_t size = message.size();
  std::string header(sizeof size, '\0');
  std::memcpy(header.data(), &size, sizeof size);
  return send_all(socket, header + message);
}

std::optional<std::string> receive_message(int socket) {
  std::uint64_t size = 0;
  const std::optional<std::string> header = receive_exactly(socket, sizeof size);
  if (!header) return std::nullopt;
  std::memcpy(&size, header->data(), sizeof size);
  return receive_exactly(socket, size);
}

bool await(int socket, short events, int milliseconds) {
  pollfd wanted{socket, events, 0};
  int ready = 0;
  while ((ready = poll(&wanted, 1, milliseconds)) < 0 && errno == EINTR) continue;
  return ready > 0;
}

/// The workers that this process has started and not yet waited for.
struct Children {
  std::mutex mutex;
  std::set<pid_t> running;
};

Children& children() {
  static auto* const all = new Children;  // Never destroyed: a session may outlive it otherwise.
  return *all;
}

// A process is charged for the processor time of those children only that it has waited for.
void reap(pid_t child) {
  kill(child, SIGKILL);
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) continue;
}

[[noreturn]] void end_worker() {
  children().mutex.lock();
  for (const pid_t child : children().running) reap(child);
  _exit(0);
}

// Z3 touches megabytes as it starts, and on small pages that takes longer than most queries do.
std::vector<char*> environment_of_worker() {
  static std::string large_pages = "MIMALLOC_LARGE_OS_PAGES=1";
  std::vector<char*> settings;
  for (char** setting = environ; *setting != nullptr; ++setting) settings.push_back(*setting);
  settings.push_back(large_pages.data());  // Last, so that the user's own setting wins.
  settings.push_back(nullptr);
  return settings;
}

}  // namespace

WorkerProcess::WorkerProcess(const char* role) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a worker process");
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  std::string name = "railproof";
  std::string flag = role;
  const std::array<char*, 3> arguments{name.data(), flag.data(), nullptr};
  const std::scoped_lock lock(children().mutex);
  const int error = posix_spawn(&pid_, worker_program().c_str(), &actions, nullptr,
                                arguments.data(), environment_of_worker().data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  socket_ = ends[0];
  if (error != 0) {
    close(socket_);
    throw std::system_error(error, std::generic_category(),
                            "cannot start " + worker_program().string());
  }
  children().running.insert(pid_);
}

WorkerProcess::~WorkerProcess() {
  constexpr int milliseconds_to_end = 200;
  shutdown(socket_, SHUT_WR);  // Asked like this, it first waits for its own workers.
  await(socket_, POLLRDHUP, milliseconds_to_end);
  close(socket_);
  const std::scoped_lock lock(children().mutex);
  children().running.erase(pid_);
  reap(pid_);
}

std::optional<std::string> WorkerProcess::ask(const std::string& request,
                                              std::chrono::milliseconds limit) const {
  constexpr int milliseconds_per_look = 50;
  const auto deadline = std::chrono::steady_clock::now() + limit;
  if (!send_message(socket_, request)) return std::nullopt;
  while (!await(socket_, POLLIN, milliseconds_per_look)) {
    if (is_interrupted() || std::chrono::steady_clock::now() > deadline) return std::nullopt;
  }
  return receive_message(socket_);
}

void WorkerProcess::serve(const std::function<std::string(const std::string&)>& answer) {
  const rlimit no_core_file{};
  setrlimit(RLIMIT_CORE, &no_core_file);
  std::thread([] {
    await(STDIN_FILENO, POLLRDHUP, -1);
    end_worker();
  }).detach();
  while (const std::optional<std::string> request = receive_message(STDIN_FILENO)) {
    if (!send_message(STDIN_FILENO, answer(*request))) break;
  }
  end_worker();
}

void WorkerProcess::limit_memory(std::size_t megabytes) {
  static const rlimit inherited = [] {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
  }();
  // Z3 takes this much to start, but would find it in what the allocator has in reserve.
  constexpr std::size_t least_megabytes = 16;
  if (megabytes > 0 && megabytes < least_megabytes) throw std::bad_alloc();
  const rlimit limit{
      megabytes == 0 ? inherited.rlim_cur : std::min<rlim_t>(megabytes << 20U, inherited.rlim_cur),
      inherited.rlim_max};
  setrlimit(RLIMIT_DATA, &limit);
}

void WorkerProcess::limit_processor_time(std::chrono::microseconds limit) {
  constexpr std::int64_t per_second = 1'000'000;
  const itimerval timer{{}, {limit.count() / per_second, limit.count() % per_second}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace railproof
