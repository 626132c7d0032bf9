# One target for each folder. A folder may include only those before it; .ci/layers checks that.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

vofcheck_library(vofcheckMultigrid multigrid)
target_include_directories(vofcheckMultigrid PUBLIC .)
target_compile_features(vofcheckMultigrid PUBLIC cxx_std_17)
target_compile_options(vofcheckMultigrid PUBLIC -fopenmp-simd -Wno-psabi)
target_link_libraries(vofcheckMultigrid PUBLIC Boost::boost PRIVATE Eigen3::Eigen)

vofcheck_library(vofcheckSurface surface)
target_include_directories(vofcheckSurface PUBLIC .)
target_compile_features(vofcheckSurface PUBLIC cxx_std_17)
target_link_libraries(vofcheckSurface PUBLIC Eigen3::Eigen PRIVATE Boost::boost)

vofcheck_library(vofcheckManufactured manufactured)
target_include_directories(vofcheckManufactured PUBLIC .)
target_compile_features(vofcheckManufactured PUBLIC cxx_std_17)
target_link_libraries(vofcheckManufactured PRIVATE Boost::boost Eigen3::Eigen)

if(NOT OPENFOAM_FOUND)
    return()
endif()

add_library(vofcheckCompat INTERFACE)
set_target_properties(vofcheckCompat PROPERTIES EXPORT_NAME compat)
target_include_directories(vofcheckCompat INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:include/vofcheck>)
target_link_libraries(vofcheckCompat INTERFACE vofcheck_openfoam)

vofcheck_library(vofcheckGeometry geometry)
target_link_libraries(vofcheckGeometry PUBLIC vofcheckCompat vofcheckSurface)

# Nothing names `fast`, which registers itself, so it is linked as an object.
vofcheck_sources(sources linearSolver)
add_library(vofcheckLinearSolver OBJECT ${sources})
target_link_libraries(vofcheckLinearSolver PUBLIC vofcheckCompat vofcheckMultigrid)

vofcheck_sources(sources correction correction/schemes)
add_library(vofcheckCorrection SHARED ${sources})
set_target_properties(vofcheckCorrection PROPERTIES EXPORT_NAME correction)
target_link_libraries(vofcheckCorrection PUBLIC vofcheckCompat PRIVATE vofcheckLinearSolver vofcheckMultigrid)

vofcheck_sources(sources forces forces/curvature forces/gravity)
add_library(vofcheckForces SHARED ${sources})
set_target_properties(vofcheckForces PROPERTIES EXPORT_NAME forces)
target_link_libraries(vofcheckForces PUBLIC vofcheckCompat PRIVATE vofcheckGeometry)

vofcheck_library(vofcheckMeasure measure measure/flows measure/probes measure/shapes)
target_link_libraries(vofcheckMeasure PUBLIC vofcheckGeometry vofcheckManufactured)

vofcheck_sources(sources plugin)
add_library(vofcheckPlugin SHARED ${sources})
target_link_libraries(vofcheckPlugin PRIVATE vofcheckCorrection vofcheckForces vofcheckMeasure)
target_include_directories(vofcheckPlugin PRIVATE ..)
target_compile_options(vofcheckPlugin PRIVATE -fopenmp-simd -Wno-psabi)

# Unmodified solvers load this one by name, so it lies where libraries are looked for.
add_library(vofcheckLibrary SHARED plugin/loader/Loader.cpp)
set_target_properties(vofcheckLibrary PROPERTIES OUTPUT_NAME vofcheck LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
if(OPENFOAM_API)
    set(version v${OPENFOAM_API})
else()
    # The version that was compiled in, which a folder's name and WM_PROJECT_VERSION need not follow.
    execute_process(COMMAND ${CMAKE_COMMAND} -E env WM_PROJECT_DIR=${OPENFOAM_PROJECT_DIR}
                    "LD_LIBRARY_PATH=${OPENFOAM_LIB_DIR}:${OPENFOAM_LIB_DIR}/dummy:$ENV{LD_LIBRARY_PATH}"
                    ${OPENFOAM_BLOCKMESH} -help OUTPUT_VARIABLE help ERROR_QUIET)
    set(version ${OPENFOAM_VERSION})
    if(help MATCHES "Using: OpenFOAM-([^ \n]+)")
        set(version ${CMAKE_MATCH_1})
    endif()
endif()
target_compile_definitions(vofcheckLibrary PRIVATE "VOFCHECK_OPENFOAM=\"${version}\"")
target_compile_features(vofcheckLibrary PRIVATE cxx_std_17)
target_link_libraries(vofcheckLibrary PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(vofcheckLibrary vofcheckPlugin)

# GeneralCoupling comes first: clang cannot read v1912's fvcDdt.H after its fvcFlux.H.
vofcheck_sources(sources reference fused fused/advection)
list(FILTER sources EXCLUDE REGEX "/GeneralCoupling[.]cpp$")
add_executable(vofcheckFoam reference/GeneralCoupling.cpp)
if(OPENFOAM_LINE STREQUAL "esi")
    list(FILTER sources EXCLUDE REGEX "/Plic[.]cpp$")
else()
    list(FILTER sources EXCLUDE REGEX "/IsoAdvector[.]cpp$")
endif()
if(OPENFOAM_geometricVoF)
    target_include_directories(vofcheckFoam SYSTEM PRIVATE ${OPENFOAM_ADVECTION_INCLUDES})
    target_link_libraries(vofcheckFoam PRIVATE ${OPENFOAM_geometricVoF})
endif()
target_sources(vofcheckFoam PRIVATE ${sources})
target_link_libraries(vofcheckFoam PRIVATE vofcheckCorrection vofcheckForces vofcheckMeasure)
# Wide vectors never cross a library's border, so how they would be passed does not matter.
target_compile_options(vofcheckFoam PRIVATE -fopenmp-simd -fno-math-errno -Wno-psabi)

add_executable(vofcheckTool tools/vofcheckTool.cpp tools/FreeDroplet.cpp tools/NonOrthogonality.cpp
               tools/Renumbering.cpp tools/Survey.cpp tools/UsersFiles.cpp tools/WrittenFields.cpp)
target_link_libraries(vofcheckTool PRIVATE vofcheckCorrection vofcheckForces vofcheckMeasure
                      nlohmann_json::nlohmann_json)

add_executable(vofcheckOperators tools/vofcheckOperators.cpp)
target_compile_options(vofcheckOperators PRIVATE -O0)
target_link_libraries(vofcheckOperators PRIVATE vofcheckCompat)
