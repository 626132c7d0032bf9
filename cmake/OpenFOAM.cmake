# Finds OpenFOAM: the installation whose bashrc is sourced, or else Debian's package. Defines
#   vofcheck_openfoam      an interface target with its headers, flags and libraries
#   OPENFOAM_VERSION       11, v1912, ...
#   OPENFOAM_LINE          foundation or esi
#   OPENFOAM_PROJECT_DIR, OPENFOAM_BIN_DIRS, OPENFOAM_LIB_DIRS   what its programs need to start
#   OPENFOAM_IS_DEBIAN
#   OPENFOAM_ADVECTIONS    the geometric ones that it has, the default first
#   OPENFOAM_FOUND         without it only the harness is built

set(OPENFOAM_FOUND OFF)
set(OPENFOAM_VERSION none)
set(OPENFOAM_LINE esi)
set(OPENFOAM_ADVECTIONS isoAdvector)
if(NOT VOFCHECK_SOLVER)
    return()
endif()

set(modules OpenFOAM OSspecific/POSIX finiteVolume meshTools surfMesh fileFormats)

if(DEFINED ENV{WM_PROJECT_VERSION} AND EXISTS "$ENV{WM_PROJECT_DIR}/src/finiteVolume/lnInclude")
    set(OPENFOAM_IS_DEBIAN OFF)
    set(OPENFOAM_VERSION $ENV{WM_PROJECT_VERSION})
    set(OPENFOAM_PROJECT_DIR $ENV{WM_PROJECT_DIR})
    set(OPENFOAM_BIN_DIRS $ENV{FOAM_APPBIN} $ENV{WM_PROJECT_DIR}/bin)
    set(OPENFOAM_LIB_DIRS $ENV{FOAM_LIBBIN}/$ENV{FOAM_MPI} $ENV{FOAM_LIBBIN} $ENV{FOAM_LIBBIN}/dummy)
    set(OPENFOAM_DEFINITIONS WM_$ENV{WM_PRECISION_OPTION} WM_LABEL_SIZE=$ENV{WM_LABEL_SIZE})
    foreach(module IN LISTS modules ITEMS triSurface)
        if(EXISTS ${OPENFOAM_PROJECT_DIR}/src/${module}/lnInclude)
            list(APPEND includes ${OPENFOAM_PROJECT_DIR}/src/${module}/lnInclude)
        endif()
    endforeach()
    if(EXISTS ${OPENFOAM_PROJECT_DIR}/META-INFO/api-info)
        set(OPENFOAM_LINE esi)
        file(STRINGS ${OPENFOAM_PROJECT_DIR}/META-INFO/api-info api REGEX "^api=")
        string(REPLACE "api=" "OPENFOAM=" api "${api}")
        list(APPEND OPENFOAM_DEFINITIONS ${api})
    else()
        set(OPENFOAM_LINE foundation)
        set(OPENFOAM_ADVECTIONS PLIC)
    endif()
    if(NOT "$ENV{WM_PRECISION_OPTION}" STREQUAL "DP")
        message(WARNING "This OpenFOAM has precision $ENV{WM_PRECISION_OPTION}; the references assume DP.")
    endif()
else()
    set(OPENFOAM_IS_DEBIAN ON)
    set(OPENFOAM_LINE esi)
    execute_process(COMMAND dpkg-query --show "--showformat=\${Version}" libopenfoam
                    OUTPUT_VARIABLE OPENFOAM_PACKAGE_VERSION ERROR_QUIET)
    if(NOT OPENFOAM_PACKAGE_VERSION MATCHES "^([0-9][0-9][0-9][0-9])")
        message(WARNING "No OpenFOAM found, so only the harness is built. Source its etc/bashrc, or let ./Allrun "
                        "install Debian's package.")
        set(OPENFOAM_IS_DEBIAN OFF)
        return()
    endif()
    set(OPENFOAM_VERSION v${CMAKE_MATCH_1})
    set(OPENFOAM_DEFINITIONS OPENFOAM=${CMAKE_MATCH_1} WM_DP WM_LABEL_SIZE=32)
    set(OPENFOAM_PROJECT_DIR /usr/share/openfoam)
    set(OPENFOAM_BIN_DIRS /usr/bin)
    set(OPENFOAM_LIB_DIRS "")
    set(OPENFOAM_HEADERS ${PROJECT_BINARY_DIR}/openfoam-${OPENFOAM_VERSION} CACHE PATH
        "Flat folder of the headers of Debian's OpenFOAM; fetched if it does not exist")
    if(NOT EXISTS ${OPENFOAM_HEADERS}/fvMesh.H OR NOT EXISTS ${OPENFOAM_HEADERS}-solvers)
        execute_process(COMMAND ${PROJECT_SOURCE_DIR}/cmake/fetch-headers ${OPENFOAM_HEADERS} ${modules}
                        COMMAND_ERROR_IS_FATAL ANY)
    endif()
    set(includes ${OPENFOAM_HEADERS})
endif()

if(DEFINED CACHE{OPENFOAM_CONFIGURED} AND NOT OPENFOAM_CONFIGURED STREQUAL OPENFOAM_PROJECT_DIR)
    message(FATAL_ERROR "This build folder belongs to the OpenFOAM in ${OPENFOAM_CONFIGURED}. Use another folder.")
endif()
set(OPENFOAM_CONFIGURED ${OPENFOAM_PROJECT_DIR} CACHE INTERNAL "")
set(OPENFOAM_FOUND ON)
message(STATUS "OpenFOAM ${OPENFOAM_VERSION} in ${OPENFOAM_PROJECT_DIR}")

add_library(vofcheck_openfoam INTERFACE)
set_target_properties(vofcheck_openfoam PROPERTIES EXPORT_NAME openfoam)
target_compile_features(vofcheck_openfoam INTERFACE cxx_std_17)
# OpenFOAM's field loops promise that a reused temporary is not aliased. At -O3 GCC believes them and computes wrong
# vector products, silently, on non-orthogonal meshes. Defining the keyword away withdraws the promise.
target_compile_definitions(vofcheck_openfoam INTERFACE ${OPENFOAM_DEFINITIONS} NoRepository __restrict__=)
if(OPENFOAM_IS_DEBIAN)
    target_include_directories(vofcheck_openfoam SYSTEM INTERFACE
                               $<BUILD_INTERFACE:${includes}> $<INSTALL_INTERFACE:include/vofcheck/openfoam>)
else()
    target_include_directories(vofcheck_openfoam SYSTEM INTERFACE ${includes})
endif()

# A false alarm in its List class that escapes the system headers through inlining.
target_compile_options(vofcheck_openfoam INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-alloc-size-larger-than>)

# Libraries fill OpenFOAM's run-time selection tables even when no symbol of theirs is used.
target_link_options(vofcheck_openfoam INTERFACE LINKER:--no-as-needed)
set(libraries finiteVolume meshTools OpenFOAM Pstream)
if(OPENFOAM_LINE STREQUAL "foundation")
    list(PREPEND libraries interfaceCompression)
endif()
foreach(library IN LISTS libraries)
    find_library(OPENFOAM_${library} ${library} HINTS ${OPENFOAM_LIB_DIRS} REQUIRED)
    target_link_libraries(vofcheck_openfoam INTERFACE ${OPENFOAM_${library}})
endforeach()

# Newer openfoam.com versions keep isoAdvector apart, with plicRDF.
if(EXISTS ${OPENFOAM_PROJECT_DIR}/src/transportModels/geometricVoF/lnInclude)
    find_library(OPENFOAM_geometricVoF geometricVoF HINTS ${OPENFOAM_LIB_DIRS} REQUIRED)
    list(APPEND OPENFOAM_ADVECTIONS plicRDF)
    foreach(module transportModels/geometricVoF sampling dynamicMesh)
        list(APPEND OPENFOAM_ADVECTION_INCLUDES ${OPENFOAM_PROJECT_DIR}/src/${module}/lnInclude)
    endforeach()
endif()
