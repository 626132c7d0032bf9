# shellcheck shell=bash
# Sourced by Allrun, Alltest and .ci/run, from the project's folder: installs what is missing, and builds.

# VOFCHECK_BUILD names another build folder, as for a second OpenFOAM.
build=${VOFCHECK_BUILD:-build}
target=all

# Installs those of the Debian packages that are absent. PACKAGE:PROGRAM is not needed if PROGRAM is on the PATH.
install_packages() {
    local item absent=() root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system, so nothing is installed. Needed: ${*%%:*}" >&2
        return 0
    fi
    for item in "$@"; do
        [[ $item == *:* ]] && command -v "${item#*:}" >/dev/null && continue
        [[ $(dpkg-query --show --showformat='${db:Status-Status}' "${item%%:*}" 2>/dev/null) == installed* ]] ||
            absent+=("${item%%:*}")
    done
    ((${#absent[@]} > 0)) || return 0

    if ((EUID != 0)); then
        root=(sudo)
        # Whoever brings a prefix is not asked for a password. CMake then names the libraries that are really missing.
        if [[ -n ${CMAKE_PREFIX_PATH:-} ]] || ! command -v sudo >/dev/null ||
            ! { sudo -n true 2>/dev/null || sudo -v; }; then
            echo "Without root, these packages are not installed: ${absent[*]}" >&2
            return 0
        fi
    fi
    echo "Installing ${absent[*]}"
    local apt=("${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    # One broken third-party repository must not stop the rest.
    "${apt[@]}" update || true
    "${apt[@]}" install --yes --no-install-recommends "${absent[@]}" >/dev/null || exit 2
}

# Usage: build_project PACKAGES CMAKE_OPTION...   where PACKAGES are more packages, separated by spaces.
build_project() {
    local packages active identity
    active=$(cmake/find-openfoam) || exit 2
    identity=$(printf %s "$active" | md5sum | cut -d " " -f 1)
    read -ra packages <<<"$1"
    shift
    packages+=(g++ cmake:cmake ninja-build:ninja gnuplot-nox:gnuplot libboost-filesystem-dev libboost-iostreams-dev
        libcli11-dev libeigen3-dev libfmt-dev libgnuplot-iostream-dev libutfcpp-dev libxxhash-dev nlohmann-json3-dev
        zlib1g-dev)
    if [[ -z $active ]]; then
        packages+=(openfoam libopenfoam bzip2:bzip2 xz-utils:xz)
    fi
    install_packages "${packages[@]}"

    # A build for another OpenFOAM, or from another place, is configured anew.
    local cache=$build/CMakeCache.txt
    if ! grep -sqxF "OPENFOAM_IDENTITY:INTERNAL=$identity" "$cache" ||
        ! grep -sqxF "CMAKE_HOME_DIRECTORY:INTERNAL=$PWD" "$cache"; then
        rm -rf "$cache" "$build/CMakeFiles" "$build/lib/vofcheck/rebuilt"
        if command -v ninja >/dev/null; then set -- -G Ninja "$@"; fi
    fi
    cmake -S . -B "$build" --log-level=WARNING "$@" || exit 2
    if ! cmake --build "$build" --parallel "$(nproc)" --target "$target"; then
        cmake --build "$build" --parallel "$(nproc)" --target vofcheck >/dev/null &&
            echo "The harness is built, but not all else. See: $build/bin/vofcheck doctor" >&2
        exit 2
    fi
}
