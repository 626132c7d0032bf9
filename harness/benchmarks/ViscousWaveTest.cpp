#include "benchmarks/ViscousWave.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Testing.hpp"
#include "judge/Convergence.hpp"

#include <fstream>

namespace vofcheck {

TEST(ViscousWave, MatchesAllFourPublicTables) {
    for (const auto& [name, table] : {std::pair{"capillaryWave", "capillary"},
                                      {"gravityWave", "gravity"},
                                      {"densityWave", "density"},
                                      {"airWaterWave", "air-water"}}) {
        std::ifstream file(sharedFolder() / fmt::format("benchmarks/prosperetti-{}.dat", table));
        if (!file) {
            GTEST_SKIP() << "the public tables are absent";
        }
        const ViscousWave wave(
            CaseDefinition::from(readJson(Installation::data(fmt::format("cases/{}.json", name))), name));
        int rows = 0;
        for (double phase = 0, amplitude = 0; file >> phase >> amplitude; ++rows) {
            ASSERT_NEAR(std::abs(wave.amplitudeAt(phase / wave.frequency())), amplitude / 0.01, 2e-4)
                << name << " at " << phase;
        }
        EXPECT_GT(rows, 500) << name;
    }
}

TEST(ViscousWave, WithoutViscosityItIsACosine) {
    Json json = readJson(Installation::data("cases/gravityWave.json"));
    json["water"]["nu"] = json["air"]["nu"] = 1e-16;
    const ViscousWave wave(CaseDefinition::from(json, "case"));
    EXPECT_NEAR(wave.frequency(), 16.032448313657, 1e-9);
    for (int phase = 0; phase < 35; ++phase) {
        EXPECT_NEAR(wave.amplitudeAt(phase / wave.frequency()), std::cos(phase), 2e-4) << phase;
    }
}

TEST(Studies, TheOrderOfAPowerLawIsItsExponent) {
    EXPECT_NEAR(observedOrder({16, 24, 64}, {1.0 / 256, 1.0 / 576, 1.0 / 4096}), 2, 1e-12);
}

} // namespace vofcheck
