#include "tools/WrittenFields.hpp"

#include "IOobjectList.H"
#include "measure/Manufactured.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

template <class T>
std::vector<double> componentsOf(const Field<T>& field) {
    std::vector<double> all;
    for (const T& value : field) {
        for (direction part = 0; part < pTraits<T>::nComponents; ++part) {
            all.push_back(component(value, part));
        }
    }
    return all;
}

template <class T>
nlohmann::json describe(const dimensionSet& units, const Field<T>& values) {
    return {{"powers", {units[dimensionSet::MASS], units[dimensionSet::LENGTH], units[dimensionSet::TIME]}},
            {"values", componentsOf(values)}};
}

vectorField carriedBy(const surfaceScalarField& flux) {
    const fvMesh& mesh = flux.mesh();
    vectorField sums(mesh.nCells(), Zero);
    const auto add = [&](label cell, label face, scalar outflow) {
        sums[cell] += outflow * (mesh.faceCentres()[face] - mesh.cellCentres()[cell]) / mesh.cellVolumes()[cell];
    };
    forAll(mesh.neighbour(), face) {
        add(mesh.owner()[face], face, flux[face]);
        add(mesh.neighbour()[face], face, -flux[face]);
    }
    for (const fvsPatchScalarField& patch : flux.boundaryField()) {
        forAll(patch, face) {
            add(patch.patch().faceCells()[face], patch.patch().start() + face, patch[face]);
        }
    }
    return sums;
}

void addErrors(nlohmann::json& fields, const fvMesh& mesh, const WavyLayers& layers) {
    std::map<std::string, std::vector<double>> exact;
    for (const point& x : mesh.cellCentres()) {
        const auto [velocity, alpha, pressure] = layers.at(x.x(), x.z(), mesh.time().value());
        exact["U"].insert(exact["U"].end(), {velocity[0], 0, velocity[1]});
        exact["alpha.water"].push_back(alpha);
        exact["p_rgh"].push_back(pressure);
    }
    for (const auto& [name, values] : exact) {
        nlohmann::json error = fields.at(name);
        for (std::size_t i = 0; i < values.size(); ++i) {
            error["values"][i] = error["values"][i].get<double>() - values[i];
        }
        fields[name + " error"] = error;
    }
}

} // namespace

nlohmann::json writtenFields(const fvMesh& mesh, const dictionary& manufactured) {
    const IOobjectList files(mesh, compat::timeName(mesh.time()));
    const auto unregistered = [&](const word& name) {
        return IOobject(name, compat::timeName(mesh.time()), mesh, IOobject::MUST_READ, IOobject::NO_WRITE, false);
    };
    nlohmann::json fields = nlohmann::json::object();
    for (const word& name : files.names(volScalarField::typeName)) {
        const volScalarField field(unregistered(name), mesh);
        fields[name] = describe(field.dimensions(), field.primitiveField());
    }
    for (const word& name : files.names(volVectorField::typeName)) {
        const volVectorField field(unregistered(name), mesh);
        fields[name] = describe(field.dimensions(), field.primitiveField());
    }
    for (const word& name : files.names(surfaceScalarField::typeName)) {
        const surfaceScalarField flux(unregistered(name), mesh);
        fields[name] = describe(flux.dimensions() / dimArea, carriedBy(flux));
    }
    if (!manufactured.empty()) {
        addErrors(fields, mesh, layersIn(manufactured));
    }
    return {{"centres", componentsOf(mesh.cellCentres())},
            {"volumes", componentsOf(mesh.cellVolumes())},
            {"fields", fields}};
}

} // namespace vofcheck
