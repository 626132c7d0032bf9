#pragma once

namespace vofcheck {

/// As many values as one 256-bit register holds, at any address.
template <class T>
struct Pack;
template <>
struct Pack<float> {
    using Type __attribute__((vector_size(32), aligned(4), may_alias)) = float;
    [[gnu::always_inline]] static Type gather(const float* values, const int* at) {
        return Type{values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                    values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
    }
};
template <>
struct Pack<double> {
    using Type __attribute__((vector_size(32), aligned(8), may_alias)) = double;
    [[gnu::always_inline]] static Type gather(const double* values, const int* at) {
        return Type{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
    }
};
using Floats = Pack<float>::Type;
using Doubles = Pack<double>::Type;

template <class T>
inline const typename Pack<T>::Type& packAt(const T* values) {
    return *reinterpret_cast<const typename Pack<T>::Type*>(values);
}

} // namespace vofcheck
