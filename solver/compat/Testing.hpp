// The fixture of the unit tests that need OpenFOAM's libraries: a case of six skewed cells in a row, held in memory.
#pragma once

#include "IStringStream.H"
#include "compat/Compat.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <memory>

namespace vofcheck {

inline Foam::dictionary dictionaryFrom(const std::string& text) {
    Foam::IStringStream stream(text);
    return {stream};
}

class RowOfCells : public testing::Test {
protected:
    static constexpr int cells = 6;

    RowOfCells() {
        Foam::FatalError.throwExceptions();
        Foam::FatalIOError.throwExceptions();
        std::string name = std::filesystem::temp_directory_path() / "vofcheck-XXXXXX";
        folder_ = mkdtemp(name.data());
        write("system/controlDict", "dictionary",
              "startFrom startTime; startTime 0; endTime 10; deltaT 1; writeControl timeStep; writeInterval 5;");
        writeSchemes("Euler");
        writeMesh();
    }

    ~RowOfCells() override {
        mesh.reset();
        time.reset();
        std::filesystem::remove_all(folder_);
    }

    void write(const std::filesystem::path& file, const char* type, const std::string& body) const {
        std::filesystem::create_directories((folder_ / file).parent_path());
        std::ofstream(folder_ / file) << "FoamFile { version 2.0; format ascii; class " << type << "; object "
                                      << file.filename().string() << "; }\n"
                                      << body << '\n';
    }

    void writeSchemes(const std::string& inTime) const {
        write("system/fvSchemes", "dictionary",
              "ddtSchemes { default " + inTime +
                  "; } gradSchemes { default leastSquares; } divSchemes { default none; } laplacianSchemes { default "
                  "Gauss linear corrected; } interpolationSchemes { default linear; } snGradSchemes { default "
                  "corrected; } fluxRequired { default yes; }");
    }

    void open(const std::string& solution) {
        write("system/fvSolution", "dictionary", solution);
        time = std::make_unique<Foam::Time>(Foam::Time::controlDictName, Foam::fileName(folder_.parent_path().string()),
                                            Foam::fileName(folder_.filename().string()));
        mesh = std::make_unique<Foam::fvMesh>(vofcheck::compat::meshOf(*time));
    }

    std::unique_ptr<Foam::Time> time;
    std::unique_ptr<Foam::fvMesh> mesh;

private:
    void writeMesh() const {
        std::ostringstream points;
        std::ostringstream faces;
        std::ostringstream owners;
        std::ostringstream neighbours;
        const auto addFace = [&](int owner, int a, int b, int c, int d) {
            faces << "4(" << a << ' ' << b << ' ' << c << ' ' << d << ") ";
            owners << owner << ' ';
        };
        for (int i = 0; i <= cells; ++i) {
            points << '(' << i << " 0 0) (" << i + 0.5 << " 1 0) (" << i + 0.5 << " 1 1) (" << i << " 0 1) ";
            if (i > 0 && i < cells) {
                addFace(i - 1, 4 * i, 4 * i + 1, 4 * i + 2, 4 * i + 3);
                neighbours << i << ' ';
            }
        }
        addFace(0, 0, 3, 2, 1);
        addFace(cells - 1, 4 * cells, 4 * cells + 1, 4 * cells + 2, 4 * cells + 3);
        for (int corner = 0; corner < 4 * cells; ++corner) {
            const int next = corner / 4 * 4 + (corner + 1) % 4;
            addFace(corner / 4, corner, next, next + 4, corner + 4);
        }
        write("constant/polyMesh/points", "vectorField", "(" + points.str() + ")");
        write("constant/polyMesh/faces", "faceList", "(" + faces.str() + ")");
        write("constant/polyMesh/owner", "labelList", "(" + owners.str() + ")");
        write("constant/polyMesh/neighbour", "labelList", "(" + neighbours.str() + ")");
        write("constant/polyMesh/boundary", "polyBoundaryMesh", "1(walls { type wall; nFaces 26; startFace 5; })");
    }

    std::filesystem::path folder_;
};

} // namespace vofcheck
