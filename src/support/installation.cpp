#include "support/installation.h"

#include <dlfcn.h>
#include <link.h>

#include <optional>

namespace railproof {
namespace {

constexpr const char* running_program = "/proc/self/exe";

std::optional<std::filesystem::path> find_shared_library() {
  Dl_info symbol{};
  link_map* object = nullptr;
  dladdr1(running_program, &symbol, reinterpret_cast<void**>(&object), RTLD_DL_LINKMAP);
  if (object == nullptr || *object->l_name == '\0') return std::nullopt;
  std::error_code ignored;
  return std::filesystem::canonical(object->l_name, ignored);
}

// Found as it is loaded, since its name may be relative to a folder that the host then leaves.
const std::optional<std::filesystem::path> shared_library = find_shared_library();

std::filesystem::path installed_or_beside(const std::filesystem::path& from_program,
                                          const std::string& name) {
  std::error_code ignored;
  const auto folder = std::filesystem::canonical(own_binary(), ignored).parent_path();
  const auto installed =
      folder / (shared_library ? RAILPROOF_PROGRAM_FROM_LIBRARY : ".") / from_program / name;
  return std::filesystem::weakly_canonical(
      std::filesystem::exists(installed, ignored) ? installed : folder / name, ignored);
}

}  // namespace

std::filesystem::path own_binary() { return shared_library.value_or(running_program); }

std::filesystem::path worker_program() {
  return shared_library ? installed_or_beside(".", "railproof") : running_program;
}

std::filesystem::path data_path(const std::string& relative) {
  return installed_or_beside(RAILPROOF_DATA_FROM_PROGRAM, relative);
}

}  // namespace railproof
