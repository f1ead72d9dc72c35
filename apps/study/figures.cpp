#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <menisca/detail/apps/study/figures.hpp>
#include <menisca/detail/core/parallel/machine.hpp>
#include <vector>

extern char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it

namespace menisca {
namespace {

/// No shell is involved, so a path may hold any character.
bool succeeds(std::vector<std::string> words) {
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  pid_t child = 0;
  int status = 0;
  return posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ) == 0 &&
         waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace

std::string try_figures(const std::string& app, const Path& folder) {
  const char* named = std::getenv("MENISCA_FIGURES");
  const Path scripts = named != nullptr
                           ? named
                           : program_path().parent_path().parent_path() / "share/menisca/figures";
  const char* chosen = std::getenv("MENISCA_PYTHON");
  const std::string probe =
      "import importlib.util as u; raise SystemExit(not (u.find_spec('matplotlib') and "
      "u.find_spec('netCDF4')))";
  for (const char* python : {chosen != nullptr ? chosen : "python3", "/usr/bin/python3"}) {
    if (!succeeds({python, "-c", probe})) continue;
    if (!succeeds({python, "-B", (scripts / "draw.py").string(), app,
                   std::filesystem::absolute(folder).string()})) {
      return "The figures could not be drawn; the tables are complete.";
    }
    return {};
  }
  return "No figures were drawn: they need Python with matplotlib and netCDF4. Install those, and "
         "run "
         "the same command again.";
}

}  // namespace menisca
