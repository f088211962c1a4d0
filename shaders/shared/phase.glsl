// How air and cloud scatter light. This file also compiles as C++.

#ifndef __cplusplus
#define inline
#endif

// The share of light scattered into a steradian at this angle, for an asymmetry `g`.
inline float henyeyGreenstein(float cosine, float g) {
    float base = 1.0f + g * g - 2.0f * g * cosine;
    return (1.0f - g * g) / (4.0f * kPi * base * sqrt(base));
}
