#include <fmt/format.h>

#include <algorithm>
#include <menisca/detail/apps/case/isotherm/measured_isotherm.hpp>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/parallel/world.hpp>
#include <menisca/detail/physics/model/catalogue/statements.hpp>

namespace menisca {

namespace {

constexpr std::size_t largest_table = 500'000;
constexpr double milli = 1e-3;

/// The largest concentration, and the largest tension.
MeasuredTension highest_of(const std::vector<MeasuredTension>& points) {
  MeasuredTension highest{0, 0};
  for (const auto& [concentration, tension] : points)
    highest = {std::max(highest.concentration, concentration), std::max(highest.tension, tension)};
  return highest;
}

std::string formula_of(const IsothermFit& fit) {
  return fmt::format("{:.2f} - {:.4g} ln(1 + {:.4g} c) mN/m, with c in mM", fit.sigma / milli,
                     fit.elasticity / milli, fit.k);
}

}  // namespace

MeasuredIsotherm::MeasuredIsotherm(const Path& path, const TensionColumns& columns,
                                   std::optional<double> sigma, std::optional<double> cmc) {
  std::string bytes;
  world::on_root([&] { bytes = read_bytes(path, largest_table); });
  try {
    file = parse_tensions(world::broadcast(bytes), columns);
    const double highest = highest_of(file.points).tension;
    if (sigma && !file.points.empty() && !(*sigma > 0.8 * highest && *sigma < 30 * highest))
      refuse("sigma", *sigma,
             fmt::format("it must be the clean liquid's tension in N/m, and the highest measured "
                         "one is {:.3g}",
                         highest));
    fit = fit_isotherm(file.points, sigma, cmc);
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  }
}

Report MeasuredIsotherm::report() const {
  Report lines;
  lines.add("isotherm", file.reading);
  lines.add("fit", formula_of(fit));
  lines.add(cmc_key, fit.cmc
                         ? fmt::format("{:.4g} mM, above which the tension stays at {:.2f} mN/m",
                                       *fit.cmc, fit.tension_at(*fit.cmc) / milli)
                         : "none within the measured range");
  lines.add("error", fmt::format("{:.2f} mN/m RMS", fit.error(file.points, true) / milli));
  if (fit.cmc)
    lines.back().text +=
        fmt::format(" below the cmc, and {:.2f} over all", fit.error(file.points, false) / milli);
  return lines;
}

Warnings MeasuredIsotherm::doubts(double highest_concentration) const {
  const MeasuredTension highest = highest_of(file.points);
  const double fall = fit.sigma - fit.tension_at(highest.concentration);
  Warnings warnings;
  if (fit.error(file.points, false) > 0.06 * fall)
    warnings.emplace_back(
        "Szyszkowski's law fits these tensions poorly; look in isotherm.png for a stray row, a "
        "second substance or a wrong sigma");
  if (fit.sigma - highest.tension > 0.3 * fall)
    warnings.emplace_back(
        "no row is near the clean liquid's tension, so the fit is a guess at low concentrations; "
        "check its sigma");
  if (!fit.cmc && highest_concentration > 1.001 * highest.concentration)
    warnings.push_back(
        fmt::format("the tensions were measured up to {:.4g} mM only, and micelles may form "
                    "beyond; state the cmc",
                    highest.concentration));
  return warnings;
}

Chart MeasuredIsotherm::chart() const {
  Chart drawn{formula_of(fit),
              "concentration (mM)",
              "tension (mN/m)",
              {},
              [law = fit](double concentration) { return law.tension_at(concentration) / milli; }};
  for (const auto& [concentration, tension] : file.points)
    drawn.points.push_back({concentration, tension / milli});
  return drawn;
}

}  // namespace menisca
