// Another adsorption law for walls, which a case file chooses by name. Run it with henry-wall.toml.

#include <menisca/app.hpp>
#include <menisca/laws.hpp>

using namespace menisca;

/// Henry's isotherm: the wall's tension falls in proportion to the concentration.
struct Henry {
  double fall;

  MENISCA_POINTWISE double operator()(double psi) const { return 1 - fall * psi; }
  MENISCA_POINTWISE double derivative(double /*psi*/) const { return -fall; }
};

struct HenryWall : WallWithIsotherm<Henry> {
  static constexpr Listing listing{"sides", "henry", "Linear adsorption under the liquid",
                                   ModuleRole::wall_law, ModuleRole::surfactant};
  using WallWithIsotherm::WallWithIsotherm;

  double henry = keys.number("henry", "1", "Relative fall of the tension for a unit of psi",
                             Bounds::from_to(0, 1));

  Henry isotherm(Phase under) const override { return {under == Phase::liquid ? henry : 0}; }
};

int main(int argc, char** argv) {
  enrol<HenryWall>();
  return App{"henry-wall", "Runs a case file, whose walls may have law = \"henry\"."}.main(argc,
                                                                                           argv);
}
