// Compiles OpenFOAM's linear viscous stress again, from its own headers and with our flags. In some builds of its
// turbulence library the transpose of the velocity gradient overwrites its own input. The library reaches these
// classes through the dynamic linker, so a preloaded copy takes their place.
#include "turbulentTransportModel.H"
// The header below needs the one above.
#include "linearViscousStress.H"

template class Foam::linearViscousStress<Foam::incompressible::laminarModel>;
template class Foam::linearViscousStress<Foam::incompressible::RASModel>;
template class Foam::linearViscousStress<Foam::incompressible::LESModel>;
