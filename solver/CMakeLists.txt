find_package(Eigen3 3.3 REQUIRED NO_MODULE)

add_library(vofcheckCorrection SHARED
    correction/CorrectionScheme.cpp correction/FaceSplitting.cpp correction/LaplacianEquation.cpp
    correction/PressureEquation.cpp correction/schemes/Anderson.cpp correction/schemes/Fixed.cpp
    correction/schemes/Inexact.cpp correction/schemes/Krylov.cpp correction/schemes/Residual.cpp)
set_target_properties(vofcheckCorrection PROPERTIES EXPORT_NAME correction)
target_include_directories(vofcheckCorrection PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/vofcheck>)
target_link_libraries(vofcheckCorrection PUBLIC vofcheck_openfoam PRIVATE Eigen3::Eigen)

add_library(vofcheckFields STATIC flow/Flow.cpp flow/Monitor.cpp)
target_link_libraries(vofcheckFields PUBLIC vofcheckCorrection)

# GeneralCoupling comes first: clang cannot read v1912's fvcDdt.H after its fvcFlux.H.
add_library(vofcheckFlow STATIC
    flow/GeneralCoupling.cpp advection/Mules.cpp flow/Pimple.cpp fused/Eligibility.cpp fused/FlatMesh.cpp
    fused/FusedCoupling.cpp fused/FusedMomentum.cpp fused/FusedPressure.cpp)
if(OPENFOAM_LINE STREQUAL "esi")
    target_sources(vofcheckFlow PRIVATE advection/IsoAdvector.cpp advection/PointValues.cpp advection/Transport.cpp)
else()
    target_sources(vofcheckFlow PRIVATE advection/Plic.cpp)
endif()
target_link_libraries(vofcheckFlow PUBLIC vofcheckFields)
# In a unit this large GCC's default growth limit stops it from inlining the vector algebra of the face loops.
target_compile_options(vofcheckFlow PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)

add_executable(vofcheckFoam vofcheckFoam.cpp)
target_link_libraries(vofcheckFoam PRIVATE vofcheckFlow)

add_executable(vofcheckTool vofcheckTool.cpp tool/NonOrthogonality.cpp tool/Survey.cpp tool/VolumeFraction.cpp)
target_link_libraries(vofcheckTool PRIVATE vofcheckFields nlohmann_json::nlohmann_json)
