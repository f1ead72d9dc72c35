#if MENISCA_CATCH >= 3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include <cstdlib>
#include <menisca/detail/apps/cli/command_line.hpp>
#include <vector>

int main(int argc, char** argv) {
  int failures = 0;
  const int status = menisca::guarded_main(argc, argv, [&](int count, char** words) {
    std::vector<const char*> line(words, words + count);
    if (std::getenv("MENISCA_SHOW_FIGURES") != nullptr)
      line.insert(line.end(), {"--success", "--reporter", "compact"});
    failures = Catch::Session().run(static_cast<int>(line.size()), line.data());
  });
  return status != 0 ? status : failures;
}
