#include <railproof/railproof.h>

#include <iostream>

int main(int argc, char** argv) {
  for (int i = 1; i < argc; ++i) {
    const railproof::Assessment result = railproof::check(railproof::Model::from_file(argv[i]));
    std::cout << argv[i] << " is " << to_string(result.verdict) << "\n";
    for (const auto& property : result.properties) {
      if (property.verdict != railproof::Verdict::Violated) continue;
      std::cout << property.name << ":";
      for (const auto& step : property.run) std::cout << " " << step.event;
      std::cout << "\n";
    }
  }
}
