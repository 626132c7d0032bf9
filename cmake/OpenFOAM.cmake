# Finds OpenFOAM: the active installation, or else Debian's package. Defines
#   vofcheck_openfoam      an interface target with its headers, flags and libraries
#   OPENFOAM_VERSION       11, v1912, ...
#   OPENFOAM_LINE          foundation or esi
#   OPENFOAM_PROJECT_DIR, OPENFOAM_BIN_DIRS, OPENFOAM_LIB_DIRS   what its programs need to start
#   OPENFOAM_SOURCES, OPENFOAM_LIB_DIR   the folders of its headers and of its libraries
#   OPENFOAM_IS_PINNED     whether its programs find their libraries by an RPATH, which LD_LIBRARY_PATH cannot override
#   OPENFOAM_IS_DEBIAN
#   OPENFOAM_ADVECTIONS    the geometric ones that it has, the default first
#   OPENFOAM_FOUND         without it only the harness is built

set(OPENFOAM_FOUND OFF)
set(OPENFOAM_IS_PINNED false)
set(OPENFOAM_VERSION none)
set(OPENFOAM_LINE esi)
set(OPENFOAM_ADVECTIONS isoAdvector)
if(NOT VOFCHECK_SOLVER)
    return()
endif()

set(modules OpenFOAM OSspecific/POSIX finiteVolume meshTools surfMesh fileFormats)

execute_process(COMMAND ${PROJECT_SOURCE_DIR}/cmake/find-openfoam OUTPUT_VARIABLE active ERROR_VARIABLE trouble
                RESULT_VARIABLE status OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT status EQUAL 0)
    message(FATAL_ERROR "${trouble}")
endif()
string(MD5 identity "${active}")
# A build may configure itself again from a shell that has no OpenFOAM, and must not change to Debian's then.
if(DEFINED CACHE{OPENFOAM_IDENTITY} AND NOT OPENFOAM_IDENTITY STREQUAL identity)
    message(FATAL_ERROR "This build folder belongs to the OpenFOAM in ${OPENFOAM_CONFIGURED}, with the options that it had. "
                        "Activate that one, use another folder, or let ./Allrun configure this one anew.")
endif()

if(active)
    set(OPENFOAM_IS_DEBIAN OFF)
    foreach(name PROJECT_DIR VERSION API SOURCES PRECISION LABEL_SIZE BIN_DIRS LIB_DIR LIB_DIRS)
        string(REGEX MATCH "\n${name}=([^\n]*)" line "\n${active}")
        string(REPLACE ":" ";" OPENFOAM_${name} "${CMAKE_MATCH_1}")
    endforeach()
    set(OPENFOAM_DEFINITIONS WM_${OPENFOAM_PRECISION} WM_LABEL_SIZE=${OPENFOAM_LABEL_SIZE})
    foreach(module IN LISTS modules ITEMS triSurface)
        if(EXISTS ${OPENFOAM_SOURCES}/${module}/lnInclude)
            list(APPEND includes ${OPENFOAM_SOURCES}/${module}/lnInclude)
        endif()
    endforeach()
    if(OPENFOAM_API)
        list(APPEND OPENFOAM_DEFINITIONS OPENFOAM=${OPENFOAM_API})
    else()
        set(OPENFOAM_LINE foundation)
        set(OPENFOAM_ADVECTIONS PLIC)
    endif()
    if(NOT OPENFOAM_PRECISION STREQUAL "DP")
        message(WARNING "This OpenFOAM has precision ${OPENFOAM_PRECISION}; the references assume DP.")
    endif()
else()
    set(OPENFOAM_IS_DEBIAN ON)
    execute_process(COMMAND dpkg-query --show "--showformat=\${Version}" libopenfoam
                    OUTPUT_VARIABLE OPENFOAM_PACKAGE_VERSION ERROR_QUIET)
    if(NOT OPENFOAM_PACKAGE_VERSION MATCHES "^([0-9][0-9][0-9][0-9])")
        message(WARNING "No OpenFOAM found, so only the harness is built. Source its etc/bashrc, or let ./Allrun "
                        "install Debian's package.")
        set(OPENFOAM_IS_DEBIAN OFF)
        return()
    endif()
    set(OPENFOAM_VERSION v${CMAKE_MATCH_1})
    set(OPENFOAM_API ${CMAKE_MATCH_1})
    set(OPENFOAM_DEFINITIONS OPENFOAM=${OPENFOAM_API} WM_DP WM_LABEL_SIZE=32)
    set(OPENFOAM_PROJECT_DIR /usr/share/openfoam)
    set(OPENFOAM_BIN_DIRS /usr/bin)
    set(OPENFOAM_LIB_DIR /usr/lib)
    set(OPENFOAM_LIB_DIRS /usr/lib)
    set(OPENFOAM_HEADERS ${PROJECT_BINARY_DIR}/openfoam-${OPENFOAM_VERSION} CACHE PATH
        "Flat folder of the headers of Debian's OpenFOAM; fetched if it does not exist")
    if(NOT EXISTS ${OPENFOAM_HEADERS}/fvMesh.H OR NOT EXISTS ${OPENFOAM_HEADERS}-solvers)
        execute_process(COMMAND ${PROJECT_SOURCE_DIR}/cmake/fetch-headers ${OPENFOAM_HEADERS} ${modules}
                        COMMAND_ERROR_IS_FATAL ANY)
    endif()
    set(includes ${OPENFOAM_HEADERS})
endif()

set(OPENFOAM_IDENTITY ${identity} CACHE INTERNAL "")
set(OPENFOAM_CONFIGURED ${OPENFOAM_PROJECT_DIR} CACHE INTERNAL "")
set(OPENFOAM_FOUND ON)
message(STATUS "OpenFOAM ${OPENFOAM_VERSION} in ${OPENFOAM_PROJECT_DIR}")

list(GET OPENFOAM_BIN_DIRS 0 programs)
set(OPENFOAM_BLOCKMESH ${programs}/blockMesh)
execute_process(COMMAND ${CMAKE_READELF} --dynamic ${OPENFOAM_BLOCKMESH} OUTPUT_VARIABLE tags ERROR_QUIET)
if(tags MATCHES "[(]RPATH[)]")
    set(OPENFOAM_IS_PINNED true)
endif()

# Sets OPENFOAM_<name>, from this installation and no other.
macro(find_openfoam_library name)
    find_library(OPENFOAM_${name} ${name} PATHS ${OPENFOAM_LIB_DIRS} NO_DEFAULT_PATH NO_CACHE REQUIRED)
endmacro()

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
    find_openfoam_library(${library})
    target_link_libraries(vofcheck_openfoam INTERFACE ${OPENFOAM_${library}})
endforeach()

# Newer openfoam.com versions keep isoAdvector apart, with plicRDF.
if(EXISTS ${OPENFOAM_SOURCES}/transportModels/geometricVoF/lnInclude)
    find_openfoam_library(geometricVoF)
    list(APPEND OPENFOAM_ADVECTIONS plicRDF)
    foreach(module transportModels/geometricVoF sampling dynamicMesh)
        list(APPEND OPENFOAM_ADVECTION_INCLUDES ${OPENFOAM_SOURCES}/${module}/lnInclude)
    endforeach()
endif()
