// interFoam and interIsoFoam of the openfoam.com line, and their forks.
#include "drivers/Families.hpp"

namespace vofcheck {

namespace {

const Drivers interFoam({.name = "interFoam",
                         .rank = 3,
                         .isStock = true,
                         .line = "esi",
                         .templates = {"common", "stock-esi"},
                         .ownPhysics = stockPhysics(),
                         .fuses = false,
                         .extraSeconds = 6e-6,
                         .memoryFactor = 1.5,
                         .programs = {{"interFoam", "MULES"}, {"interIsoFoam", "isoAdvector"}},
                         .values = stockValues});

} // namespace

} // namespace vofcheck
