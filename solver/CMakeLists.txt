set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_library(vofcheckLinear STATIC linear/Network.cpp linear/SlicedMatrix.cpp linear/Multigrid.cpp
            linear/ConjugateGradient.cpp)
target_include_directories(vofcheckLinear PRIVATE .)
target_compile_features(vofcheckLinear PUBLIC cxx_std_17)
target_compile_options(vofcheckLinear PRIVATE -fopenmp-simd)
target_link_libraries(vofcheckLinear PRIVATE Eigen3::Eigen)

if(NOT OPENFOAM_FOUND)
    return()
endif()

add_library(vofcheckCorrection SHARED
    correction/CorrectionScheme.cpp correction/FaceSplitting.cpp correction/FastSolver.cpp correction/LaplacianEquation.cpp
    correction/PressureEquation.cpp correction/schemes/Anderson.cpp correction/schemes/Fixed.cpp
    correction/schemes/Inexact.cpp correction/schemes/Krylov.cpp correction/schemes/Residual.cpp)
set_target_properties(vofcheckCorrection PROPERTIES EXPORT_NAME correction)
target_include_directories(vofcheckCorrection PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/vofcheck>)
target_link_libraries(vofcheckCorrection PUBLIC vofcheck_openfoam PRIVATE vofcheckLinear Eigen3::Eigen)

add_library(vofcheckFields STATIC
    advection/PointValues.cpp flow/Flow.cpp flow/Monitor.cpp gravity/Band.cpp gravity/InterfaceGravity.cpp measure/Probes.cpp
    measure/Sample.cpp measure/VolumeFraction.cpp)
target_link_libraries(vofcheckFields PUBLIC vofcheckCorrection)

# Unmodified solvers load this one by name, so it lies where libraries are looked for.
add_library(vofcheckLibrary SHARED library/CorrectingSolver.cpp library/Forces.cpp library/HostEquation.cpp)
set_target_properties(vofcheckLibrary PROPERTIES OUTPUT_NAME vofcheck LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                      INSTALL_RPATH $ORIGIN/vofcheck)
target_link_libraries(vofcheckLibrary PRIVATE vofcheckFields)

# GeneralCoupling comes first: clang cannot read v1912's fvcDdt.H after its fvcFlux.H.
add_library(vofcheckFlow STATIC
    flow/GeneralCoupling.cpp advection/Mules.cpp flow/Pimple.cpp fused/Eligibility.cpp fused/FlatMesh.cpp
    fused/FaceCorrection.cpp fused/FaceGroups.cpp fused/FusedFlux.cpp fused/FusedMomentum.cpp fused/FusedPressure.cpp
    fused/FusedCoupling.cpp)
if(OPENFOAM_geometricVoF)
    target_sources(vofcheckFlow PRIVATE advection/IsoAdvector.cpp)
    target_include_directories(vofcheckFlow SYSTEM PRIVATE ${OPENFOAM_ADVECTION_INCLUDES})
    target_link_libraries(vofcheckFlow PUBLIC ${OPENFOAM_geometricVoF})
elseif(OPENFOAM_LINE STREQUAL "esi")
    target_sources(vofcheckFlow PRIVATE advection/BandIsoAdvector.cpp advection/IsoAdvector.cpp advection/Transport.cpp)
else()
    target_sources(vofcheckFlow PRIVATE advection/Plic.cpp)
endif()
target_link_libraries(vofcheckFlow PUBLIC vofcheckFields)
# In a unit this large GCC's default growth limit stops it from inlining the vector algebra of the face loops.
target_compile_options(vofcheckFlow PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
# The wide vectors of Quad never cross a library's border, so how they would be passed does not matter.
target_compile_options(vofcheckFlow PRIVATE -fopenmp-simd -Wno-psabi)

add_executable(vofcheckFoam vofcheckFoam.cpp)
target_link_libraries(vofcheckFoam PRIVATE vofcheckFlow)

add_executable(vofcheckTool vofcheckTool.cpp tool/NonOrthogonality.cpp tool/Part.cpp tool/Survey.cpp)
target_link_libraries(vofcheckTool PRIVATE vofcheckFields nlohmann_json::nlohmann_json)

add_executable(vofcheckOperators vofcheckOperators.cpp)
target_include_directories(vofcheckOperators PRIVATE .)
target_compile_options(vofcheckOperators PRIVATE -O0)
target_link_libraries(vofcheckOperators PRIVATE vofcheck_openfoam)
