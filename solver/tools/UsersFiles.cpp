#include "tools/UsersFiles.hpp"

#include "IFstream.H"
#include "IStringStream.H"
#include "OFstream.H"
#include "OStringStream.H"
#include "dynamicCode.H"
#include "functionEntry.H"

namespace vofcheck {

using namespace Foam;

namespace {

bool skipCode(const dictionary& parent, primitiveEntry& value, Istream& stream) {
    if (const token first(stream); first == token::BEGIN_BLOCK) {
        stream.putBack(first);
        const dictionary code("code", parent, stream);
    }
    IStringStream result("notComputed;");
    return value.read(parent, result);
}

bool skipCodeOfEntries(dictionary& parent, Istream& stream) {
    primitiveEntry value("notComputed", token(word("yes")));
    return skipCode(parent, value, stream) && parent.add(value, true);
}

template <class Item>
std::string printed(const Item& item) {
    OStringStream text;
    text << item;
    return text.str();
}

nlohmann::json sizeOfUnits(const std::string& text) {
    try {
        IStringStream one("unit " + text.substr(text.find('['), text.find(']') + 1 - text.find('[')) + " 1;");
        dimensionedScalar size("unit", dimless, 1);
        one >> size;
        return size.value();
    } catch (const Foam::error&) {
        return nullptr;
    }
}

nlohmann::json entriesOf(const dictionary& dict) {
    nlohmann::json all = nlohmann::json::array();
    for (const entry& each : dict) {
        nlohmann::json& item = all.emplace_back(nlohmann::json{{"key", printed(each.keyword())}});
        if (each.isDict()) {
            item["entries"] = entriesOf(each.dict());
            continue;
        }
        std::string text;
        item["tokens"] = nlohmann::json::array();
        for (const token& part : static_cast<const tokenList&>(each.stream())) {
            item["tokens"].push_back(part.isScalar() ? nlohmann::json(part.number()) : nlohmann::json(printed(part)));
            text += printed(part) + ' ';
        }
        if (text.find('[') != std::string::npos) {
            item["unit"] = sizeOfUnits(text);
        }
    }
    return all;
}

dictionary headerOf(IFstream& file) {
    if (const token first(file); !first.isWord() || first.wordToken() != "FoamFile") {
        FatalIOErrorInFunction(file) << file.name().name() << " has no FoamFile header" << exit(FatalIOError);
    }
    dictionary header(file);
    // Foundation 9 and later leave out the version, which older readers need.
    header.set("version", scalar(2));
    return header;
}

/// Every patch becomes a wall but those that make the mesh 2-D, axisymmetric or periodic. So no patch type of another
/// version or library is needed, and sliding couples are closed.
void closePatch(dictionary& patch) {
    const auto type = patch.lookupOrDefault<word>("type", "wall");
    const bool stays = type == "empty" || type == "wedge" || (type == "cyclic" && patch.found("neighbourPatch"));
    for (const word& key : patch.toc()) {
        if (key != "nFaces" && key != "startFace" && !(stays && (key == "neighbourPatch" || key == "matchTolerance"))) {
            patch.remove(key);
        }
    }
    patch.set("type", stays ? type : word("wall"));
}

} // namespace

void forbidCode() {
    dynamicCode::allowSystemOperations = 0;
    for (const char* name : {"calc", "codeStream"}) {
        functionEntry::executeprimitiveEntryIstreamMemberFunctionTablePtr_->set(name, skipCode);
        functionEntry::executedictionaryIstreamMemberFunctionTablePtr_->set(name, skipCodeOfEntries);
    }
}

nlohmann::json entriesOfFile(const fileName& path) {
    IFstream file(path);
    return entriesOf(dictionary(file));
}

// Of a list file OpenFOAM interprets only the header.
void importMesh(const fileName& from, const fileName& to) {
    mkDir(to);
    for (const word name : {"points", "faces", "owner", "neighbour", "boundary"}) {
        IFstream given(from / name);
        OFstream copy(to / name);
        copy << "FoamFile" << headerOf(given);
        if (name != "boundary") {
            copy.stdStream() << given.stdStream().rdbuf();
            continue;
        }
        PtrList<entry> patches(given);
        forAll(patches, patch) {
            closePatch(patches[patch].dict());
        }
        copy << patches;
    }
}

} // namespace vofcheck
