# The solver "rebuilt": interFoam and interIsoFoam with sound arithmetic.
set(folder ${VOFCHECK_PRIVATE_DIR}/rebuilt)
set(REBUILT_SOLVERS ${PROJECT_BINARY_DIR}/${folder}/interFoam ${PROJECT_BINARY_DIR}/${folder}/interIsoFoam)

# Elsewhere the known fault is in a library, and conda-forge ships no source of the solvers. So a script starts the
# installed solver with a sound copy of the viscous stress in front of that library.
if(NOT OPENFOAM_IS_DEBIAN)
    if(NOT EXISTS ${OPENFOAM_SOURCES}/TurbulenceModels/incompressible/lnInclude)
        message(WARNING "This OpenFOAM has no headers of its turbulence models, so the solver rebuilt is left out.")
        return()
    endif()
    add_library(vofcheckSoundStress MODULE solver/tools/SoundStress.cpp)
    set_target_properties(vofcheckSoundStress PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
    foreach(module TurbulenceModels/turbulenceModels/lnInclude TurbulenceModels/incompressible/lnInclude transportModels)
        target_include_directories(vofcheckSoundStress SYSTEM PRIVATE ${OPENFOAM_SOURCES}/${module})
    endforeach()
    # It links no library, so that the solver's own search decides which are loaded.
    target_include_directories(vofcheckSoundStress SYSTEM PRIVATE
                               $<TARGET_PROPERTY:vofcheck_openfoam,INTERFACE_INCLUDE_DIRECTORIES>)
    target_compile_definitions(vofcheckSoundStress PRIVATE
                               $<TARGET_PROPERTY:vofcheck_openfoam,INTERFACE_COMPILE_DEFINITIONS>)
    target_compile_features(vofcheckSoundStress PRIVATE cxx_std_17)
    target_compile_options(vofcheckSoundStress PRIVATE -O2
                           $<TARGET_PROPERTY:vofcheck_openfoam,INTERFACE_COMPILE_OPTIONS>)
    list(GET OPENFOAM_BIN_DIRS 0 programs)
    foreach(program interFoam interIsoFoam)
        configure_file(cmake/rebuilt-solver.in ${folder}/${program} @ONLY USE_SOURCE_PERMISSIONS)
    endforeach()
    list(APPEND REBUILT_SOLVERS $<TARGET_FILE:vofcheckSoundStress>)
    add_custom_target(rebuilt DEPENDS vofcheckSoundStress)
    return()
endif()

# Debian's fault is in the programs, so they are compiled from its source package: with the tests, or on request.
set(sources ${OPENFOAM_HEADERS}-solvers)
set(libraries "")
foreach(library fvOptions sampling dynamicFvMesh dynamicMesh topoChangerFvMesh incompressibleTransportModels
        turbulenceModels incompressibleTurbulenceModels interfaceProperties twoPhaseMixture twoPhaseProperties
        immiscibleIncompressibleTwoPhaseMixture waveModels)
    find_openfoam_library(${library})
    list(APPEND libraries ${OPENFOAM_${library}})
endforeach()

function(debian_solver target name)
    add_executable(${target} EXCLUDE_FROM_ALL ${sources}/${name}/${name}.C)
    # It is not our code, so neither warnings nor the linter apply.
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
    target_compile_options(${target} PRIVATE -w -O2)
    target_include_directories(${target} SYSTEM PRIVATE ${sources}/${name} ${ARGN} ${sources}/include)
    target_link_libraries(${target} PRIVATE vofcheck_openfoam ${libraries})
endfunction()

debian_solver(rebuiltInterFoam interFoam ${sources}/VoF)
debian_solver(rebuiltInterIsoFoam interIsoFoam)
add_custom_target(rebuilt DEPENDS rebuiltInterFoam rebuiltInterIsoFoam)

if(BUILD_TESTING)
    debian_solver(rebuiltPimpleFoam pimpleFoam)
    set_target_properties(rebuiltPimpleFoam PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
    target_compile_options(rebuiltPimpleFoam PRIVATE -O0)

    # interFoam with the faults of tests/faults/. Its copy of the curvature takes the place of the library's.
    set(copy ${PROJECT_BINARY_DIR}/planted)
    set(faults ${PROJECT_SOURCE_DIR}/tests/faults)
    add_custom_command(OUTPUT ${copy}/interFoam.C ${copy}/interfaceProperties.C VERBATIM
                       COMMAND ${CMAKE_COMMAND} -DSOURCES=${sources} -DCOPY=${copy} -P ${faults}/Plant.cmake
                       DEPENDS ${faults}/Plant.cmake ${faults}/catalogue.json)
    set(mutated ${PROJECT_BINARY_DIR}/mutated)
    add_custom_command(OUTPUT ${mutated}/interFoam.C ${mutated}/interfaceProperties.C VERBATIM
                       COMMAND mutate ${sources} ${mutated} DEPENDS mutate)
    foreach(kind planted mutated)
        set(copy ${PROJECT_BINARY_DIR}/${kind})
        add_executable(${kind}Foam EXCLUDE_FROM_ALL ${copy}/interFoam.C ${copy}/interfaceProperties.C)
        set_target_properties(${kind}Foam PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF
                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
        target_compile_options(${kind}Foam PRIVATE -w -O1 -include ${faults}/Planted.hpp)
        target_include_directories(${kind}Foam SYSTEM PRIVATE ${copy} ${sources}/include)
        target_link_libraries(${kind}Foam PRIVATE vofcheck_openfoam ${libraries})
    endforeach()

    add_custom_target(testedSolvers ALL DEPENDS rebuilt rebuiltPimpleFoam plantedFoam)
endif()
