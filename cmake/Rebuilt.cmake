# The solver "rebuilt": Debian's interFoam and interIsoFoam, from its source package, compiled soundly. The target is
# built with the tests, or on request. Tests also get pimpleFoam, and a copy of interFoam with a planted bug.
set(sources ${OPENFOAM_HEADERS}-solvers)
set(libraries "")
foreach(library fvOptions sampling dynamicFvMesh dynamicMesh topoChangerFvMesh incompressibleTransportModels
        turbulenceModels incompressibleTurbulenceModels interfaceProperties twoPhaseMixture twoPhaseProperties
        immiscibleIncompressibleTwoPhaseMixture waveModels)
    find_library(OPENFOAM_${library} ${library} REQUIRED)
    list(APPEND libraries ${OPENFOAM_${library}})
endforeach()

function(debian_solver target source folder level)
    add_executable(${target} EXCLUDE_FROM_ALL ${source})
    get_filename_component(name ${source} NAME_WE)
    get_filename_component(home ${source} DIRECTORY)
    # It is not our code, so neither warnings nor the linter apply.
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
    target_compile_options(${target} PRIVATE -w ${level})
    target_include_directories(${target} SYSTEM PRIVATE ${home} ${ARGN} ${sources}/include)
    target_link_libraries(${target} PRIVATE vofcheck_openfoam ${libraries})
endfunction()

set(folder ${VOFCHECK_PRIVATE_DIR}/rebuilt)
debian_solver(rebuiltInterFoam ${sources}/interFoam/interFoam.C ${folder} -O2 ${sources}/VoF)
debian_solver(rebuiltInterIsoFoam ${sources}/interIsoFoam/interIsoFoam.C ${folder} -O2)
add_custom_target(rebuilt DEPENDS rebuiltInterFoam rebuiltInterIsoFoam)
set(REBUILT_SOLVERS ${PROJECT_BINARY_DIR}/${folder}/interFoam ${PROJECT_BINARY_DIR}/${folder}/interIsoFoam)

if(BUILD_TESTING)
    # The bug: gravity's face gradient of the density loses its non-orthogonal correction.
    set(planted ${PROJECT_BINARY_DIR}/test/planted-source)
    file(READ ${sources}/interFoam/pEqn.H sound)
    string(REPLACE "fvc::snGrad(rho)" "fv::snGradScheme<scalar>::snGrad(rho, mesh.nonOrthDeltaCoeffs())" faulty "${sound}")
    file(GENERATE OUTPUT ${planted}/pEqn.H CONTENT "${faulty}")
    configure_file(${sources}/interFoam/interFoam.C ${planted}/myInterFoam.C COPYONLY)
    debian_solver(plantedBug ${planted}/myInterFoam.C test -O0 ${sources}/interFoam ${sources}/VoF)
    debian_solver(rebuiltPimpleFoam ${sources}/pimpleFoam/pimpleFoam.C test -O0)
    add_custom_target(testedSolvers ALL DEPENDS rebuilt plantedBug rebuiltPimpleFoam)
endif()
