// Menisca as a library: prints the largest speed of a case as it goes.
#include <iostream>
#include <menisca/simulation.hpp>

int main(int argc, char** argv) {
  const menisca::Runtime runtime(argc, argv);
  try {
    const menisca::Case stated = menisca::read_case(argc > 1 ? argv[1] : "drop.toml");
    menisca::Model model(stated);
    model.initialise();

    menisca::Simulation simulation(model);
    simulation.observe(100 * model.setting().dt, [](const menisca::Measurements& now) {
      std::cout << now.at("time") << ' ' << now.at("max_speed") << '\n';
    });
    simulation.run(stated.end_time.value_or(0));
  } catch (const menisca::Error& error) {
    std::cerr << error.what() << '\n';
    return static_cast<int>(error.status());
  }
}
