#pragma once

#include <memory>
#include <menisca/detail/apps/case/parameters.hpp>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/parallel/execution.hpp>

namespace CLI {
class App;
}

namespace menisca {

/// The options of one program. Its errors are InputErrors.
class CommandLine {
 public:
  CommandLine(const std::string& name, const std::string& description);
  ~CommandLine();
  CommandLine(const CommandLine&) = delete;
  CommandLine& operator=(const CommandLine&) = delete;

  void add_flag(const std::string& name, bool& value, const std::string& help);
  /// A flag that prints a text and ends the program, as --help does.
  void add_answer(const std::string& name, std::string (*answer)(), const std::string& help);
  /// A name without dashes is a required argument.
  void add_text(const std::string& name, std::string& value, const std::string& kind,
                const std::string& help);
  /// Its value, if given, turns up in values(). One that the help hides is still parsed.
  void add(const Parameter& parameter, const std::string& default_text, bool is_hidden = false);
  /// --model NAME, which stands for the option of the section that has that module.
  void add_model();
  /// Sets the parameter itself.
  void bind(const Parameter& parameter);
  void add_execution(Execution& execution);

  /// False if the program has nothing left to do, as after --help.
  bool parse(int argc, char** argv);
  const Values& values() const { return values_; }
  bool has(const std::string& option) const;

 private:
  void add_option(const Parameter& parameter, const std::string& default_text,
                  const std::string& group, std::function<void(const Value&)> take);

  std::unique_ptr<CLI::App> parser_;
  Values values_;
  bool has_units_ = false;
};

/// Runs a program's body inside a Runtime, and turns an error into one message and an exit status.
int guarded_main(int argc, char** argv, const std::function<void(int, char**)>& body);

/// The message and the status that users get for a failure.
Error explained(const std::exception& failure);

}  // namespace menisca
