#pragma once

#include <optional>
#include <string>
#include <vector>

namespace menisca {

struct SheetRow {
  std::size_t line;
  std::vector<std::string> cells;

  /// Empty beyond the row's end.
  std::string at(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
};

/// The rows of a CSV file that are not blank, split at the separator that gives the most rows of
/// numbers. Quotes and the white space around a cell are gone.
std::vector<SheetRow> read_sheet(const std::string& bytes);

/// A cell that starts with a number, in anyone's spelling.
struct WrittenNumber {
  static std::optional<WrittenNumber> in(const std::string& cell);

  /// '.' or ',' if the digits tell, as those of "0,5" do and those of "1,234" do not. Else 0.
  char decimal_mark() const;
  /// Takes `mark` for the decimal one where the digits do not tell; 0 makes a lone mark decimal.
  double value(char mark) const;

  std::string digits;    ///< with the sign and the marks
  std::string exponent;  ///< such as "e-3"
  std::string unit;      ///< all that follows
};

/// Whether two cells or more hold a number.
bool has_numbers(const SheetRow& row);

}  // namespace menisca
